//! Rewriting the `use<…>` of a method's `impl Trait` result for the double's impl. A trait lists `Self`
//! there, but an impl must list its own generic parameters instead.
//!
//! ```text
//! fn keys<T>(&self) -> impl Iterator + use<Self, K, T>   =>   … + use<T, K, __Item>
//! ```

use proc_macro2::TokenStream;
use syn::visit_mut::VisitMut;
use syn::{CapturedParam, GenericParam, Generics, PreciseCapture, ReturnType, parse_quote};

/// A method's result type as an impl must write it. Each `use<…>` keeps its lifetimes, loses `Self`, and
/// lists every type and constant parameter of the method and of the impl. `of_impl` names those of the impl.
pub(crate) fn in_impl(output: &ReturnType, of_method: &Generics, of_impl: &[TokenStream]) -> ReturnType {
    let mut output = output.clone();
    if let ReturnType::Type(_, ty) = &mut output {
        Recapture { of_method, of_impl }.visit_type_mut(ty);
    }
    output
}

struct Recapture<'a> {
    of_method: &'a Generics,
    of_impl: &'a [TokenStream],
}

impl VisitMut for Recapture<'_> {
    fn visit_precise_capture_mut(&mut self, capture: &mut PreciseCapture) {
        for param in std::mem::take(&mut capture.params) {
            if let CapturedParam::Lifetime(_) = param {
                capture.params.push(param);
            }
        }
        for param in &self.of_method.params {
            match param {
                GenericParam::Type(param) => capture.params.push(CapturedParam::Ident(param.ident.clone())),
                GenericParam::Const(param) => capture.params.push(CapturedParam::Ident(param.ident.clone())),
                GenericParam::Lifetime(_) => {}
            }
        }
        for name in self.of_impl {
            capture.params.push(parse_quote!(#name));
        }
    }

    // An expression inside a type, such as an array's length, is skipped: a `use<…>` in it belongs to a
    // function declared in that expression, and not to the method.
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}

// This tests the rewritten tokens, and does not compile a double, because the crate's tests must build on
// Rust 1.85, which has no `use<…>` in traits.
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
