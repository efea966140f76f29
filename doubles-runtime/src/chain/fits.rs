//! The trait bound on each matcher in `stub(&d).method(…)` and `verify(&d).method(…)`, and the compile errors
//! for a matcher that does not meet it.

use super::mode::{StubMode, VerifyMode};
use crate::matcher::{
    AnyMatcher, ErasedMatcher, PrintedMatcher, StubMatcher, StubOptionMatcher, VerifyMatcher,
    VerifyOptionMatcher,
};

/// A value that can be the matcher of one parameter in `stub(&d).method(…)` or `verify(&d).method(…)`.
///
/// `M` says whether the matcher is for `stub` or for `verify`. `T` is the type of the value that the matcher
/// examines, such as `str` for a `&str` parameter. `Of` is [`Verifiable`] or [`Unverifiable`], according to
/// whether the method can be verified. `Sight` says how much of the argument matchers can examine: its
/// `Value`, an [`Optional`] reference, only its [`Printed`] text, or nothing if it is [`Hidden`].
///
/// The error below is for a matcher of the wrong type, and `matcher/needs.rs` has the errors for other
/// mistakes.
#[diagnostic::on_unimplemented(
    message = "this `{Self}` is not a matcher for an argument of type `{T}`",
    label = "expected a value of that type, or `any()`, `that!(|x| …)` or `matching!(pattern)`",
    note = "a closure goes inside `that!(…)`, or inside `that(…)` with its parameter's type written"
)]
pub trait Fits<M, T: ?Sized, Of: ?Sized = Verifiable, Sight: ?Sized = Value> {
    fn __erase(this: Self) -> M;
}

/// Marks a parameter as belonging to a method that can be verified, in the [`Fits`] bound on its matcher.
pub struct Verifiable;
/// Marks a parameter as belonging to a method that cannot be verified, such as a query, in the [`Fits`] bound
/// on its matcher. Naming that method after `verify` is already a compile error, so any matcher is accepted
/// there, and no second error follows.
pub struct Unverifiable;

/// Marks a parameter whose value matchers can examine, in the [`Fits`] bound on its matcher.
pub struct Value;
/// Marks an `Option<&T>` parameter, which has matchers of its own, in the [`Fits`] bound on its matcher.
pub struct Optional;
/// Marks a parameter of which matchers get only the `Debug` text, in the [`Fits`] bound on its matcher.
pub struct Printed;
/// Marks a parameter that only `any()` matches, such as a closure, in the [`Fits`] bound on its matcher.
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

/// Says which matchers are allowed for a kind of parameter whose value matchers cannot examine, by
/// implementing [`Fits`] for them. `Printed takes PrintedMatcher through TakesPrinted` means that a parameter
/// marked `Printed` accepts every type that implements `PrintedMatcher`. It also declares the trait
/// `TakesPrinted`, whose only purpose is to carry the compile error for any other matcher.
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
