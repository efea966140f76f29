//! How one parameter is seen by matchers, and what an `answers` closure is given for it.
//!
//! An argument of a generic type, or one with `seen_as`, is first converted to something concrete
//! (`conversion.rs`). The result is the parameter's *subject*. Any other argument is its own subject. The
//! subject's type then decides which matchers fit (`subject.rs`).

mod conversion;
mod decisions;
mod subject;

use super::declared::DeclaredParameter;

pub(crate) use decisions::{Access, Conversion, Given, Parameter, Sendness, Sight};
pub(super) use subject::ParameterContext;

impl Parameter {
    pub(super) fn new(declared: &DeclaredParameter, context: &ParameterContext<'_>) -> Self {
        let ty = &declared.ty;
        let survey = context.names.survey(ty);
        let converted = match &declared.seen_as {
            Some(converter) => Some(context.with_seen_as(converter, ty, &survey)),
            None if declared.is_opaque => None,
            None => context.converted_through_bound(ty),
        };
        let mut parameter =
            converted.unwrap_or_else(|| context.with_subject(Conversion::None, ty.clone(), &survey));
        if declared.is_opaque {
            parameter.sight = Sight::Hidden;
            parameter.recording_predicates.clear();
        }
        parameter.name = declared.name.clone();
        parameter.sendness = if survey.impl_traits > 0 {
            Sendness::AskOfValue
        } else if survey.has_unknown {
            Sendness::AskOfType(Box::new(ty.clone()))
        } else {
            Sendness::Known
        };
        parameter
    }
}
