//! Types that are nested deeply. syn's parser uses much stack for each level, and running out would end
//! the compiler.
//!
//! Past [`LIMIT`] a trait is refused. Below it, the costliest kind of level is parsed one at a time:
//!
//! ```text
//! Vec<Option<Box<u8>>>   =>   Vec<Option<__arguments!(<Box<__arguments!(<u8>)>>)>>
//! ```

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::{AngleBracketedGenericArguments, Error, GenericArgument, Type};

use super::spans;
use super::walk::{self, Visitor};

/// Each pair of brackets is a level, as is each `&`, `*` and `->`.
const LIMIT: usize = 200;
/// Up to here a trait is parsed whole.
pub(super) const SHALLOW: usize = 32;

/// The deepest level in the tokens. `outer` is 0 for a whole trait.
pub(super) fn depth(tokens: TokenStream, outer: usize) -> syn::Result<usize> {
    let (mut level, mut deepest, mut previous) = (outer, outer, ' ');
    // The level just inside each `<` that is open.
    let mut angles = Vec::new();
    for token in tokens {
        let punct = if let TokenTree::Punct(punct) = &token { punct.as_char() } else { ' ' };
        match (previous, punct) {
            (_, '&' | '*') | ('-', '>') => level += 1,
            (_, '<') => {
                level += 1;
                angles.push(level);
            }
            (_, '>') => level = angles.pop().map_or(outer, |inside| inside - 1),
            // A constant's value may have a `<` that nothing closes.
            (_, ';') => (level, angles) = (outer, Vec::new()),
            (_, ',' | '+') => level = angles.last().copied().unwrap_or(outer),
            _ => {}
        }
        if level > LIMIT {
            let fix = "Give a part of it a name with `type`";
            return Err(Error::new(
                token.span(),
                format!("this type is nested over {LIMIT} levels deep\n{fix}"),
            ));
        }
        match token {
            TokenTree::Group(body) if body.delimiter() == Delimiter::Brace && outer > 0 => {
                level = angles.last().copied().unwrap_or(outer);
            }
            TokenTree::Group(group) if previous != '#' => {
                let is_wrapper = group.delimiter() == Delimiter::None && outer == 0;
                deepest = deepest.max(depth(group.stream(), if is_wrapper { 0 } else { level + 1 })?);
            }
            _ => {}
        }
        (deepest, previous) = (deepest.max(level), punct);
    }
    Ok(deepest)
}

/// Hides each list of generic arguments that is `within` another.
pub(super) fn fold(tokens: TokenStream, within: bool, is_trait: bool) -> TokenStream {
    // For each `<` that is open: the tokens before it, and whether its list is to be hidden.
    let (mut open, mut folded) = (Vec::new(), Vec::<TokenTree>::new());
    for token in tokens {
        let is_within = within || !open.is_empty();
        let after = |wanted: &[char]| matches!(folded.last(), Some(TokenTree::Punct(last)) if wanted.contains(&last.as_char()));
        match &token {
            TokenTree::Punct(punct) if punct.as_char() == '<' => {
                let follows_name = matches!(folded.last(), Some(TokenTree::Ident(name))
                    if !["for", "mut", "const", "as"].iter().any(|keyword| name == keyword));
                open.push((std::mem::replace(&mut folded, vec![token]), is_within && follows_name));
            }
            TokenTree::Punct(punct) if punct.as_char() == '>' && !after(&['-']) => {
                folded.push(token);
                if let Some((before, is_hidden)) = open.pop() {
                    let list = std::mem::replace(&mut folded, before);
                    folded.extend(if is_hidden {
                        quote!(<__arguments!(#(#list)*)>)
                    } else {
                        quote!(#(#list)*)
                    });
                }
            }
            TokenTree::Group(group)
                if !after(&['#', '!']) && (is_trait || group.delimiter() != Delimiter::Brace) =>
            {
                let is_trait = is_trait && group.delimiter() == Delimiter::None;
                folded.push(spans::refill(group, fold(group.stream(), is_within, is_trait)));
            }
            TokenTree::Punct(punct) if punct.as_char() == ';' => {
                abandon(&mut open, &mut folded);
                folded.push(token);
            }
            _ => folded.push(token),
        }
    }
    abandon(&mut open, &mut folded);
    quote!(#(#folded)*)
}

/// Puts back the tokens before each `<` that turns out to open no list.
fn abandon(open: &mut Vec<(Vec<TokenTree>, bool)>, folded: &mut Vec<TokenTree>) {
    while let Some((mut before, _)) = open.pop() {
        before.append(folded);
        *folded = before;
    }
}

/// Parses what [`fold`] hid.
pub(super) struct Unfold(pub(super) syn::Result<()>);

impl Visitor for Unfold {
    fn arguments(&mut self, list: &mut AngleBracketedGenericArguments) {
        if let Some(GenericArgument::Type(Type::Macro(hidden))) = list.args.first() {
            if hidden.mac.path.is_ident("__arguments") {
                match syn::parse2(hidden.mac.tokens.clone()) {
                    Ok(parsed) => *list = parsed,
                    Err(error) => self.0 = Err(error),
                }
            }
        }
        walk::arguments(self, list);
    }
}
