//! `use<…>` in an impl, where it must name the impl's parameters in place of `Self`.
//!
//! ```text
//! fn keys<T>(&self) -> impl Iterator + use<Self, K, T>   =>   … + use<T, K, __Item>
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::{GenericArgument, Generics, PathArguments, ReturnType, TraitBound, parse_quote};

use super::walk::Visitor;
use super::{bounds, types};

/// `of_impl` has the impl's type and constant parameters.
pub(crate) fn in_impl(output: &ReturnType, of_method: &Generics, of_impl: &[TokenStream]) -> ReturnType {
    let mut output = output.clone();
    if let ReturnType::Type(_, ty) = &mut output {
        Recapture { of_method, of_impl }.ty(ty);
    }
    output
}

struct Recapture<'a> {
    of_method: &'a Generics,
    of_impl: &'a [TokenStream],
}

impl Visitor for Recapture<'_> {
    fn trait_bound(&mut self, bound: &mut TraitBound) {
        if !bounds::is_capture(bound) {
            return self.path(&mut bound.path);
        }
        let mut captured = Vec::new();
        for argument in types::arguments(&bound.path) {
            if let GenericArgument::Lifetime(lifetime) = argument {
                captured.push(quote!(#lifetime));
            }
        }
        for param in &self.of_method.params {
            if let syn::GenericParam::Type(syn::TypeParam { ident, .. })
            | syn::GenericParam::Const(syn::ConstParam { ident, .. }) = param
            {
                captured.push(quote!(#ident));
            }
        }
        captured.extend_from_slice(self.of_impl);
        bound.path.segments[0].arguments = PathArguments::AngleBracketed(parse_quote!(<#(#captured),*>));
    }
}

// Not a test of a whole double, since the oldest supported compiler has no `use<…>` in traits.
#[cfg(test)]
mod tests {
    use quote::{ToTokens, quote};

    use crate::syntax::item::Trait;

    #[test]
    fn the_impls_parameters_take_the_place_of_self() {
        let item = quote!(
            trait Map<K> {
                fn keys<'a, T>(&'a self) -> impl Sized + use<'a, Self, K, T>;
            }
        );
        let signature = &Trait::read(item).unwrap().functions[0].signature;

        let output = super::in_impl(&signature.output, &signature.generics, &[quote!(K), quote!(__Item)]);

        assert_eq!(output.to_token_stream().to_string().replace(' ', ""), "->implSized+use<'a,T,K,__Item>");
    }
}
