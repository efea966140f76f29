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

/// How long a strict test may go on after one of its doubles has panicked at a call that it could not serve.
/// After this long the test is probably hanging, and that panic's message is printed to standard error.
const PATIENCE: Duration = Duration::from_secs(5);
/// A strict test that seems to hang prints the error message of the oldest call that one of its doubles could
/// not serve. This is how many such messages are kept, at one for each double. The later ones matter only if
/// `clear_calls` removes the oldest.
const MOST_FAILURES: usize = 100;

/// A timer that explains why a strict test hangs. A double panics at a call that it cannot serve, which may
/// end a task that the test is waiting for. If the test is still running some seconds later, the timer prints
/// that panic's message to standard error. The timer's background thread starts only after such a panic.
pub(super) struct HangWatch {
    test_thread: Thread,
    state: Mutex<WatchState>,
    test_ended: Condvar,
}

#[derive(Default)]
struct WatchState {
    /// For each double, the error message of the first call that it could not serve, oldest first.
    /// `clear_calls` removes its double's entry.
    failures: Vec<WatchedFailure>,
    has_thread: bool,
    /// Whether there is nothing more to watch for: the test has ended, or the notice that it hangs, which is
    /// printed only once, has been printed.
    is_over: bool,
}

struct WatchedFailure {
    /// Which double could not serve the call. A test numbers its doubles in the order in which they join it.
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

    /// Forgets that `double` could not serve a call, because the test has called `clear_calls` on that
    /// double. The timer then does not print that call's error message, however long the test runs.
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

    /// Blocks until [`PATIENCE`] has passed since the oldest call that a double could not serve, and returns
    /// that call's entry. `None` if the test ends first, or removes every entry with `clear_calls`.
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
