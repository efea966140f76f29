//! Generic parameters that can be turned into something concrete, such as `impl Into<String>`, and any
//! parameter with `seen_as`.

use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{TraitBound, Type, parse_quote};

use super::kinds::{Access, Conversion, Given, Parameter, Sight};
use super::sight::Setting;
use crate::model::passing::{Passing, fitting_bound, unreferenced};
use crate::model::static_type::StaticType;
use crate::options::Converter;
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::snippet::Snippet;
use crate::syntax::survey::Survey;
use crate::syntax::{substitute, types};

impl Setting<'_> {
    /// A parameter of type `ty` with `seen_as`.
    pub(super) fn seen(&self, converter: &Converter, ty: &Type, survey: &Survey) -> Parameter {
        let seen = &converter.ty;
        // The user has chosen what to keep, even if it looks like a sender.
        let seen_survey = Survey { has_sender: false, ..self.names.survey(seen) };
        let conversion = Conversion::Seen(converter.closure.clone(), unreferenced(ty).1);
        let this = self.subject(conversion, seen.clone(), &seen_survey);
        let is_generic = survey.is_generic
            || self.method_generics.type_params().any(|param| survey.mentions(&param.ident))
            || self.method_generics.const_params().any(|param| survey.mentions(&param.ident));
        match is_generic {
            true if seen_survey.is_generic => this,
            true => Parameter {
                given: Given::Seen,
                given_type: parse_quote!(&__doubles::Itself<#seen>),
                plain: Some((Passing::Shared, StaticType::new(seen, &seen_survey))),
                ..this
            },
            false => {
                let Parameter { given_type, plain, .. } = self.subject(Conversion::None, ty.clone(), survey);
                Parameter { given: Given::Argument, given_type, plain, ..this }
            }
        }
    }

    pub(super) fn converted(&self, ty: &Type) -> Option<Parameter> {
        let (inner, passing) = unreferenced(ty);
        let anonymous =
            self.roles.anonymous.iter().find(|anonymous| types::ident(inner) == Some(&anonymous.name));
        let bounds = match (inner, anonymous) {
            (Type::ImplTrait(opaque), _) => Bounds::new(&opaque.bounds),
            (Type::TraitObject(object), _) => {
                Some(Bounds::new(&object.bounds)).filter(|bounds| bounds.has("Display"))?
            }
            (_, anonymous) => anonymous?.bounds.clone(),
        };
        let bound = fitting_bound(&bounds, passing)?;
        if self.names.survey_with(|survey| survey.visit_trait_bound_mut(&mut bound.clone())).is_generic {
            return None;
        }
        let name = bounds::name(bound);
        let target = types::type_arguments(&bound.path)
            .first()
            .copied()
            .or_else(|| types::binding(&bound.path, "Item"));
        let subject = |conversion, ty: Type| {
            let survey = self.names.survey(&ty);
            self.subject(conversion, ty, &survey)
        };
        // A default body or a fake gets the converted value, which must meet the other bounds too.
        let is_replaceable = !self.has_fallback || {
            let is_met = |other: &&TraitBound| {
                std::ptr::eq(*other, bound) || matches!(bounds::name(other).as_str(), "Clone" | "Debug")
            };
            bounds.principals().iter().all(is_met)
                && !anonymous.is_some_and(|anonymous| anonymous.is_entangled)
        };
        let replacing = |parameter| {
            is_replaceable.then(|| Parameter {
                replaces: anonymous.map(|anonymous| anonymous.name.clone()),
                ..parameter
            })
        };
        let hidden = |given, ty| Some(Parameter::with(Conversion::None, Sight::Hidden, given, ty));
        match (name.as_str(), target) {
            ("AsRef", Some(target)) => {
                Some(subject(Conversion::AsRef(quote!(#target), passing), reference_to(target)))
            }
            ("Borrow", Some(target)) => {
                Some(subject(Conversion::Borrow(quote!(#target), passing), reference_to(target)))
            }
            ("Into", Some(target)) => replacing(subject(Conversion::Into(quote!(#target)), target.clone())),
            (_, Some(item)) => replacing(subject(
                Conversion::Collect(quote!(#item), name == "Iterator"),
                parse_quote!(__doubles::Vec<#item>),
            )),
            ("Display", _) => {
                let seen =
                    StaticType { tokens: Snippet::new(quote!(__doubles::str)), may_hide_lifetime: false };
                let sight = Sight::Value { seen, access: Access::Lent, is_sender: false };
                Some(Parameter::with(
                    Conversion::Text,
                    sight,
                    Given::Shared(Passing::Value),
                    parse_quote!(&dyn __doubles::fmt::Display),
                ))
            }
            ("Fn" | "FnMut" | "FnOnce", _) if passing == Passing::Value && bounds.is_static() => {
                let threading = bounds.send_and_sync();
                hidden(Given::Boxed, parse_quote!(__doubles::Box<dyn #threading #bound>))
            }
            ("FnOnce", _) => hidden(Given::Boxed, parse_quote!(__doubles::Box<dyn '_ + #bound>)),
            ("Fn", _) => hidden(Given::Shared(passing), parse_quote!(&dyn #bound)),
            _ => hidden(Given::Mutable(passing, bounds.is_unsized()), parse_quote!(&mut dyn #bound)),
        }
    }
}

/// A `dyn` keeps the `'static` that it had as a generic argument.
fn reference_to(ty: &Type) -> Type {
    let ty = substitute::operand(ty);
    parse_quote!(&#ty)
}
