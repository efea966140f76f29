//! Failing a call: describing it, and panicking at a place that the user knows.

use std::fmt::Display;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::argument::{Argument, call_text};
use crate::failure::{Cause, FailedCall, Failure, NearStub, Sample, Shortlist, Unserved, UnservedCall, fail};
use crate::matcher::{mismatch, rejected_positions};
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

/// [`fail_call`] for a call whose arguments are not at hand.
#[track_caller]
pub(super) fn fail_unserved(double: &Handle, method: usize, why: Unserved) -> ! {
    fail_call(double, method, &UnservedCall { double: double.label(), method: double.method(method), why })
}

/// Prints the arguments of a call that cannot be served, and the stubs that it missed.
pub(super) fn describe_call(
    double: &Handle,
    index: usize,
    keys: &[GenericKey],
    arguments: &[&mut dyn Argument],
    cause: Cause,
) -> Failure {
    let method = double.method(index);
    let describe = || {
        let stubs = match cause {
            Cause::NoStub => nearest_stubs(double, index, keys, arguments),
            _ => Sample::EMPTY,
        };
        FailedCall { double: double.label(), call: call_text(method, keys, arguments), cause, stubs }
    };
    // The user's `Debug` impls and matchers run here. If one panics, the double must still fail the call.
    match catch_unwind(AssertUnwindSafe(describe)) {
        Ok(failure) => Box::new(failure),
        Err(_) => {
            Box::new(UnservedCall { double: double.label(), method, why: Unserved::Unprintable(cause) })
        }
    }
}

/// The method's stubs that are nearest to serving the call. A stub that is used up counts as nearest, and its
/// matchers are not run.
fn nearest_stubs(
    double: &Handle,
    index: usize,
    keys: &[GenericKey],
    arguments: &[&mut dyn Argument],
) -> Sample<NearStub> {
    let mut nearest = Shortlist::new(STUBS_SHOWN);
    double.state.stubs[index].search(&mut |stub| {
        let distance = if stub.is_used_up() {
            0
        } else if stub.keys == keys {
            rejected_positions(&stub.matchers, arguments).len()
        } else {
            usize::MAX
        };
        nearest.offer(distance, stub);
        ControlFlow::Continue(())
    });
    let method = double.method(index);
    let listed = nearest.kept_count();
    nearest.into_sample(|stub| NearStub {
        stub: stub.text(method),
        mismatch: (!stub.is_used_up())
            .then(|| mismatch(method, stub.keys == keys, &stub.matchers, arguments, listed)),
    })
}
