//! A `stub(…)` or `verify(…)` chain from its start to its end, and the guard that fails the test if the chain
//! is dropped before that end.

use std::panic::Location;

use crate::failure::{MissingPart, Misuse, Place, fail, is_unwinding};
use crate::signature::Method;
use crate::state::Handle;

/// What every chain holds, whether it stubs or verifies.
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

    /// Notes which method the chain has named, for the guard's message.
    pub(super) fn choose_method(&mut self, index: usize) -> &'static Method {
        self.guard.method.insert(self.double.method(index))
    }
}

/// Fails the test if it is dropped before [`disarm`](Self::disarm) has been called.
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
