//! The parameters whose argument is converted before a test sees it: a generic one with a useful bound, such
//! as `impl Into<String>`, and any parameter with `seen_as`.

use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{TraitBound, Type, parse_quote};

use super::decisions::{Access, Conversion, Given, Parameter, Sight};
use super::subject::ParameterContext;
use crate::model::keys::ImplTraitParam;
use crate::model::passing::{Passing, split_reference, usable_bound};
use crate::model::static_type::StaticType;
use crate::options::Converter;
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::survey::Survey;
use crate::syntax::{substitute, types};

impl ParameterContext<'_> {
    /// Decides what matchers and answers get for a parameter of the type `ty` that is marked
    /// `#[double(seen_as = closure)]`. Matchers see the closure's result. An answer gets the original
    /// argument, unless its type is generic. `survey` is what a scan of `ty` found.
    pub(super) fn with_seen_as(&self, converter: &Converter, ty: &Type, survey: &Survey) -> Parameter {
        let seen = &converter.ty;
        // The double normally records no value that holds a channel's sender, so that the channel can close.
        // Here the user has chosen what to record, so that rule is switched off.
        let seen_survey = Survey { has_sender: false, ..self.names.survey(seen) };
        let (_, passing) = split_reference(ty);
        let conversion = Conversion::SeenAs(converter.closure.clone(), passing);
        let parameter = self.with_subject(conversion, seen.clone(), &seen_survey);

        let argument_is_generic = survey.is_generic
            || self.method_generics.type_params().any(|param| survey.mentions(&param.ident))
            || self.method_generics.const_params().any(|param| survey.mentions(&param.ident));
        if !argument_is_generic {
            let Parameter { given_type, plain_given_type, .. } =
                self.with_subject(Conversion::None, ty.clone(), survey);
            Parameter { given: Given::Original, given_type, plain_given_type, ..parameter }
        } else if seen_survey.is_generic {
            parameter
        } else {
            Parameter {
                given: Given::SeenReference,
                given_type: parse_quote!(&__doubles::Itself<#seen>),
                plain_given_type: Some((Passing::Shared, StaticType::new(seen, &seen_survey))),
                ..parameter
            }
        }
    }

    /// Decides what matchers and answers get for a parameter of the generic type `ty`, by way of one of its
    /// bounds: an `impl AsRef<str>` is seen as a `&str`. `None` if no bound serves.
    pub(super) fn converted_through_bound(&self, ty: &Type) -> Option<Parameter> {
        let (inner, passing) = split_reference(ty);
        let type_param =
            self.roles.impl_trait_params.iter().find(|param| types::ident(inner) == Some(&param.name));
        let bounds = match inner {
            Type::ImplTrait(opaque) => Bounds::new(&opaque.bounds),
            Type::TraitObject(object) => {
                Some(Bounds::new(&object.bounds)).filter(|bounds| bounds.has("Display"))?
            }
            _ => type_param?.bounds.clone(),
        };
        let bound = usable_bound(&bounds, passing)?;
        if self.names.survey_with(|surveyor| surveyor.visit_trait_bound_mut(&mut bound.clone())).is_generic {
            return None;
        }

        let name = bounds::name(bound);
        let type_argument = types::type_arguments(&bound.path).first().copied();
        let Some(target) = type_argument.or_else(|| types::binding(&bound.path, "Item")) else {
            return Some(if name == "Display" {
                as_text()
            } else {
                as_trait_object(bound, &bounds, passing)
            });
        };
        let with_subject = |conversion, ty: Type| {
            let survey = self.names.survey(&ty);
            self.with_subject(conversion, ty, &survey)
        };
        let consuming = match name.as_str() {
            "AsRef" => {
                return Some(with_subject(Conversion::AsRef(quote!(#target), passing), reference_to(target)));
            }
            "Borrow" => {
                return Some(with_subject(
                    Conversion::Borrow(quote!(#target), passing),
                    reference_to(target),
                ));
            }
            "Into" => with_subject(Conversion::Into(quote!(#target)), target.clone()),
            _ => {
                let conversion =
                    Conversion::Collect { item: quote!(#target), was_iterator: name == "Iterator" };
                with_subject(conversion, parse_quote!(__doubles::Vec<#target>))
            }
        };
        // `into()` and collecting an iterator both consume the argument, so a default body or a fake would
        // have to accept the converted value in its place.
        if self.has_delegate && !subject_can_replace_argument(bound, &bounds, type_param) {
            return None;
        }
        Some(Parameter { replaced_type_param: type_param.map(|param| param.name.clone()), ..consuming })
    }
}

/// Whether a default body or a fake can probably take a converted value in place of a generic argument, such
/// as the `String` made from an `impl Into<String>`. The value was converted through the bound `used`, and
/// must meet the argument's other `bounds` too.
fn subject_can_replace_argument(
    used: &TraitBound,
    bounds: &Bounds,
    type_param: Option<&ImplTraitParam>,
) -> bool {
    let is_met = |bound: &TraitBound| {
        std::ptr::eq(bound, used) || matches!(bounds::name(bound).as_str(), "Clone" | "Debug")
    };
    bounds.principals().into_iter().all(is_met) && !type_param.is_some_and(|param| param.is_in_other_bounds)
}

/// Models an `impl Display` parameter: matchers see its text, and an answer gets a `&dyn Display`.
fn as_text() -> Parameter {
    let seen = StaticType::known(quote!(__doubles::str));
    let sight = Sight::Value { seen, access: Access::Borrowed, is_sender: false };
    Parameter::with(
        Conversion::Text,
        sight,
        Given::SharedDyn(Passing::Value),
        parse_quote!(&dyn __doubles::fmt::Display),
    )
}

/// Models a generic parameter that is a closure, a reader or a writer. Matchers cannot look at the argument,
/// and an answer gets it as a trait object of `bound`, such as `&mut dyn Write`.
fn as_trait_object(bound: &TraitBound, bounds: &Bounds, passing: Passing) -> Parameter {
    let hidden = |given, given_type| Parameter::with(Conversion::None, Sight::Hidden, given, given_type);
    match bounds::name(bound).as_str() {
        // An answer may keep a `'static` closure, to call it later.
        "Fn" | "FnMut" | "FnOnce" if passing == Passing::Value && bounds.is_static() => {
            let send_and_sync = bounds.send_and_sync();
            hidden(Given::BoxedDyn, parse_quote!(__doubles::Box<dyn #send_and_sync #bound>))
        }
        "FnOnce" => hidden(Given::BoxedDyn, parse_quote!(__doubles::Box<dyn '_ + #bound>)),
        "Fn" => hidden(Given::SharedDyn(passing), parse_quote!(&dyn #bound)),
        _ => hidden(
            Given::MutableDyn { passing, may_be_unsized: bounds.is_unsized() },
            parse_quote!(&mut dyn #bound),
        ),
    }
}

/// The type `&ty`. A `dyn Trait` becomes `&(dyn Trait + 'static)`, because that is what it meant inside a
/// bound such as `AsRef<dyn Trait>`.
fn reference_to(ty: &Type) -> Type {
    let ty = substitute::operand(ty);
    parse_quote!(&#ty)
}
