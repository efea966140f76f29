//! A trait's *statics*: the stubs and recorded calls of its methods that have no `self`. A call of such a
//! method names no particular double, so statics are global, and tests that run in parallel take turns to
//! hold them.

use std::any::TypeId;
use std::sync::{Condvar, Mutex};

use super::handle::{Handle, Role};
use super::running::current_test;
use crate::failure::has_survived_panic;
use crate::signature::MethodTable;
use crate::value::{lock, this_thread, unpoisoned};

/// One entry for each live result of `SomeDouble::statics()`. Only one thread at a time may stub methods that
/// have no `self`, so all of the entries belong to the same thread.
static HOLDERS: Mutex<Vec<Holder>> = Mutex::new(Vec::new());
/// Notified whenever an entry is removed from [`HOLDERS`], to wake the threads that are blocked in
/// `SomeDouble::statics()` until that list is empty.
static HOLDER_REMOVED: Condvar = Condvar::new();

struct Holder {
    thread: u64,
    double_type: TypeId,
    handle: Handle,
}

/// The entry from the latest `statics()` call on the double whose type is `double_type`.
fn find(holders: &[Holder], double_type: TypeId) -> Option<&Holder> {
    holders.iter().rfind(|holder| holder.double_type == double_type)
}

/// One thread's exclusive right to stub and verify a trait's methods that have no `self`. Such stubs are
/// global, so other threads wait in `statics()` until this value is dropped.
pub(crate) struct StaticsTurn {
    pub(crate) handle: Handle,
}

impl StaticsTurn {
    /// Takes the right to stub the methods of `double_type` that have no `self`. Blocks while another thread
    /// has that right for any type of double.
    #[track_caller]
    pub(crate) fn take(table: &'static MethodTable, double_type: TypeId) -> Self {
        let thread = this_thread();
        let mut holders = lock(&HOLDERS);
        while holders.first().is_some_and(|holder| holder.thread != thread) {
            holders = unpoisoned(HOLDER_REMOVED.wait(holders));
        }
        let handle = match find(&holders, double_type) {
            // If this thread still has the result of an earlier `statics()` for this type of double, share
            // its stubs and calls. But where panics do not unwind, as on `wasm32`, that result may have been
            // left behind by an earlier test that panicked, so after such a panic make a new double.
            Some(holder) if !has_survived_panic() => holder.handle.clone(),
            _ => Handle::new(table),
        };
        holders.push(Holder { thread, double_type, handle: handle.clone() });
        Self { handle }
    }
}

impl Drop for StaticsTurn {
    fn drop(&mut self) {
        // Dropping a double's last handle drops its stubs and arguments, which runs user code. That cannot
        // happen under this lock, because `self.handle` is dropped only after this function returns.
        let mut holders = lock(&HOLDERS);
        if let Some(position) = holders.iter().position(|holder| holder.handle == self.handle) {
            holders.remove(position);
        }
        HOLDER_REMOVED.notify_all();
    }
}

/// Finds the double that is to serve a call of a method with no `self`, which is normally the one that a test
/// got from `statics()`. If there is none, or if the call comes from a strict test and the double is another
/// test's, this makes a temporary double with no stubs.
#[track_caller]
pub fn statics_handle(table: &'static MethodTable, double_type: TypeId) -> Handle {
    let test = current_test();
    if let Some(Holder { thread, handle, .. }) = find(&lock(&HOLDERS), double_type) {
        // A double that this thread got from `statics()` belongs to the calling test. The exception is after
        // a panic that did not unwind, as on `wasm32`: the test that panicked may have left that double
        // behind.
        let is_callers = *thread == this_thread() && !has_survived_panic();
        if is_callers || test.is_none_or(|test| handle.belongs_to(&test)) {
            return handle.clone();
        }
    }
    Handle::with_role(table, Role::StaticsNotHeld)
}
