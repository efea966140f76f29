//! The part of a matcher that looks at an argument's value.
//!
//! Predicates are declared here and not in `matcher`, because the arguments in this module have to name them.
//! An argument may borrow, so it cannot become a `dyn Any` for a stub's predicate to downcast. The predicate
//! becomes the `dyn Any` instead, and the argument downcasts it.

use std::any::Any;
use std::borrow::{Borrow, Cow};
use std::fmt::Debug;

use crate::failure::Doubt;

/// The test that a matcher applies to an argument of type `T`, such as "equals 5" or "this closure is true".
pub(crate) trait Predicate<T: ?Sized> {
    /// Whether the argument matches. A `Doubt` means that the predicate cannot tell, and fails the test.
    fn accepts(&self, argument: &T) -> Result<bool, Doubt>;

    fn wanted(&self) -> Wanted<'_>;
}

/// What a matcher asks for, as a failure message shows it.
pub enum Wanted<'a> {
    /// A value that the argument must equal. A message can show a diff against it.
    Value(&'a dyn Debug),
    /// The matcher as a test writes it, such as `any()`.
    Words(Cow<'a, str>),
    /// The matcher is a closure that must return true. A message can show the rejected argument field by
    /// field.
    Closure {
        /// The matcher's source, or the text that the test gave to `described_as`.
        words: &'a str,
        /// If the matcher is a `that!` whose closure ends in `a && b && c`, the source of `a`, `b` and `c`,
        /// so that a message can say which was false. Otherwise empty.
        clauses: &'a [&'a str],
    },
}

/// A stub's test for one argument, in a form that the stub can own and share between threads.
pub(crate) type BoxedPredicate<T> = Box<dyn Predicate<T> + Send + Sync>;

/// Downcasts `predicate` to a [`BoxedPredicate<T>`], and asks whether it accepts `argument`.
pub(super) fn ask<V: Borrow<T>, T: ?Sized + 'static>(
    argument: &V,
    predicate: &dyn Any,
) -> Result<bool, Doubt> {
    match predicate.downcast_ref::<BoxedPredicate<T>>() {
        Some(predicate) => predicate.accepts(argument.borrow()),
        None => Err(Doubt::NotStatic),
    }
}
