//! A call whose plan has been chosen, and the ways to carry out that plan.

use std::any::Any;

use super::fail::fail_unserved;
use super::step::Step;
use crate::failure::Unserved;
use crate::state::{Handle, Plan};
use crate::value::Loan;

/// A call whose plan has been chosen. The type has no destructor, which keeps the generated methods small.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub(super) plan: Plan<'a>,
    /// The [`Slot`](super::slot::Slot) for an async method's output, or `()` for any other method.
    pub(super) slot: &'a dyn Any,
    pub(super) double: &'a Handle,
    pub(super) method: usize,
}

impl<'a> Call<'a> {
    /// The function pointer that carries out the plan. An answer's function takes this `Call` and the
    /// arguments, and a value's function takes only the `Call`. A plan with no function gives `()`.
    pub fn function(&self) -> &'static dyn Any {
        match self.plan {
            Plan::Value(payload) | Plan::Answer { closure: payload, .. } => payload.function,
            Plan::Succeed(function) => function,
            Plan::Pending | Plan::Panic(_) | Plan::Delegated => &(),
        }
    }

    /// Makes the result of a call whose plan is a stubbed value or a command's success.
    #[track_caller]
    pub fn value<R: 'static>(&self) -> R {
        match self.function().downcast_ref::<fn(&Call<'_>) -> R>() {
            Some(make) => make(self),
            None => self.fail_as_mistyped(),
        }
    }

    /// Carries out the plan of an async call that has no answer to run. A value goes into the slot.
    pub fn step(self) -> Step {
        if let Plan::Pending | Plan::Panic(_) = self.plan {
            return Step::Never;
        }
        self.value::<()>();
        Step::Done
    }

    #[track_caller]
    fn fail_as_mistyped(&self) -> ! {
        fail_unserved(self.double, self.method, Unserved::Mistyped)
    }

    /// Borrows the value or the closure of the stub that serves this call.
    pub fn loan(self) -> Loan<'a> {
        match self.plan {
            Plan::Value(payload) | Plan::Answer { closure: payload, .. } => payload.held.lend(),
            _ => unreachable!("only a stub's own function asks for the stub's payload"),
        }
    }

    /// Moves the value or the closure out of a stub that is good for one call.
    pub fn take<T: 'static>(self) -> T {
        self.loan().take()
    }
}
