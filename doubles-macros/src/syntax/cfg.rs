//! `#[cfg]` where generated code cannot repeat it: on a parameter, or on an associated type.
//!
//! The item around it is copied once for each way the conditions can come out, so later stages never
//! meet one:
//!
//! ```text
//! fn open(&self, #[cfg(unix)] mode: u32);   =>   #[cfg(unix)]      fn open(&self, mode: u32);
//!                                                #[cfg(not(unix))] fn open(&self);
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, FnArg, GenericParam, TraitItem, TraitItemFn};

use super::attributes;
use crate::model::Source;

/// One way for a set of conditions to come out.
struct Outcome(Vec<(String, TokenStream, bool)>);

impl Outcome {
    fn all(conditions: impl Iterator<Item = TokenStream>) -> Vec<Self> {
        let mut outcomes = vec![Self(Vec::new())];
        for condition in conditions {
            let text = condition.to_string();
            if outcomes[0].0.iter().all(|(known, ..)| *known != text) {
                let with = |outcome: &Self, holds| {
                    Self([&outcome.0[..], &[(text.clone(), condition.clone(), holds)]].concat())
                };
                outcomes =
                    outcomes.iter().flat_map(|outcome| [with(outcome, true), with(outcome, false)]).collect();
            }
        }
        outcomes
    }

    fn keeps(&self, attributes: &[Attribute]) -> bool {
        let holds = |condition: String| self.0.iter().any(|(text, _, holds)| *holds && *text == condition);
        attributes::conditions(attributes).iter().all(|condition| holds(condition.to_string()))
    }

    fn conditions(&self) -> Vec<TokenStream> {
        self.0
            .iter()
            .map(|(_, condition, holds)| if *holds { condition.clone() } else { quote!(not(#condition)) })
            .collect()
    }
}

fn of_input(input: &FnArg) -> &[Attribute] {
    match input {
        FnArg::Receiver(receiver) => &receiver.attrs,
        FnArg::Typed(typed) => &typed.attrs,
    }
}

pub(crate) fn of_generic(param: &GenericParam) -> &[Attribute] {
    match param {
        GenericParam::Lifetime(param) => &param.attrs,
        GenericParam::Type(param) => &param.attrs,
        GenericParam::Const(param) => &param.attrs,
    }
}

/// For a copy of the generics, in which conditions are settled and helpers would be errors.
pub(crate) fn clear_attributes(generics: &mut syn::Generics) {
    generics.params.iter_mut().for_each(|param| match param {
        GenericParam::Lifetime(param) => param.attrs.clear(),
        GenericParam::Type(param) => param.attrs.clear(),
        GenericParam::Const(param) => param.attrs.clear(),
    });
}

/// The variants of a method, each with all the conditions under which it exists.
pub(crate) fn by_parameters(method: TraitItemFn) -> Vec<(Vec<TokenStream>, TraitItemFn)> {
    let own = attributes::conditions(&method.attrs);
    let places =
        method.sig.inputs.iter().map(of_input).chain(method.sig.generics.params.iter().map(of_generic));
    let outcomes = Outcome::all(places.flat_map(attributes::conditions));
    if outcomes.len() == 1 {
        return vec![(own, method)];
    }
    let variant = |outcome: &Outcome| {
        let mut variant = method.clone();
        let (inputs, generics) = (&method.sig.inputs, &method.sig.generics.params);
        variant.sig.inputs = inputs.iter().filter(|input| outcome.keeps(of_input(input))).cloned().collect();
        variant.sig.generics.params =
            generics.iter().filter(|param| outcome.keeps(of_generic(param))).cloned().collect();
        ([own.clone(), outcome.conditions()].concat(), variant)
    };
    outcomes.iter().map(variant).collect()
}

/// The variants of a whole double, each with its `#[cfg]`. Associated types are its type parameters.
pub(crate) fn by_associated_types(sources: Vec<Source>) -> Vec<(TokenStream, Vec<Source>)> {
    fn of_type(item: &TraitItem) -> &[Attribute] {
        if let TraitItem::Type(item) = item { &item.attrs } else { &[] }
    }
    let places = sources.iter().flat_map(|source| &source.item.items).map(of_type);
    let outcomes = Outcome::all(places.flat_map(attributes::conditions));
    if outcomes.len() == 1 {
        return vec![(TokenStream::new(), sources)];
    }
    let variant = |outcome: &Outcome| {
        let mut variant = sources.clone();
        let declares = |sources: &[Source], name: &syn::Ident| {
            let mut items = sources.iter().flat_map(|source| &source.item.items);
            items.any(|item| matches!(item, TraitItem::Type(item) if item.ident == *name))
        };
        variant.iter_mut().for_each(|source| source.item.items.retain(|item| outcome.keeps(of_type(item))));
        let mut fixed = std::mem::take(&mut variant[0].options.types);
        fixed.retain(|fixed| declares(&variant, &fixed.name) || !declares(&sources, &fixed.name));
        variant[0].options.types = fixed;
        (attributes::cfg(&outcome.conditions()), variant)
    };
    outcomes.iter().map(variant).collect()
}
