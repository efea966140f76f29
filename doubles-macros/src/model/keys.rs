//! The role that each of a method's generic parameters has for the double.
//!
//! A *key* is a `'static` type parameter, or a constant, whose argument tells calls apart: a stub of
//! `get::<u8>` does not match a call of `get::<u16>`. Any other parameter is *erased*: tests cannot name it,
//! or any type that contains it.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{ConstParam, GenericParam, Generics, PredicateType, Type, TypeParamBound};

use super::declared::{DeclaredMethod, DeclaredParameter};
use super::passing;
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::survey::Names;
use crate::syntax::{lifetimes, types};

/// A generic parameter of a method that a test gives too when it stubs or verifies, as in
/// `stub(&double).get::<u8>()`. That stub does not match a call of `get::<u16>`.
#[derive(Clone)]
pub(crate) enum Key {
    Type { name: Ident, is_unsized: bool },
    Constant { name: Ident, ty: TokenStream },
}

impl Key {
    /// The parameter as a generics list declares it, without bounds: `T`, or `const N: usize`.
    pub(crate) fn declaration(&self) -> TokenStream {
        match self {
            Self::Type { name, .. } => quote!(#name),
            Self::Constant { name, ty } => quote!(const #name: #ty),
        }
    }

    /// The `where` predicate `T: 'static`, or `None` for a constant. The bound is not written as
    /// `<T: 'static>`, because the user's bounds on `T` go in the `where` clause and Clippy objects to bounds
    /// in two places.
    pub(crate) fn predicate(&self) -> Option<TokenStream> {
        match self {
            Self::Type { name, is_unsized: false } => Some(quote!(#name: 'static)),
            Self::Type { name, is_unsized: true } => Some(quote!(#name: ?__doubles::Sized + 'static)),
            Self::Constant { .. } => None,
        }
    }
}

/// A type parameter that is treated as an `impl Trait`: `fn greet<S: AsRef<str>>(name: S)` is doubled just as
/// `fn greet(name: impl AsRef<str>)` is.
pub(super) struct ImplTraitParam {
    pub(super) name: Ident,
    pub(super) bounds: Bounds,
    /// Whether this parameter is in the bounds of another type, as `S` is in `T: From<S>`. If so, the double
    /// cannot pass a converted argument to a default body or a fake, since `T: From<String>` may not hold.
    pub(super) is_in_other_bounds: bool,
}

/// A method's type and constant parameters, sorted by whether tests name them. `keys` tell calls apart: a
/// stub of `get::<u8>` does not match a call of `get::<u16>`. The others are `erased`: a stub applies
/// whatever they are.
#[derive(Default)]
pub(super) struct GenericRoles {
    pub(super) keys: Vec<Key>,
    pub(super) erased: Vec<Ident>,
    /// The type parameters that the double treats like an `impl Trait` argument, such as the `S` of
    /// `fn greet<S: AsRef<str>>(name: S)`.
    pub(super) impl_trait_params: Vec<ImplTraitParam>,
    /// The generic parameters that a test might fill in a turbofish, as in `stub(&double).get::<u8>()`: those
    /// that a stub is specific to (`keys`), those in the result, and those that rustc cannot infer from an
    /// argument.
    pub(super) turbofish_params: Vec<Key>,
}

impl GenericRoles {
    pub(super) fn new(declared: &DeclaredMethod) -> Self {
        let mut roles = Self::default();
        let hidden = hidden_by_options(declared);
        for param in &declared.generics.params {
            match param {
                GenericParam::Lifetime(_) => {}
                GenericParam::Type(syn::TypeParam { ident, .. })
                | GenericParam::Const(ConstParam { ident, .. })
                    if hidden.contains(ident) =>
                {
                    roles.erased.push(ident.clone());
                }
                GenericParam::Type(param) => roles.add_type(&param.ident, declared),
                GenericParam::Const(param) => roles.add_constant(param, declared),
            }
        }
        roles
    }

    fn add_constant(&mut self, param: &ConstParam, declared: &DeclaredMethod) {
        let name = &param.ident;
        let is_in_output = mentions(declared.output_in_tests(), name);
        let is_in_parameters =
            declared.parameters.iter().any(|parameter| mentions(parameter.type_in_tests(), name));
        // Take the `N` of `fn put(bytes: [u8; N])`. If stubs were specific to `N`, `put(any())` would not
        // compile, since rustc could not infer `N`. So a stub applies to every `N`.
        if is_in_parameters && !is_in_output {
            self.erased.push(name.clone());
            return;
        }
        let key = Key::Constant { name: name.clone(), ty: param.ty.to_token_stream() };
        self.turbofish_params.push(key.clone());
        self.keys.push(key);
    }

    fn add_type(&mut self, name: &Ident, declared: &DeclaredMethod) {
        let bounds = Bounds::of(name, &declared.generics);
        let mut parameters_naming_it = Vec::new();
        for parameter in &declared.parameters {
            if mentions(parameter.type_in_tests(), name) {
                parameters_naming_it.push(parameter);
            }
        }
        let is_in_output = mentions(declared.output_in_tests(), name);
        let is_in_parameters = !parameters_naming_it.is_empty();
        let is_only_opaque = is_in_parameters
            && !is_in_output
            && parameters_naming_it.iter().all(|parameter| parameter.is_opaque);
        let is_like_impl_trait = match *parameters_naming_it {
            [only] if !is_in_output && !is_in_option_closure(name, declared) => {
                is_convertible(only, name, &bounds)
            }
            _ => false,
        };
        let is_key = bounds.is_static() && !is_like_impl_trait && !is_only_opaque;

        let key = Key::Type { name: name.clone(), is_unsized: bounds.is_unsized() };
        if is_key || is_in_output || !is_in_parameters {
            self.turbofish_params.push(key.clone());
        }
        if is_key {
            self.keys.push(key);
        } else {
            self.erased.push(name.clone());
        }
        if is_like_impl_trait {
            let is_in_other_bounds = is_in_other_bounds(name, &declared.generics);
            self.impl_trait_params.push(ImplTraitParam { name: name.clone(), bounds, is_in_other_bounds });
        }
    }
}

fn mentions(ty: &Type, name: &Ident) -> bool {
    Names::default().survey(ty).mentions(name)
}

/// Whether the type parameter `name` is in the method's declared output, or in a type that a
/// `#[double(seen_as = …)]` closure takes or returns.
fn is_in_option_closure(name: &Ident, declared: &DeclaredMethod) -> bool {
    mentions(&declared.written_output, name)
        || declared.parameters.iter().any(|parameter| {
            parameter.seen_as.is_some()
                && (mentions(&parameter.ty, name) || mentions(parameter.type_in_tests(), name))
        })
}

/// Whether `parameter` is a `T`, `&T` or `&mut T` for the type parameter `name`, and one of its `bounds` lets
/// the double turn the argument into something that a test can name, as `AsRef<str>` gives a `&str`.
fn is_convertible(parameter: &DeclaredParameter, name: &Ident, bounds: &Bounds) -> bool {
    let (ty, passing) = passing::split_reference(&parameter.ty);
    types::ident(ty) == Some(name) && passing::usable_bound(bounds, passing).is_some()
}

/// Whether `name` is in a predicate on some other type, as `S` is in `T: From<S>`.
fn is_in_other_bounds(name: &Ident, generics: &Generics) -> bool {
    bounds::type_predicates(generics).iter().any(|predicate| {
        let is_on_other_type = types::ident(&predicate.bounded_ty) != Some(name);
        is_on_other_type && Names::default().survey_predicate(predicate).mentions(name)
    })
}

/// The method's generic parameters that tests never meet, because `#[double(seen_as = …)]` or
/// `#[double(stubbed_as = …)]` shows tests another type in place of each type that has them. A parameter that
/// is only in the bounds of such a parameter counts too.
fn hidden_by_options(declared: &DeclaredMethod) -> Vec<Ident> {
    let names_in = |ty: &Type| Names::default().survey(ty).roots;
    let mut in_replaced_types = Vec::new();
    if declared.stubbed_as.is_some() {
        in_replaced_types = names_in(&declared.written_output);
    }
    for parameter in declared.parameters.iter().filter(|parameter| parameter.seen_as.is_some()) {
        in_replaced_types.extend(names_in(&parameter.ty));
    }
    if in_replaced_types.is_empty() {
        return Vec::new();
    }
    let mut in_tests = names_in(declared.output_in_tests());
    for parameter in declared.parameters.iter().filter(|parameter| !parameter.is_opaque) {
        in_tests.extend(names_in(parameter.type_in_tests()));
    }
    let met_by_tests = params_reached_from(in_tests, &declared.generics);
    let mut hidden = params_reached_from(in_replaced_types, &declared.generics);
    hidden.retain(|name| !met_by_tests.contains(name));
    hidden
}

/// The method's generic parameters that are among `names`, and then those in their bounds, and so on. With
/// `T: From<S>`, the name `T` reaches both `T` and `S`.
fn params_reached_from(mut names: Vec<Ident>, generics: &Generics) -> Vec<Ident> {
    let mut reached = Vec::new();
    while let Some(name) = names.pop() {
        let is_param = generics.type_params().any(|param| param.ident == name)
            || generics.const_params().any(|param| param.ident == name);
        if !is_param || reached.contains(&name) {
            continue;
        }
        for predicate in bounds::type_predicates(generics) {
            if mentions(&predicate.bounded_ty, &name) {
                names.extend(Names::default().survey_predicate(&predicate).roots);
            }
        }
        reached.push(name);
    }
    reached
}

/// The `where` predicates of the generated method that a test calls as `stub(&double).method(…)` or
/// `verify(&double).method(…)`. It repeats the user's bounds, since a type such as `T::Output` in its
/// signature needs them. It declares only the generic parameters in `keys`, so a bound that names another of
/// the method's parameters is left out.
pub(super) fn chain_predicates(declared: &DeclaredMethod, keys: &[Key], names: &Names) -> Vec<TokenStream> {
    let mut kept = Vec::new();
    for key in keys {
        kept.extend(key.predicate());
    }
    for predicate in bounds::type_predicates(&declared.generics) {
        for bound in Bounds::new(&predicate.bounds).traits() {
            let mut single = PredicateType { bounds: Default::default(), ..predicate.clone() };
            single.bounds.push(TypeParamBound::Trait(bound.clone()));
            let survey = names.survey_predicate(&single);
            if !survey.is_generic && (declared.names_self || !survey.names_self()) {
                lifetimes::make_static(names, |replacer| replacer.visit_predicate_type_mut(&mut single));
                kept.extend(bounds::deferred_predicate(&single));
            }
        }
    }
    kept
}
