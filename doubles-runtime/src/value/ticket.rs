//! Values that are not `Send`. They stay in their thread's storage, and the double holds a ticket.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use super::slab::Slab;
use super::thread::this_thread;

thread_local! {
    static VALUES: RefCell<Slab<Rc<dyn Any>>> = const { RefCell::new(Slab::NEW) };
}

/// If it is dropped on another thread, the value lives until its own thread ends.
pub(crate) struct Ticket {
    thread: u64,
    /// `None` if the thread was ending, and had no storage any more.
    place: Option<usize>,
}

impl Ticket {
    pub(super) fn new(value: Rc<dyn Any>) -> Self {
        Self {
            thread: this_thread(),
            place: VALUES.try_with(|values| values.borrow_mut().insert(value)).ok(),
        }
    }

    pub(super) fn get(&self) -> Option<Rc<dyn Any>> {
        self.redeem(|values, place| values.get(place).cloned())
    }

    fn redeem(&self, find: Find) -> Option<Rc<dyn Any>> {
        match self.place {
            Some(place) if self.thread == this_thread() => {
                VALUES.try_with(|values| find(&mut values.borrow_mut(), place)).ok()?
            }
            _ => None,
        }
    }
}

type Find = fn(&mut Slab<Rc<dyn Any>>, usize) -> Option<Rc<dyn Any>>;

impl Drop for Ticket {
    fn drop(&mut self) {
        // The value's own `Drop` runs after the borrow has ended, so it may use a double.
        drop(self.redeem(Slab::remove));
    }
}
