//! Methods that users expect from other libraries. Each exists to be an error that says what to write.
//!
//! A `#[doc(alias)]` would not do: for a method, rustc follows one only within the same crate.

use super::stubbing::Stubbing;
use super::verification::Verification;
use crate::matcher::mistakes;

/// `Counted: impl[…] Stubbing<…> { times(_) }` declares a trait `Counted` that nothing implements, and a method
/// `times` that needs that trait. The method returns the chain, so that no second error follows.
macro_rules! misnomers {
    ($(#[$error:meta] $name:ident: impl[$($generics:tt)*] $chain:ty { $($method:ident($($input:tt)?)),* })*) => {$(
        mistakes!(#[$error] $name;);

        impl<$($generics)*> $chain {$(
            #[doc(hidden)]
            pub fn $method(self $(, $input: impl Sized)?) -> Self where Self: $name {
                self
            }
        )*}
    )*};
}

misnomers! {
    #[diagnostic::on_unimplemented(
        message = "a stub has no count",
        label = "a stub serves any number of calls, or none",
        note = "to count the calls of a command, write `verify(&double).command(…).times(n)` after the act",
        note = "the calls of a query are not counted: assert on the outcome, and use `returns_in_order` to test a cache or a retry"
    )]
    Counted: impl[K, P, R, T] Stubbing<K, P, R, T> { times(_), once(), never() }

    #[diagnostic::on_unimplemented(
        message = "the ending that takes a closure is called `answers`",
        label = "write `answers`",
        note = "for a closure that gives something away it is `answers_once`, and for one that is not `Send`, `answers_local`"
    )]
    CalledAnswers: impl[K, P, R, T] Stubbing<K, P, R, T> {
        returning(_), returning_st(_), return_once(_), return_once_st(_), then_answer(_)
    }

    #[diagnostic::on_unimplemented(
        message = "the ending that takes a value is called `returns`",
        label = "write `returns`, or `returns_in_order` for a list"
    )]
    CalledReturns: impl[K, P, R, T] Stubbing<K, P, R, T> {
        return_const(_), return_const_st(_), return_var(_), then_return(_)
    }

    #[diagnostic::on_unimplemented(
        message = "a stub fails a call with `returns(Err(…))` or `panics(\"text\")`",
        label = "write one of those"
    )]
    CalledPanics: impl[K, P, R, T] Stubbing<K, P, R, T> { then_throw(_) }

    #[diagnostic::on_unimplemented(
        message = "a count is `once()`, `never()` or `times(…)`",
        label = "write `times(2)` for two calls, `times(2..)` for at least two, or `times(..=2)` for at most two"
    )]
    CalledTimes: impl['m] Verification<'m> { at_least(_), at_least_once(), at_most(_), twice(), was_called() }
}
