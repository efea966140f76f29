//! Walks a type to find out what it has at any depth: lifetimes, generic parameters and unknown names. The
//! findings are a [`Survey`].

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Lifetime, Macro, Path, PredicateType, Type, TypePath, TypeReference};

use super::bounds::Bounds;
use super::{expression, types};

/// The generic names that are in scope in a method's signature.
#[derive(Clone, Default)]
pub(crate) struct Names {
    /// The lifetimes that the trait or the method declares.
    pub(crate) lifetimes: Vec<Ident>,
    /// The method's generic parameters that play no part in choosing a stub: one stub serves `put::<u8>` and
    /// `put::<char>` alike. Most are here because they may not be `'static`, and so have no `TypeId` to
    /// compare. `Self` is listed too if it may not be `'static`.
    pub(crate) erased: Vec<Ident>,
    /// The type parameters of the double's struct, as opposed to those of the method.
    pub(crate) parameters: Vec<Ident>,
    /// Whether the double's struct has lifetime parameters. If it has, an associated type such as `K::Out`
    /// may borrow even when the type parameter `K` is `'static`, as under `K: Parse<'a>`.
    pub(crate) double_has_lifetimes: bool,
}

/// What the macro can tell about one type or bound from the lifetimes and names written in it.
#[derive(Default)]
pub(crate) struct Survey {
    /// The type has a lifetime other than `'static`, written or elided.
    pub(crate) borrows: bool,
    /// The type has a lifetime in an invariant position, as in `Cell<&str>`. A stub's stored `'static` value,
    /// a `Cell<&'static str>`, then does not coerce to the type.
    pub(crate) borrows_invariantly: bool,
    /// The macro cannot write a `'static` form of the type, which the double needs in order to store its
    /// values. The type has an `impl Trait`, for example, or a type parameter that may not be `'static`.
    pub(crate) is_generic: bool,
    /// How many `impl Trait`s the type has.
    pub(crate) impl_traits: usize,
    /// The type holds a channel's sending end, going by a name such as `Sender<T>`.
    pub(crate) has_sender: bool,
    /// The type has a name that the macro does not know, which may hide a lifetime or not be `Send`.
    pub(crate) has_unknown: bool,
    /// The first name of every path in the type: `Vec` and `K` for `Vec<K::Out>`. This tells which generic
    /// parameters the type mentions.
    pub(crate) roots: Vec<Ident>,
    /// The types that a value of this type holds, which may need bounds such as `Debug` for the value to be
    /// recorded: the `K` of `Vec<K>`, but not of `fn(K)`. Types with generic arguments, and standard types
    /// such as `u8` and `String`, are not listed.
    pub(crate) data: Vec<TypePath>,
}

impl Survey {
    pub(crate) fn mentions(&self, name: &Ident) -> bool {
        self.roots.contains(name)
    }

    pub(crate) fn names_self(&self) -> bool {
        self.roots.iter().any(|root| root == "Self")
    }

    pub(crate) fn is_static(&self) -> bool {
        !self.borrows && !self.is_generic
    }
}

impl Names {
    pub(crate) fn with_lifetimes_of(mut self, generics: &syn::Generics) -> Self {
        for param in generics.lifetimes() {
            self.lifetimes.push(param.lifetime.ident.clone());
        }
        self
    }

    pub(crate) fn survey(&self, ty: &Type) -> Survey {
        self.survey_with(|surveyor| surveyor.visit_type_mut(&mut ty.clone()))
    }

    /// Collects the lifetimes and names on both sides of a `where` predicate, such as `T: From<Self>`.
    pub(crate) fn survey_predicate(&self, predicate: &PredicateType) -> Survey {
        self.survey_with(|surveyor| surveyor.visit_predicate_type_mut(&mut predicate.clone()))
    }

    /// Collects the lifetimes and names in any other piece of syntax, such as a trait bound.
    /// `visit` must run the visitor that it is given over that syntax.
    pub(crate) fn survey_with(&self, visit: impl FnOnce(&mut Surveyor<'_>)) -> Survey {
        let mut surveyor =
            Surveyor { names: self, survey: Survey::default(), surroundings: Surroundings::default() };
        visit(&mut surveyor);
        surveyor.survey
    }
}

/// Whether the reference is to a `dyn` that takes its lifetime from the reference. `&'a dyn Trait` means
/// `&'a (dyn Trait + 'a)`, so that `dyn` borrows although it names no lifetime.
pub(crate) fn lends_its_lifetime(reference: &TypeReference) -> bool {
    let Type::TraitObject(object) = types::bare(&reference.elem) else { return false };
    Bounds::new(&object.bounds).lifetimes().next().is_none()
        && reference.lifetime.as_ref().is_none_or(|lifetime| lifetime.ident != "static")
}

/// What kind of position a visitor has reached inside a type, such as behind a `&mut` or inside a `fn(…)`.
#[derive(Clone, Copy, Default)]
struct Surroundings {
    /// The position is invariant, as behind `&mut` or in a `Cell`: a type with a longer lifetime does not
    /// coerce to one with a shorter lifetime there.
    is_invariant: bool,
    /// The position is inside `fn(…)` or `Fn(…)`. An elided lifetime there, as in `fn(&str)`, belongs to that
    /// signature, and does not make the whole type borrow.
    is_in_signature: bool,
    /// A type in this position is only named, and a value of the whole type holds no value of it. That is so
    /// for the `K` in `dyn Trait<K>`, in `fn(K)` and in `K::Out`.
    is_only_named: bool,
}

impl Surroundings {
    const COVARIANT: Self = Self { is_invariant: false, is_in_signature: false, is_only_named: false };
    const INVARIANT: Self = Self { is_invariant: true, ..Self::COVARIANT };
    const ONLY_NAMED: Self = Self { is_only_named: true, ..Self::INVARIANT };
    const SIGNATURE: Self = Self { is_in_signature: true, ..Self::ONLY_NAMED };
}

/// Well-known types that are invariant in their type arguments, though not in their lifetime.
const INVARIANT_HOLDERS: [&str; 10] = [
    "BoxFuture",
    "BoxStream",
    "Cell",
    "LocalBoxFuture",
    "LocalBoxStream",
    "Mutex",
    "MutexGuard",
    "RefCell",
    "RefMut",
    "RwLock",
];

/// A visitor that walks a type and notes its lifetimes, generic parameters and unknown names in `survey`. It
/// is a `VisitMut`, but changes nothing.
pub(crate) struct Surveyor<'a> {
    names: &'a Names,
    survey: Survey,
    surroundings: Surroundings,
}

impl Surveyor<'_> {
    /// Runs `visit` on a nested part of a type, such as the `T` of `&mut T`. While it runs, the flags that
    /// are set in `inner` are set in `self.surroundings` too.
    fn within(&mut self, inner: Surroundings, visit: impl FnOnce(&mut Self)) {
        let outer = self.surroundings;
        self.surroundings = Surroundings {
            is_invariant: outer.is_invariant || inner.is_invariant,
            is_in_signature: outer.is_in_signature || inner.is_in_signature,
            is_only_named: outer.is_only_named || inner.is_only_named,
        };
        visit(self);
        self.surroundings = outer;
    }

    fn note_borrow(&mut self) {
        self.survey.borrows = true;
        self.survey.borrows_invariantly |= self.surroundings.is_invariant;
    }

    fn note_elided_lifetime(&mut self) {
        if !self.surroundings.is_in_signature {
            self.note_borrow();
        }
    }

    fn note_root(&mut self, name: &Ident) {
        self.survey.is_generic |= self.names.erased.contains(name);
        self.survey.roots.push(name.clone());
    }

    /// Notes every name in the input of a type macro, such as `list!('a, T)`, as one that the type mentions.
    ///
    /// The double stores a value of a borrowing type by writing `'static` for the type's lifetimes, but a
    /// macro's input is never rewritten. So a lifetime of the trait or method there sets `is_generic`, which
    /// says that the type has no `'static` form to store.
    fn note_macro_input(&mut self, tokens: TokenStream) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => self.note_macro_input(group.stream()),
                TokenTree::Ident(name) if self.names.lifetimes.contains(&name) => {
                    self.survey.is_generic = true
                }
                TokenTree::Ident(name) => self.note_root(&name),
                _ => {}
            }
        }
    }

    /// Notes whether `ty` is a standard type, a channel's sender or an unknown type, going by `name`, which
    /// is the last segment of its path.
    fn note_name(&mut self, ty: &TypePath, name: &str) {
        let has_arguments = ty.path.segments.last().is_some_and(|last| !last.arguments.is_none());
        let is_single_name = ty.qself.is_none() && ty.path.segments.len() == 1;
        let is_standard = if has_arguments { is_standard_container(name) } else { is_standard_value(name) };
        let is_known = is_single_name && is_standard;
        self.survey.has_unknown |= !is_known;
        if self.surroundings.is_only_named {
            return;
        }
        self.survey.has_sender |= has_arguments && name.ends_with("Sender");
        if !is_known && !has_arguments {
            self.survey.data.push(ty.clone());
        }
    }
}

fn is_standard_container(name: &str) -> bool {
    matches!(name, "Option" | "Vec" | "Box")
}

fn is_standard_value(name: &str) -> bool {
    let is_width = |bits| matches!(bits, "8" | "16" | "32" | "64" | "128" | "size");
    matches!(name, "bool" | "char" | "str" | "String")
        || name.strip_prefix(['u', 'i', 'f']).is_some_and(is_width)
}

impl VisitMut for Surveyor<'_> {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            self.note_elided_lifetime();
        } else if self.names.lifetimes.contains(&lifetime.ident) {
            self.note_borrow();
        }
    }

    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        match &mut reference.lifetime {
            Some(lifetime) => self.visit_lifetime_mut(lifetime),
            None => self.note_elided_lifetime(),
        }
        let inner =
            if reference.mutability.is_some() { Surroundings::INVARIANT } else { Surroundings::COVARIANT };
        self.within(inner, |this| {
            if lends_its_lifetime(reference) {
                this.note_elided_lifetime();
            }
            this.visit_type_mut(&mut reference.elem);
        });
    }

    fn visit_type_impl_trait_mut(&mut self, opaque: &mut syn::TypeImplTrait) {
        self.survey.is_generic = true;
        self.survey.impl_traits += 1;
        visit_mut::visit_type_impl_trait_mut(self, opaque);
    }

    fn visit_type_ptr_mut(&mut self, pointer: &mut syn::TypePtr) {
        self.survey.has_unknown = true;
        self.within(Surroundings::INVARIANT, |this| this.visit_type_mut(&mut pointer.elem));
    }

    fn visit_type_path_mut(&mut self, ty: &mut TypePath) {
        let Some(first) = ty.path.segments.first() else { return };
        let starts_with_parameter = first.ident == "Self" || self.names.parameters.contains(&first.ident);
        let is_member_of_parameter = starts_with_parameter && ty.path.segments.len() > 1;
        self.survey.is_generic |= is_member_of_parameter && self.names.double_has_lifetimes;
        let name = types::last_name(&ty.path);
        self.note_name(ty, &name);

        if ty.qself.is_some() || is_member_of_parameter {
            self.within(Surroundings::ONLY_NAMED, |this| visit_mut::visit_type_path_mut(this, ty));
        } else if INVARIANT_HOLDERS.contains(&name.as_str()) {
            for argument in types::arguments(&ty.path) {
                let is_lifetime = matches!(argument, syn::GenericArgument::Lifetime(_));
                let inner = if is_lifetime { Surroundings::COVARIANT } else { Surroundings::INVARIANT };
                self.within(inner, |this| this.visit_generic_argument_mut(&mut argument.clone()));
            }
        } else {
            visit_mut::visit_type_path_mut(self, ty);
        }
    }

    fn visit_path_mut(&mut self, path: &mut Path) {
        if let Some(first) = path.segments.first().filter(|_| path.leading_colon.is_none()) {
            self.note_root(&first.ident);
        }
        visit_mut::visit_path_mut(self, path);
    }

    fn visit_trait_bound_mut(&mut self, bound: &mut syn::TraitBound) {
        self.survey.has_unknown = true;
        self.within(Surroundings::ONLY_NAMED, |this| this.visit_path_mut(&mut bound.path));
    }

    fn visit_type_fn_ptr_mut(&mut self, signature: &mut syn::TypeFnPtr) {
        self.within(Surroundings::SIGNATURE, |this| visit_mut::visit_type_fn_ptr_mut(this, signature));
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        signature: &mut syn::ParenthesizedGenericArguments,
    ) {
        self.within(Surroundings::SIGNATURE, |this| {
            visit_mut::visit_parenthesized_generic_arguments_mut(this, signature)
        });
    }

    // The names in a `use<'a, T>` are skipped. They say what an `impl Trait` may capture, and do not show
    // that the type holds a `T` or borrows for `'a`.
    fn visit_precise_capture_mut(&mut self, _: &mut syn::PreciseCapture) {}

    // Attributes are skipped, or an attribute's name would be noted as a name that the type mentions.
    fn visit_attributes_mut(&mut self, _: &mut Vec<syn::Attribute>) {}

    // An expression in a type, such as the length in `[u8; N + 1]`, borrows nothing. So its lifetimes are
    // ignored, but its other names are noted, since one may be a const generic parameter.
    fn visit_expr_mut(&mut self, constant: &mut syn::Expr) {
        if matches!(constant, syn::Expr::Lit(_)) {
            return;
        }
        expression::each_free_name(constant.to_token_stream(), &mut |free| {
            if !free.is_lifetime() {
                self.note_root(free.name);
            }
        });
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        self.survey.has_unknown = true;
        self.note_macro_input(call.tokens.clone());
    }
}
