//! A verification that found the wrong number of calls, or could not count them.

use std::fmt::{self, Display, Formatter};
use std::time::Duration;

use super::doubt::Doubt;
use super::parts::{CallText, Mismatch, Place, Sample, counted, parameter};

/// How many calls a verification wants. Both ends are included.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub(crate) least: usize,
    pub(crate) most: usize,
}

impl Display for Bounds {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let calls = |count| counted(count, "matching call");
        match (self.least, self.most) {
            (_, 0) => out.write_str("no matching call"),
            (least, most) if least == most => write!(out, "exactly {}", calls(least)),
            (least, usize::MAX) => write!(out, "at least {}", calls(least)),
            (0, most) => write!(out, "at most {}", calls(most)),
            (least, most) => write!(out, "{least} to {}", calls(most)),
        }
    }
}

pub(crate) struct WrongCount {
    pub(crate) matchers: CallText,
    pub(crate) at: Place,
    pub(crate) bounds: Bounds,
    pub(crate) waited: Option<Duration>,
    pub(crate) matched: Sample<CallText>,
    /// `None` if there were too many calls.
    pub(crate) instead: Option<ReceivedInstead>,
}

/// What the double received in place of the calls that are missing.
pub(crate) enum ReceivedInstead {
    /// The method was never called.
    OtherMethods(Sample<CallText>),
    /// The calls of the method that did not match, nearest first.
    OtherArguments(Sample<NearCall>),
}

pub(crate) struct NearCall {
    pub(crate) call: CallText,
    pub(crate) mismatch: Mismatch,
}

impl Display for NearCall {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.call, self.mismatch)
    }
}

impl Display for WrongCount {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { matchers, at, bounds, waited, matched, instead } = self;
        let (within, place) = match waited {
            // A future that is given straight to an executor panics there, so the test's line is put in the text.
            Some(duration) => (format!(" within {duration:?}"), format!(" at {at}")),
            None => (String::new(), String::new()),
        };
        write!(out, "{}: expected {bounds}{within}, but found {}", matchers.method, matched.total)?;
        if let Some(ReceivedInstead::OtherArguments(Sample { total: total @ 1.., .. })) = instead {
            write!(out, ", and {} with other arguments", counted(*total, "call"))?;
        }
        write!(out, "\n\nVerified{place}:\n  {matchers}\n\n")?;
        if matched.total > 0 {
            writeln!(out, "Matching calls:\n{matched}")?;
        }
        match instead {
            None | Some(ReceivedInstead::OtherArguments(Sample { total: 0, .. })) => {}
            Some(ReceivedInstead::OtherArguments(near @ Sample { total: 1, .. })) => {
                write!(out, "The call that did not match (- wanted, + seen):\n{near}")?;
            }
            Some(ReceivedInstead::OtherArguments(near)) => {
                write!(out, "The nearest of {} calls that did not match (- wanted, + seen):\n{near}", near.total)?;
            }
            Some(ReceivedInstead::OtherMethods(Sample { total: 0, .. })) => out.write_str(
                "The double received no commands. Does the code under test have this double, or a clone of it?\n\
                 If the call comes later, from another thread or task, wait for it with `within` or `within_async`.\n",
            )?,
            Some(ReceivedInstead::OtherMethods(calls)) => {
                write!(out, "`{}` was never called. The double received:\n{calls}", matchers.method.name())?;
            }
        }
        if matchers.method.is_async && matches!(instead, Some(ReceivedInstead::OtherMethods(_))) {
            out.write_str("An async command counts only once it is awaited.")?;
        }
        Ok(())
    }
}

pub(crate) struct Undecided {
    pub(crate) matchers: CallText,
    pub(crate) call: CallText,
    pub(crate) position: usize,
    pub(crate) doubt: Doubt,
}

impl Display for Undecided {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { matchers, call, position, doubt } = self;
        write!(
            out,
            "{}: a matcher cannot decide, so the calls cannot be counted\n\nVerified:\n  {matchers}\n\nThe call:\n  {call}\n\nCannot check {}: {doubt}",
            call.method,
            parameter(call.method, *position),
        )
    }
}
