//! The start of a `stub(…)` or `verify(…)` chain, and the guard that makes sure it is ended.

use std::panic::Location;

use crate::handle::Handle;
use crate::report;
use crate::table::Method;

pub(crate) struct Start {
    pub(crate) handle: Handle,
    pub(crate) guard: Unfinished,
}

impl Start {
    #[track_caller]
    pub(crate) fn new(handle: &Handle, lacks: Lacks) -> Self {
        Self { handle: handle.clone(), guard: Unfinished { lacks, method: None, at: Location::caller() } }
    }

    pub(crate) fn choose(mut self, method: usize) -> (Handle, Unfinished) {
        self.guard.method = Some(self.handle.method(method));
        (self.handle, self.guard)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Lacks {
    Answer,
    Count,
    Await,
}

/// Panics if it is dropped without [`finish`](Self::finish).
pub(crate) struct Unfinished {
    pub(crate) lacks: Lacks,
    pub(crate) method: Option<&'static Method>,
    pub(crate) at: &'static Location<'static>,
}

impl Unfinished {
    pub(crate) fn finish(self) {
        std::mem::forget(self);
    }
}

impl Drop for Unfinished {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            report::fail(&report::unfinished(self));
        }
    }
}
