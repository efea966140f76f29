//! Waiting by the wall clock, on a thread or in a task. Neither needs an executor.

use std::sync::{Arc, Condvar, Mutex};
use std::task::{Wake, Waker};
use std::time::Duration;

use crate::value::{lock, unpoisoned};

/// Not `thread::park`, whose token a matcher or the test itself may be using.
#[derive(Default)]
pub(super) struct Signal {
    is_raised: Mutex<bool>,
    changed: Condvar,
}

impl Signal {
    /// Whether it was raised in that time. It is lowered again.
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

/// Wakes a task after a time, from a thread that ends when this is dropped.
pub(super) struct Alarm {
    pub(super) waker: Waker,
    cancel: Arc<Signal>,
}

impl Alarm {
    // It needs much of `std::thread`, which only a test that uses it should have to compile.
    #[inline]
    pub(super) fn new(waker: &Waker, after: Duration) -> Self {
        let alarm = Self { waker: waker.clone(), cancel: Arc::default() };
        let (waker, cancel) = (waker.clone(), Arc::clone(&alarm.cancel));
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
