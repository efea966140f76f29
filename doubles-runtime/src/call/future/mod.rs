//! The futures that async methods return.
//!
//! A generated method packs its arguments into an *invocation*, and gives that to one of these futures.
//! Invoking it finds the stub and runs any answer, and leaves a `Step`: whatever remains to be awaited. A
//! *lazy* future invokes at its first poll. An *eager* future invokes as soon as the method is called,
//! because it cannot hold the arguments, as when it must be `Send` and they are not. Both kinds record a
//! command at the first poll.
//!
//! The output's type appears only in the outermost future, whose `poll` has a local variable, the *slot*,
//! into which a stub writes the output through `dyn Any`. So the inner code is compiled once and not for each
//! output type. And since no field has the output's type, an output that is not `Send` does not stop the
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
