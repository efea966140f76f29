//! The faults that a strict test has collected from its doubles, and which of them count in the end.
//!
//! A double is judged when it is dropped, before the test's own verdict is known. That verdict decides whether the
//! slighter findings count. A test may have a million doubles, so only the gravest few are kept, and the others
//! are counted by their gravity.

use std::any::Any;

use crate::failure::{DoubleFaults, OwnVerdict, Sample, Shortlist};

const DOUBLES_SHOWN: usize = 6;

/// The gravest thing that a double has found. The variants are in order, gravest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gravity {
    /// A failed call, a panic on another thread, or a queued stub with calls left.
    Broken,
    /// Unverified commands, and a missed stub that may explain them.
    UnverifiedBesideMissedStub,
    Unverified,
    /// A panic on the test's thread. If the test ends in a panic, this is taken to be that same panic.
    PanicOnTestThread,
    /// A missed stub, which is worth showing only if the test has failed by itself.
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
    /// The faults to show, ranked by their gravity and then by the order in which their doubles joined the test.
    gravest: Shortlist<(Gravity, usize), DoubleFaults>,
    /// How many doubles have each gravity.
    counts: [usize; GRAVITIES],
    /// Whether the test has verified any method of any double.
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

    /// The findings that count, now that the test's body has ended with this verdict and perhaps this `panic`. A
    /// panic that has reached the test is not reported a second time as a double's fault.
    pub(crate) fn that_count(
        self,
        own_verdict: OwnVerdict,
        panic: Option<&(dyn Any + Send)>,
    ) -> Sample<DoubleFaults> {
        let has_failed = own_verdict == OwnVerdict::Failed;
        let message = panic.and_then(|panic| panic.downcast_ref::<String>());

        // From here on, `omitted` counts only the doubles that are not on the shortlist.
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
