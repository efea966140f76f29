//! The two things in a type that syn parses only with its `full` feature, which doubles its build time:
//! `use<…>`, and an expression. They go through it in disguise:
//!
//! ```text
//! impl Sized + use<'a>            =>   impl Sized + __use<'a>
//! [u8; if BIG { 8 } else { 4 }]   =>   [u8; __value!(if BIG { 8 } else { 4 })]
//! Buffer<{ size() }>              =>   Buffer<{ __value!(size()) }>
//! ```
//!
//! Afterwards an expression is verbatim tokens, and `use<'a>` is a bound on a trait called `use`.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Expr, TraitBound, Type};

use super::spans;
use super::walk::{self, Visitor};

pub(crate) fn parse_type(tokens: TokenStream) -> syn::Result<Type> {
    let mut ty = syn::parse2(put_on(tokens.clone(), false).unwrap_or(tokens))?;
    TakeOff.ty(&mut ty);
    Ok(ty)
}

/// `None` if the tokens need none. `is_trait` if they are a whole trait, whose braces hold more types.
pub(super) fn put_on(tokens: TokenStream, is_trait: bool) -> Option<TokenStream> {
    let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut changed = false;
    for position in 0..tokens.len() {
        let (before, after) = (punct(tokens[..position].last()), punct(tokens.get(position + 1)));
        let disguised = match &tokens[position] {
            TokenTree::Ident(keyword) if keyword == "use" => Some(Ident::new("__use", keyword.span()).into()),
            // An attribute, or a macro's input.
            TokenTree::Group(_) if matches!(before, '#' | '!') => None,
            TokenTree::Group(group) => {
                let is_argument = matches!((before, after), ('<' | ',' | '=', ',' | '>'));
                inside(group, is_trait, is_argument).map(|inside| spans::refill(group, inside))
            }
            _ => None,
        };
        if let Some(disguised) = disguised {
            (tokens[position], changed) = (disguised, true);
        }
    }
    changed.then(|| tokens.into_iter().collect())
}

fn punct(token: Option<&TokenTree>) -> char {
    if let Some(TokenTree::Punct(punct)) = token { punct.as_char() } else { ' ' }
}

fn inside(group: &Group, is_trait: bool, is_argument: bool) -> Option<TokenStream> {
    let tokens = group.stream();
    match group.delimiter() {
        Delimiter::Brace if is_argument => Some(quote!(__value!(#tokens))),
        Delimiter::Brace if !is_trait => None,
        Delimiter::Brace | Delimiter::Parenthesis => put_on(tokens, false),
        Delimiter::None => match &*tokens.clone().into_iter().collect::<Vec<_>>() {
            [TokenTree::Group(only)] => {
                inside(only, is_trait, is_argument).map(|inside| spans::refill(only, inside).into())
            }
            _ => put_on(tokens, is_trait),
        },
        Delimiter::Bracket => {
            let listed: Vec<TokenTree> = tokens.clone().into_iter().collect();
            let semicolon = listed.iter().position(|token| punct(Some(token)) == ';');
            match semicolon.map(|semicolon| listed.split_at(semicolon + 1)) {
                None | Some((_, [TokenTree::Ident(_) | TokenTree::Literal(_)])) => put_on(tokens, false),
                Some((element, length)) => {
                    let element = quote!(#(#element)*);
                    let element = put_on(element.clone(), false).unwrap_or(element);
                    Some(quote!(#element __value!(#(#length)*)))
                }
            }
        }
    }
}

/// For an expression, which is not parsed.
pub(super) fn take_off(tokens: TokenStream) -> TokenStream {
    let (mut tokens, mut plain) = (tokens.into_iter(), TokenStream::new());
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Ident(name) if name == "__value" => {
                if let Some(TokenTree::Group(value)) = tokens.nth(1) {
                    plain.extend(value.stream());
                }
            }
            TokenTree::Group(group) => plain.extend([spans::refill(&group, take_off(group.stream()))]),
            token => plain.extend([token]),
        }
    }
    plain
}

pub(super) struct TakeOff;

impl Visitor for TakeOff {
    fn trait_bound(&mut self, bound: &mut TraitBound) {
        if let Some(segment) = bound.path.segments.first_mut().filter(|segment| segment.ident == "__use") {
            segment.ident = Ident::new("use", segment.ident.span());
        }
        walk::path(self, &mut bound.path);
    }

    fn constant(&mut self, value: &mut Expr) {
        *value = Expr::Verbatim(take_off(value.to_token_stream()));
    }
}
