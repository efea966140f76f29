//! The state that the clones of one double share.

use std::hash::{Hash, Hasher};
use std::panic::{AssertUnwindSafe, RefUnwindSafe, UnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock, Weak};

use super::record::Record;
use super::stub_list::StubList;
use super::test::{Member, StrictTest};
use crate::failure::{DoubleFaults, Place};
use crate::signature::{Method, MethodTable};

#[derive(Clone)]
pub struct Handle {
    pub(crate) state: Arc<DoubleState>,
}

pub(crate) struct DoubleState {
    pub(crate) table: &'static MethodTable,
    pub(crate) role: Role,
    /// One list per method.
    pub(crate) stubs: Vec<StubList>,
    pub(crate) record: Record,
    pub(crate) allows_other_calls: AtomicBool,
    made_at: Place,
    /// The strict test that judges it, and its place there. `None` if that test ended as it joined.
    membership: OnceLock<(Arc<StrictTest>, Option<usize>)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Ordinary,
    Dummy,
    /// Stands in for the statics of a trait while no test holds them.
    Unheld,
}

impl Handle {
    pub(super) fn without_test(table: &'static MethodTable, role: Role, made_at: Place) -> Self {
        let mut stubs = Vec::new();
        stubs.resize_with(table.methods.len(), StubList::default);
        // Nothing could verify the commands of an unheld one.
        let allows_other_calls = AtomicBool::new(role == Role::Unheld);
        let (record, membership) = (Record::default(), OnceLock::new());
        Self {
            state: Arc::new(DoubleState {
                table,
                role,
                stubs,
                record,
                allows_other_calls,
                made_at,
                membership,
            }),
        }
    }

    pub(crate) fn name(&self) -> &'static str {
        self.state.table.double
    }

    pub(crate) fn method(&self, index: usize) -> &'static Method {
        &self.state.table.methods[index]
    }

    pub(super) fn test(&self) -> Option<&Arc<StrictTest>> {
        self.state.membership.get().map(|(test, _)| test)
    }

    pub(super) fn belongs_to(&self, test: &Arc<StrictTest>) -> bool {
        self.test().is_some_and(|own| Arc::ptr_eq(own, test))
    }

    pub(super) fn downgrade(&self) -> WeakHandle {
        let DoubleState { table, made_at, .. } = *self.state;
        WeakHandle { state: Arc::downgrade(&self.state), table, made_at, test: self.test().cloned() }
    }

    /// Does nothing if it has a test already.
    pub(super) fn join(&self, test: Arc<StrictTest>) {
        self.state.membership.get_or_init(|| {
            let member: Weak<DoubleState> = Arc::downgrade(&self.state);
            let place = test.admit(member);
            (test, place)
        });
    }
}

pub(super) struct WeakHandle {
    state: Weak<DoubleState>,
    table: &'static MethodTable,
    made_at: Place,
    test: Option<Arc<StrictTest>>,
}

impl WeakHandle {
    /// If the double is gone, a strict test gets another like it, to hear of what its code still does.
    pub(super) fn upgrade_or_stand_in(self) -> Option<Handle> {
        if let Some(state) = self.state.upgrade() {
            return Some(Handle { state });
        }
        let (test, stand_in) = (self.test?, Handle::without_test(self.table, Role::Ordinary, self.made_at));
        stand_in.join(test);
        Some(stand_in)
    }
}

impl Member for DoubleState {
    fn faults(&self) -> DoubleFaults {
        let (double, made_at) = (self.table.double, self.made_at);
        let faults = || self.record.faults(double, made_at, !self.allows_other_calls.load(Relaxed));
        // An argument's `Debug` may panic, and the test must still hear of this double.
        catch_unwind(AssertUnwindSafe(faults)).unwrap_or_else(|_| DoubleFaults::unprintable(double, made_at))
    }
}

impl Drop for DoubleState {
    fn drop(&mut self) {
        if let Some((test, Some(place))) = self.membership.get() {
            test.release(*place, self);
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

// User code never runs while shared state is half changed, so a panic leaves a double usable.
impl UnwindSafe for Handle {}
impl RefUnwindSafe for Handle {}
