//! The names that several parts of the generated code must agree on.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::model::{Call, Key, Method};
use crate::syntax::expression::{Replacement, replace_free_names};

/// The most parameters for which the runtime has functions such as `__value2`, which do in one call what
/// generated code otherwise spells out.
const SHORTHAND_ARITY: usize = 4;

pub(super) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// `__arg0`, `__arg1` and so on: what generated code calls a method's parameters.
pub(super) fn argument(position: usize) -> Ident {
    Ident::new(&format!("__arg{position}"), Span::mixed_site())
}

/// The name of the private subtrait that holds copies of a trait's default bodies, such as `__Defaults0`.
/// `trait_position` is that trait's position among the traits that the double implements.
pub(super) fn defaults_trait(trait_position: usize) -> Ident {
    ident(&format!("__Defaults{trait_position}"))
}

/// The name of the runtime function that does `job` for a method with `arity` parameters, such as `__value2`
/// for `"value"` and 2. Calling one keeps the generated code short. `None` if the runtime has none for so
/// many parameters.
pub(super) fn shorthand(job: &str, arity: usize) -> Option<Ident> {
    (arity <= SHORTHAND_ARITY).then(|| ident(&format!("__{job}{arity}")))
}

/// The number by which the runtime knows a method: its position in the generated list of methods, `__TABLE`.
pub(super) fn method_index(method: &Method) -> Literal {
    Literal::usize_unsuffixed(method.index)
}

/// An expression that lists a method's generic arguments at run time. The runtime compares a stub's list with
/// a call's, so that a stub of `get::<u8>` does not match a call of `get::<u16>`.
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
