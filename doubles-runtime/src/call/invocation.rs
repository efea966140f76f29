//! An *invocation* is a call that has yet to be made, as a value. It holds the double and the method, the
//! typed arguments, and a function that downcasts a stub's answer to the method's signature.
//!
//! A generated method only builds such a value. The code that makes the call, at once or at a future's first
//! poll, is in this file. So rustc type-checks that code once, and not again in each of the user's methods.

use std::any::Any;
use std::convert::Infallible;

use super::planned::Call;
use super::scope::Scope;
use super::slot::fill_slot;
use super::step::Step;
use crate::state::Plan;

/// A call of a double's method, packed up with its arguments so that it can be made now or at a future's
/// first poll. `O` is what running a stub's answer yields: the method's result, or for an async method a
/// [`Step`], which says what is left to await.
pub trait Invoke<O> {
    /// Makes the call: finds what will serve it, records it if it is a command, and runs the stub's answer if
    /// an answer serves it.
    #[track_caller]
    fn invoke<'a>(&'a mut self, scope: &'a mut Scope<'_>) -> Outcome<'a, O>;
}

/// How far a call has got once the double has looked for a stub: either an answer has produced the result, or
/// the result has yet to be made in some other way.
pub enum Outcome<'a, O> {
    /// The stub's answer has run, and returned this.
    Answered(O),
    /// No answer serves the call, and the result has yet to be made. The `Call` says how: from the value of
    /// `returns`, for example, or by a default body.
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
    /// What the future of an async method has left to do, such as nothing, or waiting for the future of
    /// `answers_async`.
    pub fn step(self) -> Step<D> {
        match self {
            Self::Answered(step) => step,
            Self::Planned(call) => call.step().with_delegate_type(),
        }
    }
}

/// What looking for a stub yields for a method that cannot be stubbed. No answer can ever run for such a
/// method, so the answer's result type is `Infallible`.
pub type UnstubbableOutcome<'a> = Outcome<'a, Infallible>;

impl UnstubbableOutcome<'_> {
    /// Completes the future of an async command that cannot be stubbed, and that succeeds by default. The
    /// future's output is a placeholder `()`, which the generated method replaces with the real `()` or
    /// `Ok(())`.
    pub fn passed(self) -> Step {
        let Self::Planned(call) = self;
        fill_slot(call.slot, ());
        Step::Done
    }
}

/// A function that tells whether an answer (a stub's closure) serves a call, and if so gives the function
/// pointer that runs the answer. A stub stores its function pointer as `dyn Any`, and the finder downcasts
/// that to `F`, the pointer type with the method's own parameters. Only an answer's pointer has that type.
///
/// The finder is passed around as a value because a direct downcast would not work for borrowed arguments:
/// `Any` needs a `'static` type. So a generated method makes the finder with an `F` such as
/// `for<'a> fn(&'a str)`. `AnswerFinder` is covariant in `F`, so rustc then accepts it as a finder of
/// `fn(&'x str)`, where `'x` is the lifetime of one call's argument.
pub struct AnswerFinder<F>(pub fn(&dyn Any) -> Option<&F>);

impl<F: 'static> AnswerFinder<F> {
    pub const FIND: Self = Self(<dyn Any>::downcast_ref);
}

impl<F> AnswerFinder<F> {
    /// A finder that never finds a stub's answer, for a method that cannot be stubbed.
    pub const NONE: Self = Self(|_| None);
}

/// Declares a struct that holds one call, with a given number of arguments, until the call is made.
/// `__invocation!(pub Invocation1 a: A)` declares
/// `struct Invocation1<'a, A, O>(Site<'a>, A, AnswerFinder<…>)`, and implements [`Invoke`], whose method
/// makes the call. `A` holds the argument, and `O` is what a stub's answer yields.
///
/// This crate declares the structs for up to six arguments. For a method with more, generated code calls this
/// macro itself.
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
            /// Makes the call and returns its result, for a method that is not async and has no default body
            /// or fake.
            #[track_caller]
            #[allow(dead_code, unused_variables)]
            pub fn __value(mut self) -> __O {
                let mut __scope = $crate::__private::Scope::NEW;
                let __result = $crate::__private::Invoke::invoke(&mut self, &mut __scope).value();
                // A real method drops its last argument first, but this struct would drop its first field
                // first. Moving the fields into locals, which drop in reverse, gives the real method's order.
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
