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

/// The most parameters for which the runtime has a ready-made `answers` method, and a ready-made struct to
/// carry a call's arguments. For a method with more, the macro generates both.
pub(crate) const RUNTIME_ARITY: usize = 6;

/// The signature of the closure that a test gives to a method's `answers`:
/// `for<lifetimes> Fn(parameters) -> result`.
pub(crate) struct AnswerSignature {
    pub(crate) lifetimes: Vec<Lifetime>,
    pub(crate) parameters: Vec<Type>,
    /// The result type of the `answers` closure, if that result borrows from an argument. `None` if the
    /// closure returns the same `'static` type that `returns` takes.
    pub(crate) borrowed_result: Option<TokenStream>,
    /// A description of each parameter of the `answers` closure, from which the runtime's generic `answers`
    /// method gets its signature. `None` if they cannot all be described. The macro then generates an
    /// `answers` for this method alone, which is much more to compile.
    pub(crate) markers: Option<Vec<Marker>>,
}

/// Describes a parameter of an `answers` closure to the runtime, by a type with no lifetime: `&str` is
/// described as "a shared reference to `str`". A generic argument of `&'a str` would fix one lifetime, and
/// the closure must accept any.
pub(crate) struct Marker {
    pub(crate) form: MarkerForm,
    pub(crate) ty: StaticType,
}

/// How the type of an `answers` closure's parameter relates to `T`, the type in the `Marker` that describes
/// the parameter.
pub(crate) enum MarkerForm {
    /// The `answers` closure takes a `T`, a `&T` or a `&mut T`, where `T` is the `Marker`'s type.
    Plain(Passing),
    /// The `answers` closure takes a type with lifetimes inside it, such as `Cow<'a, str>`, and must accept
    /// any choice of them. These are the lifetimes. If the type has only one, the second is a placeholder.
    WithLifetimes([Lifetime; 2]),
}

impl AnswerSignature {
    /// The signature of an `answers` closure whose result borrows from its arguments, as for
    /// `fn first<'a>(&self, text: &'a str) -> &'a str`. `result` is the type that a stub supplies, with its
    /// lifetimes as written. `None` if none of those lifetimes is an argument's.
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

    /// The signature of an `answers` closure whose result borrows from no argument. Each parameter gets
    /// lifetimes of its own, because the runtime's generic `answers` does the same and the two must agree.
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

/// Describes, for the runtime's generic `answers`, a parameter that the closure gets as the type `ty`.
/// `lifetimes` are those in `ty`. `None` if the method needs an `answers` generated for it, as when `ty` has
/// more than two lifetimes.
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
    // A type may hide a lifetime, as `Name` may mean `Name<'_>`, and users mark such a parameter `seen_as` or
    // `opaque`. The runtime's generic `answers` would take the hidden lifetime for `'static`. Returning
    // `None` makes the macro generate an `answers` that takes the type as written.
    let has_seen_as = matches!(parameter.given, Given::Original);
    let is_opaque = matches!(parameter.sight, Sight::Hidden) && parameter.is_given_as_declared();
    if marker.ty.may_hide_lifetime && (has_seen_as || is_opaque) { None } else { Some(marker) }
}
