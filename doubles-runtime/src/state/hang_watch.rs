//! Noticing that a strict test is still running long after one of its doubles has failed a call.
//!
//! The usual reason is that the failure's panic has ended a task which the test is waiting for. Such a test
//! never ends, and the harness prints a test's output only at its end, so the user would never see the
//! failure.

use std::sync::{Arc, Condvar, Mutex};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};

use crate::failure::{Place, StillRunning, print_past_capture};
use crate::value::{lock, unpoisoned};

/// How long a strict test may go on after a double has failed a call. After this long the test is probably
/// hanging, and the failure is printed to standard error.
const PATIENCE: Duration = Duration::from_secs(5);
/// How many failed calls are kept for the notice about a hanging test. The notice shows only the oldest, so
/// the others matter only if `clear_calls` removes that one.
const MOST_FAILURES: usize = 100;

/// A timer that explains why a strict test hangs. If the test is still running some seconds after a double
/// failed a call, the timer prints that failure to standard error. Its background thread starts only when a
/// call fails.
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
    /// Whether there is nothing more to watch for: the test has ended, or the notice that it hangs, which is
    /// printed only once, has been printed.
    is_over: bool,
}

struct WatchedFailure {
    /// Which double failed the call. A test numbers its doubles in the order in which they join it.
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
            // Nothing joins the timer's thread, so that thread cannot delay the test. If the thread cannot be
            // spawned, the only loss is the notice that the test hangs.
            state.has_thread = thread::Builder::new().spawn(move || watch.run()).is_ok();
        }
    }

    /// Forgets a double's failed call, because the test has called `clear_calls` on that double. The failure
    /// then causes no notice that the test hangs.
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

    /// Blocks until the oldest failed call is [`PATIENCE`] old, and returns that failure. `None` if the test
    /// ends first, or removes all of its failures with `clear_calls`.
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
