//! What each of a method's generic parameters is to the double.
//!
//! A *key* is a `'static` type, or a constant, by which calls are told apart. Any other parameter is
//! *erased*. A type parameter that is the whole type of a single parameter counts as `impl` of its bounds.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{GenericParam, Type, TypeParamBound};

use super::declared::Declared;
use super::passing;
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::survey::Names;
use crate::syntax::{lifetimes, types};

#[derive(Clone)]
pub(crate) enum Key {
    Type { name: Ident, is_unsized: bool },
    Constant { name: Ident, ty: TokenStream },
}

/// A type parameter that counts as `impl` of its bounds.
pub(super) struct Anonymous {
    pub(super) name: Ident,
    pub(super) bounds: Bounds,
    /// Another bound names it, so no other type can take its place.
    pub(super) is_entangled: bool,
}

#[derive(Default)]
pub(super) struct Roles {
    pub(super) keys: Vec<Key>,
    pub(super) erased: Vec<Ident>,
    pub(super) anonymous: Vec<Anonymous>,
    /// The keys and what the result names: what a test would put in a turbofish.
    pub(super) written: Vec<Key>,
}

impl Roles {
    pub(super) fn new(declared: &Declared) -> Self {
        let mut roles = Self::default();
        let converted = only_converted(declared);
        for param in &declared.generics.params {
            match param {
                GenericParam::Type(syn::TypeParam { ident, .. })
                | GenericParam::Const(syn::ConstParam { ident, .. })
                    if converted.contains(ident) =>
                {
                    roles.erased.push(ident.clone())
                }
                GenericParam::Lifetime(_) => {}
                GenericParam::Type(param) => roles.add_type(&param.ident, declared),
                GenericParam::Const(param) => roles.add_constant(param, declared),
            }
        }
        roles
    }

    /// A key could not be inferred from `any()`, so a constant that only the parameters name is erased.
    fn add_constant(&mut self, param: &syn::ConstParam, declared: &Declared) {
        let mentions = |ty: &Type| Names::default().survey(ty).mentions(&param.ident);
        if !mentions(declared.tested_output()) && declared.inputs.iter().any(|input| mentions(input.tested()))
        {
            return self.erased.push(param.ident.clone());
        }
        let key = Key::Constant { name: param.ident.clone(), ty: param.ty.to_token_stream() };
        self.written.push(key.clone());
        self.keys.push(key);
    }

    fn add_type(&mut self, name: &Ident, declared: &Declared) {
        let mentions = |ty: &Type| Names::default().survey(ty).mentions(name);
        let bounds = Bounds::of(name, &declared.generics);
        let mut users = Vec::new();
        for input in &declared.inputs {
            if mentions(input.tested()) {
                users.push(input);
            }
        }
        let is_in_result = mentions(declared.tested_output());
        let is_in_closure = mentions(&declared.written_output)
            || declared
                .inputs
                .iter()
                .any(|input| input.seen_as.is_some() && (mentions(&input.ty) || mentions(input.tested())));
        let is_only_opaque = !is_in_result && !users.is_empty() && users.iter().all(|input| input.is_opaque);
        let sole_user = match *users {
            [input] if !is_in_result && !is_in_closure => {
                Some(passing::unreferenced(&input.ty)).filter(|(ty, _)| types::ident(ty) == Some(name))
            }
            _ => None,
        };
        let is_converted =
            sole_user.is_some_and(|(_, passing)| passing::fitting_bound(&bounds, passing).is_some());

        let key = Key::Type { name: name.clone(), is_unsized: bounds.is_unsized() };
        let is_key = bounds.is_static() && !is_converted && !is_only_opaque;
        if is_key || is_in_result || users.is_empty() {
            self.written.push(key.clone());
        }
        if is_key {
            self.keys.push(key);
            return;
        }
        self.erased.push(name.clone());
        if is_converted {
            let is_entangled =
                bounds::type_predicates(&declared.generics).into_iter().any(|mut predicate| {
                    let is_its_own = types::ident(&predicate.bounded_ty) == Some(name);
                    !is_its_own
                        && Names::default()
                            .survey_with(|survey| survey.visit_predicate_type_mut(&mut predicate))
                            .mentions(name)
                });
            self.anonymous.push(Anonymous { name: name.clone(), bounds, is_entangled });
        }
    }
}

/// The parameters that tests never meet: each is only in the types that `seen_as` and `stubbed_as` stand in
/// for, or in the bounds of another such.
fn only_converted(declared: &Declared) -> Vec<Ident> {
    let roots = |ty: &Type| Names::default().survey(ty).roots;
    let mut behind = Vec::new();
    if declared.stubbed_as.is_some() {
        behind = roots(&declared.written_output);
    }
    for input in declared.inputs.iter().filter(|input| input.seen_as.is_some()) {
        behind.extend(roots(&input.ty));
    }
    if behind.is_empty() {
        return behind;
    }
    let mut met = roots(declared.tested_output());
    for input in declared.inputs.iter().filter(|input| !input.is_opaque) {
        met.extend(roots(input.tested()));
    }
    let (mut behind, met) = (with_bounds(&behind, &declared.generics), with_bounds(&met, &declared.generics));
    behind.retain(|name| !met.contains(name));
    behind
}

/// The method's parameters that are among `names`, or in the bounds of one that is, however indirectly.
fn with_bounds(names: &[Ident], generics: &syn::Generics) -> Vec<Ident> {
    let (mut waiting, mut found) = (names.to_vec(), Vec::new());
    while let Some(name) = waiting.pop() {
        let is_parameter = generics.type_params().any(|param| param.ident == name)
            || generics.const_params().any(|param| param.ident == name);
        if !is_parameter || found.contains(&name) {
            continue;
        }
        for mut predicate in bounds::type_predicates(generics) {
            if Names::default().survey(&predicate.bounded_ty).mentions(&name) {
                waiting.extend(
                    Names::default()
                        .survey_with(|survey| survey.visit_predicate_type_mut(&mut predicate))
                        .roots,
                );
            }
        }
        found.push(name);
    }
    found
}

/// The bounds that a stub's signature may need, to name `T::Output` or a `Sorted<K>`.
pub(super) fn chain_predicates(declared: &Declared, keys: &[Key], names: &Names) -> Vec<TokenStream> {
    let mut kept = Vec::new();
    for key in keys {
        kept.extend(key.predicate());
    }
    for predicate in bounds::type_predicates(&declared.generics) {
        for bound in Bounds::new(&predicate.bounds).traits() {
            let mut single = syn::PredicateType { bounds: Default::default(), ..predicate.clone() };
            single.bounds.push(TypeParamBound::Trait(bound.clone()));
            let survey = names.survey_with(|survey| survey.visit_predicate_type_mut(&mut single));
            if !survey.is_generic && (declared.names_self || !survey.names_self()) {
                lifetimes::make_static(names, |rewriter| rewriter.visit_predicate_type_mut(&mut single));
                kept.extend(bounds::deferred_predicate(&single));
            }
        }
    }
    kept
}

impl Key {
    pub(crate) fn declaration(&self) -> TokenStream {
        match self {
            Self::Type { name, .. } => quote!(#name),
            Self::Constant { name, ty } => quote!(const #name: #ty),
        }
    }

    /// For the `where` clause. Clippy objects to bounds in two places.
    pub(crate) fn predicate(&self) -> Option<TokenStream> {
        match self {
            Self::Type { name, is_unsized: false } => Some(quote!(#name: 'static)),
            Self::Type { name, is_unsized: true } => Some(quote!(#name: ?__doubles::Sized + 'static)),
            Self::Constant { .. } => None,
        }
    }
}
