//! A double's *record*: the commands that it has received, and the failures and panics that have happened in
//! its calls.
//!
//! The record's lock is never held while user code runs. A reader clones the `Arc` of each call and unlocks
//! before it runs a matcher or prints an argument.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Relaxed, Release};
use std::sync::{Arc, Mutex, MutexGuard};
use std::task::Waker;

use super::recorded_call::{NO_THREAD, RecordedCall};
use crate::failure::{CaughtPanic, FailedCalls, Place};
use crate::signature::{GenericKey, Method};
use crate::value::lock;

#[derive(Default)]
pub(crate) struct Record(Mutex<RecordContents>);

#[derive(Default)]
pub(super) struct RecordContents {
    /// The commands, oldest first.
    pub(super) calls: Vec<Arc<RecordedCall>>,
    pub(super) failures: Option<FailedCalls>,
    /// The panics in the user's code that the double ran, without repeats.
    pub(super) panics: Vec<CaughtPanic>,
    /// The methods that the test has verified with only `any()` matchers and no upper limit, as in
    /// `.ping(any()).times(1..)`. A strict test accepts every later call of these methods, even after
    /// `clear_calls`.
    pub(super) unlimited_methods: Vec<(&'static Method, Vec<GenericKey>)>,
    /// The methods that a `verify` has named, without repeats. In a focused test, an unverified command is a
    /// fault only if its method is listed here. `clear_calls` does not empty the list.
    pub(super) verified_methods: Vec<&'static Method>,
    times_cleared: u64,
    /// The verifications that are waiting, in `within` or `within_async`. They are woken when the double
    /// records a command, cannot serve a call, stops running user code for a command, or is cleared.
    waiting: Vec<Waker>,
}

/// How far one verification has read through a double's recorded commands. A verification that waits reads
/// many times, and uses this to get only the new commands each time.
#[derive(Default)]
pub(crate) struct Cursor {
    calls_read: usize,
    times_cleared: u64,
}

/// What a verification gets each time it reads a double's recorded commands: the commands that are new since
/// its last read and, in `failures`, a summary of any calls that the double could not serve.
pub(crate) struct Unread {
    pub(crate) calls: Vec<Arc<RecordedCall>>,
    /// Whether `clear_calls` has run since the verification's last read, so that the commands which it read
    /// earlier no longer count.
    pub(crate) was_cleared: bool,
    pub(crate) failures: Option<FailedCalls>,
}

impl Record {
    pub(super) fn lock(&self) -> MutexGuard<'_, RecordContents> {
        lock(&self.0)
    }

    /// Records a command, and returns how many commands are then recorded.
    pub(super) fn push(&self, call: Arc<RecordedCall>) -> usize {
        static NEXT_ORDER: AtomicU64 = AtomicU64::new(0);
        let mut contents = self.lock();
        call.order.store(NEXT_ORDER.fetch_add(1, Relaxed), Relaxed);
        contents.calls.push(call);
        let length = contents.calls.len();
        unlock_and_wake(contents);
        length
    }

    pub(super) fn add_failure(&self, message: &str, at: Place) {
        let mut contents = self.lock();
        match &mut contents.failures {
            Some(failures) => failures.count += 1,
            None => contents.failures = Some(FailedCalls { count: 1, first: message.to_owned(), at }),
        }
        unlock_and_wake(contents);
    }

    pub(super) fn add_panic(&self, panic: CaughtPanic) {
        let panics = &mut self.lock().panics;
        for known in &*panics {
            if known.method.is(panic.method) && known.is_on_test_thread == panic.is_on_test_thread {
                return;
            }
        }
        panics.push(panic);
    }

    pub(crate) fn add_verified_method(&self, method: &'static Method) {
        let methods = &mut self.lock().verified_methods;
        if !methods.iter().any(|known| known.is(method)) {
            methods.push(method);
        }
    }

    /// Tells a strict test to accept every later call of this method.
    pub(crate) fn add_unlimited_method(&self, method: &'static Method, keys: &[GenericKey]) {
        self.lock().unlimited_methods.push((method, keys.to_vec()));
    }

    /// Notes that the call's answer, fake or default body has returned, panicked or paused at an `.await`,
    /// and wakes any `within` that is waiting for that.
    pub(super) fn stop_running(&self, call: &RecordedCall) {
        let contents = self.lock();
        call.running_on.store(NO_THREAD, Release);
        unlock_and_wake(contents);
    }

    pub(super) fn clear(&self) {
        let mut contents = self.lock();
        contents.failures = None;
        contents.panics.clear();
        contents.times_cleared += 1;
        let forgotten = std::mem::take(&mut contents.calls);
        unlock_and_wake(contents);
        // Dropping an argument runs the user's `Drop`, which may call this double and need the lock. So the
        // calls are dropped after the unlocking.
        drop(forgotten);
    }

    /// The recorded call that has the sequence number `order`, unless `clear_calls` has removed that call.
    pub(crate) fn find(&self, order: u64) -> Option<Arc<RecordedCall>> {
        let calls = &self.lock().calls;
        let position = calls.binary_search_by_key(&order, |call| call.order.load(Relaxed)).ok()?;
        Some(Arc::clone(&calls[position]))
    }

    /// Returns the commands recorded since `cursor` was last passed here, and moves `cursor` past them.
    pub(crate) fn read(&self, cursor: &mut Cursor) -> Unread {
        let contents = self.lock();
        let was_cleared = cursor.times_cleared != contents.times_cleared;
        let first_unread = if was_cleared { 0 } else { cursor.calls_read };
        *cursor = Cursor { calls_read: contents.calls.len(), times_cleared: contents.times_cleared };
        Unread {
            calls: contents.calls[first_unread..].to_vec(),
            was_cleared,
            failures: contents.failures.clone(),
        }
    }

    pub(crate) fn read_all(&self) -> Unread {
        self.read(&mut Cursor::default())
    }

    pub(crate) fn wake_at_next_change(&self, waker: &Waker) {
        let waiting = &mut self.lock().waiting;
        for known in &*waiting {
            if known.will_wake(waker) {
                return;
            }
        }
        waiting.push(waker.clone());
    }
}

/// Releases the lock on a double's recorded calls after a change, and wakes each `within` or `within_async`
/// that is waiting to look at those calls again.
fn unlock_and_wake(mut contents: MutexGuard<'_, RecordContents>) {
    if !contents.waiting.is_empty() {
        let waiting = std::mem::take(&mut contents.waiting);
        drop(contents);
        for waker in &waiting {
            waker.wake_by_ref();
        }
    }
}
