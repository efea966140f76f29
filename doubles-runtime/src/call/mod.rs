//! From a method's body to its result.
//!
//! The body builds an *invocation*: a `Site` and the arguments. Invoking it, at once or at a future's first
//! poll, has the site decide the `Call`: find the stub, record the command, or fail. Then the answer runs or
//! the value is made, or the body goes on to a default body or a fake. A `Scope` lasts through all of that.

mod converter;
mod decided;
mod either;
mod fail;
mod future;
pub(crate) mod invocation;
mod scope;
pub(crate) mod shorthand;
mod site;
mod slot;
mod step;
mod success;
mod timing;

pub use decided::Call;
pub use either::{Either, NoWriter};
pub use future::{
    BoxedFuture, BoxedLocal, BoxedSend, Lazy, SendProbe, borrowing_future, boxed, boxed_local, later, lazy,
    then,
};
pub use scope::Scope;
pub use site::Site;
pub use step::{BorrowingStep, Step, Waiting};
pub use success::{NoSuccess, Success};
pub use timing::{Asynchronous, Awaited, Borrowing, Immediate, Timing};
pub(crate) use timing::{Give, Giving};
