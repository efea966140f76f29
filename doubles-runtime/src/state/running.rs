//! The calls that this thread is inside, and so whose matcher, answer, fake or default body it is running.
//!
//! That tells which double a panic happened in, which test a new double belongs to, and that a command
//! comes from another's default body and not from an unrelated thread or task.

use std::cell::{Cell, RefCell};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Weak};
use std::thread::panicking;

use super::handle::{Handle, WeakHandle};
use super::record::RecordedCall;
use super::test::StrictTest;
use crate::failure::CaughtPanic;
use crate::value::this_thread;

thread_local! {
    /// Innermost last. A thread that is ending has no stack, and its calls go unwatched.
    static STACK: RefCell<Vec<UserCode>> = const { RefCell::new(Vec::new()) };
    static IS_PANIC_ACCOUNTED_FOR: Cell<bool> = const { Cell::new(false) };
}

/// The user's code that a double runs for one call.
#[derive(Clone)]
pub(crate) struct UserCode {
    double: Handle,
    method: usize,
    /// Dangling unless it is the answer, fake or default body of a recorded command.
    entry: Weak<RecordedCall>,
    is_default_body: bool,
}

impl UserCode {
    pub(crate) fn new(double: &Handle, method: usize) -> Self {
        Self { double: double.clone(), method, entry: Weak::new(), is_default_body: false }
    }

    pub(crate) fn serving(self, entry: &Arc<RecordedCall>, is_default_body: bool) -> Self {
        Self { entry: Arc::downgrade(entry), is_default_body, ..self }
    }

    pub(crate) fn enter(self) -> Running {
        if let Some(entry) = self.entry.upgrade() {
            entry.running_on.store(this_thread(), Relaxed);
        }
        let was_panicking = panicking();
        if !was_panicking {
            IS_PANIC_ACCOUNTED_FOR.set(false);
        }
        _ = STACK.try_with(|stack| stack.borrow_mut().push(self));
        Running { was_panicking }
    }

    pub(crate) fn suspend(self) -> Suspended {
        let Self { double, method, entry, is_default_body } = self;
        Suspended { double: double.downgrade(), method, entry, is_default_body }
    }

    /// The code that this thread is in.
    pub(crate) fn innermost() -> Option<Self> {
        Self::find(&|_| true)
    }

    fn find(is_wanted: &dyn Fn(&Self) -> bool) -> Option<Self> {
        let search = |stack: &RefCell<Vec<Self>>| {
            let stack = stack.borrow();
            let mut outer = &**stack;
            while let [rest @ .., code] = outer {
                if is_wanted(code) {
                    return Some(code.clone());
                }
                outer = rest;
            }
            None
        };
        STACK.try_with(search).unwrap_or(None)
    }
}

/// [`UserCode`] between two polls. Its future may outlive the double, and does not keep it alive.
pub(crate) struct Suspended {
    double: WeakHandle,
    method: usize,
    entry: Weak<RecordedCall>,
    is_default_body: bool,
}

impl Suspended {
    pub(crate) fn resume(self) -> Option<UserCode> {
        let Self { double, method, entry, is_default_body } = self;
        Some(UserCode { double: double.upgrade_or_stand_in()?, method, entry, is_default_body })
    }
}

/// Lasts while the thread is in some [`UserCode`], and sees a panic leave it.
pub(crate) struct Running {
    was_panicking: bool,
}

impl Drop for Running {
    fn drop(&mut self) {
        let Ok(Some(UserCode { double, method, entry, .. })) =
            &STACK.try_with(|stack| stack.borrow_mut().pop())
        else {
            return;
        };
        // Only the innermost call reports a panic.
        if !self.was_panicking && !IS_PANIC_ACCOUNTED_FOR.replace(panicking()) && panicking() {
            double.join_current_test();
            let is_on_test_thread = StrictTest::of_thread().is_some_and(|test| double.belongs_to(&test));
            double.state.record.add_panic(CaughtPanic { method: double.method(*method), is_on_test_thread });
        }
        if let Some(entry) = entry.upgrade() {
            double.state.record.stop_running(&entry);
        }
    }
}

/// Says that the panic which this thread is about to start is the double's own, and not the user's.
pub(crate) fn account_for_panic() {
    IS_PANIC_ACCOUNTED_FOR.set(true);
}

/// That of this thread, or else that of a double whose code it is running.
pub(super) fn current_test() -> Option<Arc<StrictTest>> {
    StrictTest::of_thread()
        .or_else(|| UserCode::find(&|code| code.double.test().is_some())?.double.test().cloned())
}

impl Handle {
    /// A double that was made elsewhere joins the first test that stubs it, checks it or sees it fail.
    pub(crate) fn join_current_test(&self) {
        if self.test().is_none() {
            if let Some(test) = current_test() {
                self.join(test);
            }
        }
    }

    /// Records a command. If a default body of this double issued it, it takes the place of that one's.
    pub(crate) fn commit(&self, entry: Arc<RecordedCall>) {
        let is_issuer = |code: &UserCode| {
            code.is_default_body && code.double == *self && code.entry.as_ptr() != Arc::as_ptr(&entry)
        };
        if let Some(issuer) = UserCode::find(&is_issuer).and_then(|code| code.entry.upgrade()) {
            issuer.is_superseded.store(true, Relaxed);
        }
        self.state.record.push(entry);
    }
}
