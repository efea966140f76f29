//! From a generated method's body to its result.
//!
//! The body builds an *invocation*: a `Site` and the arguments. A plain method invokes it at once, and an
//! async method's future invokes it at the first poll. The site then plans the call: it finds the stub and
//! records the command, or it fails the test. Last, the plan is carried out: the stub's answer runs, or its
//! value is cloned, or the body goes on to a *delegate*, which is a default body or a fake. A `Scope` lasts
//! through all of these steps, and sees a panic in the user's code.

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
