//! What a `stub(…)` or `verify(…)` expression holds while it is being built, including the guard that fails
//! the test if the expression is left unfinished.

use std::panic::Location;

use crate::failure::{MissingPart, Misuse, Place, fail, is_unwinding};
use crate::signature::Method;
use crate::state::Handle;

/// What an unfinished `stub(…)` or `verify(…)` expression holds: the double, and a guard that fails the test
/// if the expression is never finished.
pub(super) struct StartedChain {
    pub(super) double: Handle,
    pub(super) guard: UnfinishedGuard,
}

impl StartedChain {
    #[track_caller]
    pub(super) fn new(double: &Handle, missing: MissingPart) -> Self {
        double.join_current_test();
        Self {
            double: double.clone(),
            guard: UnfinishedGuard { missing, method: None, at: Location::caller() },
        }
    }

    /// Notes which method the test has named after `stub(…)` or `verify(…)`, so that the failure for leaving
    /// the expression unfinished can name the method too.
    pub(super) fn choose_method(&mut self, index: usize) -> &'static Method {
        self.guard.method.insert(self.double.method(index))
    }
}

/// Catches a `stub` with no `returns` or the like, and a `verify` with no count or no `.await`, which would
/// otherwise do nothing in silence. Dropping this guard fails the test. Finishing the expression calls
/// [`disarm`](Self::disarm) instead.
pub(super) struct UnfinishedGuard {
    pub(super) missing: MissingPart,
    method: Option<&'static Method>,
    /// Where the test called `stub` or `verify`.
    pub(super) at: Place,
}

impl UnfinishedGuard {
    pub(super) fn disarm(self) {
        std::mem::forget(self);
    }
}

impl Drop for UnfinishedGuard {
    fn drop(&mut self) {
        if !is_unwinding() {
            fail(&Misuse::Unfinished { missing: self.missing, method: self.method, at: self.at });
        }
    }
}
