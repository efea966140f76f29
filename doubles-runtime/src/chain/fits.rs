//! The bound on each parameter of a chain's method, and the errors for a matcher that misses it.

use super::mode::{Stub, Verify};
use crate::matcher::{
    AnyMatcher, Check, Matcher, OptionMatcher, PrintedMatcher, VerifyMatcher, VerifyOptionMatcher,
};

/// A matcher in mode `M`, for a parameter that is seen as `T` in the way that `Sight` says.
pub trait Fits<M, T: ?Sized, Of: ?Sized = Verifiable, Sight: ?Sized = Value> {
    fn __erase(this: Self) -> M;
}

pub struct Verifiable;
/// `verify` then takes anything, so that its refusal is the only error.
pub struct Unverifiable;

pub struct Value;
pub struct Optional;
pub struct Printed;
pub struct Hidden;

/// Gives each trait below a second impl. rustc would quote a sole one in its error, whatever it is told.
enum Decoy {}

impl<'m, X, T: ?Sized, Sight> Fits<Verify<'m>, T, Unverifiable, Sight> for X {
    fn __erase(_: X) -> Verify<'m> {
        Verify(Check::Any)
    }
}

/// Implements [`Fits`] for a sight by way of a trait of the mode, which has the error's text. Were that
/// a trait of the matcher, rustc would report `Fits` in its place.
macro_rules! fits {
    ($(#[$error:meta] $takes:ident: $sight:ident $(, $mode:ident if $bound:path => $erase:ident)*;)*) => {$(
        #[$error]
        pub trait $takes<X, T: ?Sized> {
            fn erase(matcher: X) -> Self;
        }

        $(fits!(@$mode $takes $sight $bound, $erase);)*
    )*};
    (@Stub $($rest:tt)*) => { fits!(@impl [] [Of] Of, Stub $($rest)*); };
    (@Verify $($rest:tt)*) => { fits!(@impl ['m] [] Verifiable, Verify $($rest)*); };
    (
        @impl [$($life:lifetime)?] [$($any:ident)?] $of:ty,
        $mode:ident $takes:ident $sight:ident $bound:path, $erase:ident
    ) => {
        #[diagnostic::do_not_recommend]
        impl<$($life,)? X: $bound $(+ $life)?, T: ?Sized> $takes<X, T> for $mode<$($life)?> {
            fn erase(matcher: X) -> Self {
                Self(X::$erase(matcher))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($life)?> $takes<Decoy, Decoy> for $mode<$($life)?> {
            fn erase(decoy: Decoy) -> Self {
                match decoy {}
            }
        }

        impl<$($life,)? X, T: ?Sized, $($any)?> Fits<$mode<$($life)?>, T, $of, $sight> for X
        where
            $mode<$($life)?>: $takes<X, T>,
        {
            fn __erase(this: X) -> $mode<$($life)?> {
                $takes::erase(this)
            }
        }
    };
}

fits! {
    #[diagnostic::on_unimplemented(
        message = "this `{X}` is not a matcher that a stub can keep for an argument of type `{T}`",
        label = "it has another type, or lacks one of the traits below",
        note = "a matcher is a value or `&value` that is `PartialEq + Debug`, or one of `any()`, `that(|x: &{T}| …)`, `matching!(pattern)` and `debug_contains(\"text\")`",
        note = "a stub keeps its matchers, so they must be `Send + Sync`, and a `&value` must be `Clone`",
        note = "a `Captor` works only in `verify`"
    )]
    Keeps: Value, Stub if Matcher<T> => __retain;

    #[diagnostic::on_unimplemented(
        message = "this `{X}` is not a matcher for an argument of type `{T}`",
        label = "it has another type, or lacks one of the traits below",
        note = "a matcher is a value or `&value` that is `PartialEq + Debug`, or one of `any()`, `that(|x: &{T}| …)`, `matching!(pattern)`, `debug_contains(\"text\")` and `&captor`"
    )]
    Takes: Value, Verify if VerifyMatcher<T> => __borrow;

    #[diagnostic::on_unimplemented(
        message = "this `{X}` is not a matcher that a stub can keep for an argument of type `Option<&{T}>`",
        label = "it has another type, or lacks one of the traits below",
        note = "a matcher for it is `Some(&value)` or `None`, where the value is `Clone + PartialEq + Debug + Send + Sync`, or one of `any()`, `that(…)`, `matching!(pattern)` and `debug_contains(\"text\")`",
        note = "`that` sees an owned copy: `Option<String>` for `Option<&str>`",
        note = "a `Captor` works only in `verify`"
    )]
    KeepsOption: Optional, Stub if OptionMatcher<T> => __retain;

    #[diagnostic::on_unimplemented(
        message = "this `{X}` is not a matcher for an argument of type `Option<&{T}>`",
        label = "it has another type, or lacks one of the traits below",
        note = "a matcher for it is `Some(&value)` or `None`, where the value is `Clone + PartialEq + Debug`, or one of `any()`, `that(…)`, `matching!(pattern)`, `debug_contains(\"text\")` and `&captor`",
        note = "`that` sees an owned copy: `Option<String>` for `Option<&str>`"
    )]
    TakesOption: Optional, Verify if VerifyOptionMatcher<T> => __borrow;

    #[diagnostic::on_unimplemented(
        message = "only `any()` and `debug_contains(\"text\")` match this parameter",
        label = "write `any()` or `debug_contains(\"text\")` here",
        note = "its type has a lifetime inside or is generic over the method, so its value cannot be compared or kept",
        note = "a type parameter with a `'static` bound can be matched by value"
    )]
    TakesPrinted: Printed, Stub if PrintedMatcher => __check, Verify if PrintedMatcher => __check;

    #[diagnostic::on_unimplemented(
        message = "only `any()` matches this parameter",
        label = "write `any()` here",
        note = "the double does not look at a closure, a reader, a writer or an `opaque` parameter; `answers` can use it"
    )]
    TakesHidden: Hidden, Stub if AnyMatcher => __check, Verify if AnyMatcher => __check;
}
