//! The guard that makes sure a `stub(…)` or `verify(…)` chain is ended.

use crate::failure::{Lacks, Misuse, Place, fail};
use crate::signature::Method;

/// Panics if it is dropped without [`finish`](Self::finish).
pub(super) struct Unfinished {
    pub(super) lacks: Lacks,
    pub(super) method: Option<&'static Method>,
    pub(super) at: Place,
}

impl Unfinished {
    pub(super) fn finish(self) {
        std::mem::forget(self);
    }
}

impl Drop for Unfinished {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            fail(&Misuse::Unfinished { lacks: self.lacks, method: self.method, at: self.at });
        }
    }
}
