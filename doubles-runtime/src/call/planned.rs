//! A call for which the double has chosen what will serve it, and the ways to get the result from that
//! choice.

use std::any::Any;

use super::fail::fail_unserved;
use super::step::Step;
use crate::failure::Unserved;
use crate::state::{Handle, Plan};
use crate::value::Loan;

/// A call for which the double has chosen what will serve it: a stub's value or answer, a default body, and
/// so on. The type has no destructor, so the generated methods that hold one need no code to drop it.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub(super) plan: Plan<'a>,
    /// For an async method, the cell (a [`Slot`](super::slot::Slot)) into which a stub writes the output. For
    /// any other method, `()`.
    pub(super) slot: &'a dyn Any,
    pub(super) double: &'a Handle,
    pub(super) method: usize,
}

impl<'a> Call<'a> {
    /// The function pointer that makes this call's result, for the caller to downcast and call. For an
    /// answer, the function takes this `Call` and the method's arguments. For a stubbed value or a command's
    /// default success, it takes only the `Call`. In any other case there is no function, and this returns
    /// `&()`, which no such downcast accepts.
    pub fn function(&self) -> &'static dyn Any {
        match self.plan {
            Plan::Value(payload) | Plan::Answer { closure: payload, .. } => payload.function,
            Plan::Succeed(function) => function,
            Plan::Pending | Plan::Panic(_) | Plan::Delegated => &(),
        }
    }

    /// Makes the result of a call that is served by a stub's value, or by the `()` or `Ok(())` of a command
    /// with no stub.
    #[track_caller]
    pub fn value<R: 'static>(&self) -> R {
        match self.function().downcast_ref::<fn(&Call<'_>) -> R>() {
            Some(make) => make(self),
            None => self.fail_as_mistyped(),
        }
    }

    /// Serves an async call that has no answer, default body or fake to run, and says whether the future is
    /// done or is to stay pending. A value, if there is one, is written into `self.slot` for the future to
    /// return.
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
