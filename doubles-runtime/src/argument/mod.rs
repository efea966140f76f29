//! The arguments of a call in progress, with their types erased.
//!
//! A live argument may borrow, so it cannot be `dyn Any`. It downcasts the matcher instead.

mod kept;
mod probe;

use std::any::Any;
use std::fmt::{self, Debug, Formatter};

use kept::Stored;
pub(crate) use kept::{Doubt, Glimpse, Kept};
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

/// What can be done with a `T`, as found by a probe.
struct Shape<T: ?Sized> {
    test: Result<Test<T>, Doubt>,
    debug: Option<Print<T>>,
    copy: Result<fn(&T) -> Stored, Doubt>,
}

type Test<T> = fn(&T, &dyn Any) -> Result<bool, Doubt>;
type Print<T> = fn(&T, &mut Formatter<'_>) -> fmt::Result;

/// An argument that the runtime may look at and copy.
pub struct Lent<'a, T: ?Sized> {
    value: &'a T,
    shape: Shape<T>,
}

impl<T: ?Sized> Lent<'_, T> {
    /// Marks a channel's sender, which is left out of the record on purpose.
    pub fn sender(mut self) -> Self {
        self.shape.copy = Err(Doubt::Sender);
        self
    }
}

impl<T: ?Sized> Argument for Lent<'_, T> {
    fn test(&self, matcher: &dyn Any) -> Result<bool, Doubt> {
        match self.shape.test {
            Ok(test) => test(self.value, matcher),
            Err(doubt) => Err(doubt),
        }
    }

    fn debug(&self, out: &mut Formatter<'_>) -> Option<fmt::Result> {
        Some(self.shape.debug?(self.value, out))
    }

    fn store(&mut self, _: bool) -> Result<Stored, Doubt> {
        match self.shape.copy {
            Ok(copy) => Ok(copy(self.value)),
            Err(doubt) => Err(doubt),
        }
    }
}

/// A command's argument that the runtime may also move into the record.
pub struct Owned<T> {
    value: Option<T>,
    shape: Shape<T>,
    keep: Option<fn(T) -> Stored>,
}

impl<T> Owned<T> {
    /// Gives the value to an answer, a default body or a fake. The record did not move it if so.
    pub fn take(&mut self) -> T {
        match self.value.take() {
            Some(value) => value,
            None => unreachable!(),
        }
    }

    fn lent(&self) -> Lent<'_, T> {
        let Shape { test, debug, copy } = self.shape;
        match &self.value {
            Some(value) => Lent { value, shape: Shape { test, debug, copy } },
            None => unreachable!(),
        }
    }
}

impl<T> Argument for Owned<T> {
    fn test(&self, matcher: &dyn Any) -> Result<bool, Doubt> {
        self.lent().test(matcher)
    }

    fn debug(&self, out: &mut Formatter<'_>) -> Option<fmt::Result> {
        self.lent().debug(out)
    }

    fn store(&mut self, may_move: bool) -> Result<Stored, Doubt> {
        match self.keep {
            Some(keep) if may_move => Ok(keep(self.take())),
            _ => self.lent().store(false),
        }
    }
}

/// Stands for an argument that the double does not look at.
pub struct Opaque;

impl Argument for Opaque {
    fn test(&self, _: &dyn Any) -> Result<bool, Doubt> {
        Err(Doubt::Opaque)
    }

    fn debug(&self, _: &mut Formatter<'_>) -> Option<fmt::Result> {
        None
    }

    fn store(&mut self, _: bool) -> Result<Stored, Doubt> {
        Err(Doubt::Opaque)
    }
}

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
