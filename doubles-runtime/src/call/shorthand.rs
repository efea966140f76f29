//! The functions that most generated methods consist of. Each takes a method's arguments, and either makes
//! the call or returns a future that will. The digit in a name is the number of arguments.
//!
//! | Function | Is the body of |
//! | --- | --- |
//! | `__value2` | a method that is not async |
//! | `__lazy2` | an `async fn` |
//! | `__boxed2` | a method that returns a boxed `Send` future, as under `async_trait` |
//!
//! A generated method could contain the code of these functions itself, but rustc would then prove that
//! code's trait bounds again in every method. Here they are proved once, and each method is left with simple
//! bounds on its arguments' types. Together with `chain/shorthand.rs`, these functions take a quarter off
//! `cargo check` of a crate of doubles.

use super::future::{BoxedSend, Lazy, Otherwise, OutputIsSend, StubbedFuture, lazy, pin_boxed_invocation};
use super::invocation::{AnswerFinder, Invocation0, Invocation1, Invocation2, Invocation3, Invocation4};
use super::planned::Call;
use super::site::Site;
use super::step::Step;
use crate::argument::LiveArgument;

/// Declares the functions that serve as the whole body of a generated method, for each number of arguments.
/// With two arguments they are `__value2` for a plain method, `__lazy2` for an `async fn`, and `__boxed2` for
/// a method that returns a boxed `Send` future.
///
/// `__boxed2` is declared as a method of three types, and the compiler picks one by what is `Send`. On
/// `Lazy`, for `Send` arguments, the future holds the arguments until its first poll. On `OutputIsSend` and
/// `Otherwise`, the future cannot hold them, so the stub is found and run at once.
macro_rules! shorthands {
    ($($name:ident $value:ident $lazy:ident $boxed:ident($($argument:ident: $ty:ident),*);)*) => {$(
        #[track_caller]
        pub fn $value<$($ty,)* R: 'static>(
            site: Site<'_>,
            $($argument: LiveArgument<$ty>,)*
            answer: AnswerFinder<fn(Call<'_>, $($ty),*) -> R>,
        ) -> R {
            $name(site, $($argument,)* answer).__value()
        }

        pub fn $lazy<'a, $($ty,)* S>(
            site: Site<'a>,
            $($argument: LiveArgument<$ty>,)*
            answer: AnswerFinder<fn(Call<'_>, $($ty),*) -> Step>,
        ) -> StubbedFuture<$name<'a, $(LiveArgument<$ty>,)* Step>, S> {
            lazy($name(site, $($argument,)* answer)).stubbed()
        }

        impl<S: 'static> Lazy<S> {
            pub fn $boxed<'a, $($ty: Send + 'a),*>(
                self,
                site: Site<'a>,
                $($argument: LiveArgument<$ty>,)*
                answer: AnswerFinder<fn(Call<'_>, $($ty),*) -> Step>,
            ) -> BoxedSend<'a, S> {
                pin_boxed_invocation(Box::new($name(site, $($argument,)* answer)))
            }
        }

        shorthands!(@eager OutputIsSend [Send +] $name $boxed($($argument: $ty),*));
        shorthands!(@eager Otherwise [] $name $boxed($($argument: $ty),*));
    )*};
    (@eager $rung:ident [$($send:tt)*] $name:ident $boxed:ident($($argument:ident: $ty:ident),*)) => {
        impl<Arguments, S: $($send)* 'static> $rung<Arguments, S> {
            pub fn $boxed<$($ty),*>(
                self,
                site: Site<'_>,
                $($argument: LiveArgument<$ty>,)*
                answer: AnswerFinder<fn(Call<'_>, $($ty),*) -> Step>,
            ) -> BoxedSend<'static, S> {
                self.__boxed($name(site, $($argument,)* answer))
            }
        }
    };
}

shorthands! {
    Invocation0 __value0 __lazy0 __boxed0();
    Invocation1 __value1 __lazy1 __boxed1(a: A);
    Invocation2 __value2 __lazy2 __boxed2(a: A, b: B);
    Invocation3 __value3 __lazy3 __boxed3(a: A, b: B, c: C);
    Invocation4 __value4 __lazy4 __boxed4(a: A, b: B, c: C, d: D);
}
