//! Restates parts of the user's signatures for the methods that tests call after `stub(…)` or `verify(…)`.
//! There `Self` is not the double, and no lifetime may be left out.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use crate::emit::emitter::{Emitter, TraitBounds};
use crate::emit::names::{ident, replace_self};
use crate::model::{Call, StaticType};

/// Clippy reports a function with more parameters than this, counting `self`.
const CLIPPY_MAX_PARAMETERS: usize = 7;

/// The generic parameters and `where` predicates for an impl on the type that `stub(…)` and `verify(…)`
/// return. Each is followed by a comma.
pub(super) struct ChainGenerics {
    pub(super) params: TokenStream,
    pub(super) bounds: TokenStream,
}

impl ChainGenerics {
    pub(super) fn new(emitter: &Emitter<'_>) -> Self {
        let names_self = emitter.double.names_self();
        let double_params = &emitter.plain.params;
        let outlives = (names_self && !emitter.double.generics.has_lifetimes()).then(|| quote!(: 'static));
        let trait_bounds = if names_self { TraitBounds::Included } else { TraitBounds::Omitted };
        Self {
            params: quote!(#double_params Double_ #outlives,),
            bounds: emitter.bounds_for(&ident("Double_"), trait_bounds),
        }
    }
}

/// Replaces each `Self` in `tokens`, which come from the user's signature, by `Double_`. The tokens go in an
/// impl on another type, where the type parameter `Double_` is the double.
pub(super) fn with_double_for_self(call: &Call, tokens: TokenStream) -> TokenStream {
    if call.names_self { replace_self(tokens, &ident("Double_")) } else { tokens }
}

/// `ty`, for a place where a lifetime cannot be elided. If `ty` may hide one, as `Name` may mean `Name<'_>`,
/// it is written so that the lifetime is `'static`.
pub(super) fn without_hidden_lifetimes(ty: &StaticType) -> TokenStream {
    if ty.may_hide_lifetime {
        with_hidden_lifetimes_static(&ty.tokens.operand())
    } else {
        ty.tokens.to_token_stream()
    }
}

/// A type that is `ty` with `'static` for each lifetime that `ty` hides, as `Name` may hide `Name<'_>`. In
/// `fn(&'static ()) -> *const Name`, the elision rules give a hidden lifetime that of the only parameter. The
/// runtime's alias `Static_` then takes `Name<'static>` back out of that `fn` type.
pub(super) fn with_hidden_lifetimes_static(ty: &dyn ToTokens) -> TokenStream {
    quote!(Static_<fn(&'static ()) -> *const #ty>)
}

/// Copies a name of the user's with the macro's hygiene, so that lints pass over the copy while errors still
/// point at the original. The copy is a raw identifier, because a word that is free in the user's edition may
/// be a keyword in the macro's.
pub(super) fn with_macro_span(name: &Ident) -> Ident {
    Ident::new_raw(&name.unraw().to_string(), Span::mixed_site().located_at(name.span()))
}

/// `#[allow(clippy::too_many_arguments)]`, if a generated method that takes a matcher for each of the
/// parameters of `call` needs it. Clippy reports a long signature even in a macro's code, and even where it
/// spared the user's own method.
pub(super) fn allow_many_parameters(call: &Call) -> Option<TokenStream> {
    (call.parameters.len() + 1 > CLIPPY_MAX_PARAMETERS).then(|| quote!(#[allow(clippy::too_many_arguments)]))
}
