//! Failing a call, at a place that the user knows.

use std::panic::Location;

use crate::handle::Shared;
use crate::report;

pub struct Failure<'a> {
    double: &'a Shared,
    method: usize,
    message: String,
}

impl Failure<'_> {
    /// Panics, and remembers that in case the panic is swallowed.
    #[track_caller]
    fn raise(&self) -> ! {
        self.double.record.remember(format!("at {}:\n{}", Location::caller(), self.message));
        report::fail(&self.message)
    }
}

/// Raises the failure if it is of that method.
#[track_caller]
pub fn raise_if(failure: &Failure<'_>, method: usize) {
    if failure.method == method {
        failure.raise();
    }
}

impl Shared {
    /// Where there is no caller to track, the table's `locate` raises the failure.
    #[track_caller]
    pub(crate) fn fail(&self, method: usize, message: String) -> ! {
        let failure = Failure { double: self, method, message };
        if let Some(locate) = self.table.locate {
            locate(&failure);
        }
        failure.raise()
    }
}
