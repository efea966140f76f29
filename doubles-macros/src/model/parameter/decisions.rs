//! What matchers and answers get for one parameter, as data.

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
    /// `given_type` split into how it is passed and the type that is passed: `&str` gives `Shared` and `str`.
    /// `None` if that inner type borrows too, as in `&[&str]`.
    pub(in crate::model) plain_given_type: Option<(Passing, StaticType)>,
    pub(crate) sendness: Sendness,
    /// The method's type parameter, such as the `S` of `name: S` with `S: Into<String>`, if the double
    /// consumes the argument to convert it. A default body or a fake then gets the `String`, and so cannot be
    /// called with `::<S>`.
    pub(in crate::model) replaced_type_param: Option<Ident>,
    /// The bounds that the double's type parameters need for this argument to be recorded, such as `K: Clone`
    /// for a `&K`.
    pub(in crate::model) recording_predicates: Vec<TokenStream>,
}

/// How an argument is turned into the value that matchers see. Each `Passing` says how the method takes the
/// argument.
pub(crate) enum Conversion {
    /// Matchers see the argument itself.
    None,
    /// Matchers see `argument.as_ref()`, which is a reference to this type.
    AsRef(TokenStream, Passing),
    /// Matchers see `argument.borrow()`, which is a reference to this type.
    Borrow(TokenStream, Passing),
    /// Matchers see the argument's `Display` text.
    Text,
    /// Matchers see the result of this closure, from the parameter's `#[double(seen_as = closure)]`.
    SeenAs(TokenStream, Passing),
    /// Matchers see `argument.into()`, which has this type.
    Into(TokenStream),
    /// The argument is an iterator or an `IntoIterator`, and matchers see its items collected into a
    /// `Vec<item>`.
    Collect {
        item: TokenStream,
        /// Whether the parameter's bound is `Iterator`, and not only `IntoIterator`. If so, the collected
        /// `Vec` must be turned back into an iterator before a default body or a fake gets it.
        was_iterator: bool,
    },
}

/// What matchers can see of an argument, after any conversion such as `as_ref()`. This decides which matchers
/// a test may write for the parameter.
pub(crate) enum Sight {
    /// Matchers see a value of the type `seen`, so a test may write any matcher for that type.
    Value {
        seen: StaticType,
        access: Access,
        /// Whether the type holds a channel's sender. The double does not record such an argument, because a
        /// recorded sender would keep the channel open.
        is_sender: bool,
    },
    /// Matchers see an `Option<&T>` or an `Option<&mut T>`. The fields are `T` and the kind of reference.
    Optional(StaticType, Passing),
    /// Matchers see a list of references, `[&T]` or `Vec<&T>`. `element` is `T`, and `owned` is the owned
    /// form of `T`, such as `String` for `str`.
    List { element: StaticType, owned: StaticType },
    /// Matchers see only the argument's `Debug` text, so only `any()` and `debug_contains` fit.
    Printed,
    /// Matchers see nothing, so only `any()` fits.
    Hidden,
}

/// How the double gets from an argument to the value that matchers compare: from a `&str` to the `str`, for
/// example. If the double first converts the argument, as by `as_ref()` or `into()`, this applies to the
/// converted value.
pub(crate) enum Access {
    /// The argument is itself the value that matchers compare.
    Owned,
    /// The argument is a reference to the value that matchers compare.
    Borrowed,
    /// The argument's type is called `Cow`. If it is the standard `Cow`, it derefs to the value that matchers
    /// compare.
    Cow,
    /// The argument was an iterator, and has been collected into a `Vec` of this item type. Matchers compare
    /// that as a slice.
    Collected(TokenStream),
}

/// What an `answers` closure is given for a parameter. Each `Passing` is that of the argument.
pub(crate) enum Given {
    /// The answer gets the value that matchers saw: the argument, after any conversion such as `into()`.
    Subject,
    /// The answer gets the runtime's placeholder `Erased`, because the argument's type is generic and a test
    /// cannot name it.
    Erased,
    /// The answer gets a generic argument, such as an `impl Fn()`, as a `&dyn Trait`.
    SharedDyn(Passing),
    /// The answer gets a generic argument, such as an `impl Write`, as a `&mut dyn Trait`.
    MutableDyn {
        passing: Passing,
        /// Whether the type behind the argument's reference is `?Sized`.
        may_be_unsized: bool,
    },
    /// The answer gets a generic argument, such as an `impl FnOnce()`, as a `Box<dyn Trait>`.
    BoxedDyn,
    /// The answer gets the unconverted argument, while matchers see what `#[double(seen_as = …)]` made from
    /// it.
    Original,
    /// The answer gets a reference to what `#[double(seen_as = …)]` made from the argument, because the
    /// argument's own type is generic and a test cannot name it.
    SeenReference,
}

/// How to find out whether an argument is `Send`, for a future that would hold the argument.
pub(crate) enum Sendness {
    /// The macro can see that the argument is `Send` and `Sync`.
    Known,
    /// The macro cannot tell whether the argument is `Send`, so generated code asks the compiler about this
    /// type.
    AskOfType(Box<Type>),
    /// The argument's type has an `impl Trait` in it and cannot be written, so generated code asks the
    /// compiler whether the value is `Send`.
    AskOfValue,
}

impl Parameter {
    /// A parameter with these four fields set, and defaults in the others for the caller to fill in.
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
