//! The decisions about one parameter, as data.

use proc_macro2::{Ident, TokenStream};
use syn::Type;

use crate::model::passing::Passing;
use crate::model::static_type::StaticType;

pub(crate) struct Parameter {
    /// `None` if the parameter has a pattern in place of a name.
    pub(crate) name: Option<Ident>,
    pub(crate) conversion: Conversion,
    pub(crate) sight: Sight,
    pub(crate) given: Given,
    /// The type of what an `answers` closure is given.
    pub(crate) given_type: Type,
    /// `given_type` split into its passing and `T`, if it is a `T`, `&T` or `&mut T` with no other lifetime.
    pub(in crate::model) plain_given_type: Option<(Passing, StaticType)>,
    pub(crate) sendness: Sendness,
    /// `T`, if the parameter's type is the method's type parameter `T` and a delegate gets the subject
    /// instead.
    pub(in crate::model) replaced_type_param: Option<Ident>,
    /// The predicates that the double's type parameters must meet for this argument to be recorded.
    pub(in crate::model) recording_predicates: Vec<TokenStream>,
}

/// How the subject, which matchers see, is made from the argument. Each `Passing` is that of the argument.
pub(crate) enum Conversion {
    /// The argument is its own subject.
    None,
    /// `as_ref()` gives a reference to this type.
    AsRef(TokenStream, Passing),
    /// `borrow()` gives a reference to this type.
    Borrow(TokenStream, Passing),
    /// The subject is the argument's `Display` text.
    Text,
    /// This closure, from the option `seen_as`, makes the subject.
    SeenAs(TokenStream, Passing),
    /// `into()` gives this type.
    Into(TokenStream),
    /// The argument's items are collected into a `Vec<item>`.
    Collect {
        item: TokenStream,
        /// Whether the bound is `Iterator`, and not only `IntoIterator`. A delegate then needs an iterator
        /// again.
        was_iterator: bool,
    },
}

/// What matchers see of a parameter's subject, and so which matchers fit.
pub(crate) enum Sight {
    /// Any matcher for the type `seen` fits.
    Value {
        seen: StaticType,
        access: Access,
        /// Whether the type holds a channel's sender. The record keeps none, so that the channel can close.
        is_sender: bool,
    },
    /// The subject is an `Option<&T>` or an `Option<&mut T>` of this `T`.
    Optional(StaticType, Passing),
    /// The subject is a `[&T]` or a `Vec<&T>`. `element` is `T`, and `owned` is the owned form of `T`.
    List { element: StaticType, owned: StaticType },
    /// Matchers see only the subject's `Debug` text, so only `any()` and `debug_contains` fit.
    Printed,
    /// Matchers see nothing, so only `any()` fits.
    Hidden,
}

/// How a subject holds the value that matchers see.
pub(crate) enum Access {
    /// The subject is that value.
    Owned,
    /// The subject is a reference to that value.
    Borrowed,
    /// The subject's type is called `Cow`, and derefs to that value if it is the standard `Cow`.
    Cow,
    /// The subject is an owned `Vec` of this item type, and is seen as a slice.
    Collected(TokenStream),
}

/// What an `answers` closure is given for a parameter. Each `Passing` is that of the argument.
pub(crate) enum Given {
    /// The subject, which matchers saw too.
    Subject,
    /// The runtime's placeholder `Erased`, because a test cannot name the argument's type.
    Erased,
    /// The argument as a `&dyn Trait`.
    SharedDyn(Passing),
    /// The argument as a `&mut dyn Trait`.
    MutableDyn {
        passing: Passing,
        /// Whether the type behind the argument's reference is `?Sized`.
        may_be_unsized: bool,
    },
    /// The argument as a `Box<dyn Trait>`.
    BoxedDyn,
    /// The argument itself, although the subject is what `seen_as` made from the argument.
    Original,
    /// A reference to what `seen_as` made, because a test cannot name the argument's own type.
    SeenReference,
}

/// How to find out whether an argument is `Send`, for a future that would hold the argument.
pub(crate) enum Sendness {
    /// The macro can see that the argument is `Send` and `Sync`.
    Known,
    /// The compiler is asked about this type.
    AskOfType(Box<Type>),
    /// The type has an `impl Trait` in it and cannot be named, so the compiler is asked about the value.
    AskOfValue,
}

impl Parameter {
    /// A parameter with these decisions made, and every other field empty.
    pub(super) fn with(conversion: Conversion, sight: Sight, given: Given, given_type: Type) -> Self {
        Self {
            name: None,
            conversion,
            sight,
            given,
            given_type,
            plain_given_type: None,
            sendness: Sendness::Known,
            replaced_type_param: None,
            recording_predicates: Vec::new(),
        }
    }

    /// Whether an answer gets the argument unconverted, with the type that the method declares.
    pub(in crate::model) fn is_given_as_declared(&self) -> bool {
        matches!((&self.conversion, &self.given), (Conversion::None, Given::Subject) | (_, Given::Original))
    }
}
