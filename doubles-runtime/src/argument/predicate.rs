//! A question about an argument's value.

use std::any::Any;
use std::borrow::{Borrow, Cow};
use std::fmt::Debug;

use crate::failure::Doubt;

pub(crate) trait Predicate<T: ?Sized> {
    fn accepts(&self, argument: &T) -> Result<bool, Doubt>;
    fn wanted(&self) -> Wanted<'_>;
}

/// What a matcher asks for, for messages.
pub enum Wanted<'a> {
    Value(&'a dyn Debug),
    Words(Cow<'a, str>),
}

/// As a stub holds it.
pub(crate) type BoxedPredicate<T> = Box<dyn Predicate<T> + Send + Sync>;

/// Asks a [`BoxedPredicate<T>`] that has been erased.
pub(super) fn test<V: Borrow<T>, T: ?Sized + 'static>(
    argument: &V,
    predicate: &dyn Any,
) -> Result<bool, Doubt> {
    match predicate.downcast_ref::<BoxedPredicate<T>>() {
        Some(predicate) => predicate.accepts(argument.borrow()),
        None => Err(Doubt::NotStatic),
    }
}
