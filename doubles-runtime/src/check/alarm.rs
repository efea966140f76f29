//! Waiting by the wall clock without an executor: a `Signal` blocks a thread, and an `Alarm` wakes a task.

use std::sync::{Arc, Condvar, Mutex};
use std::task::{Wake, Waker};
use std::time::Duration;

use crate::value::{lock, unpoisoned};

/// A flag that one thread waits for and another raises. `thread::park` and `unpark` would not do: a thread
/// has only one wake-up token, and a matcher or the test itself may also park, and so take a wake-up that was
/// meant for this wait, or lose one to it.
#[derive(Default)]
pub(super) struct Signal {
    is_raised: Mutex<bool>,
    changed: Condvar,
}

impl Signal {
    /// Blocks until the signal is raised or the time is up. Returns whether the signal was raised, and lowers
    /// it for the next wait.
    pub(super) fn wait(&self, at_most: Duration) -> bool {
        let waited = self.changed.wait_timeout_while(lock(&self.is_raised), at_most, |is_raised| !*is_raised);
        std::mem::take(&mut unpoisoned(waited).0)
    }

    fn raise(&self) {
        *lock(&self.is_raised) = true;
        self.changed.notify_one();
    }
}

impl Wake for Signal {
    fn wake(self: Arc<Self>) {
        self.raise();
    }
}

/// Wakes a task after a time. The alarm has a thread of its own, which ends when the alarm is dropped.
pub(super) struct Alarm {
    pub(super) waker: Waker,
    cancel: Arc<Signal>,
}

impl Alarm {
    // `#[inline]` saves build time: an inline function is compiled to machine code only in a crate that calls
    // it, so only tests that use `within_async` pay for this one.
    #[inline]
    pub(super) fn new(waker: &Waker, after: Duration) -> Self {
        let alarm = Self { waker: waker.clone(), cancel: Arc::default() };
        let waker = waker.clone();
        let cancel = Arc::clone(&alarm.cancel);
        std::thread::spawn(move || {
            if !cancel.wait(after) {
                waker.wake();
            }
        });
        alarm
    }
}

impl Drop for Alarm {
    fn drop(&mut self) {
        self.cancel.raise();
    }
}
