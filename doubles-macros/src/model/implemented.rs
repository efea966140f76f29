//! One trait that the double implements: its bounds, its associated items and its methods.

use proc_macro2::{Ident, TokenStream};
use syn::Type;

use super::associated::Constant;
use super::future::Form;
use super::method::Method;
use super::receiver::Receiver;
use super::supertrait::Supertraits;

#[derive(Default)]
pub(crate) struct Implemented {
    pub(crate) name: String,
    /// Where its docs are.
    pub(crate) link: String,
    /// The trait without arguments, and its arguments.
    pub(crate) path: TokenStream,
    pub(crate) arguments: TokenStream,
    pub(crate) is_unsafe: bool,
    /// False if it has items that the macro cannot see.
    pub(crate) is_complete: bool,
    /// What `path` is another name for, if a type parameter hides the trait's own.
    pub(crate) aliased: Option<TokenStream>,
    pub(crate) defaults: Defaults,
    /// What the trait asks of its parameters and associated types.
    pub(crate) predicates: Vec<Predicate>,
    pub(crate) supertraits: Supertraits,
    pub(crate) types: Vec<AssociatedType>,
    pub(crate) constants: Vec<Constant>,
    pub(crate) methods: Vec<Method>,
}

impl Implemented {
    /// A double can usually borrow for its trait's lifetimes. In these cases it would have to outlive
    /// something that they need not, so they must be `'static`.
    pub(crate) fn needs_static_lifetimes(&self) -> bool {
        let boxes_a_delegate = |method: &Method| {
            (method.default.is_some() || method.is_served_by_fake)
                && method.call.future.as_ref().is_some_and(|future| future.form == Form::Boxed)
                && (method.receiver == Receiver::None || method.call.output.borrows)
        };
        self.supertraits.is_static
            || self.types.iter().any(|item| !item.generics.params.is_empty())
            || self.methods.iter().any(boxes_a_delegate)
    }
}

/// The private subtrait that holds the copies of the default bodies.
#[derive(Default)]
pub(crate) struct Defaults {
    /// As the user declared them.
    pub(crate) generics: syn::Generics,
    /// What it passes to its supertrait, in angle brackets.
    pub(crate) passed_up: TokenStream,
    /// What the double passes to it.
    pub(crate) arguments: TokenStream,
    /// `#[async_trait]` or its like, if it needs one.
    pub(crate) rewriter: Option<TokenStream>,
}

pub(crate) struct Predicate {
    pub(crate) tokens: TokenStream,
    pub(crate) names_self: bool,
}

pub(crate) struct AssociatedType {
    pub(crate) attributes: TokenStream,
    pub(crate) name: Ident,
    pub(crate) generics: syn::Generics,
    pub(crate) ty: Type,
}
