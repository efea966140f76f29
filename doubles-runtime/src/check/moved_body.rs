//! Letting a test's body find its strict test after another macro, such as a timeout, has moved that body to
//! a new thread. The macro's side of this is in `strict/threads.rs`.

use std::sync::{Arc, Mutex};

use crate::state::StrictTest;
use crate::value::lock;

/// The strict tests that are running one particular function at this moment. If another macro, such as a
/// timeout, has moved that function's body to a new thread, `#[strict]` declares this list as a `static` in
/// the function. The new thread finds its test there.
#[derive(Default)]
pub struct RunningTests(Mutex<Vec<Arc<StrictTest>>>);

impl RunningTests {
    pub const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    /// Adds this thread's strict test to the list, so that a thread which the test starts can find it. The
    /// test stays listed until the returned guard is dropped. `None` if this thread has no strict test.
    pub fn start(&'static self) -> Option<ListingGuard> {
        let test = StrictTest::of_thread()?;
        lock(&self.0).push(Arc::clone(&test));
        Some(ListingGuard { running: self, test })
    }

    /// Makes the listed strict test this thread's current test, until the returned guard is dropped. Doubles
    /// that this thread makes are then checked by that test.
    ///
    /// Does nothing if this thread has a test already. It also does nothing if several tests are listed, as
    /// there is no telling which to join. That happens only when they call the same strict helper function at
    /// once.
    pub fn join(&self) -> Option<JoinGuard> {
        if StrictTest::of_thread().is_some() {
            return None;
        }
        let [test] = &**lock(&self.0) else { return None };
        StrictTest::set_of_thread(Some(Arc::clone(test)));
        Some(JoinGuard)
    }
}

/// Keeps a strict test in the list `running`, where a thread that the test starts can find it. Dropping this
/// guard removes the test from the list.
pub struct ListingGuard {
    running: &'static RunningTests,
    test: Arc<StrictTest>,
}

impl Drop for ListingGuard {
    fn drop(&mut self) {
        let mut tests = lock(&self.running.0);
        if let Some(position) = tests.iter().position(|test| Arc::ptr_eq(test, &self.test)) {
            tests.remove(position);
        }
    }
}

/// Held while a spawned thread counts as part of a strict test. Dropping this guard leaves the thread with no
/// test.
pub struct JoinGuard;

impl Drop for JoinGuard {
    fn drop(&mut self) {
        StrictTest::set_of_thread(None);
    }
}
