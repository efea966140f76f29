//! Failing a call: describing it, and panicking at a place that the user knows.

use std::fmt::Display;

use crate::argument::{Argument, call_text};
use crate::failure::{Cause, FailedCall, NearStub, Sample, Shortlist, fail};
use crate::matcher::{matchers_text, mismatch, rejected_positions};
use crate::signature::{FailingCall, GenericKey};
use crate::state::{Handle, mark_next_panic_as_intended};

const STUBS_SHOWN: usize = 6;

/// Has the double remember a failure, and panics with that failure. The panic is located at the method's
/// caller, or at the method's name in the trait if the method is async or `extern`.
#[track_caller]
pub(super) fn fail_call(double: &Handle, method: usize, failure: &dyn Display) -> ! {
    let pending = PendingPanic { double, method, failure };
    (double.state.table.locate)(&pending);
    pending.raise()
}

/// A failed call's panic, before the place at which to raise it has been chosen.
struct PendingPanic<'a> {
    double: &'a Handle,
    method: usize,
    failure: &'a dyn Display,
}

impl PendingPanic<'_> {
    #[track_caller]
    fn raise(&self) -> ! {
        self.double.remember(self.failure);
        mark_next_panic_as_intended();
        fail(self.failure)
    }
}

impl FailingCall for PendingPanic<'_> {
    fn raise_if(&self, method: usize) {
        if self.method == method {
            self.raise();
        }
    }
}

/// Prints the arguments of a call that cannot be served, and the stubs that it missed.
pub(super) fn describe_call(
    double: &Handle,
    method: usize,
    keys: &[GenericKey],
    arguments: &[&mut dyn Argument],
    cause: Cause,
) -> FailedCall {
    let stubs = match cause {
        Cause::NoStub => nearest_stubs(double, method, keys, arguments),
        _ => Sample { shown: Vec::new(), total: 0 },
    };
    FailedCall {
        double: double.name(),
        call: call_text(double.method(method), keys, arguments),
        cause,
        stubs,
    }
}

/// The method's stubs that reject the fewest of the arguments, and among those the newest.
fn nearest_stubs(
    double: &Handle,
    index: usize,
    keys: &[GenericKey],
    arguments: &[&mut dyn Argument],
) -> Sample<NearStub> {
    let mut nearest = Shortlist::new(STUBS_SHOWN);
    double.state.stubs[index].find_newest(&mut |stub| {
        let rejected =
            if stub.keys == keys { rejected_positions(&stub.matchers, arguments).len() } else { usize::MAX };
        nearest.offer(rejected, stub);
        false
    });
    let method = double.method(index);
    nearest.into_sample(|stub| NearStub {
        matchers: matchers_text(method, &stub.keys, &stub.matchers),
        at: stub.at,
        mismatch: mismatch(method, stub.keys == keys, &stub.matchers, arguments),
    })
}
