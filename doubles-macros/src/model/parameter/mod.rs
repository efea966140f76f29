//! How one parameter is seen by matchers and given to `answers`.
//!
//! A generic parameter is first converted to something concrete. What comes out, the *subject*, is
//! then classified like any other type.

mod conversion;
mod sight;

use proc_macro2::{Ident, TokenStream};
use syn::Type;

use super::StaticType;
use super::call::Input;
use super::generics::Generics;
use super::keys::Roles;
use crate::syntax::survey::{Names, Survey};
use crate::syntax::types;

pub(super) use conversion::fitting_bound;

pub(crate) struct Parameter {
    pub(crate) name: Option<Ident>,
    pub(crate) conversion: Conversion,
    pub(crate) sight: Sight,
    pub(crate) given: Given,
    pub(crate) given_type: Type,
    /// `given_type` as a `T`, `&T` or `&mut T` with no other lifetime, if it is one.
    pub(crate) plain: Option<(Passing, StaticType)>,
    pub(crate) sendness: Sendness,
    /// The type parameter that the conversion replaces by its result.
    pub(super) replaces: Option<Ident>,
    /// What the double's parameters must be for this argument to be recorded.
    pub(crate) asks: Vec<TokenStream>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Passing {
    Value,
    Shared,
    Mutable,
}

pub(crate) enum Conversion {
    None,
    AsRef(TokenStream, Passing),
    Borrow(TokenStream, Passing),
    Text,
    Into(TokenStream),
    /// With whether it is an `Iterator`, and not only `IntoIterator`.
    Collect(TokenStream, bool),
}

/// Which matchers fit.
pub(crate) enum Sight {
    Value {
        seen: StaticType,
        access: Access,
        is_sender: bool,
    },
    /// `Option<&T>` or `Option<&mut T>`.
    Optional(StaticType, Passing),
    /// `[&T]` or `Vec<&T>`, with the owned form of `T`.
    List {
        element: StaticType,
        owned: StaticType,
    },
    /// Only `any()` and `debug_contains`.
    Printed,
    /// Only `any()`.
    Hidden,
}

pub(crate) enum Access {
    Owned,
    /// The subject derefs to what is seen.
    Lent,
    /// An owned `Vec` of this, seen as a slice.
    Collected(TokenStream),
}

/// What `answers` gets.
pub(crate) enum Given {
    Subject,
    Erased,
    /// The argument as a `&dyn`.
    Shared(Passing),
    /// The argument as a `&mut dyn`, with whether the type behind its reference may be unsized.
    Mutable(Passing, bool),
    Boxed,
}

pub(crate) enum Sendness {
    Known,
    Named(Box<Type>),
    /// Its type has an `impl Trait` in it.
    Unnamed,
}

pub(super) struct Setting<'a> {
    pub(super) names: &'a Names,
    pub(super) roles: &'a Roles,
    pub(super) generics: &'a Generics,
    pub(super) method_generics: &'a syn::Generics,
    pub(super) has_fallback: bool,
}

pub(super) fn unreferenced(ty: &Type) -> (&Type, Passing) {
    match types::bare(ty) {
        Type::Reference(reference) if reference.mutability.is_some() => {
            (types::bare(&reference.elem), Passing::Mutable)
        }
        Type::Reference(reference) => (types::bare(&reference.elem), Passing::Shared),
        ty => (ty, Passing::Value),
    }
}

impl Parameter {
    pub(super) fn new(input: &Input, setting: &Setting<'_>) -> Self {
        let survey = setting.names.survey(&input.ty);
        let mut this = match setting.converted(&input.ty).filter(|_| !input.is_opaque) {
            Some(converted) => converted,
            None => setting.subject(Conversion::None, input.ty.clone(), &survey),
        };
        if input.is_opaque {
            (this.sight, this.asks) = (Sight::Hidden, Vec::new());
        }
        this.name = input.name.clone();
        this.sendness = match survey {
            Survey { impl_traits: 1.., .. } => Sendness::Unnamed,
            Survey { has_unknown: true, .. } => Sendness::Named(Box::new(input.ty.clone())),
            _ => Sendness::Known,
        };
        this
    }

    fn with(conversion: Conversion, sight: Sight, given: Given, given_type: Type) -> Self {
        Self {
            name: None,
            conversion,
            sight,
            given,
            given_type,
            plain: None,
            sendness: Sendness::Known,
            replaces: None,
            asks: Vec::new(),
        }
    }

    pub(crate) fn is_given_as_declared(&self) -> bool {
        matches!((&self.conversion, &self.given), (Conversion::None, Given::Subject))
    }
}
