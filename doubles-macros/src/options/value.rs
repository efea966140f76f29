//! Reading the `= …` of an option.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{LitStr, Path, Token, Type, parenthesized, token};

pub(super) fn parsed<T: Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

/// A path in quotes or in parentheses is an error, but is read all the same.
pub(super) fn path(input: ParseStream<'_>, path: &mut Option<Path>) -> syn::Result<()> {
    if input.peek(token::Paren) {
        *path = Some(syn::parse2(input.parse::<proc_macro2::Group>()?.stream())?);
    } else if input.peek2(LitStr) {
        *path = Some(parsed::<LitStr>(input)?.parse()?);
    } else {
        *path = Some(parsed(input)?);
        return Ok(());
    }
    Err(input.error("a path comes after `=`, with no quotes"))
}

/// `(A, path::B<u8>)`. Gives the fault if one is listed twice.
pub(super) fn supertraits(input: ParseStream<'_>, paths: &mut Vec<Path>) -> syn::Result<Option<String>> {
    if input.peek(Token![=]) {
        paths.push(parsed(input)?);
        return Err(input.error("supertraits go in parentheses"));
    }
    let list;
    parenthesized!(list in input);
    let mut fault = None;
    for path in list.parse_terminated(Path::parse, Token![,])? {
        let text = path.to_token_stream().to_string();
        match paths.iter().any(|known| known.to_token_stream().to_string() == text) {
            true => fault = Some(format!("`{text}` is listed twice: remove one")),
            false => paths.push(path),
        }
    }
    Ok(fault)
}

pub(super) fn ty(input: ParseStream<'_>) -> syn::Result<Type> {
    parsed(input)
}

pub(super) fn expression(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    Ok(parsed::<syn::Expr>(input)?.to_token_stream())
}
