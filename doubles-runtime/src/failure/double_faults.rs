//! The problems that a strict test found in one double, and that double's part of the test's failure message.

use std::fmt::{self, Display, Formatter};

use super::call_text::{CallText, StubText};
use super::paste::{self, VerifyLine};
use super::record::FailedCalls;
use super::sample::Sample;
use super::verdict::OwnVerdict;
use super::words::{DoubleLabel, counted};
use crate::signature::Method;

/// In a strict test's failure message, the most lines that one double needs besides its lists: for its name,
/// the headings of the lists, and the marks where a list is cut short.
const LINES_OF_FRAME: usize = 10;
/// When a list in a message is cut to a number of lines, a long line counts as one extra line for every this
/// many bytes. That way a message of 100 lines also stays within 20 kB.
const LINE_BYTES: usize = 200;

pub(crate) struct DoubleFaults {
    pub(crate) double: DoubleLabel,
    pub(crate) failures: Option<FailedCalls>,
    pub(crate) panics: Vec<CaughtPanic>,
    /// The queued stubs that have calls left to serve. Only the stubs of commands are included.
    pub(crate) stubs_with_calls_left: Sample<SuspectStub>,
    /// The stubs that have served no call, and that at least one call did not match. Stubs of queries, and
    /// queued stubs with calls left, are not included. These stubs never fail a strict test, but are
    /// listed if it fails anyway, since they often explain why.
    pub(crate) missed_stubs: Sample<SuspectStub>,
    pub(crate) unverified: Option<Unverified>,
    /// Whether the test has verified any method of this double.
    pub(crate) has_verified_method: bool,
}

/// A panic in the user's code that a double ran: an answer, a default body, a fake or a matcher.
#[derive(Clone, Copy)]
pub(crate) struct CaughtPanic {
    pub(crate) method: &'static Method,
    pub(crate) is_on_test_thread: bool,
}

/// A stub that a strict test's failure message points out: it is queued and has calls left, or it has
/// rejected a call and never served one.
pub(crate) struct SuspectStub {
    pub(crate) stub: StubText,
    /// The recorded calls of the stub's method, for the message to show under the stub. Empty unless some
    /// call did not match the stub.
    pub(crate) calls: Sample<CallText>,
}

/// The commands of one double that a strict test should have verified, and did not.
pub(crate) struct Unverified {
    /// The unverified commands. There is at least one.
    pub(crate) calls: Sample<CallText>,
    /// The `verify` lines that the message offers for pasting into the test: one for each distinct command,
    /// in the order of the calls.
    pub(crate) lines: Vec<VerifyLine>,
}

impl Display for SuspectStub {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{:#}", self.stub)?;
        for call in &self.calls.shown {
            write!(out, "\n    the code called {call}")?;
        }
        match self.calls.total - self.calls.shown.len() {
            0 => Ok(()),
            more => write!(out, "\n    … and {more} more"),
        }
    }
}

impl DoubleFaults {
    /// A stand-in report for a double whose problems cannot be listed, because an argument's `Debug` impl
    /// panicked. A sentence that says so is put in `failures`, as if the double had been unable to serve one
    /// call.
    pub(crate) fn unprintable(double: DoubleLabel) -> Self {
        let first = "It has faults that cannot be listed, because the `Debug` of an argument panicked.";
        Self {
            double,
            failures: Some(FailedCalls { count: 1, first: first.to_owned(), at: double.made_at }),
            panics: Vec::new(),
            stubs_with_calls_left: Sample::EMPTY,
            missed_stubs: Sample::EMPTY,
            unverified: None,
            has_verified_method: false,
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        !self.has_causes() && self.unverified.is_none()
    }

    /// Whether the double saw something that could explain why a test failed: a call that it could not serve,
    /// a panic in the user's code that it ran, or a stub that served too few calls. Unverified commands do
    /// not count.
    pub(crate) fn has_causes(&self) -> bool {
        self.failures.is_some()
            || !self.panics.is_empty()
            || self.stubs_with_calls_left.total > 0
            || self.missed_stubs.total > 0
    }

    /// A strict test's failure message gives this double `lines` lines. Returns how many of them each of its
    /// lists may take, such as the list of unverified commands. The lists get even shares, so that none
    /// crowds out another.
    pub(super) fn room_for_each_part(&self, lines: usize) -> usize {
        let parts = usize::from(self.failures.is_some())
            + usize::from(self.stubs_with_calls_left.total > 0)
            + usize::from(self.missed_stubs.total > 0)
            // Unverified commands take two lists: the commands, and the `verify` lines suggested for them.
            + 2 * usize::from(self.unverified.is_some());
        (lines.saturating_sub(LINES_OF_FRAME) / parts.max(1)).max(1)
    }

    /// Writes what may explain why the test failed: the first call that the double could not serve, any
    /// panics in the user's code that it ran, and its stubs that served too few calls. Each part but the one
    /// about panics is cut after `room` lines.
    pub(super) fn write_causes(
        &self,
        out: &mut Formatter<'_>,
        room: usize,
        own_verdict: OwnVerdict,
    ) -> fmt::Result {
        if let Some(FailedCalls { count, first, at }) = &self.failures {
            writeln!(out, "It failed {}. The first was at {at}:", counted(*count, "call"))?;
            write_first_lines(out, first, "  ", room)?;
        }
        self.write_panics(out, own_verdict)?;
        if self.stubs_with_calls_left.total > 0 {
            writeln!(
                out,
                "It has {} with calls left:",
                counted(self.stubs_with_calls_left.total, "queued stub")
            )?;
            write_first_lines(out, &self.stubs_with_calls_left.to_string(), "", room)?;
        }
        if self.missed_stubs.total > 0 {
            writeln!(out, "It has {} that matched no call:", counted(self.missed_stubs.total, "stub"))?;
            write_first_lines(out, &self.missed_stubs.to_string(), "", room)?;
        }
        Ok(())
    }

    fn write_panics(&self, out: &mut Formatter<'_>, own_verdict: OwnVerdict) -> fmt::Result {
        let mut methods: Vec<String> = Vec::new();
        for panic in &self.panics {
            let method = panic.method.to_string();
            if !methods.contains(&method) {
                methods.push(method);
            }
        }
        if methods.is_empty() {
            return Ok(());
        }
        // If the test's body has failed, one of these panics may be what failed it. So the message says that
        // the panic did not reach the test only if the body has not failed.
        let fate =
            if own_verdict == OwnVerdict::Failed { "" } else { ", and the panic did not reach this test" };
        writeln!(
            out,
            "Code that it ran for {} panicked{fate}: an answer, a fake, a default body or a matcher.",
            methods.join(", ")
        )
    }

    /// Lists the unverified commands, in at most `room` lines.
    pub(super) fn write_unverified(&self, out: &mut Formatter<'_>, room: usize) -> fmt::Result {
        let Some(Unverified { calls, .. }) = &self.unverified else { return Ok(()) };
        write_first_lines(out, &format!("{calls:#}"), "", room)
    }

    /// Lists the unverified commands under a heading, and then the `verify` lines to paste into the test.
    /// Each of the two lists is cut after `room` lines.
    pub(super) fn write_unverified_with_lines_to_paste(
        &self,
        out: &mut Formatter<'_>,
        room: usize,
    ) -> fmt::Result {
        let Some(Unverified { calls, lines }) = &self.unverified else { return Ok(()) };
        writeln!(out, "It received {} that no `verify` matched:", counted(calls.total, "command"))?;
        self.write_unverified(out, room)?;
        let lines = &lines[..lines.len().min(room)];
        out.write_str(if calls.total == 1 {
            "If that is right, add"
        } else {
            "For each that is right, add"
        })?;
        if lines.iter().any(|line| paste::is_loose(&line.call)) {
            out.write_str(" this, with a value for each `any()` that matters")?;
        }
        out.write_str(":\n")?;
        let variable = paste::variable(self.double.name);
        for line in lines {
            writeln!(out, "  {}", line.source(&variable))?;
        }
        Ok(())
    }
}

/// Writes the start of `text`, in at most `room` lines, and then `… (cut short)` if there was more. A line
/// counts as one extra for every `LINE_BYTES` bytes in it. The first line is always written.
fn write_first_lines(out: &mut Formatter<'_>, text: &str, indent: &str, room: usize) -> fmt::Result {
    let mut used = 0;
    for line in text.lines() {
        let size = 1 + line.len() / LINE_BYTES;
        if used > 0 && used + size > room {
            return out.write_str("  … (cut short)\n");
        }
        used += size;
        writeln!(out, "{}{line}", if line.is_empty() { "" } else { indent })?;
    }
    Ok(())
}
