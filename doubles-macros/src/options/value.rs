//! Reading the `= …` of an option.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream};
use syn::{LitStr, Path, Token, Type, parenthesized, token};

use crate::syntax::{disguise, spans};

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
    input.parse::<Token![=]>()?;
    disguise::parse_type(up_to_comma(input, &is_type)?)
}

pub(super) fn expression(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    input.parse::<Token![=]>()?;
    up_to_comma(input, &is_expression)
}

/// Without its `full` feature, syn accepts any expression in one place only: as a variant's discriminant.
pub(super) fn is_expression(tokens: TokenStream) -> bool {
    // What is in braces cannot end it, and is left for rustc to judge.
    let tokens = spans::map_tokens(tokens, &|token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
            spans::refill(&group, TokenStream::new())
        }
        token => token,
    });
    syn::parse2::<syn::Variant>(quote!(Variant = #tokens)).is_ok()
}

pub(super) fn is_type(tokens: TokenStream) -> bool {
    disguise::parse_type(tokens).is_ok()
}

pub(super) fn up_to_comma(
    input: ParseStream<'_>,
    is_complete: &dyn Fn(TokenStream) -> bool,
) -> syn::Result<TokenStream> {
    up_to(input, &|ahead| ahead.is_empty() || ahead.peek(Token![,]), is_complete)
}

/// The tokens before the first end at which they are complete, since a value can have commas of its own.
pub(super) fn up_to(
    input: ParseStream<'_>,
    is_end: &dyn Fn(ParseStream<'_>) -> bool,
    is_complete: &dyn Fn(TokenStream) -> bool,
) -> syn::Result<TokenStream> {
    let (ahead, mut tokens) = (input.fork(), TokenStream::new());
    loop {
        tokens.extend([ahead.parse::<TokenTree>()?]);
        if is_end(&ahead) && is_complete(tokens.clone()) {
            input.advance_to(&ahead);
            return Ok(tokens);
        }
    }
}
