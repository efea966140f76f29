//! The signature of a method's `answers` closure.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Lifetime, Type};

use super::declared::Declared;
use super::parameter::{Given, Parameter, Sight};
use super::passing::Passing;
use super::static_type::StaticType;
use crate::syntax::lifetimes::Binder;
use crate::syntax::survey::Names;

/// The runtime has invocations and endings for this many parameters.
pub(crate) const RUNTIME_ARITY: usize = 6;

pub(crate) struct Closure {
    pub(crate) lifetimes: Vec<Lifetime>,
    pub(crate) parameters: Vec<Type>,
    /// `None` unless it borrows from an argument.
    pub(crate) result: Option<TokenStream>,
    /// The parameters as the runtime's own endings know them. `None` if the method needs endings of
    /// its own, which are much more to compile.
    pub(crate) markers: Option<Vec<Marker>>,
}

pub(crate) struct Marker {
    pub(crate) kind: MarkerKind,
    pub(crate) ty: StaticType,
}

pub(crate) enum MarkerKind {
    /// The type, or a reference to it.
    Plain(Passing),
    /// The type, for any two lifetimes.
    Lending([Lifetime; 2]),
}

impl Closure {
    /// `borrowed_result` is the stubbed type with its lifetimes as written, if it has any.
    pub(super) fn new(
        declared: &Declared,
        parameters: &[Parameter],
        borrowed_result: Option<Type>,
        names: &Names,
    ) -> Self {
        borrowed_result
            .and_then(|result| Self::borrowing(declared, parameters, result, names))
            .unwrap_or_else(|| Self::independent(parameters, names))
    }

    /// `None` if the result's borrows are not from arguments.
    fn borrowing(
        declared: &Declared,
        parameters: &[Parameter],
        mut result: Type,
        names: &Names,
    ) -> Option<Self> {
        let mut binder = Binder::new(names);
        let (mut types, mut elided) = (Vec::new(), None);
        for parameter in parameters {
            let mut ty = parameter.given_type.clone();
            let bound = binder.parameter(&mut ty);
            if elided.is_none() && parameter.is_given_as_declared() && !declared.borrows_self() {
                elided = bound.first().cloned();
            }
            types.push(ty);
        }
        let result = binder.result(&mut result, elided.as_ref()).then(|| result.to_token_stream())?;
        Some(Self { lifetimes: binder.lifetimes, parameters: types, result: Some(result), markers: None })
    }

    /// No two parameters share a lifetime, as in the runtime's endings.
    fn independent(parameters: &[Parameter], names: &Names) -> Self {
        let mut binder = Binder::new(names);
        let (mut types, mut markers) = (Vec::new(), Vec::new());
        for parameter in parameters {
            let mut ty = parameter.given_type.clone();
            binder.forget_names();
            let bound = binder.parameter(&mut ty);
            if let Some(marker) = marker(parameter, &ty, &bound, names) {
                markers.push(marker);
            }
            types.push(ty);
        }
        let markers = (markers.len() == types.len() && types.len() <= RUNTIME_ARITY).then_some(markers);
        Self { lifetimes: binder.lifetimes, parameters: types, result: None, markers }
    }
}

fn marker(parameter: &Parameter, ty: &Type, bound: &[Lifetime], names: &Names) -> Option<Marker> {
    let unused = || Lifetime::new("'__unused", proc_macro2::Span::call_site());
    let lending = |lifetimes| Marker {
        kind: MarkerKind::Lending(lifetimes),
        ty: StaticType::new(ty, &names.survey(ty)),
    };
    let marker = match (&parameter.plain, bound) {
        (Some((passing, ty)), _) => Marker { kind: MarkerKind::Plain(*passing), ty: ty.clone() },
        (None, [only]) => lending([only.clone(), unused()]),
        (None, [first, second]) => lending([first.clone(), second.clone()]),
        (None, _) => return None,
    };
    // Endings of its own take the type as written, which is how an option cures a hidden lifetime.
    let has_option = matches!(parameter.given, Given::Argument)
        || (matches!(parameter.sight, Sight::Hidden) && parameter.is_given_as_declared());
    (!has_option || !marker.ty.may_hide_lifetime).then_some(marker)
}
