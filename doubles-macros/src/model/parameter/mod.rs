//! How one parameter is seen by matchers and given to `answers`.
//!
//! A generic parameter is first converted to something concrete. What comes out, the *subject*, is
//! then classified like any other type.

mod conversion;
mod kinds;
mod sight;

use super::declared::Input;
use crate::syntax::survey::Survey;

pub(crate) use kinds::{Access, Conversion, Given, Parameter, Sendness, Sight};
pub(super) use sight::Setting;

impl Parameter {
    pub(super) fn new(input: &Input, setting: &Setting<'_>) -> Self {
        let survey = setting.names.survey(&input.ty);
        let converted = match &input.seen_as {
            Some(converter) => Some(setting.seen(converter, &input.ty, &survey)),
            None => setting.converted(&input.ty).filter(|_| !input.is_opaque),
        };
        let mut this =
            converted.unwrap_or_else(|| setting.subject(Conversion::None, input.ty.clone(), &survey));
        if input.is_opaque {
            (this.sight, this.asks) = (Sight::Hidden, Vec::new());
        }
        this.name = input.name.clone();
        this.sendness = match survey {
            Survey { impl_traits: 1.., .. } => Sendness::Unnamed,
            Survey { has_unknown: true, .. } => Sendness::Named(Box::new(input.ty.clone())),
            _ => Sendness::Known,
        };
        this
    }
}
