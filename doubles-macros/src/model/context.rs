//! What a method needs to know of its trait and of the double.

use proc_macro2::Ident;

use super::generics::Generics;
use crate::syntax::associated::AssociatedTypes;
use crate::syntax::asynchrony::AsyncAttribute;
use crate::syntax::cfg::Configuration;
use crate::syntax::substitute::Substitution;

pub(super) struct Context<'a> {
    pub(super) owner: &'a Ident,
    pub(super) owner_attributes: &'a [syn::Attribute],
    pub(super) is_foreign: bool,
    pub(super) owner_generics: &'a syn::Generics,
    /// Of the trait that has the `#[double]`.
    pub(super) own_generics: &'a syn::Generics,
    pub(super) generics: &'a Generics,
    pub(super) associated: &'a AssociatedTypes,
    /// For a supertrait, what its parameters stand for.
    pub(super) arguments: Option<&'a Substitution>,
    pub(super) configuration: &'a Configuration,
    pub(super) rewriter: &'a AsyncAttribute,
    /// The trait that is marked `managed`, if this one or the subtrait is.
    pub(super) managed: Option<&'a Ident>,
    pub(super) fake: bool,
}
