//! Sorting the user's attributes: `#[double(…)]` helpers, `#[cfg]` conditions, lint levels and docs.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::punctuated::Punctuated;
use syn::{Attribute, FnArg, GenericParam, Generics, Meta, Token};

use super::spans;

/// An attribute's name, whatever path leads to it.
pub(crate) fn name(meta: &Meta) -> String {
    meta.path().segments.last().map(|segment| segment.ident.to_string()).unwrap_or_default()
}

/// The items in an attribute's parentheses, or none if it has no such list.
fn list(meta: &Meta) -> Vec<Meta> {
    let parsed = meta
        .require_list()
        .and_then(|list| list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated));
    parsed.map(|list| list.into_iter().collect()).unwrap_or_default()
}

/// Gets an attribute's name, the attribute, and the conditions of the `cfg_attr`s around it.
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
    // The condition is taken as tokens because it may be `true`, which is not a `Meta`.
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ',');
    let mut tokens = cfg_attr.tokens.clone().into_iter();
    let mut conditions = conditions.to_vec();
    conditions.push(tokens.by_ref().take_while(|token| !is_comma(token)).collect());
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

/// What must hold for the item to exist, as predicates for `cfg(all(…))`.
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

/// An `#[allow]` for the lints that the user has silenced, to put on copies of the same tokens.
///
/// `expect` becomes `allow`, since a copy may not set the lint off. `dead_code` is left out: allowing
/// it would make the copy, and through it the original, count as used.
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

/// The attributes of a method that the copy of its default body needs, such as `track_caller` or an attribute
/// macro.
///
/// `of_trait` has the trait's attributes. A method's attribute that shares a name with one of them is a
/// helper of that macro, and would be an error on the copy.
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

/// Removes the attributes from a copy of some generics. Their `#[cfg]`s have been applied by then, and a
/// `#[double]` would be an error.
pub(crate) fn clear_in(generics: &mut Generics) {
    for param in &mut generics.params {
        of_generic_mut(param).clear();
    }
}
