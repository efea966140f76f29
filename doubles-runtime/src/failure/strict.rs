//! What a strict test left unaccounted for.

use std::fmt::{self, Display, Formatter};

use super::call_text::CallText;
use super::paste::{self, variable};
use super::record::FailedCalls;
use super::sample::Sample;
use super::words::{Place, counted};
use crate::signature::Method;

/// How many of a message's 100 lines the doubles share. The rest are for the heading and the advice.
const LINES_FOR_DOUBLES: usize = 90;
/// The most lines that a double has beside its list of commands and the text of its failure.
const LINES_OF_FRAME: usize = 9;
/// A line counts once more for each time that it has this many bytes, which keeps 100 lines within 20 kB.
const LINE_BYTES: usize = 200;

pub(crate) struct DoubleFaults {
    pub(crate) double: &'static str,
    pub(crate) made_at: Place,
    pub(crate) failures: Option<FailedCalls>,
    pub(crate) panics: Vec<CaughtPanic>,
    pub(crate) unverified: Option<Unverified>,
}

impl DoubleFaults {
    /// For a double whose unverified commands cannot be listed.
    pub(crate) fn unprintable(double: &'static str, made_at: Place) -> Self {
        let first = "It received commands that no `verify` matched, and the `Debug` of an argument panicked.";
        let failures = Some(FailedCalls { count: 1, first: first.to_owned(), at: made_at });
        Self { double, made_at, failures, panics: Vec::new(), unverified: None }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.failures.is_none() && self.panics.is_empty() && self.unverified.is_none()
    }
}

/// A panic in the user's code that a double ran.
#[derive(Clone, Copy)]
pub(crate) struct CaughtPanic {
    pub(crate) method: &'static Method,
    pub(crate) is_on_test_thread: bool,
}

pub(crate) struct Unverified {
    /// The commands that nothing accounts for. The list is never empty.
    pub(crate) calls: Sample<CallText>,
    /// How many recorded calls the `verify` line that is offered for the first command would match.
    pub(crate) like_first: usize,
}

pub(crate) struct StrictFailure {
    pub(crate) doubles: Sample<DoubleFaults>,
    /// The test is `#[should_panic]`, and did panic.
    pub(crate) despite_panic: bool,
}

impl Display for StrictFailure {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Sample { shown, total } = &self.doubles;
        out.write_str("this strict test ended with calls that it did not account for\n")?;
        if self.despite_panic {
            out.write_str(
                "It did panic, as `#[should_panic]` asks. It returns instead, since that is the only way for it to fail.\n",
            )?;
        }
        let (mut unverified, mut panic, mut has_failed) = (None, None, false);
        for faults in shown {
            faults.write(out, (LINES_FOR_DOUBLES / shown.len()).saturating_sub(LINES_OF_FRAME))?;
            has_failed |= faults.failures.is_some();
            unverified = unverified.or(faults.unverified.as_ref().and(Some(faults.double)));
            panic = panic.or(faults.panics.first());
        }
        if *total > shown.len() {
            writeln!(out, "\n… and {} with faults", counted(total - shown.len(), "more double"))?;
        }
        if let Some(double) = unverified {
            let double = variable(double);
            write!(
                out,
                "\nIf a double's commands do not matter here, write `allow_other_calls(&{double})`."
            )?;
        }
        if let Some(CaughtPanic { method, .. }) = panic {
            write!(
                out,
                "\nIf the test wants a panic, end the stub of `{}` with `.panics(\"…\")`.",
                method.name()
            )?;
        }
        if has_failed {
            out.write_str(
                "\nIf the test provoked a failure on purpose, call `clear_calls` on that double afterwards.",
            )?;
        }
        Ok(())
    }
}

impl DoubleFaults {
    /// The long parts share `room` lines, so that every double keeps its line to paste.
    fn write(&self, out: &mut Formatter<'_>, mut room: usize) -> fmt::Result {
        if self.failures.is_some() && self.unverified.is_some() {
            room /= 2;
        }
        writeln!(out, "\n{}, made at {}", self.double, self.made_at)?;
        if let Some(FailedCalls { count, first, at }) = &self.failures {
            writeln!(out, "It failed {}. The first was at {at}:", counted(*count, "call"))?;
            write_start(out, first, "  ", room)?;
        }
        let mut methods: Vec<String> = Vec::new();
        for CaughtPanic { method, .. } in &self.panics {
            if !methods.contains(&method.to_string()) {
                methods.push(method.to_string());
            }
        }
        if !methods.is_empty() {
            writeln!(
                out,
                "Code that it ran for {} panicked, and the panic did not reach this test: an answer, a fake, a default body or a matcher.",
                methods.join(", ")
            )?;
        }
        if let Some(Unverified { calls, like_first }) = &self.unverified {
            let count = if *like_first == 1 { "once()".to_owned() } else { format!("times({like_first})") };
            writeln!(out, "It received {} that no `verify` matched:", counted(calls.total, "command"))?;
            write_start(out, &format!("{calls:#}"), "", room)?;
            writeln!(
                out,
                "If {} is right, add{}:\n  verify(&{}).{}.{count};",
                if calls.total == 1 { "that" } else { "the first" },
                if paste::is_loose(&calls.shown[0]) {
                    " this, with a value for each `any()` that matters"
                } else {
                    ""
                },
                variable(self.double),
                paste::method_and_matchers(&calls.shown[0])
            )?;
        }
        Ok(())
    }
}

/// As much of a text as fits in `room` lines.
fn write_start(out: &mut Formatter<'_>, text: &str, indent: &str, mut room: usize) -> fmt::Result {
    for line in text.lines() {
        let Some(left) = room.checked_sub(1 + line.len() / LINE_BYTES) else {
            return out.write_str("  … (cut short)\n");
        };
        room = left;
        writeln!(out, "{}{line}", if line.is_empty() { "" } else { indent })?;
    }
    Ok(())
}
