//! Failing a call: describing it, and panicking with a location in the user's own code.

use std::fmt::Display;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::argument::{Argument, call_text};
use crate::failure::{Cause, FailedCall, Failure, NearStub, Sample, Shortlist, Unserved, UnservedCall, fail};
use crate::matcher::{mismatch, rejected_positions};
use crate::signature::{FailingCall, GenericKey};
use crate::state::{Handle, mark_next_panic_as_intended};

const STUBS_SHOWN: usize = 6;

/// Panics with `failure`, after storing it in the double in case the panic is swallowed. The panic's location
/// is the line that called the method. An async or `extern` method cannot track its caller, so there the
/// location is the method's name in the trait.
#[track_caller]
pub(super) fn fail_call(double: &Handle, method: usize, failure: &dyn Display) -> ! {
    let pending = PendingPanic { double, method, failure };
    (double.state.table.locate)(&pending);
    pending.raise()
}

/// All that is needed to panic for a call that the double cannot serve. The panic is put off so that
/// generated code gets the chance to raise it, which gives the panic a source location in the user's trait.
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

/// Panics for a call that the double cannot serve, with a message that names the method and the reason. The
/// message shows no arguments, so this function can be used where the arguments are not available.
#[track_caller]
pub(super) fn fail_unserved(double: &Handle, method: usize, why: Unserved) -> ! {
    fail_call(double, method, &UnservedCall { double: double.label(), method: double.method(method), why })
}

/// Builds the failure message for a call that cannot be served: the call with its arguments, the cause and,
/// if the cause is that no stub matched, the stubs that came nearest.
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
    // Describing the call runs the user's `Debug` impls and matchers. If one of them panics, the double must
    // still report that it cannot serve the call, so it uses a message that shows no arguments.
    match catch_unwind(AssertUnwindSafe(describe)) {
        Ok(failure) => Box::new(failure),
        Err(_) => {
            Box::new(UnservedCall { double: double.label(), method, why: Unserved::Unprintable(cause) })
        }
    }
}

/// The stubs to list in the message for a call that no stub matched. Those whose matchers reject the fewest
/// arguments come first. A queued stub with no calls left ranks as if it rejected none, and its matchers are
/// not run.
fn nearest_stubs(
    double: &Handle,
    index: usize,
    keys: &[GenericKey],
    arguments: &[&mut dyn Argument],
) -> Sample<NearStub> {
    let mut nearest = Shortlist::new(STUBS_SHOWN);
    let mut used_up = 0;
    double.state.stubs[index].search(&mut |stub| {
        let distance = if stub.is_used_up() {
            // The message has room for only a few stubs. Queued stubs with no calls left rank first for only
            // half of those places, so that many of them cannot hide the stubs that could still serve a call.
            used_up += 1;
            if used_up <= STUBS_SHOWN / 2 { 0 } else { usize::MAX }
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
