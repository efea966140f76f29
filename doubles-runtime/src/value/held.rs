//! Holding a value of any type in a container that is `Send + Sync`, without `unsafe`.
//!
//! [`Hold::hold`] makes a [`Held`]. To use the value, call [`Held::check`] and then [`Held::lend`].

use std::any::Any;
use std::cell::{Cell, RefCell, RefMut};
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};

use super::thread::{lock, this_thread};
use super::ticket::Ticket;

/// Turns a `&dyn Any` into a `&$ty`, where the caller knows that the value has that type.
///
/// This is a macro because a generic function would be compiled again for each of the user's types.
macro_rules! downcast {
    ($value:expr, $ty:ty) => {
        match <dyn std::any::Any>::downcast_ref::<$ty>($value) {
            Some(value) => value,
            None => unreachable!(),
        }
    };
}

pub(crate) use downcast;

/// A user's value with its type erased, shared between threads as freely as that type allows.
pub(crate) enum Held {
    /// A value that is `Send + Sync`. Any number of threads can borrow it at once.
    Shared(Box<dyn Any + Send + Sync>),
    /// A value that is `Send` but is not known to be `Sync`. One thread at a time can borrow it.
    Locked(Box<Lock>),
    /// A value that is not known to be `Send`. Only the thread that supplied it can borrow it.
    Local(Ticket),
}

/// A mutex that knows which thread has locked it, so that a second attempt by the same thread can be reported
/// as an error and does not deadlock.
pub(crate) struct Lock {
    value: Mutex<Box<dyn Any + Send>>,
    /// The number of the thread that has locked `value`, or `NO_BORROWER`. `Relaxed` is enough: a thread
    /// reads this only to learn whether it holds the lock itself, and it always sees its own writes.
    borrower: AtomicU64,
}

/// Stands in place of a thread's number while no thread holds the lock. Threads are numbered from 1.
const NO_BORROWER: u64 = 0;

/// Whether a user's value that the double stores is borrowed only to be read, or to be changed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Access {
    Read,
    Change,
}

/// Why this thread cannot borrow a user's value that the double stores, such as an answer's closure.
#[derive(Clone, Copy)]
pub(crate) enum Unavailable {
    /// The value is not `Send`, and belongs to another thread.
    OtherThread,
    /// Code further up this thread's stack has already borrowed the value.
    Reentered,
}

impl Held {
    /// Whether this thread may borrow the value for `access`.
    pub(crate) fn check(&self, access: Access) -> Result<(), Unavailable> {
        match self {
            Self::Locked(locked) if locked.borrower.load(Relaxed) == this_thread() => {
                Err(Unavailable::Reentered)
            }
            Self::Shared(_) | Self::Locked(_) => Ok(()),
            Self::Local(ticket) => match ticket.get() {
                None => Err(Unavailable::OtherThread),
                // The thread's storage has one `Rc`, and `value` is a second. A third means that the value is
                // still borrowed further up the stack, so it must not be changed.
                Some(value) if access == Access::Change && Rc::strong_count(&value) > 2 => {
                    Err(Unavailable::Reentered)
                }
                Some(_) => Ok(()),
            },
        }
    }

    /// Borrows the value, and waits if another thread has locked it. Call [`check`](Self::check) first: this
    /// method panics if the value cannot leave another thread, and deadlocks if this thread has locked it.
    pub(crate) fn lend(&self) -> Loan<'_> {
        Loan(match self {
            Self::Shared(value) => Borrowed::Shared(&**value),
            Self::Locked(locked) => {
                let value = lock(&locked.value);
                locked.borrower.store(this_thread(), Relaxed);
                Borrowed::Locked { _clears_borrower: ClearBorrowerOnDrop(&locked.borrower), value }
            }
            Self::Local(ticket) => Borrowed::Local(ticket.get().expect("checked to be on this thread")),
        })
    }
}

/// A borrow of a user's value that the double stores in a [`Held`]. If the value is behind a mutex, the mutex
/// stays locked until the loan is dropped.
pub struct Loan<'a>(Borrowed<'a>);

/// What keeps a stored value borrowed, for each way that [`Held`] stores one: a plain reference, a mutex
/// guard, or an `Rc` from this thread's storage.
enum Borrowed<'a> {
    Shared(&'a dyn Any),
    // Fields drop in order, so this thread's number is cleared before the mutex is unlocked. Any later, and
    // that could wipe out the number of the next thread to lock it.
    Locked { _clears_borrower: ClearBorrowerOnDrop<'a>, value: MutexGuard<'a, Box<dyn Any + Send>> },
    Local(Rc<dyn Any>),
}

struct ClearBorrowerOnDrop<'a>(&'a AtomicU64);

impl Drop for ClearBorrowerOnDrop<'_> {
    fn drop(&mut self) {
        self.0.store(NO_BORROWER, Relaxed);
    }
}

impl Loan<'_> {
    /// The borrowed value, with its type still erased.
    pub(crate) fn any(&self) -> &dyn Any {
        match &self.0 {
            Borrowed::Shared(value) => *value,
            Borrowed::Locked { value, .. } => &***value,
            Borrowed::Local(value) => &**value,
        }
    }

    /// The borrowed value, which must be a `T`.
    pub fn get<T: 'static>(&self) -> &T {
        downcast!(self.any(), T)
    }

    /// Mutably borrows the `T` inside the value, which must be a `RefCell<T>`. The caller must have called
    /// `Held::check(Access::Change)`, which makes sure that the cell is not borrowed already.
    pub fn get_mut<T: 'static>(&self) -> RefMut<'_, T> {
        downcast!(self.any(), RefCell<T>).borrow_mut()
    }

    /// Moves the content out of the borrowed value, which must be a `Cell<Option<T>>` that is still `Some`.
    pub(crate) fn take<T: 'static>(&self) -> T {
        match downcast!(self.any(), Cell<Option<T>>).replace(None) {
            Some(value) => value,
            None => unreachable!(),
        }
    }
}

/// A way to store a `T` in a double: as it is if it is `Send + Sync` (`HoldShared`), behind a mutex if it is
/// only `Send` (`HoldLocked`), or else in this thread's storage (`HoldLocal`).
///
/// Generic code cannot find out which of those traits `T` has, so a caller that knows passes the choice as a
/// type parameter.
pub(crate) trait Hold<T> {
    fn hold(value: T) -> Held;
}

pub(crate) struct HoldShared;
pub(crate) struct HoldLocked;
pub(crate) struct HoldLocal;

impl<T: Send + Sync + 'static> Hold<T> for HoldShared {
    fn hold(value: T) -> Held {
        Held::Shared(Box::new(value))
    }
}

impl<T: Send + 'static> Hold<T> for HoldLocked {
    fn hold(value: T) -> Held {
        hold_locked(Box::new(value))
    }
}

/// The part of `HoldLocked::hold` that is not generic, and so is compiled only once.
fn hold_locked(value: Box<dyn Any + Send>) -> Held {
    Held::Locked(Box::new(Lock { value: Mutex::new(value), borrower: AtomicU64::new(NO_BORROWER) }))
}

impl<T: 'static> Hold<T> for HoldLocal {
    fn hold(value: T) -> Held {
        Held::Local(Ticket::new(Rc::new(value)))
    }
}
