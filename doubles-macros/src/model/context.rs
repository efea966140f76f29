//! What the decisions about a method need to know beyond the method's own signature.

use proc_macro2::Ident;
use syn::{Attribute, Generics};

use super::generics::DoubleGenerics;
use crate::syntax::associated::AssociatedTypes;
use crate::syntax::asynchrony::AsyncAttribute;
use crate::syntax::cfg::Configuration;
use crate::syntax::substitute::Substitution;

/// The trait that declares a method, and the double that the method is for. The fields whose names start with
/// `trait_` describe the declaring trait, which is the doubled trait or a supertrait that it extends.
pub(super) struct TraitContext<'a> {
    pub(super) trait_name: &'a Ident,
    pub(super) trait_attributes: &'a [Attribute],
    pub(super) trait_generics: &'a Generics,
    pub(super) trait_is_foreign: bool,
    /// The macro that will rewrite the declaring trait's `async fn`s, if any.
    pub(super) async_attribute: &'a AsyncAttribute,
    /// What the declaring trait's generic parameters stand for, if that trait is an extended supertrait.
    pub(super) substitution: Option<&'a Substitution>,
    /// The generics of the doubled trait, as the user wrote them.
    pub(super) doubled_trait_generics: &'a Generics,
    pub(super) double_generics: &'a DoubleGenerics,
    pub(super) associated: &'a AssociatedTypes,
    pub(super) configuration: &'a Configuration,
    /// The declaring trait if that is marked `managed`, or else the doubled trait if that is.
    pub(super) managed_trait: Option<&'a Ident>,
    /// Whether the doubled trait has the option `fake`.
    pub(super) has_fake: bool,
}

/// Which *delegates* a method has: the user's own code that can serve a call which matches no stub.
#[derive(Clone, Copy)]
pub(super) struct Delegates {
    pub(super) has_default_body: bool,
    /// Whether a backed double passes this method's calls to its fake.
    pub(super) has_fake: bool,
}

impl Delegates {
    pub(super) fn any(self) -> bool {
        self.has_default_body || self.has_fake
    }
}
