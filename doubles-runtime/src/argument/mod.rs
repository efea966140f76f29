//! The arguments of a call in progress, with their types erased.
//!
//! A live argument may borrow, so it cannot be `dyn Any`. It downcasts the matcher instead.

mod brief;
mod kept;
mod passed;
mod probe;

use std::any::Any;
use std::fmt::{self, Debug, Formatter};

use kept::Stored;
pub(crate) use kept::{Doubt, Glimpse, Kept};
pub(crate) use passed::Passed;
pub use passed::{Part, opaque};
pub use probe::{Copied, Moved, Nested, Seen, printed};

pub trait Argument {
    /// Runs a stub's typed matcher.
    fn test(&self, matcher: &dyn Any) -> Result<bool, Doubt>;
    /// `None` if the type has no `Debug`.
    fn debug(&self, out: &mut Formatter<'_>) -> Option<fmt::Result>;
    /// Makes the value for the record: by moving it if nothing else will need it, or by copying.
    fn store(&mut self, may_move: bool) -> Result<Stored, Doubt>;
}

/// An argument of a call, live or recorded, as matchers and messages see it.
pub(crate) trait Printable {
    /// `Ok(None)` if it has no `Debug`.
    fn print(&self, out: &mut Formatter<'_>) -> Result<Option<fmt::Result>, Doubt>;
}

impl Printable for &mut dyn Argument {
    fn print(&self, out: &mut Formatter<'_>) -> Result<Option<fmt::Result>, Doubt> {
        Ok(self.debug(out))
    }
}

type Print<T> = fn(&T, &mut Formatter<'_>) -> fmt::Result;

/// What `answers` gets in place of an argument whose type is generic over the method.
///
/// One closure cannot take every type that the method can, so the value is not passed on.
///
/// ```
/// # use doubles::*;
/// #[double]
/// trait Sink {
///     fn size<T: std::fmt::Debug>(&self, value: &T, padding: usize) -> usize;
/// }
///
/// let sink = SinkDouble::new();
/// stub(&sink).size(any(), any()).answers(|_: Erased, padding| 8 + padding);
///
/// assert_eq!(sink.size(&"anything", 2), 10);
/// ```
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Erased;

pub const ERASED: Erased = Erased;

impl Debug for Erased {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("_")
    }
}
