//! The *notices* that tell why a test seems to hang. A notice is only printed, and never fails the test.

use std::fmt::{self, Display, Formatter};
use std::time::Duration;

use super::words::{DoubleLabel, Place};
use crate::signature::Method;

/// A warning that a strict test may be hanging: it is still running some time after one of its doubles
/// panicked on a call that it could not serve.
pub(crate) struct StillRunning {
    /// The name of the test's thread, which the standard harness sets to the name of the test.
    pub(crate) test: Option<String>,
    pub(crate) after: Duration,
    /// The message that the double panicked with when it could not serve a call.
    pub(crate) failure: String,
    pub(crate) at: Place,
}

impl Display for StillRunning {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { test, after, failure, at } = self;
        match test {
            Some(test) => write!(out, "doubles: the strict test `{test}`")?,
            None => write!(out, "doubles: a strict test")?,
        }
        write!(
            out,
            " is still running {} seconds after a double failed a call\n\
             The failure may have ended a task or a thread that the test is waiting for. It was at {at}:\n\n{failure}",
            after.as_secs()
        )
    }
}

/// A warning that a double has recorded so many commands that the code under test is probably in an endless
/// loop.
pub(crate) struct LongRecord {
    pub(crate) double: DoubleLabel,
    /// The method of the call that the double recorded last before it gave the warning.
    pub(crate) method: &'static Method,
    pub(crate) millions: usize,
}

impl Display for LongRecord {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { double, method, millions } = self;
        write!(
            out,
            "doubles: {double}, has recorded over {millions} million commands, and the latest is {method}\n\
             A loop that never ends is the likely cause. `returns_in_order` repeats its last value for ever, \
             so to give a value once, write `.for_one_call().returns(…)`.\n\
             If this many commands are intended, `clear_calls` empties the record."
        )
    }
}
