//! Giving copies of the user's tokens the macro's span, so that a lint is not reported a second time,
//! or where it did not apply to the original. Errors still point at the user's line.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::TokenStreamExt;

fn quiet_ident(ident: &Ident) -> Ident {
    let mut quiet = ident.clone();
    // These two mean something else under the macro's span: its crate, and a keyword of its edition.
    if !matches!(ident.to_string().as_str(), "$crate" | "gen") {
        quiet.set_span(Span::call_site().located_at(ident.span()));
    }
    quiet
}

/// Not for expressions or patterns, whose variables would no longer be found.
pub(crate) fn quiet(tokens: TokenStream) -> TokenStream {
    map_tokens(tokens, &|mut token| match token {
        TokenTree::Ident(ident) => quiet_ident(&ident).into(),
        _ => {
            token.set_span(Span::call_site().located_at(token.span()));
            token
        }
    })
}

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

/// The same brackets around other tokens.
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
