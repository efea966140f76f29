//! Giving copies of the user's tokens the macro's span, so that a lint is not reported a second time,
//! or where it did not apply to the original. Errors still point at the user's line.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};

use super::signature::Signature;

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

/// The types in a signature.
pub(crate) fn quiet_types(signature: &mut Signature) {
    signature.each_type(&mut |ty| *ty = syn::Type::Verbatim(quiet(ty.to_token_stream())));
}

/// The first token of a signature, which decides whose code the whole function is taken for.
pub(crate) fn quiet_start(signature: &mut Signature) {
    let first = match (&mut signature.asyncness, &mut signature.unsafety, &mut signature.abi) {
        (Some(token), ..) => &mut token.span,
        (_, Some(token), _) => &mut token.span,
        (.., Some(abi)) => &mut abi.extern_token.span,
        _ => &mut signature.fn_token.span,
    };
    *first = Span::call_site().located_at(*first);
}
