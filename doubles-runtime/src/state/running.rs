//! A stack, for each thread, of the calls whose matcher, answer, fake or default body the thread is running.
//!
//! The stack tells which double a panic happened in, which strict test a new double belongs to, and whether
//! a command comes from the default body of another command.

use std::cell::{Cell, RefCell};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Weak};

use super::handle::{Handle, WeakHandle};
use super::recorded_call::RecordedCall;
use super::strict_test::StrictTest;
use crate::failure::{CaughtPanic, is_unwinding};
use crate::value::this_thread;

thread_local! {
    /// The calls that this thread is inside, innermost last. A thread that is ending has lost its stack, so
    /// its calls go unwatched.
    static STACK: RefCell<Vec<UserCode>> = const { RefCell::new(Vec::new()) };
    /// Whether this thread's present panic needs no report: a double raised it on purpose, or an inner call
    /// has already reported it.
    static IS_PANIC_ACCOUNTED_FOR: Cell<bool> = const { Cell::new(false) };
}

/// The user's code that a double runs for one call: matchers, and then an answer, a fake or a default body.
#[derive(Clone)]
pub(crate) struct UserCode {
    double: Handle,
    method: usize,
    /// The recorded command that this code serves. It dangles while matchers run, and for a query.
    call: Weak<RecordedCall>,
    is_default_body: bool,
}

impl UserCode {
    pub(crate) fn new(double: &Handle, method: usize) -> Self {
        Self { double: double.clone(), method, call: Weak::new(), is_default_body: false }
    }

    /// Marks this code as the answer, fake or default body of a recorded command.
    pub(crate) fn serving(self, call: &Arc<RecordedCall>, is_default_body: bool) -> Self {
        Self { call: Arc::downgrade(call), is_default_body, ..self }
    }

    /// Puts this code on the thread's stack until the returned guard is dropped.
    pub(crate) fn enter(self) -> Running {
        if let Some(call) = self.call.upgrade() {
            call.running_on.store(this_thread(), Relaxed);
        }
        let was_unwinding = is_unwinding();
        if !was_unwinding {
            IS_PANIC_ACCOUNTED_FOR.set(false);
        }
        _ = STACK.try_with(|stack| stack.borrow_mut().push(self));
        Running { was_unwinding }
    }

    pub(crate) fn suspend(self) -> SuspendedCode {
        let Self { double, method, call, is_default_body } = self;
        SuspendedCode { double: double.downgrade(), method, call, is_default_body }
    }

    /// The code at the top of this thread's stack.
    pub(crate) fn innermost() -> Option<Self> {
        Self::find_innermost(&|_| true)
    }

    /// If this thread is inside the default body of another command of `double`, that other command.
    pub(super) fn default_body_that_sent(
        double: &Handle,
        sent: &Arc<RecordedCall>,
    ) -> Option<Arc<RecordedCall>> {
        let is_sender = |code: &Self| {
            code.is_default_body && code.double == *double && code.call.as_ptr() != Arc::as_ptr(sent)
        };
        Self::find_innermost(&is_sender)?.call.upgrade()
    }

    fn find_innermost(is_wanted: &dyn Fn(&Self) -> bool) -> Option<Self> {
        let search = |stack: &RefCell<Vec<Self>>| {
            let stack = stack.borrow();
            // Every command comes here, and a slice pattern is faster than an unoptimised iterator.
            let mut unsearched = &**stack;
            while let [outer @ .., code] = unsearched {
                if is_wanted(code) {
                    return Some(code.clone());
                }
                unsearched = outer;
            }
            None
        };
        STACK.try_with(search).unwrap_or(None)
    }

    fn report_panic(&self) {
        let double = &self.double;
        double.join_current_test();
        let is_on_test_thread = StrictTest::of_thread().is_some_and(|test| double.belongs_to(&test));
        double.state.record.add_panic(CaughtPanic { method: double.method(self.method), is_on_test_thread });
    }
}

/// The [`UserCode`] of an async call between two polls. It holds the double weakly, so that a future which is
/// waiting does not keep the double's arguments alive.
pub(crate) struct SuspendedCode {
    double: WeakHandle,
    method: usize,
    call: Weak<RecordedCall>,
    is_default_body: bool,
}

impl SuspendedCode {
    pub(crate) fn resume(self) -> UserCode {
        let Self { double, method, call, is_default_body } = self;
        UserCode { double: double.upgrade_or_stand_in(), method, call, is_default_body }
    }
}

/// A guard that lasts while the thread is in some [`UserCode`]. If a panic drops the guard, the double
/// records that panic.
pub(crate) struct Running {
    /// Whether the thread was unwinding before it entered the code, as when a `Drop` calls a double.
    was_unwinding: bool,
}

impl Drop for Running {
    fn drop(&mut self) {
        let Ok(Some(code)) = &STACK.try_with(|stack| stack.borrow_mut().pop()) else { return };
        if !self.was_unwinding {
            // A panic may unwind through several calls, and only the innermost call reports it.
            let has_panicked = is_unwinding();
            let was_accounted_for = IS_PANIC_ACCOUNTED_FOR.replace(has_panicked);
            if has_panicked && !was_accounted_for {
                code.report_panic();
            }
        }
        if let Some(call) = code.call.upgrade() {
            code.double.state.record.stop_running(&call);
        }
    }
}

/// Says that the panic which this thread is about to start is the double's own, so that it is not reported as
/// a panic in the user's code.
pub(crate) fn mark_next_panic_as_intended() {
    IS_PANIC_ACCOUNTED_FOR.set(true);
}

/// The strict test on this thread. On a worker thread, the test that owns the double whose answer is running.
pub(super) fn current_test() -> Option<Arc<StrictTest>> {
    if let Some(test) = StrictTest::of_thread() {
        return Some(test);
    }
    let code = UserCode::find_innermost(&|code| code.double.test().is_some())?;
    code.double.test().cloned()
}
