//! Building an invocation and putting it to one of its usual uses, in one function for each short signature.
//!
//! These do nothing that a method could not write out. But their bounds are on the arguments' own types,
//! so in each method rustc has a few things to prove, and not the whole structure of an invocation. With
//! those of `chain/shorthand.rs` they take a quarter off `cargo check` of a crate of doubles.

use super::decided::Call;
use super::future::{BoxedSend, Lazy, Otherwise, OutputIsSend, StubbedFuture, erased, lazy};
use super::invocation::{AnswerFinder, Invocation0, Invocation1, Invocation2, Invocation3, Invocation4};
use super::site::Site;
use super::step::Step;
use crate::argument::LiveArgument;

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
                erased(Box::new($name(site, $($argument,)* answer)))
            }
        }

        shorthands!(@eager OutputIsSend [Send +] $name $boxed($($argument: $ty),*));
        shorthands!(@eager Otherwise [] $name $boxed($($argument: $ty),*));
    )*};
    (@eager $layer:ident [$($send:tt)*] $name:ident $boxed:ident($($argument:ident: $ty:ident),*)) => {
        impl<Arguments, S: $($send)* 'static> $layer<Arguments, S> {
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
