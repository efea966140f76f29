//! Letting a test's body find its strict test after another macro, such as a timeout, has moved that body to a
//! new thread. The macro's side of this is in `strict/threads.rs`.

use std::sync::{Arc, Mutex};

use crate::state::StrictTest;
use crate::value::lock;

/// The strict tests that are running one function. If another macro has moved that function's body to a new thread,
/// the function keeps this in a `static`, through which the new thread finds its test.
#[derive(Default)]
pub struct Runs(Mutex<Vec<Arc<StrictTest>>>);

impl Runs {
    pub const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    /// Lists this thread's test until the returned guard is dropped.
    pub fn start(&'static self) -> Option<Run> {
        let test = StrictTest::of_thread()?;
        lock(&self.0).push(Arc::clone(&test));
        Some(Run { runs: self, test })
    }

    /// Makes this thread a part of the test that is running the function, until the returned guard is dropped.
    ///
    /// Does nothing if this thread has a test already. Nor does it guess if several tests are running the function,
    /// which can happen only to a helper: each case of a test is a function of its own.
    pub fn join(&self) -> Option<Joined> {
        if StrictTest::of_thread().is_some() {
            return None;
        }
        let [test] = &**lock(&self.0) else { return None };
        StrictTest::set_of_thread(Some(Arc::clone(test)));
        Some(Joined)
    }
}

/// The guard of [`Runs::start`].
pub struct Run {
    runs: &'static Runs,
    test: Arc<StrictTest>,
}

impl Drop for Run {
    fn drop(&mut self) {
        let mut tests = lock(&self.runs.0);
        if let Some(position) = tests.iter().position(|test| Arc::ptr_eq(test, &self.test)) {
            tests.remove(position);
        }
    }
}

/// The guard of [`Runs::join`].
pub struct Joined;

impl Drop for Joined {
    fn drop(&mut self) {
        StrictTest::set_of_thread(None);
    }
}
