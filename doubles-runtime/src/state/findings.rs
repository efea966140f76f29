//! The faults that a strict test has collected from its doubles, and which of them count in the end.
//!
//! A double's faults are collected when the double is dropped, which may be before the test's body has passed
//! or failed. Yet some findings are reported only if the body fails, and others only if it does not panic. A
//! test may have a million doubles, so only the most serious few are kept in full, and the others are counted
//! by how serious they are.

use std::any::Any;

use crate::failure::{DoubleFaults, OwnVerdict, Sample, Shortlist};

const DOUBLES_SHOWN: usize = 6;

/// The most serious thing that a strict test found in one double. The test's message has room for only a few
/// doubles, and shows the most serious. The variants are in order, most serious first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gravity {
    /// Something went wrong that no `verify` line could put right: the double failed a call, its answer or
    /// other user code panicked on a thread other than the test's, or a queued stub has calls left.
    Broken,
    /// The double has unverified commands. It also has a stub that rejected a call and never served one,
    /// whose matcher may be mistyped and may be the reason for those commands.
    UnverifiedBesideMissedStub,
    Unverified,
    /// An answer, fake, default body or matcher panicked on the test's own thread. If the test itself ends in
    /// a panic, the two are assumed to be the same panic, and this one is not reported.
    PanicOnTestThread,
    /// A stub rejected a call and never served one, as happens when a matcher is mistyped. That is no fault,
    /// and is shown only as a possible cause when the test's own code has failed.
    MissedStub,
}

const GRAVITIES: usize = Gravity::MissedStub as usize + 1;

impl Gravity {
    fn of(faults: &DoubleFaults) -> Option<Self> {
        let has_panic_elsewhere = faults.panics.iter().any(|panic| !panic.is_on_test_thread);
        let has_missed_stub = faults.missed_stubs.total > 0;
        if faults.failures.is_some() || has_panic_elsewhere || faults.stubs_with_calls_left.total > 0 {
            Some(Self::Broken)
        } else if faults.unverified.is_some() {
            Some(if has_missed_stub { Self::UnverifiedBesideMissedStub } else { Self::Unverified })
        } else if !faults.panics.is_empty() {
            Some(Self::PanicOnTestThread)
        } else {
            has_missed_stub.then_some(Self::MissedStub)
        }
    }
}

pub(crate) struct Findings {
    /// The faults of the few doubles that the message has room for. The most serious come first, and among
    /// equals, the double that joined the test first.
    gravest: Shortlist<(Gravity, usize), DoubleFaults>,
    /// For each level of seriousness (a [`Gravity`], used as the index), how many doubles have that as their
    /// worst finding. The message uses these counts to say how many doubles it leaves out.
    counts: [usize; GRAVITIES],
    /// Whether the test has verified any method of any double. If not, the message does not suggest
    /// `focused`, which would leave the test with no command to check.
    pub(crate) has_verified_method: bool,
}

impl Findings {
    pub(super) fn new() -> Self {
        Self { gravest: Shortlist::new(DOUBLES_SHOWN), counts: [0; GRAVITIES], has_verified_method: false }
    }

    pub(super) fn add(&mut self, join_order: usize, faults: DoubleFaults) {
        self.has_verified_method |= faults.has_verified_method;
        if let Some(gravity) = Gravity::of(&faults) {
            self.counts[gravity as usize] += 1;
            self.gravest.offer((gravity, join_order), faults);
        }
    }

    /// Chooses the faults to report, now that the test's body has ended. `own_verdict` says whether the body
    /// passed by itself, and `panic` is the panic that ended it, if any. The harness already shows that
    /// panic, so it is not reported again as a double's fault.
    pub(crate) fn that_count(
        self,
        own_verdict: OwnVerdict,
        panic: Option<&(dyn Any + Send)>,
    ) -> Sample<DoubleFaults> {
        let has_failed = own_verdict == OwnVerdict::Failed;
        let message = panic.and_then(|panic| panic.downcast_ref::<String>());

        // `omitted` starts as a count of all doubles with findings. The loop subtracts those that were kept
        // in full, which leaves the doubles that the message can only count.
        let mut omitted = self.counts;
        let mut shown = Vec::new();
        for mut faults in self.gravest.into_sample(|faults| faults).shown {
            if let Some(gravity) = Gravity::of(&faults) {
                omitted[gravity as usize] -= 1;
            }
            if panic.is_some() {
                faults.panics.retain(|panic| !panic.is_on_test_thread);
            }
            if has_failed {
                faults
                    .failures
                    .take_if(|failures| message.is_some_and(|message| message.ends_with(&failures.first)));
            } else {
                faults.missed_stubs = Sample::EMPTY;
            }
            if !faults.is_empty() {
                shown.push(faults);
            }
        }
        if panic.is_some() {
            omitted[Gravity::PanicOnTestThread as usize] = 0;
        }
        if !has_failed {
            omitted[Gravity::MissedStub as usize] = 0;
        }
        Sample { total: shown.len() + omitted.iter().sum::<usize>(), shown }
    }
}
