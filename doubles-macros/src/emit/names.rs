//! The names that several parts of the generated code must agree on.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::model::{Call, Key, Method};
use crate::syntax::expression::{Replacement, replace_free_names};

/// The runtime has shorthand functions for methods with up to this many parameters.
const SHORTHAND_ARITY: usize = 4;

pub(super) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// `__arg0`, `__arg1` and so on: what generated code calls a method's parameters.
pub(super) fn argument(position: usize) -> Ident {
    Ident::new(&format!("__arg{position}"), Span::mixed_site())
}

/// The private trait with the copied default bodies of the double's trait at `trait_position`.
pub(super) fn defaults_trait(trait_position: usize) -> Ident {
    ident(&format!("__Defaults{trait_position}"))
}

/// The runtime's function that does a whole common job for one arity, such as `__value2` for `"value"`
/// and 2. `None` if there are too many parameters.
pub(super) fn shorthand(job: &str, arity: usize) -> Option<Ident> {
    (arity <= SHORTHAND_ARITY).then(|| ident(&format!("__{job}{arity}")))
}

/// The number by which the runtime knows a method: its row in `__TABLE`.
pub(super) fn method_index(method: &Method) -> Literal {
    Literal::usize_unsuffixed(method.index)
}

/// The generic arguments by which a stub and a call of a generic method find each other.
///
/// ```text
/// fn get<T: 'static, const N: usize>()   =>   &[GenericKey::of::<T>(), GenericKey::Constant(N as i128)]
/// ```
pub(super) fn generic_keys(call: &Call) -> TokenStream {
    let keys = call.keys.iter().map(|key| match key {
        Key::Type { name, .. } => quote!(__doubles::GenericKey::of::<#name>()),
        Key::Constant { name, .. } => quote!(__doubles::GenericKey::Constant(#name as __doubles::i128)),
    });
    quote!(&[#(#keys),*])
}

/// Writes `replacement` for each `Self`, for use in an impl where `Self` is not the double.
pub(super) fn replace_self(tokens: TokenStream, replacement: &Ident) -> TokenStream {
    replace_free_names(tokens, &mut |free| {
        (free.name == "Self").then(|| Replacement::Name(replacement.to_token_stream()))
    })
}
