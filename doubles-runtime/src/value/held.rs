//! A value of any type, in the freest way of sharing it that its type allows.

use std::any::Any;
use std::cell::{Cell, RefCell, RefMut};
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};

use super::thread::{lock, this_thread};
use super::ticket::Ticket;

/// For a value that was stored together with the code that reads it. As a function it would be
/// compiled again for each of the user's types.
macro_rules! downcast {
    ($value:expr, $ty:ty) => {
        match <dyn std::any::Any>::downcast_ref::<$ty>($value) {
            Some(value) => value,
            None => unreachable!(),
        }
    };
}

pub(crate) use downcast;

pub(crate) enum Held {
    Shared(Box<dyn Any + Send + Sync>),
    /// Lent to one thread at a time.
    Locked(Box<Lock>),
    /// Left on the thread that supplied it.
    Local(Ticket),
}

pub(crate) struct Lock {
    value: Mutex<Box<dyn Any + Send>>,
    /// The thread that has the lock, or 0. Only that thread can find its own number here.
    borrower: AtomicU64,
}

/// What a borrower will do with a held value.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Access {
    Read,
    Change,
}

/// Why a held value cannot be lent.
#[derive(Clone, Copy)]
pub(crate) enum Unavailable {
    OtherThread,
    /// This thread is already inside it.
    Reentered,
}

impl Held {
    /// Whether this thread may borrow the value.
    pub(crate) fn check(&self, access: Access) -> Result<(), Unavailable> {
        match self {
            Self::Locked(locked) if locked.borrower.load(Relaxed) == this_thread() => {
                Err(Unavailable::Reentered)
            }
            Self::Shared(_) | Self::Locked(_) => Ok(()),
            Self::Local(ticket) => match ticket.get() {
                None => Err(Unavailable::OtherThread),
                // One count is the thread's own, and one is `value`.
                Some(value) if access == Access::Change && Rc::strong_count(&value) > 2 => {
                    Err(Unavailable::Reentered)
                }
                Some(_) => Ok(()),
            },
        }
    }

    /// Call [`check`](Self::check) first.
    pub(crate) fn lend(&self) -> Loan<'_> {
        Loan(match self {
            Self::Shared(value) => Lent::Shared(&**value),
            Self::Locked(locked) => {
                let value = lock(&locked.value);
                locked.borrower.store(this_thread(), Relaxed);
                Lent::Locked { _borrower: Borrower(&locked.borrower), value }
            }
            Self::Local(ticket) => Lent::Local(ticket.get().expect("checked to be on this thread")),
        })
    }
}

pub struct Loan<'a>(Lent<'a>);

enum Lent<'a> {
    Shared(&'a dyn Any),
    // Fields drop in order, so the borrower is cleared while the lock is still held.
    Locked { _borrower: Borrower<'a>, value: MutexGuard<'a, Box<dyn Any + Send>> },
    Local(Rc<dyn Any>),
}

struct Borrower<'a>(&'a AtomicU64);

impl Drop for Borrower<'_> {
    fn drop(&mut self) {
        self.0.store(0, Relaxed);
    }
}

impl Loan<'_> {
    pub(crate) fn any(&self) -> &dyn Any {
        match &self.0 {
            Lent::Shared(value) => *value,
            Lent::Locked { value, .. } => &***value,
            Lent::Local(value) => &**value,
        }
    }

    pub fn get<T: 'static>(&self) -> &T {
        downcast!(self.any(), T)
    }

    /// For a value that is held in a `RefCell` and was checked to be free.
    pub fn get_mut<T: 'static>(&self) -> RefMut<'_, T> {
        downcast!(self.any(), RefCell<T>).borrow_mut()
    }

    /// For a value that is held in a `Cell<Option<T>>` and was checked to be unspent.
    pub(crate) fn take<T: 'static>(&self) -> T {
        match downcast!(self.any(), Cell<Option<T>>).replace(None) {
            Some(value) => value,
            None => unreachable!(),
        }
    }
}

/// One of the three ways to hold a `T`, named by a probe's layer once it knows which traits `T` has.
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
        locked(Box::new(value))
    }
}

fn locked(value: Box<dyn Any + Send>) -> Held {
    Held::Locked(Box::new(Lock { value: Mutex::new(value), borrower: AtomicU64::new(0) }))
}

impl<T: 'static> Hold<T> for HoldLocal {
    fn hold(value: T) -> Held {
        Held::Local(Ticket::new(Rc::new(value)))
    }
}
