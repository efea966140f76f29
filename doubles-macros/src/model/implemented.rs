//! One trait that the double implements: its bounds, its associated items and its methods.

use proc_macro2::{Ident, TokenStream};
use syn::{Generics, Type, TypeGenerics};

use super::constant::Constant;
use super::declared_future::FutureForm;
use super::method::Method;
use super::supertrait::Supertraits;

/// The doubled trait, or a supertrait that it extends, in the terms of the double's generic parameters.
#[derive(Default)]
pub(crate) struct ImplementedTrait {
    pub(crate) name: String,
    /// The trait's path, as the target of a link in the double's docs.
    pub(crate) doc_link: String,
    /// The path by which generated code names the trait, without generic arguments.
    pub(crate) path: TokenStream,
    /// The trait's real path, if a type parameter hides that. `path` is then an alias for the real one.
    pub(crate) hidden_path: Option<TokenStream>,
    /// The trait's generic arguments, each followed by a comma.
    pub(crate) arguments: TokenStream,
    pub(crate) is_unsafe: bool,
    /// False if an error has been reported that leaves no impl to write, such as for items made by a macro.
    pub(crate) can_be_implemented: bool,
    pub(crate) defaults: DefaultsTrait,
    /// The trait's bounds on its generic parameters and its associated types.
    pub(crate) predicates: Vec<Predicate>,
    pub(crate) supertraits: Supertraits,
    pub(crate) types: Vec<AssociatedType>,
    pub(crate) constants: Vec<Constant>,
    pub(crate) methods: Vec<Method>,
}

impl ImplementedTrait {
    pub(crate) fn has_copied_defaults(&self) -> bool {
        self.methods.iter().any(|method| method.copied_default().is_some())
    }

    /// Whether the double implements this trait only if its lifetime parameters are all `'static`. That is so
    /// where the double would have to outlive something that those lifetimes need not outlive.
    pub(super) fn needs_static_lifetimes(&self) -> bool {
        let boxes_a_delegate = |method: &Method| {
            (method.default.is_some() || method.is_served_by_fake)
                && method.call.future.as_ref().is_some_and(|future| future.form == FutureForm::Boxed)
                && (method.is_static() || method.call.output.borrows)
        };
        self.supertraits.require_static
            || self.types.iter().any(AssociatedType::is_generic)
            || self.methods.iter().any(boxes_a_delegate)
    }
}

/// The private subtrait that holds the copies of a trait's default bodies.
#[derive(Default)]
pub(crate) struct DefaultsTrait {
    /// The subtrait's generics, which are those of the user's trait as written.
    pub(crate) generics: Generics,
    /// The generic arguments that the subtrait passes to the user's trait, in angle brackets.
    pub(crate) supertrait_arguments: TokenStream,
    /// The generic arguments that the double passes to the subtrait, each followed by a comma.
    pub(crate) arguments: TokenStream,
    /// The user's `#[async_trait]` or `#[trait_variant::make]`, if the subtrait needs that attribute too.
    pub(crate) async_attribute: Option<TokenStream>,
}

/// One predicate of a `where` clause.
pub(crate) struct Predicate {
    pub(crate) tokens: TokenStream,
    pub(crate) names_self: bool,
}

/// `type name<generics> = ty;` in the double's impl.
pub(crate) struct AssociatedType {
    pub(crate) attributes: TokenStream,
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    pub(crate) ty: Type,
}

impl AssociatedType {
    pub(crate) fn is_generic(&self) -> bool {
        !self.generics.params.is_empty()
    }

    /// `<'a, 'b>`, if the type is generic over lifetimes and nothing else. Only then can a `for<…>` bound say
    /// that a fake's associated type is the same as the double's.
    pub(crate) fn parameters_if_all_lifetimes(&self) -> Option<TypeGenerics<'_>> {
        let are_all_lifetimes = self.generics.lifetimes().count() == self.generics.params.len();
        (self.is_generic() && are_all_lifetimes).then(|| self.generics.split_for_impl().1)
    }
}
