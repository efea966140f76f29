//! The stubs and calls of methods with no receiver. They are global, so tests take turns to hold them.

use std::any::TypeId;
use std::sync::{Condvar, Mutex};

use super::handle::{Handle, Role};
use super::running::current_test;
use crate::failure::has_survived_panic;
use crate::signature::MethodTable;
use crate::value::{lock, this_thread, unpoisoned};

/// One holder for each live [`StaticsTurn`]. All of the holders belong to the same thread.
static HOLDERS: Mutex<Vec<Holder>> = Mutex::new(Vec::new());
/// Notified whenever a holder is removed from [`HOLDERS`].
static HOLDER_REMOVED: Condvar = Condvar::new();

struct Holder {
    thread: u64,
    double_type: TypeId,
    handle: Handle,
}

/// The newest holder of the statics of `double_type`.
fn find(holders: &[Holder], double_type: TypeId) -> Option<&Holder> {
    holders.iter().rfind(|holder| holder.double_type == double_type)
}

/// This thread's hold on the statics of one type of double.
pub(crate) struct StaticsTurn {
    pub(crate) handle: Handle,
}

impl StaticsTurn {
    /// Blocks until no other thread holds the statics of any double.
    #[track_caller]
    pub(crate) fn take(table: &'static MethodTable, double_type: TypeId) -> Self {
        let thread = this_thread();
        let mut holders = lock(&HOLDERS);
        while holders.first().is_some_and(|holder| holder.thread != thread) {
            holders = unpoisoned(HOLDER_REMOVED.wait(holders));
        }
        let handle = match find(&holders, double_type) {
            // A test that died without unwinding has left its holder behind, with its stubs and calls.
            Some(holder) if !has_survived_panic() => holder.handle.clone(),
            _ => Handle::new(table),
        };
        holders.push(Holder { thread, double_type, handle: handle.clone() });
        Self { handle }
    }
}

impl Drop for StaticsTurn {
    fn drop(&mut self) {
        // `self.handle` outlives the lock, so no stub or argument is dropped while the lock is held.
        let mut holders = lock(&HOLDERS);
        if let Some(position) = holders.iter().position(|holder| holder.handle == self.handle) {
            holders.remove(position);
        }
        HOLDER_REMOVED.notify_all();
    }
}

/// The double that takes a call of a method with no receiver. A call from a strict test never reaches the
/// statics that another test holds.
#[track_caller]
pub fn statics_handle(table: &'static MethodTable, double_type: TypeId) -> Handle {
    let test = current_test();
    if let Some(Holder { thread, handle, .. }) = find(&lock(&HOLDERS), double_type) {
        // After a panic that did not unwind, a holder on this thread may be that of the test which died.
        let is_callers = *thread == this_thread() && !has_survived_panic();
        if is_callers || test.is_none_or(|test| handle.belongs_to(&test)) {
            return handle.clone();
        }
    }
    Handle::with_role(table, Role::StaticsNotHeld)
}
