//! The two things in a type that syn parses only with its `full` feature, which doubles its build time.
//! They go through it in disguise:
//!
//! ```text
//! impl Sized + use<'a>            =>   impl Sized + __use<'a>
//! [u8; if BIG { 8 } else { 4 }]   =>   [u8; __length!(if BIG { 8 } else { 4 })]
//! ```
//!
//! Afterwards a length is verbatim tokens, and `use<'a>` is a bound on a trait called `use`.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::{Expr, TraitBound, Type};

use super::spans;
use super::walk::{self, Visitor};

pub(crate) fn parse_type(tokens: TokenStream) -> syn::Result<Type> {
    let mut ty = syn::parse2(put_on(tokens.clone(), false).unwrap_or(tokens))?;
    TakeOff.ty(&mut ty);
    Ok(ty)
}

/// `None` if the tokens need none. The only braces that hold types are those of a whole trait, `is_trait`.
pub(super) fn put_on(tokens: TokenStream, is_trait: bool) -> Option<TokenStream> {
    let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut changed = false;
    for position in 0..tokens.len() {
        let is_opaque = position > 0
            && matches!(&tokens[position - 1], TokenTree::Punct(punct) if matches!(punct.as_char(), '#' | '!'));
        let disguised = match &tokens[position] {
            TokenTree::Ident(keyword) if keyword == "use" => Some(Ident::new("__use", keyword.span()).into()),
            TokenTree::Group(group) if !is_opaque => {
                inside(group, is_trait).map(|inside| spans::refill(group, inside))
            }
            _ => None,
        };
        if let Some(disguised) = disguised {
            (tokens[position], changed) = (disguised, true);
        }
    }
    changed.then(|| tokens.into_iter().collect())
}

fn inside(group: &Group, is_trait: bool) -> Option<TokenStream> {
    match group.delimiter() {
        Delimiter::Brace if !is_trait => None,
        Delimiter::Brace | Delimiter::Parenthesis => put_on(group.stream(), false),
        Delimiter::None => put_on(group.stream(), is_trait),
        Delimiter::Bracket => {
            let tokens: Vec<TokenTree> = group.stream().into_iter().collect();
            let is_semicolon = |token: &_| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ';');
            match tokens.iter().position(is_semicolon).map(|semicolon| tokens.split_at(semicolon + 1)) {
                None | Some((_, [TokenTree::Ident(_) | TokenTree::Literal(_)])) => {
                    put_on(group.stream(), false)
                }
                Some((element, length)) => {
                    let element = quote!(#(#element)*);
                    let element = put_on(element.clone(), false).unwrap_or(element);
                    Some(quote!(#element __length!(#(#length)*)))
                }
            }
        }
    }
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
        if let Expr::Macro(call) = value {
            if call.mac.path.is_ident("__length") {
                *value = Expr::Verbatim(call.mac.tokens.clone());
            }
        }
    }
}
