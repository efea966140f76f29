//! Values that are not `Send`. They stay in their thread's storage, and the double holds a ticket.

use std::any::Any;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

thread_local! {
    static VALUES: RefCell<BTreeMap<u64, Rc<dyn Any>>> = const { RefCell::new(BTreeMap::new()) };
    static THREAD: u64 = unique();
}

/// Never 0, and never the same twice.
fn unique() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Relaxed)
}

pub(crate) fn this_thread() -> u64 {
    THREAD.with(|thread| *thread)
}

/// If the ticket is dropped on another thread, the value lives until its own thread ends.
pub(crate) struct Local(u64);

impl Local {
    pub(super) fn new(value: Rc<dyn Any>) -> Self {
        let ticket = unique();
        // On a thread that is ending there is no storage, and the ticket finds nothing.
        drop(VALUES.try_with(|values| values.borrow_mut().insert(ticket, value)));
        Self(ticket)
    }

    pub(super) fn get(&self) -> Option<Rc<dyn Any>> {
        VALUES.try_with(|values| values.borrow().get(&self.0).cloned()).ok()?
    }
}

impl Drop for Local {
    fn drop(&mut self) {
        // The value's own `Drop` runs after the borrow has ended, so it may use a double.
        drop(VALUES.try_with(|values| values.borrow_mut().remove(&self.0)));
    }
}
