//! Recognising a punctuation token. Each function takes an `Option`, because the token before or after
//! another may not exist.

use proc_macro2::TokenTree;

pub(crate) fn is_punct(token: Option<&TokenTree>, character: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == character)
}

pub(super) fn is_one_of(token: Option<&TokenTree>, characters: &str) -> bool {
    characters.chars().any(|character| is_punct(token, character))
}
