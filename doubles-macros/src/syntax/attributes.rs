//! Sorting the user's attributes: helpers, conditions and lint levels.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, FnArg, GenericParam, Generics, Meta, Token};

use super::spans;

/// An attribute's name, whatever path leads to it.
pub(crate) fn name(meta: &Meta) -> String {
    meta.path().segments.last().map(|segment| segment.ident.to_string()).unwrap_or_default()
}

fn list(meta: &Meta) -> Vec<Meta> {
    let parsed = meta
        .require_list()
        .and_then(|list| list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated));
    parsed.map(|list| list.into_iter().collect()).unwrap_or_default()
}

/// Calls `visit` with each attribute's name and the conditions of the `cfg_attr`s around it.
fn walk(attributes: &[Attribute], visit: &mut dyn FnMut(&str, &Meta, &[TokenStream])) {
    fn one(meta: &Meta, conditions: &[TokenStream], visit: &mut dyn FnMut(&str, &Meta, &[TokenStream])) {
        match (name(meta).as_str(), meta) {
            ("cfg_attr", Meta::List(list)) => {
                // The condition may be `true`, which is not a `Meta`.
                let (mut tokens, mut condition) = (list.tokens.clone().into_iter(), TokenStream::new());
                for token in &mut tokens {
                    match token {
                        TokenTree::Punct(comma) if comma.as_char() == ',' => break,
                        token => token.to_tokens(&mut condition),
                    }
                }
                let mut conditions = conditions.to_vec();
                conditions.push(condition);
                let inner = Meta::List(syn::MetaList { tokens: tokens.collect(), ..list.clone() });
                self::list(&inner).iter().for_each(|meta| one(meta, &conditions, visit));
            }
            (name, _) => visit(name, meta, conditions),
        }
    }
    attributes.iter().for_each(|attribute| one(&attribute.meta, &[], visit));
}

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

pub(crate) fn cfg(conditions: &[TokenStream]) -> TokenStream {
    if conditions.is_empty() { TokenStream::new() } else { quote!(#[cfg(all(#(#conditions),*))]) }
}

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

/// The lints that the user has silenced, to silence on copies of the same tokens.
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

/// The attributes that shape a default body, such as `track_caller` or an attribute macro. One that is named
/// like an attribute `of_trait` is a helper of that macro, and means nothing elsewhere.
pub(crate) fn for_default_body(attributes: &[Attribute], of_trait: &[Attribute]) -> TokenStream {
    const OF_THE_METHOD: [&str; 8] =
        ["double", "doc", "cfg", "allow", "expect", "deprecated", "must_use", "inline"];
    let mut kept = TokenStream::new();
    walk(attributes, &mut |name, meta, conditions| {
        let is_helper = meta.path().get_ident().is_some()
            && !matches!(name, "warn" | "deny" | "forbid")
            && has(of_trait, name);
        if !is_helper && !OF_THE_METHOD.contains(&name) {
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
            if let (true, syn::Lit::Str(text)) = (path.is_ident("doc"), &value.lit) {
                docs += &(text.value() + "\n");
            }
        }
    }
    docs
}

/// Removes all but the conditions.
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

/// For a copy of the generics, in which conditions are settled and helpers would be errors.
pub(crate) fn clear_in(generics: &mut Generics) {
    for param in &mut generics.params {
        of_generic_mut(param).clear();
    }
}
