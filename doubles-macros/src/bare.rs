//! Helpers for the compiler's own `proc_macro` token types, for the code that works without `syn`.

use proc_macro::{Delimiter, Group, Span, TokenStream, TokenTree};

pub(crate) fn is_ident(token: &TokenTree, name: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident.to_string() == name)
}

pub(crate) fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

pub(crate) fn as_group(token: &TokenTree, delimiter: Delimiter) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

pub(crate) fn group(delimiter: Delimiter, content: TokenStream, span: Span) -> TokenTree {
    let mut group = Group::new(delimiter, content);
    group.set_span(span);
    group.into()
}

/// The tokens, without the invisible groups that `macro_rules!` puts around a `$meta` or a `$path`.
pub(crate) fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    for token in tokens {
        match as_group(&token, Delimiter::None) {
            Some(group) => flat.append(&mut flatten(group.stream())),
            None => flat.push(token),
        }
    }
    flat
}
