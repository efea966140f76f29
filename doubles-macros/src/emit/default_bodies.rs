//! The private subtraits that hold copies of the user's default bodies.
//!
//! The double overrides each method, and an override cannot call the body that it overrides. So it calls a
//! copy. The copy is in a subtrait because `Self` is still generic there, so that a call in the body cannot
//! land on the double's own `new` or `clone`.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Target;
use super::names;
use crate::model::{DefaultBody, DefaultsTrait, Double, ImplementedTrait, Method};

/// Declares, for each of the double's traits that needs one, a private subtrait with copies of its default
/// bodies. The double overrides the originals, and so calls these copies when no stub matches.
///
/// ```text
/// trait Horn { fn warn(&self) { … } }   =>   trait __Defaults0: Horn { fn __default_0(&self) { … } }
/// ```
pub(super) fn traits(double: &Double) -> TokenStream {
    let mut traits = TokenStream::new();
    for (position, implemented) in double.traits.iter().enumerate() {
        let DefaultsTrait { generics, supertrait_arguments, async_attribute, .. } = &implemented.defaults;
        let is_needed = implemented.has_copied_defaults() || async_attribute.is_some();
        if !implemented.can_be_implemented || !is_needed {
            continue;
        }
        let name = names::defaults_trait(position);
        let supertrait = &implemented.path;
        let where_clause = &generics.where_clause;
        let copies = copies(implemented);
        traits.extend(quote! {
            #async_attribute
            trait #name #generics: #supertrait #supertrait_arguments #where_clause { #copies }
        });
    }
    traits
}

fn copies(implemented: &ImplementedTrait) -> TokenStream {
    let mut copies = TokenStream::new();
    for method @ Method { cfg, allowances, .. } in &implemented.methods {
        if let Some(DefaultBody { copy, .. }) = method.copied_default() {
            copies.extend(quote!(#cfg #allowances #copy));
        }
    }
    copies
}

/// `impl __Defaults0 for HornDouble {}`, which lets the double call the copies of a trait's default bodies in
/// the private subtrait `__Defaults0`. `None` if there are no copies.
pub(super) fn impl_for(
    target: &Target,
    implemented: &ImplementedTrait,
    trait_position: usize,
    bounds: &TokenStream,
) -> Option<TokenStream> {
    implemented.has_copied_defaults().then(|| {
        let Target { params, ty, .. } = target;
        let name = names::defaults_trait(trait_position);
        let arguments = &implemented.defaults.arguments;
        quote!(impl<#params> #name<#arguments> for #ty where #bounds {})
    })
}
