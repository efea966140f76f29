//! Methods that users may try by mistake: names from other mocking libraries, a count on a stub, or
//! `for_calls` on a `verify`. Each exists only to give a compile error that says what to write.
//!
//! Each method has a bound that never holds, and returns `self` so that no second error follows. rustc quotes
//! the method's declaration under the error. So each is written out on one line, and not by a macro, whose
//! definition and invocation rustc would quote too. On `Stubbing` the bound is on the short marker type `K`
//! and not on `Self`, because rustc prints the bounded type in full.
//!
//! A `#[doc(alias)]` on the right method would not do, because rustc suggests a method by its alias only
//! within the crate that defines the method.

use super::stubbing::Stubbing;
use super::verification::Verification;
use crate::matcher::mistakes;

mistakes! {
    #[diagnostic::on_unimplemented(
        message = "a stub has no count",
        label = "to serve only some calls, write `for_calls(n)` or `for_one_call()`",
        note = "to count the calls of a command, write `verify(&double).command(…).times(n)` after the act",
        note = "the calls of a query are not counted: assert on the outcome, and use `for_calls` or `returns_in_order` to test a cache or a retry"
    )]
    Counted;

    #[diagnostic::on_unimplemented(
        message = "the ending that takes a closure is called `answers`",
        label = "write `answers`",
        note = "for a closure that gives something away it is `answers_once`, and for one that is not `Send`, `answers_local`"
    )]
    CalledAnswers;

    #[diagnostic::on_unimplemented(
        message = "the ending that takes a value is called `returns`",
        label = "write `returns`, or `returns_in_order` for a list"
    )]
    CalledReturns;

    #[diagnostic::on_unimplemented(
        message = "a stub fails a call with `returns(Err(…))` or `panics(\"text\")`",
        label = "write one of those"
    )]
    CalledPanics;

    #[diagnostic::on_unimplemented(
        message = "a count is `once()`, `never()` or `times(…)`",
        label = "write `times(2)` for two calls, `times(2..)` for at least two, or `times(..=2)` for at most two"
    )]
    CalledTimes;

    #[diagnostic::on_unimplemented(
        message = "`for_calls` and `for_one_call` are for a stub, and not for `verify`",
        label = "write `times(n)` or `once()`",
        note = "to serve a number of calls, write `stub(&double).method(…).for_calls(n).returns(…)` before the act"
    )]
    Queued;
}

#[rustfmt::skip]
impl<K, P, R, T> Stubbing<K, P, R, T> {
    #[doc(hidden)]
    pub fn times(self, _: impl Sized) -> Self where K: Counted { self }
    #[doc(hidden)]
    pub fn once(self) -> Self where K: Counted { self }
    #[doc(hidden)]
    pub fn never(self) -> Self where K: Counted { self }

    #[doc(hidden)]
    pub fn returning(self, _: impl Sized) -> Self where K: CalledAnswers { self }
    #[doc(hidden)]
    pub fn returning_st(self, _: impl Sized) -> Self where K: CalledAnswers { self }
    #[doc(hidden)]
    pub fn return_once(self, _: impl Sized) -> Self where K: CalledAnswers { self }
    #[doc(hidden)]
    pub fn return_once_st(self, _: impl Sized) -> Self where K: CalledAnswers { self }
    #[doc(hidden)]
    pub fn then_answer(self, _: impl Sized) -> Self where K: CalledAnswers { self }

    #[doc(hidden)]
    pub fn return_const(self, _: impl Sized) -> Self where K: CalledReturns { self }
    #[doc(hidden)]
    pub fn return_const_st(self, _: impl Sized) -> Self where K: CalledReturns { self }
    #[doc(hidden)]
    pub fn return_var(self, _: impl Sized) -> Self where K: CalledReturns { self }
    #[doc(hidden)]
    pub fn then_return(self, _: impl Sized) -> Self where K: CalledReturns { self }

    #[doc(hidden)]
    pub fn then_throw(self, _: impl Sized) -> Self where K: CalledPanics { self }
}

#[rustfmt::skip]
impl Verification<'_> {
    #[doc(hidden)]
    pub fn at_least(self, _: impl Sized) -> Self where Self: CalledTimes { self }
    #[doc(hidden)]
    pub fn at_least_once(self) -> Self where Self: CalledTimes { self }
    #[doc(hidden)]
    pub fn at_most(self, _: impl Sized) -> Self where Self: CalledTimes { self }
    #[doc(hidden)]
    pub fn twice(self) -> Self where Self: CalledTimes { self }
    #[doc(hidden)]
    pub fn was_called(self) -> Self where Self: CalledTimes { self }

    #[doc(hidden)]
    pub fn for_calls(self, _: impl Sized) -> Self where Self: Queued { self }
    #[doc(hidden)]
    pub fn for_one_call(self) -> Self where Self: Queued { self }
}
