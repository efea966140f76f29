//! One trait that the double implements: its bounds, its associated items and its methods.

use proc_macro2::{Ident, TokenStream};
use syn::{Generics, Type, TypeGenerics};

use super::constant::Constant;
use super::declared_future::FutureForm;
use super::method::Method;
use super::supertrait::Supertraits;

/// One trait that the double implements: the one being doubled, or a supertrait listed in
/// `#[double(extends(…))]`. Its types are written with the double's generic parameters.
#[derive(Default)]
pub(crate) struct ImplementedTrait {
    pub(crate) name: String,
    /// The trait's path, as the target of a link in the double's docs.
    pub(crate) doc_link: String,
    /// The path by which generated code names the trait, without generic arguments.
    pub(crate) path: TokenStream,
    /// The trait's real path, if a type parameter shadows the trait's name, as in `trait Key<Key>`. The field
    /// `path` is then an alias, under which generated code imports the trait.
    pub(crate) hidden_path: Option<TokenStream>,
    /// The trait's generic arguments, each followed by a comma.
    pub(crate) arguments: TokenStream,
    pub(crate) is_unsafe: bool,
    /// False if the macro has reported an error that makes an impl impossible, as when a macro call inside
    /// the trait hides some of its items.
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

    /// Whether the impl of this trait needs `'a: 'static` for each lifetime parameter of the double. It does
    /// if a supertrait may require `'static`. It also does if a generic associated type, or the boxed future
    /// of a default body or a fake, may need the double to outlive a lifetime unrelated to `'a`.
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

/// The header of a private subtrait that the macro generates to hold copies of the user's default bodies. The
/// double calls those copies, since it overrides the originals.
#[derive(Default)]
pub(crate) struct DefaultsTrait {
    /// The generics of the generated `__Defaults0` trait, which are those of the user's trait as written.
    pub(crate) generics: Generics,
    /// The generic arguments of the user's trait, in angle brackets, where it is the supertrait of the
    /// generated trait: the `<K>` after `Cache` in `trait __Defaults0<K>: Cache<K>`.
    pub(crate) supertrait_arguments: TokenStream,
    /// The generic arguments of the generated trait in the double's impl of it, each followed by a comma:
    /// `K,` for `impl<K> __Defaults0<K> for CacheDouble<K>`.
    pub(crate) arguments: TokenStream,
    /// The user's `#[async_trait]` or `#[trait_variant::make]`, if the generated `__Defaults0` trait needs
    /// that attribute too.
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

    /// The associated type's parameters, such as `<'a, 'b>`, if it has some and all are lifetimes. They go in
    /// a bound like `for<'a> Fake: Table<Row<'a> = &'a str>`, and `for<…>` takes only lifetimes.
    pub(crate) fn parameters_if_all_lifetimes(&self) -> Option<TypeGenerics<'_>> {
        let are_all_lifetimes = self.generics.lifetimes().count() == self.generics.params.len();
        (self.is_generic() && are_all_lifetimes).then(|| self.generics.split_for_impl().1)
    }
}
