//! Reading the user's attributes: `#[double(…)]` options, `#[cfg]` conditions, lint levels and docs.

use proc_macro2::TokenStream;
use quote::quote;
use syn::punctuated::Punctuated;
use syn::{Attribute, FnArg, GenericParam, Generics, Meta, Token};

use super::punctuation::is_punct;
use super::{spans, types};

/// The last segment of an attribute's path: `test` for `#[tokio::test]`.
pub(crate) fn name(meta: &Meta) -> String {
    types::last_name(meta.path())
}

/// The items in an attribute's parentheses, or none if it has no such list.
fn list(meta: &Meta) -> Vec<Meta> {
    let parsed = meta
        .require_list()
        .and_then(|list| list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated));
    parsed.map(|list| list.into_iter().collect()).unwrap_or_default()
}

/// A callback for one attribute. It gets the attribute's name, the attribute, and the conditions of any
/// `cfg_attr`s around it.
type Visit<'a> = dyn FnMut(&str, &Meta, &[TokenStream]) + 'a;

/// Calls `visit` for each attribute, looking inside every `cfg_attr`.
fn walk(attributes: &[Attribute], visit: &mut Visit<'_>) {
    for attribute in attributes {
        walk_one(&attribute.meta, &[], visit);
    }
}

fn walk_one(meta: &Meta, conditions: &[TokenStream], visit: &mut Visit<'_>) {
    let name = name(meta);
    let cfg_attr = match meta {
        Meta::List(list) if name == "cfg_attr" => list,
        _ => return visit(&name, meta, conditions),
    };
    // The condition of a `cfg_attr` is split off as tokens, and not parsed with the attributes after it. It
    // may be the literal `true`, which syn does not accept as a `Meta`.
    let mut tokens = cfg_attr.tokens.clone().into_iter();
    let mut conditions = conditions.to_vec();
    conditions.push(tokens.by_ref().take_while(|token| !is_punct(Some(token), ',')).collect());
    let after_condition = Meta::List(syn::MetaList { tokens: tokens.collect(), ..cfg_attr.clone() });
    for inner in list(&after_condition) {
        walk_one(&inner, &conditions, visit);
    }
}

/// `#[meta]`, inside a `cfg_attr` if there are conditions.
fn conditional(conditions: &[TokenStream], meta: &TokenStream) -> TokenStream {
    if conditions.is_empty() { quote!(#[#meta]) } else { quote!(#[cfg_attr(all(#(#conditions),*), #meta)]) }
}

/// The `double(…)` attributes. The condition of a `cfg_attr` around one is taken as true.
pub(crate) fn helpers(attributes: &[Attribute]) -> Vec<Meta> {
    let mut helpers = Vec::new();
    walk(attributes, &mut |name, meta, _| {
        if name == "double" {
            helpers.push(meta.clone());
        }
    });
    helpers
}

/// The conditions of an item's `#[cfg]` attributes, including those inside a `cfg_attr`. The item exists if
/// all of them hold.
pub(crate) fn conditions(attributes: &[Attribute]) -> Vec<TokenStream> {
    let mut all = Vec::new();
    walk(attributes, &mut |name, meta, conditions| {
        if let ("cfg", Meta::List(syn::MetaList { tokens, .. })) = (name, meta) {
            all.push(match conditions {
                [] => quote!(all(#tokens)),
                _ => quote!(any(not(all(#(#conditions),*)), all(#tokens))),
            });
        }
    });
    all
}

/// A `#[cfg]` that asks for all of the conditions, or nothing if there are none.
pub(crate) fn cfg(conditions: &[TokenStream]) -> TokenStream {
    if conditions.is_empty() { TokenStream::new() } else { quote!(#[cfg(all(#(#conditions),*))]) }
}

/// Whether one of the attributes has this name, even inside a `cfg_attr`.
pub(crate) fn has(attributes: &[Attribute], wanted: &str) -> bool {
    let mut found = false;
    walk(attributes, &mut |name, _, _| found |= name == wanted);
    found
}

pub(crate) fn is_doc_hidden(attributes: &[Attribute]) -> bool {
    let hides =
        |meta: &Meta| name(meta) == "doc" && list(meta).iter().any(|item| item.path().is_ident("hidden"));
    attributes.iter().any(|attribute| matches!(attribute.meta, Meta::List(_)) && hides(&attribute.meta))
}

/// `#[allow]`s for the lints that the user has silenced in `attributes`. They go on generated code that
/// repeats the user's tokens, where the same lints would otherwise fire.
///
/// `expect` becomes `allow`, since the generated code may not set the lint off. `dead_code` is left out:
/// rustc counts an item that allows it as used, along with all that the item names, so an unused trait would
/// draw no warning.
pub(crate) fn allowances(attributes: &[Attribute]) -> TokenStream {
    let mut allowed = TokenStream::new();
    walk(attributes, &mut |name, meta, conditions| {
        if matches!(name, "allow" | "expect") {
            let mut lints = list(meta);
            lints.retain(|lint| !lint.path().is_ident("dead_code"));
            if lints.iter().any(|lint| matches!(lint, Meta::Path(_))) {
                allowed.extend(conditional(conditions, &spans::quiet(quote!(allow(#(#lints),*)))));
            }
        }
    });
    allowed
}

/// A double has its own copy of a trait method's default body. This picks the method's `attributes` that the
/// copy needs too, such as `#[track_caller]` or an attribute macro.
///
/// `of_trait` has the trait's attributes. If the trait has `#[foo]`, a `#[foo(…)]` on the method is taken for
/// an option that the trait's macro reads and removes. Nothing would remove it from the copy, so it is left
/// out.
pub(crate) fn for_default_body(attributes: &[Attribute], of_trait: &[Attribute]) -> TokenStream {
    const NOT_COPIED: [&str; 8] =
        ["double", "doc", "cfg", "allow", "expect", "deprecated", "must_use", "inline"];
    let mut kept = TokenStream::new();
    walk(attributes, &mut |name, meta, conditions| {
        let is_helper = meta.path().get_ident().is_some()
            && !matches!(name, "warn" | "deny" | "forbid")
            && has(of_trait, name);
        if !is_helper && !NOT_COPIED.contains(&name) {
            kept.extend(conditional(conditions, &quote!(#meta)));
        }
    });
    kept
}

/// The text of the doc comments, each with its line break.
pub(crate) fn docs(attributes: &[Attribute]) -> String {
    let mut docs = String::new();
    for attribute in attributes {
        if let Meta::NameValue(syn::MetaNameValue { path, value: syn::Expr::Lit(value), .. }) =
            &attribute.meta
        {
            match &value.lit {
                syn::Lit::Str(text) if path.is_ident("doc") => docs += &(text.value() + "\n"),
                _ => {}
            }
        }
    }
    docs
}

/// Replaces the attributes by one `#[cfg]` that has all their conditions.
pub(crate) fn keep_conditions(attributes: &mut Vec<Attribute>) {
    let conditions = conditions(attributes);
    attributes.clear();
    if !conditions.is_empty() {
        attributes.push(syn::parse_quote!(#[cfg(all(#(#conditions),*))]));
    }
}

pub(crate) fn of_input(input: &FnArg) -> &[Attribute] {
    match input {
        FnArg::Receiver(receiver) => &receiver.attrs,
        FnArg::Typed(parameter) => &parameter.attrs,
    }
}

pub(crate) fn of_generic(param: &GenericParam) -> &[Attribute] {
    match param {
        GenericParam::Lifetime(param) => &param.attrs,
        GenericParam::Type(param) => &param.attrs,
        GenericParam::Const(param) => &param.attrs,
    }
}

pub(crate) fn of_generic_mut(param: &mut GenericParam) -> &mut Vec<Attribute> {
    match param {
        GenericParam::Lifetime(param) => &mut param.attrs,
        GenericParam::Type(param) => &mut param.attrs,
        GenericParam::Const(param) => &mut param.attrs,
    }
}

/// Removes the attributes from each generic parameter, for generics that are copied into generated code. A
/// `#[double]` would be an error there. A `#[cfg]` is not needed, as the parameters that it disables have
/// already been removed.
pub(crate) fn clear_in(generics: &mut Generics) {
    for param in &mut generics.params {
        of_generic_mut(param).clear();
    }
}
