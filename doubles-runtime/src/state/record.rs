//! The commands a double has received, and what has gone wrong in its calls.
//!
//! The lock is never held while user code runs: readers take the `Arc`s out first.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, Mutex, MutexGuard};
use std::task::Waker;
use std::time::Duration;

use crate::argument::{Argument, KeepBy, KeptArgument, call_text};
use crate::failure::{CallText, CaughtPanic, FailedCalls, Place, Sample};
use crate::signature::{GenericKey, Method};
use crate::value::{lock, this_thread};

/// How long a check waits for an answer, a fake or a default body. One may be blocked until the test goes on.
pub(crate) const GRACE: Duration = Duration::from_millis(250);

/// One call of a command.
pub(crate) struct RecordedCall {
    pub(crate) method: &'static Method,
    pub(crate) keys: Vec<GenericKey>,
    pub(crate) arguments: Vec<KeptArgument>,
    /// Its place among the commands of every double.
    pub(crate) order: AtomicU64,
    /// Matched by a `verify` that passed.
    pub(crate) is_verified: AtomicBool,
    /// Listed by a `transcript`.
    pub(crate) is_shown: AtomicBool,
    /// Its default body issued commands, which are listed in its place.
    pub(crate) is_superseded: AtomicBool,
    /// The thread that is in its answer, fake or default body, or 0.
    pub(super) running_on: AtomicU64,
}

impl RecordedCall {
    pub(crate) fn new(
        method: &'static Method,
        keys: &[GenericKey],
        live: &mut [&mut dyn Argument],
        keep_by: KeepBy,
    ) -> Self {
        let mut arguments = Vec::with_capacity(live.len());
        for argument in live {
            arguments.push(KeptArgument::new(*argument, keep_by));
        }
        Self {
            method,
            keys: if keys.is_empty() { Vec::new() } else { keys.to_vec() },
            arguments,
            order: AtomicU64::new(0),
            is_verified: AtomicBool::new(false),
            is_shown: AtomicBool::new(false),
            is_superseded: AtomicBool::new(false),
            running_on: AtomicU64::new(0),
        }
    }

    pub(crate) fn is_call_of(&self, method: &Method, keys: &[GenericKey]) -> bool {
        self.method.is(method) && (keys.is_empty() || self.keys == keys)
    }

    /// Whether `verify_no_other_calls` would report it.
    pub(crate) fn is_unverified(&self) -> bool {
        !self.is_verified.load(Relaxed) && !self.is_superseded.load(Relaxed)
    }

    pub(crate) fn runs_on_other_thread(&self) -> bool {
        ![0, this_thread()].contains(&self.running_on.load(Acquire))
    }

    pub(crate) fn text(&self) -> CallText {
        call_text(self.method, &self.keys, &self.arguments)
    }

    /// The first `most` of these, as text.
    pub(crate) fn sample(entries: &[Arc<Self>], most: usize) -> Sample<CallText> {
        let mut shown = Vec::new();
        for entry in &entries[..most.min(entries.len())] {
            shown.push(entry.text());
        }
        Sample { shown, total: entries.len() }
    }
}

#[derive(Default)]
pub(crate) struct Record(Mutex<Contents>);

#[derive(Default)]
pub(super) struct Contents {
    pub(super) entries: Vec<Arc<RecordedCall>>,
    pub(super) failures: Option<FailedCalls>,
    /// No two are alike.
    pub(super) panics: Vec<CaughtPanic>,
    /// The commands that a strict test lets go on. They outlast `clear`.
    pub(super) ongoing: Vec<(&'static Method, Vec<GenericKey>)>,
    clears: u64,
    waiting: Vec<Waker>,
}

/// How far a reader has come.
#[derive(Default)]
pub(crate) struct Cursor {
    read: usize,
    clears: u64,
}

pub(crate) struct News {
    pub(crate) entries: Vec<Arc<RecordedCall>>,
    /// What the reader had before is no longer in the record.
    pub(crate) is_cleared: bool,
    pub(crate) failures: Option<FailedCalls>,
}

impl Record {
    pub(super) fn lock(&self) -> MutexGuard<'_, Contents> {
        lock(&self.0)
    }

    pub(super) fn push(&self, entry: Arc<RecordedCall>) {
        static ORDER: AtomicU64 = AtomicU64::new(0);
        let mut contents = self.lock();
        entry.order.store(ORDER.fetch_add(1, Relaxed), Relaxed);
        contents.entries.push(entry);
        announce(contents);
    }

    pub(super) fn add_failure(&self, message: &str, at: Place) {
        let mut contents = self.lock();
        match &mut contents.failures {
            Some(failures) => failures.count += 1,
            None => contents.failures = Some(FailedCalls { count: 1, first: message.to_owned(), at }),
        }
        announce(contents);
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

    pub(crate) fn let_go_on(&self, method: &'static Method, keys: &[GenericKey]) {
        self.lock().ongoing.push((method, keys.to_vec()));
    }

    /// Marks the end of the entry's answer, fake or default body.
    pub(super) fn stop_running(&self, entry: &RecordedCall) {
        let contents = self.lock();
        entry.running_on.store(0, Release);
        announce(contents);
    }

    pub(crate) fn clear(&self) {
        let mut contents = self.lock();
        contents.failures = None;
        contents.panics.clear();
        contents.clears += 1;
        let forgotten = std::mem::take(&mut contents.entries);
        announce(contents);
        drop(forgotten);
    }

    /// The entry at this place in the order, unless it has been cleared.
    pub(crate) fn find(&self, order: u64) -> Option<Arc<RecordedCall>> {
        let entries = &self.lock().entries;
        let position = entries.binary_search_by_key(&order, |entry| entry.order.load(Relaxed)).ok()?;
        Some(Arc::clone(&entries[position]))
    }

    /// What came after `cursor`.
    pub(crate) fn read(&self, cursor: &mut Cursor) -> News {
        let contents = self.lock();
        let is_cleared = cursor.clears != contents.clears;
        let entries = contents.entries[if is_cleared { 0 } else { cursor.read }..].to_vec();
        *cursor = Cursor { read: contents.entries.len(), clears: contents.clears };
        News { entries, is_cleared, failures: contents.failures.clone() }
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

/// Unlocks, and wakes the verifications that wait for a change.
fn announce(mut contents: MutexGuard<'_, Contents>) {
    if !contents.waiting.is_empty() {
        let waiting = std::mem::take(&mut contents.waiting);
        drop(contents);
        for waker in &waiting {
            waker.wake_by_ref();
        }
    }
}
