//! The arguments of a call with their types erased: live ones during the call, and kept ones after it.
//!
//! A live argument may borrow, so it cannot be `dyn Any`. It downcasts the stub's predicate instead.

mod erased;
mod kept;
mod live;
mod predicate;
mod print;
mod probe;
pub(crate) mod standard;
mod stored;

pub use erased::{ERASED, Erased};
pub(crate) use kept::KeptArgument;
pub use live::{AnswerArgument, opaque};
pub(crate) use live::{Argument, KeepBy, LiveArgument};
pub(crate) use predicate::{BoxedPredicate, Predicate, Wanted};
pub(crate) use print::{Printable, ShownArgument, call_text, whole_text};
pub use probe::{CopyProbe, MoveProbe, NestedProbe, UnkeptProbe, printed};
pub(crate) use stored::KeptValueRef;
