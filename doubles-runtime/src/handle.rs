//! The state that the clones of one double share.

use std::hash::{Hash, Hasher};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::record::Record;
use crate::stub::StubList;
use crate::table::{Method, Table};

#[derive(Clone)]
pub struct Handle(pub(crate) Arc<Shared>);

pub(crate) struct Shared {
    pub(crate) table: &'static Table,
    pub(crate) methods: &'static [Method],
    pub(crate) role: Role,
    /// One list per method.
    pub(crate) stubs: Box<[StubList]>,
    pub(crate) record: Record,
    /// Until it has, no command can be from a default body.
    pub(crate) has_run_default_body: AtomicBool,
}

#[derive(Clone, Copy)]
pub(crate) enum Role {
    Ordinary,
    Dummy,
    /// Stands in for the statics of a trait while no test holds them.
    Unheld,
}

impl Handle {
    pub fn new(table: &'static Table) -> Self {
        Self::with_role(table, Role::Ordinary)
    }

    pub fn dummy(table: &'static Table) -> Self {
        Self::with_role(table, Role::Dummy)
    }

    pub(crate) fn with_role(table: &'static Table, role: Role) -> Self {
        let methods = table.methods();
        let stubs = methods.iter().map(|_| StubList::default()).collect();
        Self(Arc::new(Shared {
            table,
            methods,
            role,
            stubs,
            record: Record::default(),
            has_run_default_body: AtomicBool::new(false),
        }))
    }

    pub(crate) fn method(&self, index: usize) -> &'static Method {
        &self.0.methods[index]
    }
}

impl PartialEq for Handle {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Hash for Handle {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}

// User code never runs while shared state is half changed, so a panic leaves a double usable.
impl UnwindSafe for Handle {}
impl RefUnwindSafe for Handle {}
