//! The futures of async methods.
//!
//! The method hands over an invocation, which does the whole call and gives a `Step`. A lazy future invokes
//! it at the first poll. An eager one does so at once, because it may not hold the arguments, and records
//! the command at the first poll.
//!
//! The output's type appears only in the outermost wrapper, which lends a slot for the stub to
//! fill. So the rest is compiled once and not for each result type, and an output that is not `Send`
//! does not stop the future from being `Send`.

mod eager;
mod lazy;
mod lender;
mod progress;
mod then;

pub use eager::{Lazy, SendProbe};
pub(super) use eager::{Otherwise, OutputIsSend};
pub use lazy::{BoxedFuture, BoxedLocal, BoxedSend, boxed, boxed_local, later, lazy};
pub(super) use lazy::{StubbedFuture, erased};
pub use lender::borrowing_future;
pub use then::then;
