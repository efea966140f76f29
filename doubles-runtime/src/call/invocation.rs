//! An *invocation* is a call that has yet to be made: its site, its typed arguments, and the way to find its
//! answer.
//!
//! A generated method only builds an invocation, which is then invoked at once or at a future's first poll. So
//! rustc type-checks the code that makes a call here, and not again in each of the user's methods.

use std::any::Any;
use std::convert::Infallible;

use super::planned::Call;
use super::scope::Scope;
use super::slot::fill_slot;
use super::step::Step;
use crate::state::Plan;

/// An invocation. `O` is what the method's answers return: the result, or for an async method a [`Step`].
pub trait Invoke<O> {
    /// Plans the call, and runs the stub's answer if the plan is an answer.
    #[track_caller]
    fn invoke<'a>(&'a mut self, scope: &'a mut Scope<'_>) -> Outcome<'a, O>;
}

/// What came of invoking a call.
pub enum Outcome<'a, O> {
    /// The stub's answer has run, and returned this.
    Answered(O),
    /// The plan has yet to be carried out. This is the usual outcome for `returns` and for a command with no stub.
    Planned(Call<'a>),
}

impl<O> Outcome<'_, O> {
    /// Whether the default body or the fake is to serve this call.
    pub fn __is_delegated(&self) -> bool {
        matches!(self, Self::Planned(Call { plan: Plan::Delegated, .. }))
    }

    /// Whether the call is a command that matched no stub and so succeeds.
    pub fn __succeeds(&self) -> bool {
        matches!(self, Self::Planned(Call { plan: Plan::Succeed(_), .. }))
    }
}

impl<R: 'static> Outcome<'_, R> {
    /// The result of a method that is not async.
    #[track_caller]
    pub fn value(self) -> R {
        match self {
            Self::Answered(result) => result,
            Self::Planned(call) => call.value(),
        }
    }
}

impl<D> Outcome<'_, Step<D>> {
    /// What the future of an async method has left to do.
    pub fn step(self) -> Step<D> {
        match self {
            Self::Answered(step) => step,
            Self::Planned(call) => call.step().with_delegate_type(),
        }
    }
}

/// The outcome for a method that cannot be stubbed, and so never has an answer.
pub type UnstubbableOutcome<'a> = Outcome<'a, Infallible>;

impl UnstubbableOutcome<'_> {
    /// The step of an async command that cannot be stubbed and that succeeds. The slot gets a `()`, and the
    /// generated method makes the real output.
    pub fn passed(self) -> Step {
        let Self::Planned(call) = self;
        fill_slot(call.slot, ());
        Step::Done
    }
}

/// Downcasts a plan's erased function to `F`, a function pointer with the method's own signature. The downcast
/// succeeds only if the plan is an answer.
///
/// Only a `'static` type can be downcast to, so a generated method writes `F` as `for<'a> fn(&'a str)`. Since
/// `AnswerFinder` is covariant, rustc then accepts it for the lifetimes that one call's arguments have.
pub struct AnswerFinder<F>(pub fn(&dyn Any) -> Option<&F>);

impl<F: 'static> AnswerFinder<F> {
    pub const FIND: Self = Self(<dyn Any>::downcast_ref);
}

impl<F> AnswerFinder<F> {
    /// The finder for a method that cannot be stubbed.
    pub const NONE: Self = Self(|_| None);
}

/// Declares the invocation type for one number of arguments. `__invocation!(pub Invocation1 a: A)` declares
/// `struct Invocation1<'a, A, O>(Site<'a>, A, AnswerFinder<…>)` and implements [`Invoke`] for it.
///
/// Generated code uses this macro for a method that has more than six parameters.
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
                let __call = __site.plan_call(__scope, &mut [$($argument),*]);
                match (__answer.0)(__call.function()) {
                    $crate::__private::Some(__answer) => $crate::__private::Outcome::Answered(
                        __answer(__call, $($crate::__private::AnswerArgument::give($argument)),*),
                    ),
                    $crate::__private::None => $crate::__private::Outcome::Planned(__call),
                }
            }
        }

        impl<$($part: $crate::__private::AnswerArgument,)* __O: 'static> $name<'_, $($part,)* __O> {
            /// Invokes the call and gives its result, for a method that is not async and has no delegate.
            #[track_caller]
            #[allow(dead_code, unused_variables)]
            pub fn __value(mut self) -> __O {
                let mut __scope = $crate::__private::Scope::NEW;
                let __result = $crate::__private::Invoke::invoke(&mut self, &mut __scope).value();
                // A function drops its last argument first, and a struct its first field. Moving the fields
                // into locals drops the arguments in the order that a real method would.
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
