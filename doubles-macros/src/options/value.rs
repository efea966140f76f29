//! Reading the `= …` of an option.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream};
use syn::{Token, Type};

use crate::syntax::disguise;

pub(super) fn parsed<T: Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

pub(super) fn ty(input: ParseStream<'_>) -> syn::Result<Type> {
    input.parse::<Token![=]>()?;
    disguise::parse_type(up_to_comma(input, &|tokens| disguise::parse_type(tokens).is_ok())?)
}

pub(super) fn expression(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    input.parse::<Token![=]>()?;
    up_to_comma(input, &is_expression)
}

/// Without its `full` feature, syn accepts any expression in one place only: as a variant's discriminant.
fn is_expression(tokens: TokenStream) -> bool {
    syn::parse2::<syn::Variant>(quote!(Variant = #tokens)).is_ok()
}

/// The tokens before the first comma at which they are complete, since a value can have commas of its own.
fn up_to_comma(
    input: ParseStream<'_>,
    is_complete: &dyn Fn(TokenStream) -> bool,
) -> syn::Result<TokenStream> {
    let (ahead, mut tokens) = (input.fork(), TokenStream::new());
    loop {
        tokens.extend([ahead.parse::<TokenTree>()?]);
        if (ahead.is_empty() || ahead.peek(Token![,])) && is_complete(tokens.clone()) {
            input.advance_to(&ahead);
            return Ok(tokens);
        }
    }
}
