//! The commands a double has received, and the calls it has failed.
//!
//! The lock is never held while user code runs: readers take the `Arc`s out first.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};
use std::task::Waker;

use crate::argument::{Argument, Kept};
use crate::double::Stubbable;
use crate::held::lock;
use crate::table::{Key, Method};

/// Forgets a double's recorded commands and remembered failures. Its stubs stay.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// let mailer = MailerDouble::new();
/// mailer.send("sent while setting up");
///
/// clear_calls(&mailer);
///
/// verify_no_other_calls(&mailer);
/// ```
pub fn clear_calls<D: Stubbable>(double: &D) {
    D::__handle(double).0.record.clear();
}

/// One call of a command. Its arguments are in the same allocation, if they are few.
pub(crate) struct Entry<A: ?Sized = dyn AsRef<[Kept]> + Send + Sync> {
    pub(crate) method: &'static Method,
    /// `None` for a method that has none, which is cheaper than an empty list.
    keys: Option<Box<[Key]>>,
    /// Its place among the commands of every double.
    pub(crate) order: AtomicU64,
    /// Matched by a `verify` that passed.
    pub(crate) verified: AtomicBool,
    /// Its default body issued commands, which are listed in its place.
    pub(crate) superseded: AtomicBool,
    arguments: A,
}

impl Entry {
    pub(crate) fn new(
        method: &'static Method,
        keys: &[Key],
        live: &mut [&mut dyn Argument],
        may_move: bool,
    ) -> Arc<Self> {
        let keep = Kept::new;
        match live {
            [a] => Self::of(method, keys, [keep(*a, may_move)]),
            [a, b] => Self::of(method, keys, [keep(*a, may_move), keep(*b, may_move)]),
            [a, b, c] => Self::of(method, keys, [keep(*a, may_move), keep(*b, may_move), keep(*c, may_move)]),
            all => Self::of(method, keys, all.iter_mut().map(|one| keep(*one, may_move)).collect::<Vec<_>>()),
        }
    }

    fn of(
        method: &'static Method,
        keys: &[Key],
        arguments: impl AsRef<[Kept]> + Send + Sync + 'static,
    ) -> Arc<Self> {
        Arc::new(Entry {
            method,
            keys: if keys.is_empty() { None } else { Some(keys.into()) },
            arguments,
            order: AtomicU64::new(0),
            verified: AtomicBool::new(false),
            superseded: AtomicBool::new(false),
        })
    }

    pub(crate) fn arguments(&self) -> &[Kept] {
        self.arguments.as_ref()
    }

    pub(crate) fn keys(&self) -> &[Key] {
        self.keys.as_deref().unwrap_or_default()
    }

    pub(crate) fn is_call_of(&self, method: &Method) -> bool {
        std::ptr::eq(self.method, method)
    }
}

/// The first failed call, and how many there were.
#[derive(Clone)]
pub(crate) struct Failures {
    pub(crate) first: Arc<str>,
    pub(crate) count: usize,
}

#[derive(Default)]
pub(crate) struct Record(Mutex<State>);

#[derive(Default)]
struct State {
    entries: Vec<Arc<Entry>>,
    failures: Option<Failures>,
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
    pub(crate) entries: Vec<Arc<Entry>>,
    /// What the reader had before is no longer in the record.
    pub(crate) cleared: bool,
}

impl Record {
    pub(crate) fn push(&self, entry: Arc<Entry>) {
        static ORDER: AtomicU64 = AtomicU64::new(0);
        let mut state = lock(&self.0);
        entry.order.store(ORDER.fetch_add(1, Relaxed), Relaxed);
        state.entries.push(entry);
        announce(state);
    }

    pub(crate) fn remember(&self, failure: String) {
        let mut state = lock(&self.0);
        state.failures.get_or_insert_with(|| Failures { first: failure.into(), count: 0 }).count += 1;
        announce(state);
    }

    fn clear(&self) {
        let mut state = lock(&self.0);
        state.failures = None;
        state.clears += 1;
        let forgotten = std::mem::take(&mut state.entries);
        announce(state);
        drop(forgotten);
    }

    /// The entry at this place in the order, unless it has been cleared.
    pub(crate) fn find(&self, order: u64) -> Option<Arc<Entry>> {
        let entries = &lock(&self.0).entries;
        let position = entries.binary_search_by_key(&order, |entry| entry.order.load(Relaxed)).ok()?;
        Some(Arc::clone(&entries[position]))
    }

    /// The entries after `cursor`, unless a call has failed. `waker` is woken by the next change.
    pub(crate) fn read(&self, cursor: &mut Cursor, waker: Option<&Waker>) -> Result<News, Failures> {
        let mut state = lock(&self.0);
        if let Some(failures) = &state.failures {
            return Err(failures.clone());
        }
        if let Some(waker) = waker.filter(|waker| !state.waiting.iter().any(|known| known.will_wake(waker))) {
            state.waiting.push(waker.clone());
        }
        let cleared = cursor.clears != state.clears;
        let entries = state.entries[if cleared { 0 } else { cursor.read }..].to_vec();
        *cursor = Cursor { read: state.entries.len(), clears: state.clears };
        Ok(News { entries, cleared })
    }
}

/// Unlocks, and wakes the verifications that wait for a change.
fn announce(mut state: MutexGuard<'_, State>) {
    if !state.waiting.is_empty() {
        let waiting = std::mem::take(&mut state.waiting);
        drop(state);
        waiting.into_iter().for_each(Waker::wake);
    }
}
