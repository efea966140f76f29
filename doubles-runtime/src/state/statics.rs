//! The state of methods with no receiver. It is global, so tests take turns.

use std::any::TypeId;
use std::sync::{Condvar, Mutex};

use super::handle::{Handle, Role};
use super::running::current_test;
use crate::signature::MethodTable;
use crate::value::{lock, this_thread, unpoisoned};

/// One element per live [`Turn`], all of one thread.
static HOLDERS: Mutex<Vec<Holder>> = Mutex::new(Vec::new());
static RELEASED: Condvar = Condvar::new();

struct Holder {
    thread: u64,
    double: TypeId,
    handle: Handle,
}

fn find(holders: &[Holder], double: TypeId) -> Option<&Holder> {
    holders.iter().find(|holder| holder.double == double)
}

/// This thread's hold on the statics of one double type.
pub(crate) struct Turn {
    pub(crate) handle: Handle,
}

impl Turn {
    #[track_caller]
    pub(crate) fn take(table: &'static MethodTable, double: TypeId) -> Self {
        let (thread, mut holders) = (this_thread(), lock(&HOLDERS));
        while holders.first().is_some_and(|holder| holder.thread != thread) {
            holders = unpoisoned(RELEASED.wait(holders));
        }
        let handle = match find(&holders, double) {
            Some(holder) => holder.handle.clone(),
            None => Handle::new(table),
        };
        holders.push(Holder { thread, double, handle: handle.clone() });
        Self { handle }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        // `self.handle` outlives the lock, so no stub or argument is dropped under it.
        let mut holders = lock(&HOLDERS);
        if let Some(position) = holders.iter().position(|holder| holder.handle == self.handle) {
            holders.remove(position);
        }
        RELEASED.notify_all();
    }
}

/// Where a call with no receiver goes. From a strict test it never goes to another test's statics.
#[track_caller]
pub fn statics_handle(table: &'static MethodTable, double: TypeId) -> Handle {
    let test = current_test();
    if let Some(Holder { thread, handle, .. }) = find(&lock(&HOLDERS), double) {
        if *thread == this_thread() || test.is_none_or(|test| handle.belongs_to(&test)) {
            return handle.clone();
        }
    }
    Handle::with_role(table, Role::Unheld)
}
