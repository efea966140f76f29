//! Holding a value that is not `Send`. The value stays in its thread's storage, and the double holds a
//! [`Ticket`] for it, which is `Send + Sync`.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use super::slab::Slab;
use super::thread::this_thread;

type Storage = Slab<Rc<dyn Any>>;

thread_local! {
    /// The values that doubles were given on this thread, and that must stay here because they are not known
    /// to be `Send`. A double finds its value by the index in a `Ticket`.
    static STORAGE: RefCell<Storage> = const { RefCell::new(Slab::NEW) };
}

/// A `Send + Sync` handle to a value that is not `Send`, and so stays in the thread-local storage of the
/// thread that supplied it.
///
/// Dropping the ticket on that thread drops the value. If the ticket is dropped on another thread, the value
/// lives until the thread that stores it ends.
pub(crate) struct Ticket {
    /// The number of the thread that stores the value.
    thread: u64,
    /// The value's index in `STORAGE`. `None` if the thread was ending, and its storage was already gone.
    index: Option<usize>,
}

impl Ticket {
    pub(super) fn new(value: Rc<dyn Any>) -> Self {
        let index = STORAGE.try_with(|storage| storage.borrow_mut().insert(value)).ok();
        Self { thread: this_thread(), index }
    }

    /// The ticket's value. `None` on any thread but the one that stores it, and once that thread is ending.
    pub(super) fn get(&self) -> Option<Rc<dyn Any>> {
        self.look_up(|storage, index| storage.get(index).cloned())
    }

    /// Calls `find` with this thread's storage and the value's index, if the value is stored on this thread.
    fn look_up(&self, find: fn(&mut Storage, usize) -> Option<Rc<dyn Any>>) -> Option<Rc<dyn Any>> {
        let index = self.index?;
        if self.thread != this_thread() {
            return None;
        }
        STORAGE.try_with(|storage| find(&mut storage.borrow_mut(), index)).ok()?
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        let value = self.look_up(Slab::remove);
        // The value is dropped only here, after `look_up` has released `STORAGE`. The value's own `Drop` may
        // use a double, which may need to borrow `STORAGE` again.
        drop(value);
    }
}
