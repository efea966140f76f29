//! A call that has yet to be made: where it goes, its typed arguments, and the way to its answer.
//!
//! A method's body only builds one of these. It is then invoked at once, or by a future at its first
//! poll. So the code that makes a call is type-checked here, and not again in each method.

use std::any::Any;
use std::convert::Infallible;

use super::decided::Call;
use super::scope::Scope;
use super::slot::fill;
use super::step::Step;
use crate::state::Plan;

pub trait Invoke<O> {
    #[track_caller]
    fn invoke<'a>(&'a mut self, scope: &'a mut Scope<'_>) -> Outcome<'a, O>;
}

pub enum Outcome<'a, O> {
    Answered(O),
    Planned(Call<'a>),
}

impl<O> Outcome<'_, O> {
    /// Whether the default body or the fake is to serve this call.
    pub fn __is_delegated(&self) -> bool {
        matches!(self, Self::Planned(Call { plan: Plan::Delegated, .. }))
    }

    /// Whether this is a command that goes through with no stub.
    pub fn __succeeds(&self) -> bool {
        matches!(self, Self::Planned(Call { plan: Plan::Succeed(_), .. }))
    }
}

impl<R: 'static> Outcome<'_, R> {
    #[track_caller]
    pub fn value(self) -> R {
        match self {
            Self::Answered(result) => result,
            Self::Planned(call) => call.value(),
        }
    }
}

impl<X> Outcome<'_, Step<X>> {
    pub fn step(self) -> Step<X> {
        match self {
            Self::Answered(step) => step,
            Self::Planned(call) => call.step().with_delegate_type(),
        }
    }
}

/// Of a method that cannot be stubbed.
pub type UnstubbableOutcome<'a> = Outcome<'a, Infallible>;

impl UnstubbableOutcome<'_> {
    /// The step of such a call, when it is a command that succeeds.
    pub fn passed(self) -> Step {
        let Self::Planned(call) = self;
        fill(call.slot, ());
        Step::Done
    }
}

/// Finds an answer, which is a function pointer `F` of the method's own signature.
///
/// Only a `'static` type can be found by downcasting, so a method names `F` for any lifetimes. This
/// type is covariant, so that is accepted for the lifetimes that the call's arguments have.
pub struct AnswerFinder<F>(pub fn(&dyn Any) -> Option<&F>);

impl<F: 'static> AnswerFinder<F> {
    pub const FIND: Self = Self(<dyn Any>::downcast_ref);
}

impl<F> AnswerFinder<F> {
    pub const NONE: Self = Self(|_| None);
}

/// Declares the invocation for one number of arguments. Generated code uses it for a long signature.
#[doc(hidden)]
#[macro_export]
macro_rules! __invocation {
    ($visibility:vis $name:ident $($argument:ident: $part:ident)*) => {
        $visibility struct $name<'a, $($part: $crate::__private::AnswerArgument,)* __O>(
            pub $crate::__private::Site<'a>,
            $(pub $part,)*
            pub $crate::__private::AnswerFinder<fn($crate::__private::Call<'_>, $($part::Given),*) -> __O>,
        );

        impl<$($part: $crate::__private::AnswerArgument,)* __O> $crate::__private::Invoke<__O> for $name<'_, $($part,)* __O> {
            fn invoke<'a>(
                &'a mut self,
                __scope: &'a mut $crate::__private::Scope<'_>,
            ) -> $crate::__private::Outcome<'a, __O> {
                let Self(__site, $($argument,)* __answer) = self;
                let __call = __site.decide(__scope, &mut [$($argument),*]);
                match (__answer.0)(__call.function()) {
                    $crate::__private::Some(__answer) => $crate::__private::Outcome::Answered(
                        __answer(__call, $($crate::__private::AnswerArgument::give($argument)),*),
                    ),
                    $crate::__private::None => $crate::__private::Outcome::Planned(__call),
                }
            }
        }

        impl<$($part: $crate::__private::AnswerArgument,)* __O: 'static> $name<'_, $($part,)* __O> {
            /// The whole of a method that is not async and that only a stub can serve.
            #[track_caller]
            #[allow(dead_code, unused_variables)]
            pub fn __value(mut self) -> __O {
                let mut __scope = $crate::__private::Scope::NEW;
                let __result = $crate::__private::Invoke::invoke(&mut self, &mut __scope).value();
                // A function's arguments are dropped last first, which a struct's fields are not.
                let Self(_, $($argument,)* _) = self;
                __result
            }
        }
    };
}

__invocation!(pub Invocation0);
__invocation!(pub Invocation1 a: A);
__invocation!(pub Invocation2 a: A b: B);
__invocation!(pub Invocation3 a: A b: B c: C);
__invocation!(pub Invocation4 a: A b: B c: C d: D);
__invocation!(pub Invocation5 a: A b: B c: C d: D e: E);
__invocation!(pub Invocation6 a: A b: B c: C d: D e: E f: F);
