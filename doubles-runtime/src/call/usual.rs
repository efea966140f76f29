//! Building an invocation and putting it to one of its usual uses, in one function for each arity.
//!
//! These do nothing that a method could not write out. But their bounds are on the arguments' own types,
//! so in each method rustc has a few things to prove, and not the whole structure of an invocation.
#![expect(clippy::too_many_arguments, reason = "there is one for each of the method's own")]

use super::invocation::{
    Answer, Invocation0, Invocation1, Invocation2, Invocation3, Invocation4, Invocation5, Invocation6,
};
use super::{Call, Plan, Site};
use crate::argument::{Part, Passed};
use crate::future::{BoxedSend, Lazy, Sending2, Sending3, Step, Typed, erased, typed};

macro_rules! arities {
    ($($name:ident $value:ident $lazy:ident $boxed:ident($($argument:ident: $ty:ident),*);)*) => {$(
        #[track_caller]
        pub fn $value<$($ty,)* R: 'static>(
            mut site: Site<'_>,
            $(mut $argument: Passed<$ty>,)*
            answer: Answer<fn(Call<'_>, $($ty),*) -> R>,
        ) -> R {
            let call = site.decide(None, &mut [$(&mut $argument),*]);
            // The downcast alone would tell, but it is slow in an unoptimised build.
            if let Plan::Answer(_) = call.plan {
                if let Some(answer) = (answer.0)(call.function) {
                    return answer(call, $($argument.give()),*);
                }
            }
            call.value()
        }

        pub fn $lazy<'a, $($ty,)* S>(
            site: Site<'a>,
            $($argument: Passed<$ty>,)*
            answer: Answer<fn(Call<'_>, $($ty),*) -> Step>,
        ) -> Typed<$name<'a, $(Passed<$ty>,)* Step>, S> {
            typed!($name(site, $($argument,)* answer))
        }

        pub fn $boxed<'a, $($ty: Send + 'a,)* S: 'static>(
            site: Site<'a>,
            $($argument: Passed<$ty>,)*
            answer: Answer<fn(Call<'_>, $($ty),*) -> Step>,
        ) -> BoxedSend<'a, S> {
            erased(Box::new($name(site, $($argument,)* answer)))
        }

        impl<S: 'static> Lazy<S> {
            pub fn $boxed<'a, $($ty: Send + 'a),*>(
                self,
                site: Site<'a>,
                $($argument: Passed<$ty>,)*
                answer: Answer<fn(Call<'_>, $($ty),*) -> Step>,
            ) -> BoxedSend<'a, S> {
                erased(Box::new($name(site, $($argument,)* answer)))
            }
        }

        arities!(@eager Sending2 [Send +] $name $boxed($($argument: $ty),*));
        arities!(@eager Sending3 [] $name $boxed($($argument: $ty),*));
    )*};
    (@eager $layer:ident [$($send:tt)*] $name:ident $boxed:ident($($argument:ident: $ty:ident),*)) => {
        impl<Args, S: $($send)* 'static> $layer<Args, S> {
            pub fn $boxed<$($ty),*>(
                self,
                site: Site<'_>,
                $($argument: Passed<$ty>,)*
                answer: Answer<fn(Call<'_>, $($ty),*) -> Step>,
            ) -> BoxedSend<'static, S> {
                self.__boxed($name(site, $($argument,)* answer))
            }
        }
    };
}

arities! {
    Invocation0 __value0 __lazy0 __boxed0();
    Invocation1 __value1 __lazy1 __boxed1(a: A);
    Invocation2 __value2 __lazy2 __boxed2(a: A, b: B);
    Invocation3 __value3 __lazy3 __boxed3(a: A, b: B, c: C);
    Invocation4 __value4 __lazy4 __boxed4(a: A, b: B, c: C, d: D);
    Invocation5 __value5 __lazy5 __boxed5(a: A, b: B, c: C, d: D, e: E);
    Invocation6 __value6 __lazy6 __boxed6(a: A, b: B, c: C, d: D, e: E, f: F);
}
