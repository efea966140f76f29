//! A call that has been decided, and the result of one that has no answer to run.

use std::any::Any;

use super::step::Step;
use crate::failure::Unserved;
use crate::state::{Handle, Plan};
use crate::value::Loan;

/// It has no destructor, which keeps the generated methods small.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub(super) plan: Plan<'a>,
    /// Where the output goes, if the method returns a future.
    pub(super) slot: &'a dyn Any,
    pub(super) double: &'a Handle,
    pub(super) method: usize,
}

impl<'a> Call<'a> {
    /// For an answer, a function of the `Call` and the arguments. For a value, of the `Call` alone.
    pub fn function(&self) -> &'static dyn Any {
        match self.plan {
            Plan::Value(source) | Plan::Answer(source) => source.function,
            Plan::Succeed(function) => function,
            Plan::Pending | Plan::Panic(_) | Plan::Delegated => &(),
        }
    }

    #[track_caller]
    pub fn value<R: 'static>(&self) -> R {
        match self.function().downcast_ref::<fn(&Call<'_>) -> R>() {
            Some(give) => give(self),
            None => self.mistyped(),
        }
    }

    /// [`value`](Self::value) for an async method.
    pub fn step(self) -> Step {
        if let Plan::Pending | Plan::Panic(_) = self.plan {
            return Step::Never;
        }
        self.value::<()>();
        Step::Done
    }

    #[track_caller]
    fn mistyped(&self) -> ! {
        self.double.fail_call(self.method, &Unserved::Mistyped(self.double.method(self.method)))
    }

    /// The stub's value or closure.
    pub fn loan(self) -> Loan<'a> {
        match self.plan {
            Plan::Value(source) | Plan::Answer(source) => source.held.lend(),
            _ => unreachable!("only a stub's own function asks for it"),
        }
    }

    /// The stub's value or closure, where it is good for one call.
    pub fn take<T: 'static>(self) -> T {
        self.loan().take()
    }
}
