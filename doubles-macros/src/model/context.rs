//! What the decisions about a method need to know beyond the method's own signature.

use proc_macro2::Ident;
use syn::{Attribute, Generics};

use super::generics::DoubleGenerics;
use crate::syntax::associated::AssociatedTypes;
use crate::syntax::asynchrony::AsyncAttribute;
use crate::syntax::cfg::Configuration;
use crate::syntax::substitute::Substitution;

/// What modelling a method needs to know about the method's trait and about the double. The fields whose
/// names start with `trait_` describe the trait that declares the method: the one being doubled, or a
/// supertrait listed in `#[double(extends(…))]`.
pub(super) struct TraitContext<'a> {
    pub(super) trait_name: &'a Ident,
    pub(super) trait_attributes: &'a [Attribute],
    pub(super) trait_generics: &'a Generics,
    pub(super) trait_is_foreign: bool,
    /// The macro that will rewrite the declaring trait's `async fn`s, if any.
    pub(super) async_attribute: &'a AsyncAttribute,
    /// If the method belongs to a supertrait, the arguments for that supertrait's generic parameters: `u8`
    /// for the `T` of `Base<T>`, given `#[double(extends(Base<u8>))]`.
    pub(super) substitution: Option<&'a Substitution>,
    /// The generics of the doubled trait, as the user wrote them.
    pub(super) doubled_trait_generics: &'a Generics,
    pub(super) double_generics: &'a DoubleGenerics,
    pub(super) associated: &'a AssociatedTypes,
    pub(super) configuration: &'a Configuration,
    /// The trait whose `#[double(managed)]` forbids verifying the method, if any. That is the trait that
    /// declares the method, or else the trait being doubled.
    pub(super) managed_trait: Option<&'a Ident>,
    /// Whether the trait being doubled is marked `#[double(fake)]`, which lets a test put a fake behind the
    /// double.
    pub(super) has_fake: bool,
}

/// Which *delegates* a method has: the user's own code that can serve a call which matches no stub.
#[derive(Clone, Copy)]
pub(super) struct Delegates {
    pub(super) has_default_body: bool,
    /// Whether this method's unstubbed calls go to the fake, once a test has supplied one with `backed_by`.
    pub(super) has_fake: bool,
}

impl Delegates {
    pub(super) fn any(self) -> bool {
        self.has_default_body || self.has_fake
    }
}
