//! What a type mentions, at any depth.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Lifetime, Macro, Path, Type, TypePath, TypeReference};

use super::bounds::Bounds;
use super::{expression, types};

/// The names that mean something special in a method's signature.
#[derive(Clone, Default)]
pub(crate) struct Names {
    /// Declared by the trait or the method.
    pub(crate) lifetimes: Vec<Ident>,
    /// Type parameters that may not be `'static`, and `Self` if it may not be.
    pub(crate) erased: Vec<Ident>,
    /// The double's own type parameters.
    pub(crate) parameters: Vec<Ident>,
    /// If so, `K::Out` may depend on one of them, although `K` is `'static`.
    pub(crate) double_has_lifetimes: bool,
}

#[derive(Default)]
pub(crate) struct Survey {
    /// A lifetime other than `'static`, written or elided.
    pub(crate) borrows: bool,
    /// A borrow in a place where `'static` cannot stand in for it.
    pub(crate) borrows_invariantly: bool,
    /// An erased name, or `impl Trait`.
    pub(crate) is_generic: bool,
    pub(crate) impl_traits: usize,
    pub(crate) has_sender: bool,
    /// A name that the macro does not know. It may hide a lifetime, or not be `Send`.
    pub(crate) has_unknown: bool,
    /// The first name of every path.
    pub(crate) roots: Vec<Ident>,
    /// The paths that are data, as opposed to part of a `dyn` or `fn` type or of another path.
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

    pub(crate) fn survey_with(&self, visit: impl FnOnce(&mut Surveyor<'_>)) -> Survey {
        let mut surveyor =
            Surveyor { names: self, survey: Survey::default(), place: Surroundings::default() };
        visit(&mut surveyor);
        surveyor.survey
    }
}

/// `&dyn Trait` is `&'a (dyn Trait + 'a)`, so the `dyn` borrows although it names no lifetime.
pub(crate) fn lends_its_lifetime(reference: &TypeReference) -> bool {
    let Type::TraitObject(object) = types::bare(&reference.elem) else { return false };
    Bounds::new(&object.bounds).lifetimes().next().is_none()
        && reference.lifetime.as_ref().is_none_or(|lifetime| lifetime.ident != "static")
}

#[derive(Clone, Copy, Default)]
struct Surroundings {
    invariant: bool,
    /// Inside `fn(…)` or `Fn(…)`, where an elided lifetime belongs to that signature.
    in_signature: bool,
    not_data: bool,
}

pub(crate) struct Surveyor<'a> {
    names: &'a Names,
    survey: Survey,
    place: Surroundings,
}

impl Surveyor<'_> {
    fn within(&mut self, place: Surroundings, visit: impl FnOnce(&mut Self)) {
        let outer = self.place;
        self.place = Surroundings {
            invariant: outer.invariant || place.invariant,
            in_signature: outer.in_signature || place.in_signature,
            not_data: outer.not_data || place.not_data,
        };
        visit(self);
        self.place = outer;
    }

    fn borrow(&mut self) {
        self.survey.borrows = true;
        self.survey.borrows_invariantly |= self.place.invariant;
    }

    fn elided(&mut self) {
        if !self.place.in_signature {
            self.borrow();
        }
    }

    fn root(&mut self, name: &Ident) {
        self.survey.is_generic |= self.names.erased.contains(name);
        self.survey.roots.push(name.clone());
    }

    /// The macro cannot rewrite what is inside another macro, so a lifetime there makes a type generic.
    fn macro_input(&mut self, tokens: TokenStream) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => self.macro_input(group.stream()),
                TokenTree::Ident(name) if self.names.lifetimes.contains(&name) => {
                    self.survey.is_generic = true
                }
                TokenTree::Ident(name) => self.root(&name),
                _ => {}
            }
        }
    }
}

const INVARIANT: Surroundings = Surroundings { invariant: true, in_signature: false, not_data: false };
const BEHAVIOUR: Surroundings = Surroundings { invariant: true, in_signature: false, not_data: true };
const SIGNATURE: Surroundings = Surroundings { invariant: true, in_signature: true, not_data: true };

fn is_known(name: &str, has_arguments: bool) -> bool {
    match has_arguments {
        true => matches!(name, "Option" | "Vec" | "Box"),
        false => {
            let is_number = |bits| matches!(bits, "8" | "16" | "32" | "64" | "128" | "size");
            matches!(name, "bool" | "char" | "str" | "String")
                || name.strip_prefix(['u', 'i', 'f']).is_some_and(is_number)
        }
    }
}

impl VisitMut for Surveyor<'_> {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            self.elided();
        } else if self.names.lifetimes.contains(&lifetime.ident) {
            self.borrow();
        }
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::Reference(reference) => {
                match &mut reference.lifetime {
                    Some(lifetime) => self.visit_lifetime_mut(lifetime),
                    None => self.elided(),
                }
                let place = if reference.mutability.is_some() { INVARIANT } else { Surroundings::default() };
                self.within(place, |this| {
                    if lends_its_lifetime(reference) {
                        this.elided();
                    }
                    this.visit_type_mut(&mut reference.elem);
                });
                return;
            }
            Type::ImplTrait(_) => {
                self.survey.is_generic = true;
                self.survey.impl_traits += 1;
            }
            Type::Ptr(pointer) => {
                self.survey.has_unknown = true;
                return self.within(INVARIANT, |this| this.visit_type_mut(&mut pointer.elem));
            }
            _ => {}
        }
        visit_mut::visit_type_mut(self, ty);
    }

    fn visit_type_path_mut(&mut self, ty: &mut TypePath) {
        let Some(last) = ty.path.segments.last() else { return };
        let (name, has_arguments) = (last.ident.to_string(), !last.arguments.is_none());
        let is_known = ty.qself.is_none() && ty.path.segments.len() == 1 && is_known(&name, has_arguments);
        self.survey.has_unknown |= !is_known;
        if !self.place.not_data {
            self.survey.has_sender |= has_arguments && name.ends_with("Sender");
            if !is_known && !has_arguments {
                self.survey.data.push(ty.clone());
            }
        }
        let first = &ty.path.segments[0].ident;
        let is_of_parameter =
            ty.path.segments.len() > 1 && (first == "Self" || self.names.parameters.contains(first));
        let is_projection = ty.qself.is_some() || is_of_parameter;
        self.survey.is_generic |= is_of_parameter && self.names.double_has_lifetimes;
        let holds_invariantly = matches!(
            name.as_str(),
            "Cell"
                | "RefCell"
                | "Mutex"
                | "RwLock"
                | "MutexGuard"
                | "RefMut"
                | "BoxStream"
                | "LocalBoxStream"
                | "BoxFuture"
                | "LocalBoxFuture"
        );
        if is_projection {
            self.within(BEHAVIOUR, |this| visit_mut::visit_type_path_mut(this, ty));
        } else if holds_invariantly {
            // Only in its type arguments: the lifetime of a guard or a stream is an ordinary borrow.
            for argument in types::arguments(&ty.path) {
                let place = if matches!(argument, syn::GenericArgument::Lifetime(_)) {
                    Surroundings::default()
                } else {
                    INVARIANT
                };
                self.within(place, |this| this.visit_generic_argument_mut(&mut argument.clone()));
            }
        } else {
            visit_mut::visit_type_path_mut(self, ty);
        }
    }

    fn visit_path_mut(&mut self, path: &mut Path) {
        if let (None, Some(first)) = (path.leading_colon, path.segments.first()) {
            self.root(&first.ident);
        }
        visit_mut::visit_path_mut(self, path);
    }

    fn visit_trait_bound_mut(&mut self, bound: &mut syn::TraitBound) {
        self.survey.has_unknown = true;
        self.within(BEHAVIOUR, |this| this.visit_path_mut(&mut bound.path));
    }

    fn visit_type_fn_ptr_mut(&mut self, signature: &mut syn::TypeFnPtr) {
        self.within(SIGNATURE, |this| visit_mut::visit_type_fn_ptr_mut(this, signature));
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        signature: &mut syn::ParenthesizedGenericArguments,
    ) {
        self.within(SIGNATURE, |this| visit_mut::visit_parenthesized_generic_arguments_mut(this, signature));
    }

    fn visit_precise_capture_mut(&mut self, _: &mut syn::PreciseCapture) {}

    fn visit_attributes_mut(&mut self, _: &mut Vec<syn::Attribute>) {}

    fn visit_expr_mut(&mut self, value: &mut syn::Expr) {
        if !matches!(value, syn::Expr::Lit(_)) {
            expression::each_free_name(value.to_token_stream(), &mut |free| {
                if !free.is_lifetime() {
                    self.root(free.name)
                }
            });
        }
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        self.survey.has_unknown = true;
        self.macro_input(call.tokens.clone());
    }
}
