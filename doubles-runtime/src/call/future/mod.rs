//! The futures that async methods return.
//!
//! A generated method gives its invocation to one of these futures. Invoking it does the whole call and leaves
//! a `Step`, which the future polls to the end. A *lazy* future invokes at its first poll. An *eager* future
//! invokes as soon as the method is called, because it must be `Send` and so cannot hold arguments that are
//! not. Both kinds record a command at the first poll.
//!
//! The output's type appears only in the outermost future, whose `poll` has the slot that a stub fills. So the
//! rest is compiled once and not for each output type, and an output that is not `Send` does not stop the
//! future from being `Send`.

mod eager;
mod lazy;
mod progress;
mod wrappers;

pub use eager::{Lazy, SendProbe};
pub(super) use eager::{Otherwise, OutputIsSend};
pub(super) use lazy::StubbedFuture;
pub use lazy::{borrowing_future, later, lazy};
pub(super) use wrappers::pin_boxed_invocation;
pub use wrappers::{BoxedFuture, BoxedLocal, BoxedSend, boxed, boxed_local, then};
