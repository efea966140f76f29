//! Making `'static` references, to stub methods whose results borrow from the double.

/// Turns an owned value into a `'static` reference, to stub a method that returns a borrow.
///
/// The value is never dropped.
///
/// ```
/// # use doubles::*;
/// #[double]
/// trait Users {
///     fn current(&self) -> Option<&String>;
/// }
///
/// let users = UsersDouble::new();
/// stub(&users).current().returns(Some(leak("ada".to_owned())));
///
/// assert_eq!(users.current().unwrap(), "ada");
/// ```
#[must_use]
pub fn leak<T>(value: T) -> &'static T {
    leak_mut(value)
}

/// Turns an owned value into a `&'static mut`, to stub a method that returns `&mut`. The value is never
/// dropped.
///
/// A `&mut` cannot be copied, so it is good for one call. For more, use `.answers(|| leak_mut(…))`.
///
/// ```
/// # use doubles::*;
/// #[double]
/// trait Queue {
///     fn jobs(&mut self) -> &mut Vec<u32>;
/// }
///
/// let mut queue = QueueDouble::new();
/// stub(&queue).jobs().returns(leak_mut(vec![7]));
///
/// assert_eq!(queue.jobs().pop(), Some(7));
/// ```
#[must_use]
pub fn leak_mut<T>(value: T) -> &'static mut T {
    Box::leak(Box::new(value))
}
