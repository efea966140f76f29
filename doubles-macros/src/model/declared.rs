//! What a method declares, in the one shape that the decisions about it start from.

use proc_macro2::Ident;
use syn::visit_mut::VisitMut;
use syn::{ReceiverKind, Signature, Type};

use super::context::Context;
use super::future::Shape;
use crate::options::{Converter, Errors, MethodOptions, ParameterOptions};
use crate::syntax::signature::{SignatureExt, parameter_name};
use crate::syntax::substitute::Substitution;
use crate::syntax::survey::Names;
use crate::syntax::{bounds, types};

/// A signature with its future unwrapped and `Self::Item` resolved.
pub(super) struct Declared {
    pub(super) name: Ident,
    pub(super) generics: syn::Generics,
    pub(super) inputs: Vec<Input>,
    pub(super) shape: Option<Shape>,
    /// The future's output, or else the result.
    pub(super) written_output: Type,
    pub(super) stubbed_as: Option<Converter>,
    /// In a parameter, the result or the bounds of a type parameter.
    pub(super) names_self: bool,
    pub(super) receiver: Option<ReceiverKind>,
}

pub(super) struct Input {
    pub(super) name: Option<Ident>,
    pub(super) ty: Type,
    pub(super) is_opaque: bool,
    pub(super) seen_as: Option<Converter>,
}

impl Input {
    /// The type that a test deals in.
    pub(super) fn tested(&self) -> &Type {
        self.seen_as.as_ref().map_or(&self.ty, |seen| &seen.ty)
    }
}

impl Declared {
    /// `arguments` are those of a supertrait, which `signature` has been given already.
    pub(super) fn new(
        signature: &Signature,
        shape: Option<Shape>,
        mut output: Type,
        options: &MethodOptions,
        mut arguments: Option<Substitution>,
        context: &Context<'_>,
        errors: &mut Errors,
    ) -> Self {
        let mut substituted = |mut converter: Converter| {
            if let Some(arguments) = &mut arguments {
                converter.substitute(arguments);
            }
            converter
        };
        let mut inputs = Vec::new();
        for input in signature.parameters() {
            let ParameterOptions { opaque, seen_as } = ParameterOptions::parse(&input.attrs, errors);
            inputs.push(Input {
                name: parameter_name(input).filter(|name| !is_made_up(name)),
                ty: (*input.ty).clone(),
                is_opaque: opaque || options.skip,
                seen_as: seen_as.map(&mut substituted),
            });
        }
        let mut stubbed_as = options.stubbed_as.clone().map(substituted);
        let mut generics = signature.generics.clone();
        let mut visit_types = |visit: &mut dyn FnMut(&mut Type)| {
            for input in &mut inputs {
                visit(&mut input.ty);
                if let Some(seen) = &mut input.seen_as {
                    visit(&mut seen.ty);
                }
            }
            visit(&mut output);
            if let Some(stubbed) = &mut stubbed_as {
                visit(&mut stubbed.ty);
            }
        };
        if !context.associated.types.is_empty() {
            let mut resolver = context.associated.within(context.owner);
            visit_types(&mut |ty| resolver.visit_type_mut(ty));
            resolver.visit_generics_mut(&mut generics);
        }
        let names_self = Names::default()
            .survey_with(|survey| visit_types(&mut |ty| survey.visit_type_mut(ty)))
            .names_self()
            || bounds_name_self(&generics);
        let receiver = signature.receiver_kind().cloned();
        Self {
            name: signature.ident.clone(),
            generics,
            inputs,
            shape,
            written_output: output,
            stubbed_as,
            names_self,
            receiver,
        }
    }

    /// The type that a test supplies.
    pub(super) fn tested_output(&self) -> &Type {
        self.stubbed_as.as_ref().map_or(&self.written_output, |stubbed| &stubbed.ty)
    }

    /// What the method gives in the end, where `written` stands in the place of `written_output`.
    pub(super) fn output(&self, written: &Type) -> Type {
        self.shape.as_ref().map_or_else(|| written.clone(), |shape| shape.output(written))
    }

    /// If so, an elided lifetime in the result is that of `self`.
    pub(super) fn borrows_self(&self) -> bool {
        match &self.receiver {
            Some(ReceiverKind::Reference(..)) => true,
            Some(ReceiverKind::Typed(_, ty)) => {
                matches!(types::bare(types::inside(ty, "Pin").unwrap_or(ty)), Type::Reference(_))
            }
            _ => false,
        }
    }
}

/// `async_trait` calls a parameter `__arg1` if it had a pattern.
fn is_made_up(name: &Ident) -> bool {
    name.to_string().strip_prefix("__arg").is_some_and(|rest| rest.parse::<usize>().is_ok())
}

/// Whether a bound other than one on `Self` names `Self`.
fn bounds_name_self(generics: &syn::Generics) -> bool {
    bounds::type_predicates(generics).into_iter().any(|mut predicate| {
        !types::is_self(&predicate.bounded_ty)
            && Names::default()
                .survey_with(|survey| survey.visit_predicate_type_mut(&mut predicate))
                .names_self()
    })
}
