//! The tokens that name the double and its bounds, which most of the other files paste.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::names::replace_self;
use crate::model::{AssociatedType, Double, ImplementedTrait, Implementor, Predicate};
use crate::syntax::snippet::Snippet;
use crate::syntax::spans::quiet;

/// Generates the code for one double. It holds the double's model, and the tokens that many parts of that
/// code repeat.
pub(super) struct Emitter<'a> {
    pub(super) double: &'a Double,
    pub(super) visibility: Snippet,
    /// The name and generics of the double's own struct, as opposed to the struct that wraps a fake.
    pub(super) plain: Target,
}

/// A type that the user's traits are implemented for: the double, or the double backed by a fake.
pub(super) struct Target {
    pub(super) implementor: Implementor,
    pub(super) name: Ident,
    /// The generic parameters of an impl for this generated struct, each followed by a comma.
    pub(super) params: TokenStream,
    /// This generated struct's name with its generic arguments, such as `CacheDouble<K>`.
    pub(super) ty: TokenStream,
    /// The `where` predicates on `__F`, the type of the fake that this struct wraps. Empty for the plain
    /// double, which has no fake.
    pub(super) fake_bounds: TokenStream,
}

impl Target {
    pub(super) fn is_backed(&self) -> bool {
        self.implementor == Implementor::BackedDouble
    }
}

/// Whether the `where` predicates that [`Emitter::bounds_for`] writes for a type parameter, say `__F`,
/// include `__F: Store` for each trait that the double implements.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TraitBounds {
    Included,
    Omitted,
}

impl<'a> Emitter<'a> {
    pub(super) fn new(double: &'a Double) -> Self {
        let name = &double.name;
        let arguments = double.generics.arguments();
        let plain = Target {
            implementor: Implementor::PlainDouble,
            name: name.clone(),
            params: double.generics.declarations(),
            ty: quote!(#name<#arguments>),
            fake_bounds: TokenStream::new(),
        };
        let visibility = Snippet::new(quiet(double.visibility.to_token_stream()));
        Self { double, visibility, plain }
    }

    /// The `where` predicates of the double's traits, for an impl in which the type parameter `implementor`
    /// plays the part of `Self`. With `TraitBounds::Included`, they also require it to implement those
    /// traits, as here for `__F`:
    ///
    /// ```text
    /// trait Cache<K: Hash> { type Item; }   =>   K: Hash, __F: Cache<K, Item = __Item>,
    /// ```
    pub(super) fn bounds_for(&self, implementor: &Ident, trait_bounds: TraitBounds) -> TokenStream {
        let mut bounds = TokenStream::new();
        for implemented in &self.double.traits {
            for Predicate { tokens, .. } in &implemented.predicates {
                bounds.extend(quote!(#tokens,));
            }
            if trait_bounds == TraitBounds::Included {
                bounds.extend(trait_bound(implementor, implemented));
            }
        }
        replace_self(bounds, implementor)
    }
}

/// The predicate that `implementor` implements one of the double's traits, with the same associated types as
/// the double: `__F: Cache<K, Item = u8>,`.
fn trait_bound(implementor: &Ident, implemented: &ImplementedTrait) -> TokenStream {
    let path = &implemented.path;
    let mut arguments = implemented.arguments.clone();
    for associated @ AssociatedType { name, ty, .. } in &implemented.types {
        if !associated.is_generic() {
            arguments.extend(quote!(#name = #ty,));
        }
    }
    quote!(#implementor: #path<#arguments>,)
}
