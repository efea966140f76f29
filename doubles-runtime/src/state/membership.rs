//! Making a double and remembering its failure, both of which join it to a strict test.

use std::fmt::Display;
use std::panic::Location;

use super::handle::{Handle, Role};
use crate::failure::{fail_unless_panicking, render};
use crate::signature::MethodTable;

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

    /// Keeps a failure for later checks, in case its panic is swallowed or cannot be raised.
    #[track_caller]
    pub(crate) fn remember(&self, failure: &dyn Display) {
        self.join_current_test();
        self.state.record.add_failure(&render(failure), Location::caller());
    }

    /// Fails the test. While the thread is panicking it returns, and the double remembers the failure.
    #[track_caller]
    pub(crate) fn fail_unless_panicking(&self, failure: &dyn Display) {
        fail_unless_panicking(failure);
        self.remember(failure);
    }
}
