//! What a strict test left unaccounted for.

use std::fmt::{self, Display, Formatter};

use super::parts::{CallText, Place, Sample, counted, variable};
use super::record::Failures;
use crate::signature::Method;

/// Those of one double.
pub(crate) struct Faults {
    pub(crate) double: &'static str,
    pub(crate) made_at: Place,
    pub(crate) failures: Option<Failures>,
    pub(crate) panics: Vec<CaughtPanic>,
    pub(crate) unverified: Option<Unverified>,
}

impl Faults {
    /// For a double whose unverified commands cannot be listed.
    pub(crate) fn unprintable(double: &'static str, made_at: Place) -> Self {
        let first = "It received commands that no `verify` matched, and the `Debug` of an argument panicked.";
        let failures = Some(Failures { count: 1, first: first.to_owned(), at: made_at });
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
    /// There is at least one.
    pub(crate) calls: Sample<CallText>,
    /// How many calls the line to paste for the first would match.
    pub(crate) like_first: usize,
}

pub(crate) struct StrictFailure {
    pub(crate) doubles: Sample<Faults>,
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
            write!(out, "\n{faults}")?;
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

impl Display for Faults {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}, made at {}", self.double, self.made_at)?;
        if let Some(Failures { count, first, at }) = &self.failures {
            writeln!(out, "It failed {}. The first was at {at}:", counted(*count, "call"))?;
            for line in first.lines() {
                writeln!(out, "  {line}")?;
            }
        }
        for CaughtPanic { method, .. } in &self.panics {
            writeln!(
                out,
                "Code that it ran for {method} panicked, and the panic did not reach this test: an answer, a fake, a default body or a matcher."
            )?;
        }
        if let Some(Unverified { calls, like_first }) = &self.unverified {
            let count = if *like_first == 1 { "once()".to_owned() } else { format!("times({like_first})") };
            write!(
                out,
                "It received {} that no `verify` matched:\n{calls:#}",
                counted(calls.total, "command")
            )?;
            writeln!(
                out,
                "If {} is right, add:\n  verify(&{}).{}.{count};",
                if calls.total == 1 { "that" } else { "the first" },
                variable(self.double),
                calls.shown[0].to_paste()
            )?;
        }
        Ok(())
    }
}
