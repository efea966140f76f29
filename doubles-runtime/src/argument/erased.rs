//! The stand-in for an argument that cannot be passed to an answer.

use std::fmt::{self, Debug, Formatter};

/// What `answers` gets in place of an argument whose type depends on a type parameter of the method.
///
/// A closure cannot be generic, so it could not take every type that the method can.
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

/// The value of [`Erased`], for generated code, which cannot construct a `non_exhaustive` struct.
pub const ERASED: Erased = Erased;

impl Debug for Erased {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("_")
    }
}
