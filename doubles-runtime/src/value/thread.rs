//! Two things that the standard library's threading lacks: a number for each thread, and locks that ignore
//! poison.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{LockResult, Mutex, MutexGuard};

/// The number of the current thread, which unlike a `ThreadId` can be stored in an atomic. The number is
/// never 0, and is never given to another thread.
pub(crate) fn this_thread() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    thread_local! {
        /// 0 until this thread first asks for its number.
        static NUMBER: Cell<u64> = const { Cell::new(0) };
    }
    if NUMBER.get() == 0 {
        NUMBER.set(NEXT.fetch_add(1, Relaxed));
    }
    NUMBER.get()
}

/// Locks a mutex, even a poisoned one.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    unpoisoned(mutex.lock())
}

/// The guard of a lock, whether or not the lock is poisoned. Poison can be ignored, because a panic in the
/// user's code never leaves the double's own data half changed, and a test may go on using the double.
pub(crate) fn unpoisoned<T>(result: LockResult<T>) -> T {
    match result {
        Ok(guard) => guard,
        Err(poisoned) => poisoned.into_inner(),
    }
}
