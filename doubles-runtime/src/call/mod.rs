//! What happens between a call of a double's method and its result.
//!
//! The generated method builds an *invocation*: a value that holds the arguments and a `Site`, which says
//! which method of which double was called. To *invoke* it is to make the call. A plain method does that at
//! once, and an async method's future does it at the first poll.
//!
//! Invoking first chooses a *plan*, which is the way to serve the call: it finds the matching stub and
//! records the command, or it fails the test. Then the plan is carried out: the stub's answer runs, or its
//! value is cloned, or the method goes on to a *delegate*, which is a default body or a fake. A `Scope` is
//! alive through all of these steps, so that a panic in the user's code drops it, and the double records that
//! panic.

mod either;
mod entry;
mod fail;
mod future;
pub(crate) mod invocation;
mod planned;
mod scope;
pub(crate) mod shorthand;
mod site;
mod slot;
mod step;
mod success;
mod timing;

pub use either::{Either, NoWriter};
pub use future::{
    BoxedFuture, BoxedLocal, BoxedSend, Lazy, SendProbe, borrowing_future, boxed, boxed_local, later, lazy,
    then,
};
pub use planned::Call;
pub use scope::Scope;
pub use site::Site;
pub use slot::Waiting;
pub use step::{BorrowingStep, Step};
pub use success::{NoSuccess, Success};
pub use timing::{Asynchronous, Awaited, Borrowing, Immediate, Timing};
pub(crate) use timing::{MakeValue, ValueTiming};
