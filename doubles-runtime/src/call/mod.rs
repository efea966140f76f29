//! A call on its way through a double: find its stub, record it, and tell the method what to do.

mod either;
mod failure;
pub(crate) mod invocation;
mod scope;
mod site;
mod success;
pub(crate) mod usual;

use std::any::Any;
use std::sync::Arc;

use crate::future::{Step, Waiting};
use crate::handle::Shared;
use crate::held::{Held, Loan};
use crate::record::Entry;
use crate::report;

pub use either::{Either, Nobody};
pub use failure::{Failure, raise_if};
pub(crate) use invocation::{Invoke, Outcome};
pub use scope::Scope;
pub use site::Site;
pub use success::{Failing, Success};

/// The runtime's decision. It has no destructor, which keeps the generated methods small.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    /// For an answer, a function of the `Call` and the arguments. For a value, of the `Call` alone.
    pub function: &'a dyn Any,
    /// Where the output goes, if the method returns a future.
    pub(crate) slot: &'a dyn Any,
    pub(crate) plan: Plan<'a>,
    double: &'a Shared,
    method: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum Plan<'a> {
    Value(&'a Held),
    Answer(&'a Held),
    Pending,
    Succeed,
    FallThrough,
}

impl Shared {
    #[inline(always)]
    pub(crate) fn commit(&self, entry: Arc<Entry>) {
        scope::supersede(self);
        self.record.push(entry);
    }
}

impl<'a> Call<'a> {
    /// The result of a call that has no answer to run.
    #[track_caller]
    pub fn value<R: 'static>(&self) -> R {
        match self.function.downcast_ref::<fn(&Call<'_>) -> R>() {
            Some(give) => give(self),
            None => self.mistyped(),
        }
    }

    /// [`value`](Self::value) for an async method.
    pub fn step(self) -> Step {
        match (self.plan, self.function.downcast_ref::<fn(&Call<'_>)>()) {
            (Plan::Pending, _) => return Step::Wait(Waiting::forever()),
            (_, Some(fill_slot)) => fill_slot(&self),
            (_, None) => self.mistyped(),
        }
        Step::Done
    }

    #[track_caller]
    fn mistyped(&self) -> ! {
        self.double.fail(self.method, report::mistyped(&self.double.methods[self.method]))
    }

    /// The stub's value or closure.
    pub fn loan(self) -> Loan<'a> {
        match self.plan {
            Plan::Value(held) | Plan::Answer(held) => held.lend(),
            Plan::Pending | Plan::Succeed | Plan::FallThrough => unreachable!(),
        }
    }

    /// The stub's value or closure, where it is good for one call.
    pub fn take<T: 'static>(self) -> T {
        self.loan().take()
    }
}
