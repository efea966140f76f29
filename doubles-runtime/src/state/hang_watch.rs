//! Noticing that a strict test goes on for long after one of its doubles has failed a call.
//!
//! The usual reason is that the failure has ended a task which the test is waiting for. Such a test never ends,
//! so the harness never prints the failure.

use std::sync::{Arc, Condvar, Mutex};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};

use crate::failure::{Place, StillRunning, print_past_capture};
use crate::value::{lock, unpoisoned};

/// How long a test may run after a failed call before it gets a notice.
const PATIENCE: Duration = Duration::from_secs(5);
/// How many failures one watch keeps. Only the oldest is ever shown, so the others matter only if it is cleared.
const MOST_FAILURES: usize = 100;

/// One strict test's watch. It has a thread only while there is a failure to watch.
pub(super) struct HangWatch {
    test_thread: Thread,
    state: Mutex<WatchState>,
    test_ended: Condvar,
}

#[derive(Default)]
struct WatchState {
    /// The first failure of each double that has failed a call and has not been cleared since, oldest first.
    failures: Vec<WatchedFailure>,
    has_thread: bool,
    /// Whether the test has ended, or has had its one notice.
    is_over: bool,
}

struct WatchedFailure {
    /// The double's `join_order`, which no other double of this test has.
    double: usize,
    message: String,
    at: Place,
    since: Instant,
}

impl HangWatch {
    pub(super) fn new() -> Arc<Self> {
        Arc::new(Self { test_thread: thread::current(), state: Mutex::default(), test_ended: Condvar::new() })
    }

    pub(super) fn add_failure(self: &Arc<Self>, double: usize, message: String, at: Place) {
        // WebAssembly may have neither threads nor a clock, and there `Instant::now` panics.
        if cfg!(target_family = "wasm") {
            return;
        }
        let state = &mut *lock(&self.state);
        let is_known = state.failures.iter().any(|failure| failure.double == double);
        if state.is_over || is_known || state.failures.len() == MOST_FAILURES {
            return;
        }
        state.failures.push(WatchedFailure { double, message, at, since: Instant::now() });
        if !state.has_thread {
            let watch = Arc::clone(self);
            // Nothing joins this thread, so it cannot delay the test. If it cannot start, there is no notice.
            state.has_thread = thread::Builder::new().spawn(move || watch.run()).is_ok();
        }
    }

    /// Stops watching the failure of a double on which the test has called `clear_calls`.
    pub(super) fn clear_failure(&self, double: usize) {
        lock(&self.state).failures.retain(|failure| failure.double != double);
    }

    pub(super) fn end(&self) {
        lock(&self.state).is_over = true;
        self.test_ended.notify_one();
    }

    fn run(&self) {
        if let Some(WatchedFailure { message, at, .. }) = self.wait_for_overdue_failure() {
            let test = self.test_thread.name().map(str::to_owned);
            print_past_capture(&StillRunning { test, after: PATIENCE, failure: message, at });
        }
    }

    /// Blocks until the oldest failure is older than [`PATIENCE`]. `None` if the test ends first, or clears all of
    /// its failures.
    fn wait_for_overdue_failure(&self) -> Option<WatchedFailure> {
        let mut state = lock(&self.state);
        while !state.is_over && !state.failures.is_empty() {
            let time_left = PATIENCE.saturating_sub(state.failures[0].since.elapsed());
            if time_left.is_zero() {
                state.is_over = true;
                return Some(state.failures.remove(0));
            }
            state = unpoisoned(self.test_ended.wait_timeout(state, time_left)).0;
        }
        state.has_thread = false;
        None
    }
}
