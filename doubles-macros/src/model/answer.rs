//! The signature of the closure that a test gives to a method's `answers`.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::{Lifetime, Type};

use super::declared::DeclaredMethod;
use super::parameter::{Given, Parameter, Sight};
use super::passing::Passing;
use super::static_type::StaticType;
use crate::syntax::lifetimes::Binder;
use crate::syntax::survey::Names;

/// The runtime has invocation structs and `answers` methods for up to this many parameters.
pub(crate) const RUNTIME_ARITY: usize = 6;

/// `for<lifetimes> Fn(parameters) -> result`, for the closure that answers a method.
pub(crate) struct AnswerSignature {
    pub(crate) lifetimes: Vec<Lifetime>,
    pub(crate) parameters: Vec<Type>,
    /// The closure's result type, if that borrows from an argument. If not, the result is the stubbed type.
    pub(crate) borrowed_result: Option<TokenStream>,
    /// The parameters, described for the runtime's own `answers`. `None` if one cannot be described. The
    /// method then needs an `answers` of its own, which is much more to compile.
    pub(crate) markers: Option<Vec<Marker>>,
}

/// Describes one parameter of an answer by a `'static` type, although the parameter itself may borrow.
pub(crate) struct Marker {
    pub(crate) form: MarkerForm,
    pub(crate) ty: StaticType,
}

/// How the type of an answer's parameter is made from its marker's type, `T`.
pub(crate) enum MarkerForm {
    /// The parameter is a `T`, a `&T` or a `&mut T`.
    Plain(Passing),
    /// The parameter is a `T` that names these lifetimes, for any choice of them.
    WithLifetimes([Lifetime; 2]),
}

impl AnswerSignature {
    /// The signature of an answer whose result borrows from its arguments. `result` is the stubbed type with
    /// its lifetimes as written. `None` if none of those lifetimes is an argument's.
    pub(super) fn borrowing(
        declared: &DeclaredMethod,
        parameters: &[Parameter],
        mut result: Type,
        names: &Names,
    ) -> Option<Self> {
        let mut binder = Binder::new(names);
        let mut types = Vec::new();
        // The lifetime that an elided one in the result stands for.
        let mut elided = None;
        for parameter in parameters {
            let mut ty = parameter.given_type.clone();
            let lifetimes = binder.parameter(&mut ty);
            if elided.is_none() && parameter.is_given_as_declared() && !declared.borrows_self() {
                elided = lifetimes.first().cloned();
            }
            types.push(ty);
        }
        let borrows_an_argument = binder.result(&mut result, elided.as_ref());
        borrows_an_argument.then(|| Self {
            lifetimes: binder.lifetimes,
            parameters: types,
            borrowed_result: Some(result.to_token_stream()),
            markers: None,
        })
    }

    /// The signature of an answer whose result borrows from no argument. No two parameters share a lifetime,
    /// just as in the runtime's own `answers`.
    pub(super) fn independent(parameters: &[Parameter], names: &Names) -> Self {
        let mut binder = Binder::new(names);
        let mut types = Vec::new();
        let mut markers = Vec::new();
        for parameter in parameters {
            let mut ty = parameter.given_type.clone();
            binder.forget_names();
            let lifetimes = binder.parameter(&mut ty);
            if let Some(marker) = marker(parameter, &ty, &lifetimes, names) {
                markers.push(marker);
            }
            types.push(ty);
        }
        let runtime_can_answer = markers.len() == types.len() && types.len() <= RUNTIME_ARITY;
        Self {
            lifetimes: binder.lifetimes,
            parameters: types,
            borrowed_result: None,
            markers: runtime_can_answer.then_some(markers),
        }
    }
}

/// The marker for a parameter that an answer gets as `ty`, which names `lifetimes`. `None` if no marker
/// describes that type.
fn marker(parameter: &Parameter, ty: &Type, lifetimes: &[Lifetime], names: &Names) -> Option<Marker> {
    let with_lifetimes = |lifetimes| Marker {
        form: MarkerForm::WithLifetimes(lifetimes),
        ty: StaticType::new(ty, &names.survey(ty)),
    };
    let marker = match (&parameter.plain_given_type, lifetimes) {
        (Some((passing, ty)), _) => Marker { form: MarkerForm::Plain(*passing), ty: ty.clone() },
        (None, [only]) => with_lifetimes([only.clone(), Lifetime::new("'__unused", Span::call_site())]),
        (None, [first, second]) => with_lifetimes([first.clone(), second.clone()]),
        (None, _) => return None,
    };
    // `seen_as` and `opaque` are the cures for a type that hides a lifetime. They work because the method's
    // own `answers` takes the type as written, where a marker would make that lifetime `'static`.
    let has_seen_as = matches!(parameter.given, Given::Original);
    let is_opaque = matches!(parameter.sight, Sight::Hidden) && parameter.is_given_as_declared();
    if marker.ty.may_hide_lifetime && (has_seen_as || is_opaque) { None } else { Some(marker) }
}
