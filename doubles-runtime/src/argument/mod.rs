//! The arguments of a call, with their types erased.
//!
//! An argument is *live* during its call (`live.rs`), when a stub's matchers and an answer use it. Generated
//! code makes a live argument with one of the probes in `probe/`. A command's argument is then *kept* in the
//! record (`kept.rs`), where `verify` finds it.

mod erased;
mod kept;
mod live;
mod predicate;
mod print;
mod probe;
pub(crate) mod standard;

pub use erased::{ERASED, Erased};
pub(crate) use kept::{KeptArgument, KeptValueRef};
pub use live::{AnswerArgument, opaque};
pub(crate) use live::{Argument, KeepBy, LiveArgument};
pub(crate) use predicate::{BoxedPredicate, Predicate, Wanted};
pub(crate) use print::{Printable, ShownArgument, call_text, whole_text};
pub use probe::{CopyProbe, MoveProbe, NestedProbe, UnkeptProbe, printed};
