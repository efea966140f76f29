//! The message of a strict test that ended with faults, such as unverified commands, listed double by double.

use std::fmt::{self, Display, Formatter};

use super::double_faults::DoubleFaults;
use super::paste::variable;
use super::sample::Sample;
use super::verdict::{OwnVerdict, Strictness};
use super::words::counted;

/// A strict test's failure message has at most 100 lines. Its sections about each double share this many, and
/// the rest are for the heading and the advice.
const LINES_FOR_DOUBLES: usize = 90;

pub(crate) struct StrictFailure {
    pub(crate) doubles: Sample<DoubleFaults>,
    pub(crate) strictness: Strictness,
    pub(crate) own_verdict: OwnVerdict,
    /// Whether the test has verified any method of any double. If not, the message does not suggest
    /// `#[strict(focused)]`, which checks only verified methods and so would check no command at all.
    pub(crate) has_verified_method: bool,
}

impl Display for StrictFailure {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if self.own_verdict == OwnVerdict::Failed {
            return self.write_beside_own_failure(out);
        }
        out.write_str("this strict test ended with calls that it did not account for\n")?;
        if self.own_verdict == OwnVerdict::PanickedAsExpected {
            out.write_str(
                "It did panic, as `#[should_panic]` asks. It returns instead, since that is the only way for it to fail.\n",
            )?;
        }
        for faults in &self.doubles.shown {
            writeln!(out, "\n{}", faults.double)?;
            let room = self.room_for_each_list(faults);
            faults.write_causes(out, room, self.own_verdict)?;
            faults.write_unverified_with_lines_to_paste(out, room)?;
        }
        self.write_omitted_doubles(out)?;
        self.write_advice(out)
    }
}

impl StrictFailure {
    /// How many lines each list of one double's `faults` may take. The doubles share the message evenly.
    fn room_for_each_list(&self, faults: &DoubleFaults) -> usize {
        faults.room_for_each_part(LINES_FOR_DOUBLES / self.doubles.shown.len().max(1))
    }

    /// Writes the message for a strict test whose own body has failed, as on an assertion. It starts with
    /// what the doubles saw that may have caused that failure.
    ///
    /// Unverified commands are listed only as context, with no advice to verify them: the test may have
    /// stopped before its `verify` lines, or those commands may be the very bug.
    fn write_beside_own_failure(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let shown = &self.doubles.shown;
        if shown.iter().any(DoubleFaults::has_causes) {
            out.write_str("this strict test has failed, and what its doubles saw may be the cause\n")?;
            for faults in shown.iter().filter(|faults| faults.has_causes()) {
                writeln!(out, "\n{}", faults.double)?;
                faults.write_causes(out, self.room_for_each_list(faults), self.own_verdict)?;
            }
            out.write_str("\n")?;
        }
        if shown.iter().any(|faults| faults.unverified.is_some()) {
            out.write_str(
                "For context, each double's commands that this strict test had not verified when it failed:\n",
            )?;
            for faults in shown {
                faults.write_unverified(out, self.room_for_each_list(faults))?;
            }
        }
        self.write_omitted_doubles(out)
    }

    fn write_omitted_doubles(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self.doubles.total - self.doubles.shown.len() {
            0 => Ok(()),
            omitted => writeln!(out, "\n… and {} with faults", counted(omitted, "more double")),
        }
    }

    /// Ends the message with a line of advice for each kind of problem that it has listed, such as unverified
    /// commands or a queued stub with calls left.
    fn write_advice(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let shown = &self.doubles.shown;
        if let Some(faults) = shown.iter().find(|faults| faults.unverified.is_some()) {
            match self.strictness {
                Strictness::Focused => {
                    out.write_str(
                        "\nThis test is focused, so it lists only the methods that it has verified.",
                    )?;
                }
                Strictness::Full => {
                    if self.has_verified_method {
                        out.write_str(
                            "\nIf the code should not send these commands, the test has found a bug.\n\
                             If another test verifies them and this one is about a detail, \
                             mark it `#[strict(focused)]`.",
                        )?;
                    }
                    let double = variable(faults.double.name);
                    write!(
                        out,
                        "\nIf a double's commands do not matter here, write `allow_other_calls(&{double})`."
                    )?;
                }
            }
        }
        if shown.iter().any(|faults| faults.stubs_with_calls_left.total > 0) {
            out.write_str(
                "\nA queued stub of a command must serve all of its calls. \
                 Either the code made too few calls, or the stub's matchers missed them.",
            )?;
        }
        if let Some(panic) = shown.iter().find_map(|faults| faults.panics.first()) {
            let method = panic.method.name();
            write!(out, "\nIf the test wants a panic, end the stub of `{method}` with `.panics(\"…\")`.")?;
        }
        if shown.iter().any(|faults| faults.failures.is_some()) {
            out.write_str(
                "\nIf the test provoked a failure on purpose, call `clear_calls` on that double afterwards.",
            )?;
        }
        Ok(())
    }
}
