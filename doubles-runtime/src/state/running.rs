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
    /// The calls of doubles that this thread is in the middle of, innermost last. While a thread is exiting,
    /// this thread-local may already be destroyed, and a call made then is simply not tracked.
    static STACK: RefCell<Vec<UserCode>> = const { RefCell::new(Vec::new()) };
    /// Whether the panic that this thread is unwinding from must not be recorded as a panic in an answer,
    /// fake, default body or matcher. That is so if a double raised the panic on purpose, or if a more deeply
    /// nested call has already recorded it.
    static IS_PANIC_ACCOUNTED_FOR: Cell<bool> = const { Cell::new(false) };
}

/// Identifies the call on whose behalf a double is running the user's code: matchers, and then an answer, a
/// fake or a default body. If that code panics, this says which double and method to blame.
#[derive(Clone)]
pub(crate) struct UserCode {
    double: Handle,
    method: usize,
    /// The recorded command whose answer, fake or default body is running. It points to nothing while
    /// matchers run, since the command is not recorded yet, and for a query, which is never recorded.
    call: Weak<RecordedCall>,
    is_default_body: bool,
}

impl UserCode {
    pub(crate) fn new(double: &Handle, method: usize) -> Self {
        Self { double: double.clone(), method, call: Weak::new(), is_default_body: false }
    }

    /// Marks this code as the answer, fake or default body of a recorded command.
    pub(crate) fn serving(self, call: &Arc<RecordedCall>, is_default_body: bool) -> Self {
        if is_default_body {
            self.double.state.has_run_default_body.store(true, Relaxed);
        }
        Self { call: Arc::downgrade(call), is_default_body, ..self }
    }

    /// Notes that this thread is running this user code until the returned guard is dropped. A panic in that
    /// time is recorded in the code's double.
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

    /// The user code (a matcher, answer, fake or default body) that this thread is running for a double. If
    /// calls of doubles are nested, this is the code of the innermost call.
    pub(crate) fn innermost() -> Option<Self> {
        Self::find_innermost(&|_| true)
    }

    /// The command whose default body has sent the command `sent` to the same `double`. `None` if this thread
    /// is not running the default body of any other command of that double.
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
            // This loop runs for every command. Tests are built unoptimised, and there a slice pattern is
            // faster than an iterator.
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

/// Identifies an async call whose answer, fake or default body is paused at an `.await`, so that a panic in a
/// later poll is blamed on the right double. The double is held weakly, so that a waiting future does not
/// keep the double and its recorded arguments alive.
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

/// A guard that lasts while the thread runs a matcher, answer, fake or default body for a double. If a panic
/// drops the guard, the double records that panic, so that a strict test fails even if the panic is
/// swallowed.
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

/// Says that a double is about to panic on purpose, because it cannot serve a call or to obey `.panics(…)`.
/// Without this, the panic would be recorded as an accident in the user's answer, fake, default body or
/// matcher.
pub(crate) fn mark_next_panic_as_intended() {
    IS_PANIC_ACCOUNTED_FOR.set(true);
}

/// The strict test whose body this thread is running. On a thread that has none, such as a spawned one, this
/// is the test of the double whose answer, fake, default body or matcher the thread is running.
pub(super) fn current_test() -> Option<Arc<StrictTest>> {
    if let Some(test) = StrictTest::of_thread() {
        return Some(test);
    }
    let code = UserCode::find_innermost(&|code| code.double.test().is_some())?;
    code.double.test().cloned()
}
