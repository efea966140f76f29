//! What a strict test holds against one double, and that double's part of the test's message.

use std::fmt::{self, Display, Formatter};

use super::call_text::{CallText, StubText};
use super::paste::{self, VerifyLine};
use super::record::FailedCalls;
use super::sample::Sample;
use super::words::{DoubleLabel, counted};
use crate::signature::Method;

/// The most lines that a double needs for its name, its headings and the marks where a list is cut short.
const LINES_OF_FRAME: usize = 10;
/// A line counts once more for each time that it has this many bytes, which keeps 100 lines within 20 kB.
const LINE_BYTES: usize = 200;

pub(crate) struct DoubleFaults {
    pub(crate) double: DoubleLabel,
    pub(crate) failures: Option<FailedCalls>,
    pub(crate) panics: Vec<CaughtPanic>,
    /// The queued stubs of commands that have not served all of their calls.
    pub(crate) stubs_with_calls_left: Sample<SuspectStub>,
    /// The other stubs of commands that rejected a call and never served one. They are no fault, but they often
    /// explain why a test has failed by itself.
    pub(crate) missed_stubs: Sample<SuspectStub>,
    pub(crate) unverified: Option<Unverified>,
    /// Whether the test has verified any method of this double.
    pub(crate) has_verified_method: bool,
}

/// A panic in the user's code that a double ran.
#[derive(Clone, Copy)]
pub(crate) struct CaughtPanic {
    pub(crate) method: &'static Method,
    pub(crate) is_on_test_thread: bool,
}

/// A stub that served fewer calls than the test seems to have expected.
pub(crate) struct SuspectStub {
    pub(crate) stub: StubText,
    /// The recorded calls of the stub's method. They are listed only if the stub has rejected a call.
    pub(crate) calls: Sample<CallText>,
}

/// The commands of one double that nothing accounts for.
pub(crate) struct Unverified {
    /// The list is never empty.
    pub(crate) calls: Sample<CallText>,
    /// One line to paste for each distinct command, in the order of the commands.
    pub(crate) lines: Vec<VerifyLine>,
}

/// What a message adds to a list of unverified commands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Advice {
    LinesToPaste,
    None,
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
    /// The faults of a double whose real faults could not be printed.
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

    /// Whether the double saw anything, other than unverified commands, that could make a test fail.
    pub(super) fn has_causes(&self) -> bool {
        self.failures.is_some()
            || !self.panics.is_empty()
            || self.stubs_with_calls_left.total > 0
            || self.missed_stubs.total > 0
    }

    /// Divides the `lines` that this double may take among its long parts, so that no part crowds out another.
    pub(super) fn room_for_each_part(&self, lines: usize) -> usize {
        let parts = usize::from(self.failures.is_some())
            + usize::from(self.stubs_with_calls_left.total > 0)
            + usize::from(self.missed_stubs.total > 0)
            // Unverified commands have two parts: the list, and the lines to paste.
            + 2 * usize::from(self.unverified.is_some());
        (lines.saturating_sub(LINES_OF_FRAME) / parts.max(1)).max(1)
    }

    /// Writes everything but the unverified commands. Each long part is cut after `room` lines.
    pub(super) fn write_causes(&self, out: &mut Formatter<'_>, room: usize) -> fmt::Result {
        if let Some(FailedCalls { count, first, at }) = &self.failures {
            writeln!(out, "It failed {}. The first was at {at}:", counted(*count, "call"))?;
            write_first_lines(out, first, "  ", room)?;
        }
        self.write_panics(out)?;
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

    fn write_panics(&self, out: &mut Formatter<'_>) -> fmt::Result {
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
        writeln!(
            out,
            "Code that it ran for {} panicked, and the panic did not reach this test: \
             an answer, a fake, a default body or a matcher.",
            methods.join(", ")
        )
    }

    /// Writes the unverified commands. The list, and the lines to paste, are each cut after `room` lines.
    pub(super) fn write_unverified(
        &self,
        out: &mut Formatter<'_>,
        room: usize,
        advice: Advice,
    ) -> fmt::Result {
        let Some(Unverified { calls, lines }) = &self.unverified else { return Ok(()) };
        if advice == Advice::LinesToPaste {
            writeln!(out, "It received {} that no `verify` matched:", counted(calls.total, "command"))?;
        }
        write_first_lines(out, &format!("{calls:#}"), "", room)?;
        if advice == Advice::None {
            return Ok(());
        }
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

/// Writes as many lines of `text` as fit in `room`, and always the first.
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
