//! Waiting by the wall clock without an executor: a `Signal` blocks a thread, and an `Alarm` wakes a task.

use std::sync::{Arc, Condvar, Mutex};
use std::task::{Wake, Waker};
use std::time::Duration;

use crate::value::{lock, unpoisoned};

/// A flag that one thread waits for and another raises. `thread::park` would not do, because a matcher or the
/// test itself may be using the thread's one token.
#[derive(Default)]
pub(super) struct Signal {
    is_raised: Mutex<bool>,
    changed: Condvar,
}

impl Signal {
    /// Blocks until the signal is raised or the time is up. Tells whether the signal was raised, and lowers it.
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
    // `#[inline]` leaves this function to be compiled only by tests that use `within_async`.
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
