//! The decisions about one parameter.

use proc_macro2::{Ident, TokenStream};
use syn::Type;

use crate::model::passing::Passing;
use crate::model::static_type::StaticType;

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
    pub(in crate::model) replaces: Option<Ident>,
    /// What the double's parameters must be for this argument to be recorded.
    pub(crate) asks: Vec<TokenStream>,
}

pub(crate) enum Conversion {
    None,
    AsRef(TokenStream, Passing),
    Borrow(TokenStream, Passing),
    Text,
    /// The closure of `seen_as`.
    Seen(TokenStream, Passing),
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
    /// The same, if it is the standard `Cow`.
    Cow,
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
    /// The argument itself, although the subject is what `seen_as` made of it.
    Argument,
    /// A reference to what `seen_as` made.
    Seen,
}

pub(crate) enum Sendness {
    Known,
    Named(Box<Type>),
    /// Its type has an `impl Trait` in it.
    Unnamed,
}

impl Parameter {
    pub(super) fn with(conversion: Conversion, sight: Sight, given: Given, given_type: Type) -> Self {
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
        matches!((&self.conversion, &self.given), (Conversion::None, Given::Subject) | (_, Given::Argument))
    }
}
