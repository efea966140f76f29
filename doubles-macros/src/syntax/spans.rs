//! Rebuilding tokens while keeping control of their spans.
//!
//! A *quiet* token has the macro's span, placed at the user's own token. Lints pass over it, so a lint is not
//! reported a second time on a copy of the user's code. Errors still point at the user's line.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::TokenStreamExt;

fn quiet_ident(ident: &Ident) -> Ident {
    let mut quiet = ident.clone();
    // An identifier's span decides its crate and edition. With the macro's span, `$crate` would mean this
    // crate, and a user's name `gen` would be a keyword, as it is in edition 2024. So those two keep their
    // spans.
    if !matches!(ident.to_string().as_str(), "$crate" | "gen") {
        quiet.set_span(Span::call_site().located_at(ident.span()));
    }
    quiet
}

/// Gives each token the macro's span, at the token's own place in the source. Lints then skip the tokens as
/// generated code, while errors still point at the user's line.
///
/// The tokens must not use a local variable declared outside them: with the new span, hygiene could hide it.
pub(crate) fn quiet(tokens: TokenStream) -> TokenStream {
    map_tokens(tokens, &|mut token| match token {
        TokenTree::Ident(ident) => quiet_ident(&ident).into(),
        _ => {
            token.set_span(Span::call_site().located_at(token.span()));
            token
        }
    })
}

/// Passes every token through `change`, at any depth. A group goes through after its contents.
pub(crate) fn map_tokens(tokens: TokenStream, change: &dyn Fn(TokenTree) -> TokenTree) -> TokenStream {
    let mut changed = TokenStream::new();
    for token in tokens {
        changed.append(change(match token {
            TokenTree::Group(group) => refill(&group, map_tokens(group.stream(), change)),
            token => token,
        }));
    }
    changed
}

/// A group with the delimiter and the span of `group`, and with `inside` as its content.
pub(crate) fn refill(group: &Group, inside: TokenStream) -> TokenTree {
    let mut refilled = Group::new(group.delimiter(), inside);
    refilled.set_span(group.span());
    refilled.into()
}

/// The token inside the invisible group that `macro_rules!` puts around a fragment such as `$body:block`.
/// Any other token, and a fragment of several tokens, is returned as it is.
pub(crate) fn without_invisible_group(token: TokenTree) -> TokenTree {
    let TokenTree::Group(group) = &token else { return token };
    if group.delimiter() != Delimiter::None {
        return token;
    }
    match <[TokenTree; 1]>::try_from(group.stream().into_iter().collect::<Vec<_>>()) {
        Ok([only]) => without_invisible_group(only),
        Err(_) => token,
    }
}
