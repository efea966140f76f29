//! A verification that found the wrong number of calls, or could not count them.

use std::fmt::{self, Display, Formatter};
use std::time::Duration;

use super::call_text::{CallText, Mismatch};
use super::doubt::Doubt;
use super::sample::Sample;
use super::words::{DoubleLabel, Place, counted, parameter};

/// How many calls a verification wants: from `least` to `most`, both included.
#[derive(Clone, Copy)]
pub struct WantedCount {
    pub(crate) least: usize,
    pub(crate) most: usize,
}

impl Display for WantedCount {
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

/// A verification that matched too few calls or too many.
pub(crate) struct WrongCount {
    pub(crate) double: DoubleLabel,
    pub(crate) matchers: CallText,
    /// Where the test wrote the verification.
    pub(crate) at: Place,
    pub(crate) wanted: WantedCount,
    /// The duration that the test gave to `within` or `within_async`.
    pub(crate) waited: Option<Duration>,
    pub(crate) matched: Sample<CallText>,
    /// If too few calls matched, the calls that the double received instead. `None` if too many matched.
    pub(crate) instead: Option<ReceivedInstead>,
}

/// What the double received, for the message of a verification that found too few matching calls.
pub(crate) enum ReceivedInstead {
    /// The verified method was never called, and these are the double's other commands.
    OtherMethods(Sample<CallText>),
    /// The calls of the verified method that did not match, starting with the one that came closest.
    OtherArguments(Sample<NearCall>),
}

/// A call that did not match a verification, and the reason.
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
        let Self { double, matchers, at, waited, matched, instead, .. } = self;
        self.write_headline(out)?;
        write!(out, "\non {double}")?;
        match waited {
            // A `verify` with `within_async` can panic inside the executor that polls it, and the panic's
            // location is then no help. So the message of any `verify` that waited names the test's line.
            Some(_) => writeln!(out, "\n\nVerified at {at}:\n  {matchers}\n")?,
            None => writeln!(out, "\n\nVerified:\n  {matchers}\n")?,
        }
        if matched.total > 0 {
            writeln!(out, "Matching calls:\n{matched}")?;
        }
        match instead {
            None => Ok(()),
            Some(ReceivedInstead::OtherArguments(near)) => write_near_calls(out, near),
            Some(ReceivedInstead::OtherMethods(calls)) => self.write_other_methods(out, calls),
        }
    }
}

impl WrongCount {
    fn write_headline(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}: expected {}", self.matchers.method, self.wanted)?;
        if let Some(duration) = self.waited {
            write!(out, " within {duration:?}")?;
        }
        write!(out, ", but found {}", self.matched.total)?;
        match &self.instead {
            Some(ReceivedInstead::OtherArguments(near)) if near.total > 0 => {
                write!(out, ", and {} with other arguments", counted(near.total, "call"))
            }
            _ => Ok(()),
        }
    }

    fn write_other_methods(&self, out: &mut Formatter<'_>, calls: &Sample<CallText>) -> fmt::Result {
        let method = self.matchers.method;
        if calls.total > 0 {
            write!(out, "`{}` was never called. The double received:\n{calls}", method.name())?;
        } else {
            out.write_str(
                "The double received no commands. The code under test may simply not make this call.\n\
                 If it does: does it have this double, or a clone of it?\n",
            )?;
            if self.waited.is_none() {
                out.write_str(
                    "`verify` checks the calls so far, so it goes after the code has run.\n\
                     If the call comes later, from another thread or task, wait for it with `within` or `within_async`.\n",
                )?;
            }
        }
        if method.is_async {
            out.write_str("An async command counts only once it is awaited.")?;
        }
        Ok(())
    }
}

fn write_near_calls(out: &mut Formatter<'_>, near: &Sample<NearCall>) -> fmt::Result {
    match near.total {
        0 => Ok(()),
        1 => write!(out, "The call that did not match (- wanted, + seen):\n{near}"),
        total => write!(out, "The nearest of {total} calls that did not match (- wanted, + seen):\n{near}"),
    }
}

/// A verification that could not count the calls, because one of its matchers cannot tell whether it accepts
/// an argument: the one at `position` in `call`.
pub(crate) struct UndecidedCount {
    pub(crate) double: DoubleLabel,
    pub(crate) matchers: CallText,
    pub(crate) call: CallText,
    pub(crate) position: usize,
    pub(crate) doubt: Doubt,
}

impl Display for UndecidedCount {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { double, matchers, call, position, doubt } = self;
        write!(
            out,
            "{}: a matcher cannot decide, so the calls cannot be counted\non {double}\n\n\
             Verified:\n  {matchers}\n\nThe call:\n  {call}\n\nCannot check {}: {doubt}",
            call.method,
            parameter(call.method, *position),
        )
    }
}
