//! The state that the clones of one double share, and the handle through which they reach it.

use std::fmt::Display;
use std::hash::{Hash, Hasher};
use std::panic::{Location, RefUnwindSafe, UnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock, Weak};

use super::faults::faults;
use super::record::Record;
use super::recorded_call::RecordedCall;
use super::running::{UserCode, current_test};
use super::strict_test::{Member, Seat, StrictTest};
use super::stub_list::MethodStubs;
use crate::failure::{
    DoubleFaults, DoubleLabel, LongRecord, Place, Strictness, fail_unless_unwinding, print_past_capture,
    render,
};
use crate::signature::{Method, MethodTable};

/// A double that has recorded more than this many million commands is probably called from an endless loop,
/// and prints a notice that says so.
const MILLIONS_IN_A_LONG_RECORD: usize = 2;

/// The only field of a generated double: a shared pointer to its stubs and recorded calls. This is why all
/// clones of a double see the same stubs and calls.
#[derive(Clone)]
pub struct Handle {
    pub(crate) state: Arc<DoubleState>,
}

pub(crate) struct DoubleState {
    pub(crate) table: &'static MethodTable,
    pub(crate) role: Role,
    /// The stubs of each method, in the order of the methods in `table`.
    pub(crate) stubs: Vec<MethodStubs>,
    pub(crate) record: Record,
    /// Whether a strict test ignores this double's unverified commands. `allow_other_calls` sets it.
    pub(crate) allows_other_calls: AtomicBool,
    /// Whether this double has printed its notice about having recorded millions of commands. The notice is
    /// printed only once.
    has_had_length_notice: AtomicBool,
    /// Whether any command of this double has run its default body. Most doubles never do, and their commands
    /// can skip the search for a default body that sent them, which is slow in an unoptimised build.
    pub(super) has_run_default_body: AtomicBool,
    made_at: Place,
    membership: OnceLock<Membership>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Ordinary,
    Dummy,
    /// A temporary double with no stubs. It receives one call of a method with no `self`, when the calling
    /// test has not used `statics()` to get a double for such methods.
    StaticsNotHeld,
}

/// A double's link to the strict test that it belongs to, and that its faults will fail.
struct Membership {
    test: Arc<StrictTest>,
    /// Identifies the double within the test. `None` if the test had already ended when the double joined, in
    /// which case nothing checks the double.
    seat: Option<Seat>,
}

impl Handle {
    #[track_caller]
    pub fn new(table: &'static MethodTable) -> Self {
        Self::with_role(table, Role::Ordinary)
    }

    #[track_caller]
    pub fn dummy(table: &'static MethodTable) -> Self {
        Self::with_role(table, Role::Dummy)
    }

    #[track_caller]
    pub(super) fn with_role(table: &'static MethodTable, role: Role) -> Self {
        let handle = Self::without_test(table, role, Location::caller());
        handle.join_current_test();
        handle
    }

    fn without_test(table: &'static MethodTable, role: Role, made_at: Place) -> Self {
        let mut stubs = Vec::new();
        stubs.resize_with(table.methods.len(), MethodStubs::default);
        let state = DoubleState {
            table,
            role,
            stubs,
            record: Record::default(),
            // A `StaticsNotHeld` double is a temporary that no test can name, and so no test can verify. A
            // strict test must therefore not count its commands as unverified.
            allows_other_calls: AtomicBool::new(role == Role::StaticsNotHeld),
            has_had_length_notice: AtomicBool::new(false),
            has_run_default_body: AtomicBool::new(false),
            made_at,
            membership: OnceLock::new(),
        };
        Self { state: Arc::new(state) }
    }

    /// The name of the double's type, such as `StoreDouble`.
    pub(crate) fn name(&self) -> &'static str {
        self.state.table.double
    }

    pub(crate) fn label(&self) -> DoubleLabel {
        self.state.label()
    }

    pub(crate) fn method(&self, index: usize) -> &'static Method {
        &self.state.table.methods[index]
    }

    /// The strict test that this double has joined.
    pub(super) fn test(&self) -> Option<&Arc<StrictTest>> {
        self.state.membership.get().map(|membership| &membership.test)
    }

    pub(super) fn belongs_to(&self, test: &Arc<StrictTest>) -> bool {
        self.test().is_some_and(|own| Arc::ptr_eq(own, test))
    }

    /// Makes this double belong to the strict test that is running, so that the double's faults fail that
    /// test. Does nothing if the double already has a test. This also runs when the double is stubbed, is
    /// verified or cannot serve a call, so a double made outside any strict test joins the first test in
    /// which one of those things happens.
    pub(crate) fn join_current_test(&self) {
        if self.test().is_none() {
            if let Some(test) = current_test() {
                self.join(test);
            }
        }
    }

    fn join(&self, test: Arc<StrictTest>) {
        self.state.membership.get_or_init(|| {
            let member: Weak<DoubleState> = Arc::downgrade(&self.state);
            let seat = test.admit(member);
            Membership { test, seat }
        });
    }

    /// Records a command for later verification. If the command comes from the default body of another
    /// command of this double, as `send` might from `send_all`, that outer command is marked as superseded,
    /// so that a test need verify only the inner one.
    pub(crate) fn record_command(&self, call: Arc<RecordedCall>) {
        if self.state.has_run_default_body.load(Relaxed) {
            if let Some(sender) = UserCode::default_body_that_sent(self, &call) {
                sender.is_superseded.store(true, Relaxed);
            }
        }
        let method = call.method;
        let length = self.state.record.push(call);
        if length > MILLIONS_IN_A_LONG_RECORD * 1_000_000
            && !self.state.has_had_length_notice.swap(true, Relaxed)
        {
            print_past_capture(&LongRecord {
                double: self.label(),
                method,
                millions: MILLIONS_IN_A_LONG_RECORD,
            });
        }
    }

    /// Forgets the double's recorded commands, the calls that it could not serve, and the panics that it
    /// noted in its answers or other user code.
    pub(crate) fn clear_calls(&self) {
        if let Some((test, seat)) = self.state.seat_in_test() {
            test.hang_watch.clear_failure(seat.join_order);
        }
        self.state.record.clear();
    }

    /// Stores an error message in the double, so that a later `verify` or the end of a strict test reports
    /// it. The message is for a call that the double could not serve, whose panic a spawned task might
    /// swallow, or for a check that failed but could not panic because the thread was already unwinding.
    #[track_caller]
    pub(crate) fn remember(&self, failure: &dyn Display) {
        self.join_current_test();
        let message = render(failure);
        self.state.record.add_failure(&message, Location::caller());
        if let Some((test, seat)) = self.state.seat_in_test() {
            test.hang_watch.add_failure(seat.join_order, message, Location::caller());
        }
    }

    /// Fails the test by panicking. If the thread is already unwinding, a second panic would abort the
    /// process, so this then prints the failure, stores it in the double for later checks, and returns.
    #[track_caller]
    pub(crate) fn fail_unless_unwinding(&self, failure: &dyn Display) {
        fail_unless_unwinding(failure);
        self.remember(failure);
    }

    pub(crate) fn downgrade(&self) -> WeakHandle {
        let DoubleState { table, made_at, .. } = *self.state;
        WeakHandle { state: Arc::downgrade(&self.state), table, made_at, test: self.test().cloned() }
    }
}

/// A weak pointer to a double's stubs and recorded calls. A future holds one so that it can report a panic to
/// its double without keeping that double alive.
pub(crate) struct WeakHandle {
    state: Weak<DoubleState>,
    table: &'static MethodTable,
    made_at: Place,
    test: Option<Arc<StrictTest>>,
}

impl WeakHandle {
    /// A future can outlive its double. If it has, this makes an empty double in the same strict test, so
    /// that a later panic in the future is still reported.
    pub(crate) fn upgrade_or_stand_in(&self) -> Handle {
        if let Some(state) = self.state.upgrade() {
            return Handle { state };
        }
        let stand_in = Handle::without_test(self.table, Role::Ordinary, self.made_at);
        if let Some(test) = &self.test {
            stand_in.join(Arc::clone(test));
        }
        stand_in
    }
}

impl DoubleState {
    pub(super) fn label(&self) -> DoubleLabel {
        DoubleLabel { name: self.table.double, made_at: self.made_at }
    }

    /// The strict test that will check this double, and the [`Seat`] that identifies the double among that
    /// test's doubles. `None` if no test will check it.
    fn seat_in_test(&self) -> Option<(&StrictTest, Seat)> {
        let Membership { test, seat } = self.membership.get()?;
        Some((test, (*seat)?))
    }
}

impl Member for DoubleState {
    fn faults(&self, strictness: Strictness) -> DoubleFaults {
        faults(self, strictness)
    }
}

impl Drop for DoubleState {
    fn drop(&mut self) {
        if let Some((test, seat)) = self.seat_in_test() {
            test.judge_dropped_member(seat, self);
        }
    }
}

impl PartialEq for Handle {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.state, &other.state)
    }
}

impl Hash for Handle {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        Arc::as_ptr(&self.state).hash(hasher);
    }
}

// A double never runs user code in the middle of updating its own state, so a panic in that code cannot leave
// the double inconsistent. That makes a double safe to use across `catch_unwind`.
impl UnwindSafe for Handle {}
impl RefUnwindSafe for Handle {}
