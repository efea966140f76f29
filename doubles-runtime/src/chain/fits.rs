//! The bound on each parameter of a chain's method, and the errors for a matcher that misses it.

use super::mode::{StubMode, VerifyMode};
use crate::matcher::{
    AnyMatcher, ErasedMatcher, PrintedMatcher, StubMatcher, StubOptionMatcher, VerifyMatcher,
    VerifyOptionMatcher,
};

/// Something that a chain in mode `M` accepts as the matcher of one parameter.
///
/// Matchers see the parameter as a `T`. `Sight` is [`Value`], [`Optional`], [`Printed`] or [`Hidden`], and `Of` says
/// whether the parameter's method can be verified. The error below is for a matcher of the wrong type, and
/// `matcher/needs.rs` has the errors for other mistakes.
#[diagnostic::on_unimplemented(
    message = "this `{Self}` is not a matcher for an argument of type `{T}`",
    label = "expected a value of that type, or `any()`, `that!(|x| …)` or `matching!(pattern)`",
    note = "a closure goes inside `that!(…)`, or inside `that(…)` with its parameter's type written"
)]
pub trait Fits<M, T: ?Sized, Of: ?Sized = Verifiable, Sight: ?Sized = Value> {
    fn __erase(this: Self) -> M;
}

/// The `Of` of a command's parameter.
pub struct Verifiable;
/// The `Of` of a parameter whose method cannot be verified. `verify` accepts any matcher for such a parameter,
/// so that the error about the method is the only error.
pub struct Unverifiable;

/// The `Sight` of a parameter whose value matchers can compare.
pub struct Value;
/// The `Sight` of an `Option<&T>` parameter.
pub struct Optional;
/// The `Sight` of a parameter of which matchers see only the `Debug` text.
pub struct Printed;
/// The `Sight` of a parameter that only `any()` matches.
pub struct Hidden;

impl<'m, X, T: ?Sized, Sight> Fits<VerifyMode<'m>, T, Unverifiable, Sight> for X {
    fn __erase(_: X) -> VerifyMode<'m> {
        VerifyMode(ErasedMatcher::Any)
    }
}

impl<X: StubMatcher<T>, T: ?Sized, Of> Fits<StubMode, T, Of> for X {
    fn __erase(this: X) -> StubMode {
        StubMode(X::__retain(this))
    }
}

impl<'m, X: VerifyMatcher<T> + 'm, T: ?Sized> Fits<VerifyMode<'m>, T> for X {
    fn __erase(this: X) -> VerifyMode<'m> {
        VerifyMode(X::__borrow(this))
    }
}

impl<X: StubOptionMatcher<T>, T: ?Sized, Of> Fits<StubMode, Option<&T>, Of, Optional> for X {
    fn __erase(this: X) -> StubMode {
        StubMode(X::__retain(this))
    }
}

impl<'m, X: VerifyOptionMatcher<T> + 'm, T: ?Sized> Fits<VerifyMode<'m>, Option<&T>, Verifiable, Optional>
    for X
{
    fn __erase(this: X) -> VerifyMode<'m> {
        VerifyMode(X::__borrow(this))
    }
}

/// Implements [`Fits`] for a sight that has no value to compare. `Printed takes PrintedMatcher through
/// TakesPrinted` accepts every `PrintedMatcher`, and declares the trait `TakesPrinted` to carry the error for any
/// other matcher.
macro_rules! valueless {
    ($(#[$error:meta] $sight:ident takes $matcher:ident through $takes:ident;)*) => {$(
        #[$error]
        pub trait $takes<X> {
            fn check<Typed>(matcher: X) -> ErasedMatcher<Typed>;
        }

        #[diagnostic::do_not_recommend]
        impl<X: $matcher> $takes<X> for $sight {
            fn check<Typed>(matcher: X) -> ErasedMatcher<Typed> {
                X::__erase_untyped(matcher)
            }
        }

        impl<X, Of> Fits<StubMode, (), Of, $sight> for X where $sight: $takes<X> {
            fn __erase(this: X) -> StubMode {
                StubMode($sight::check(this))
            }
        }

        impl<'m, X> Fits<VerifyMode<'m>, (), Verifiable, $sight> for X where $sight: $takes<X> {
            fn __erase(this: X) -> VerifyMode<'m> {
                VerifyMode($sight::check(this))
            }
        }
    )*};
}

valueless! {
    #[diagnostic::on_unimplemented(
        message = "only `any()` and `debug_contains(\"text\")` match this parameter",
        label = "its type has a lifetime inside or is generic over the method, so its value cannot be kept",
        note = "to match it by value, put `#[double(seen_as = |x| -> Owned {{ … }})]` on that parameter in the trait",
        note = "a type parameter with a `'static` bound can be matched as it is"
    )]
    Printed takes PrintedMatcher through TakesPrinted;

    #[diagnostic::on_unimplemented(
        message = "only `any()` matches this parameter",
        label = "write `any()` here",
        note = "the double does not look at a closure, a reader, a writer or an `opaque` parameter; `answers` can use it",
        note = "to match something about it, put `#[double(seen_as = |x| -> Owned {{ … }})]` on that parameter in the trait"
    )]
    Hidden takes AnyMatcher through TakesHidden;
}
