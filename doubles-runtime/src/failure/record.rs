//! Failures of the checks that read all of a double's recorded calls: `verify_no_other_calls`, `in_order` and
//! `transcript`.

use std::fmt::{self, Display, Formatter};

use super::call_text::CallText;
use super::doubt::Doubt;
use super::sample::Sample;
use super::words::{DoubleLabel, Place, counted, parameter};
use crate::signature::Method;

/// The unverified commands that made `verify_no_other_calls` fail.
pub(crate) struct OtherCalls {
    pub(crate) double: DoubleLabel,
    pub(crate) calls: Sample<CallText>,
}

impl Display for OtherCalls {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{} received {} that no `verify` matched\nIt was made at {}\n\n{:#}\n\
             If that is right, verify each of them before `verify_no_other_calls`.",
            self.double.name,
            counted(self.calls.total, "command"),
            self.double.made_at,
            self.calls,
        )
    }
}

/// A failure of `in_order`: two receipts (results of `verify`) are next to each other in its list, but not
/// all calls of the first came before those of the second.
pub(crate) struct OutOfOrder {
    /// `in_order` takes a list of `verify` results, and two neighbours in that list are out of order. This is
    /// the position of the first of the two, counted from one.
    pub(crate) number: usize,
    pub(crate) earlier: &'static Method,
    pub(crate) later: &'static Method,
    /// The calls that the `verify`s given to `in_order` matched, in the order in which they were really made.
    pub(crate) calls: Sample<OrderedCall>,
}

pub(crate) struct OrderedCall {
    /// Which of the `verify`s in the list given to `in_order` matched this call, counted from one.
    pub(crate) receipt: usize,
    pub(crate) method: &'static Method,
    /// The call with its arguments. `None` if they are gone: `clear_calls` has removed the call, or its
    /// double has been dropped.
    pub(crate) call: Option<CallText>,
}

impl Display for OutOfOrder {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { number, earlier, later, calls } = self;
        let omitted = match calls.total - calls.shown.len() {
            0 => String::new(),
            count => format!(" ({count} more are left out)"),
        };
        writeln!(
            out,
            "in_order: expected all of receipt {number} ({earlier}) before all of receipt {} ({later})\n\nThese calls came in this order{omitted}:",
            number + 1,
        )?;
        for OrderedCall { receipt, method, call } in &calls.shown {
            match call {
                Some(call) => writeln!(out, "  receipt {receipt}: {call:#}")?,
                None => writeln!(out, "  receipt {receipt}: {method}(…)")?,
            }
        }
        let is_one_of_several =
            |call: &OrderedCall| calls.shown.iter().filter(|other| other.receipt == call.receipt).count() > 1;
        if calls.shown.iter().any(is_one_of_several) {
            out.write_str("\nTo place one call of a receipt, write `receipt.call(0)`.")?;
        }
        Ok(())
    }
}

/// The calls that a double could not serve and panicked on, for example because no stub matched.
#[derive(Clone)]
pub(crate) struct FailedCalls {
    pub(crate) count: usize,
    /// The panic message for the first call that the double could not serve.
    pub(crate) first: String,
    /// The source location of the panic for the first call that the double could not serve.
    pub(crate) at: Place,
}

/// A check such as `verify` found that the double had panicked on an earlier call, and that the panic never
/// reached the test, for example because it happened in a spawned task.
pub(crate) struct SwallowedFailure {
    pub(crate) double: &'static str,
    pub(crate) failures: FailedCalls,
}

impl Display for SwallowedFailure {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let FailedCalls { count, first, at } = &self.failures;
        write!(
            out,
            "{} failed {} earlier, and the panic did not reach this test\n\nThe first was at {at}:\n{first}",
            self.double,
            counted(*count, "call"),
        )
    }
}

/// `transcript(&double)`, which returns a double's recorded calls as text, cannot print the argument at
/// `position` of a call of `method`. `doubt` says why.
pub(crate) struct Unprintable {
    pub(crate) method: &'static Method,
    pub(crate) position: usize,
    pub(crate) doubt: Doubt,
}

impl Display for Unprintable {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { method, position, doubt } = self;
        write!(out, "transcript: cannot print {} of {method}: {doubt}", parameter(method, *position))
    }
}
