//! The faults that a strict test has collected from its doubles, and which of them count in the end.
//!
//! A double's faults are collected when the double is dropped, which may be before the test's body has passed
//! or failed. Yet some findings are reported only if the body fails, and others only if it does not panic. A
//! test may have a million doubles, so only a few doubles of each level of seriousness are kept in full, and
//! the others are counted.

use std::any::Any;

use crate::failure::{DoubleFaults, OwnVerdict, Sample, Shortlist};

const DOUBLES_SHOWN: usize = 6;

/// The most serious thing that a strict test found in one double. The test's message has room for only a few
/// doubles, and shows the most serious. The variants are in order, most serious first.
#[derive(Clone, Copy)]
enum Gravity {
    /// Something went wrong that no `verify` line could put right: the double could not serve a call, its
    /// answer or other user code panicked on a thread other than the test's, or a queued stub has calls left.
    Broken,
    /// The double has unverified commands. It also saw something that could explain why the test's body
    /// panicked or returned `Err`: a panic in an answer or other user code on the test's thread, or a stub
    /// that rejected a call and never served one.
    UnverifiedBesidePossibleCause,
    Unverified,
    /// An answer, fake, default body or matcher panicked on the test's own thread. That is not reported if it
    /// seems to be the very panic that ended the test.
    PanicOnTestThread,
    /// A stub rejected a call and never served one, as happens when a matcher is mistyped. That is no fault,
    /// and is shown only as a possible cause when the test's own code has failed.
    MissedStub,
}

impl Gravity {
    const ALL: [Self; 5] = [
        Self::Broken,
        Self::UnverifiedBesidePossibleCause,
        Self::Unverified,
        Self::PanicOnTestThread,
        Self::MissedStub,
    ];

    fn of(faults: &DoubleFaults) -> Option<Self> {
        let has_panic_elsewhere = faults.panics.iter().any(|panic| !panic.is_on_test_thread);
        let has_missed_stub = faults.missed_stubs.total > 0;
        if faults.failures.is_some() || has_panic_elsewhere || faults.stubs_with_calls_left.total > 0 {
            Some(Self::Broken)
        } else if faults.unverified.is_some() {
            Some(if faults.has_causes() { Self::UnverifiedBesidePossibleCause } else { Self::Unverified })
        } else if !faults.panics.is_empty() {
            Some(Self::PanicOnTestThread)
        } else {
            has_missed_stub.then_some(Self::MissedStub)
        }
    }
}

pub(crate) struct Findings {
    /// For each level of seriousness, with the [`Gravity`] as the index, the doubles that have that level as
    /// their worst finding. Each list keeps the first few doubles to have joined the test, and counts the rest.
    by_gravity: [Shortlist<usize, DoubleFaults>; Gravity::ALL.len()],
    /// Whether the test has verified any method of any double. If not, the report of unverified commands does
    /// not suggest `#[strict(focused)]`, which checks only verified methods and so would check no command.
    pub(crate) has_verified_method: bool,
}

impl Findings {
    pub(super) fn new() -> Self {
        Self { by_gravity: Gravity::ALL.map(|_| Shortlist::new(DOUBLES_SHOWN)), has_verified_method: false }
    }

    pub(super) fn add(&mut self, join_order: usize, faults: DoubleFaults) {
        self.has_verified_method |= faults.has_verified_method;
        if let Some(gravity) = Gravity::of(&faults) {
            self.by_gravity[gravity as usize].offer(join_order, faults);
        }
    }

    /// Chooses which of the doubles' faults to report once the test's body has ended. `own_verdict` says how
    /// the body ended, before its doubles were checked, and `panic` is the panic that ended it, if any. The
    /// test harness already shows that panic, so it is not reported again as a double's fault.
    pub(crate) fn that_count(
        self,
        own_verdict: OwnVerdict,
        panic: Option<&(dyn Any + Send)>,
    ) -> Sample<DoubleFaults> {
        let has_failed = own_verdict == OwnVerdict::Failed;
        let message = panic.map_or("", message_of);
        // A double notes a panic in its answer or other user code, but cannot tell whether that panic is
        // caught later. So if the test's body panicked, assume that a panic noted on the test's thread is
        // that same panic, unless the body's message shows that an `assert!`, an `unwrap` or a double failed
        // the test.
        let was_panic_seen = panic.is_some() && !(has_failed && is_from_a_check(message));

        let mut shown = Vec::new();
        let mut omitted = 0;
        for (gravity, doubles) in Gravity::ALL.into_iter().zip(self.by_gravity) {
            let doubles = doubles.into_sample(|faults| faults);
            let counts = match gravity {
                Gravity::PanicOnTestThread => !was_panic_seen,
                Gravity::MissedStub => has_failed,
                Gravity::Broken | Gravity::UnverifiedBesidePossibleCause | Gravity::Unverified => true,
            };
            if counts {
                omitted += doubles.total - doubles.shown.len();
            }
            shown.extend(doubles.shown);
        }
        for faults in &mut shown {
            if was_panic_seen {
                faults.panics.retain(|panic| !panic.is_on_test_thread);
            }
            if has_failed {
                faults.failures.take_if(|failures| message.ends_with(&failures.first));
            } else {
                faults.missed_stubs = Sample::EMPTY;
            }
        }
        shown.retain(|faults| !faults.is_empty());
        if has_failed {
            // The test's body has failed, and the report has room for only a few doubles. Those that may
            // explain the failure, as by a call that they could not serve, go before those with only
            // unverified commands.
            let (with_causes, others): (Vec<_>, Vec<_>) =
                shown.into_iter().partition(DoubleFaults::has_causes);
            shown = with_causes;
            shown.extend(others);
        }
        let total = shown.len() + omitted;
        shown.truncate(DOUBLES_SHOWN);
        Sample { shown, total }
    }
}

/// A panic's text, or `""` if the panic has a payload of another type.
fn message_of(panic: &(dyn Any + Send)) -> &str {
    match panic.downcast_ref::<String>() {
        Some(message) => message,
        None => panic.downcast_ref::<&str>().unwrap_or(&""),
    }
}

/// Whether a panic's message is that of an `assert!`, an `unwrap`, or a failure that names one of our doubles.
fn is_from_a_check(message: &str) -> bool {
    message.starts_with("assertion") || message.starts_with("called `") || message.contains(" made at ")
}
