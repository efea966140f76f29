//! Failing a call, at a place that the user knows.

use std::panic::Location;

use crate::handle::Shared;
use crate::report;

pub struct Failure<'a> {
    double: &'a Shared,
    message: String,
}

/// Panics, and remembers that in case the panic is swallowed.
#[track_caller]
pub fn raise(Failure { double, message }: &Failure<'_>) -> ! {
    double.record.remember(format!("at {}:\n{message}", Location::caller()));
    report::fail(message)
}

impl Shared {
    /// A future has no caller to track, so its failure is raised by the table's `locate`.
    #[track_caller]
    pub(crate) fn fail(&self, method: usize, message: String) -> ! {
        let failure = Failure { double: self, message };
        if let Some(locate) = self.table.locate {
            locate(method, &failure);
        }
        raise(&failure)
    }
}
