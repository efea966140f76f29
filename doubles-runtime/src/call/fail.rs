//! Failing a call, at a place that the user knows.

use std::fmt::Display;

use crate::argument::{Argument, call_text};
use crate::failure::{Cause, FailedCall, NearStub, Sample, Shortlist, fail};
use crate::matcher::{matchers_text, mismatch, rejected_positions};
use crate::signature::{FailingCall, GenericKey};
use crate::state::{Handle, account_for_panic};

const STUBS_SHOWN: usize = 6;

struct Raising<'a> {
    double: &'a Handle,
    method: usize,
    failure: &'a dyn Display,
}

impl Raising<'_> {
    #[track_caller]
    fn raise(&self) -> ! {
        self.double.remember(self.failure);
        account_for_panic();
        fail(self.failure)
    }
}

impl FailingCall for Raising<'_> {
    fn raise_if(&self, method: usize) {
        if self.method == method {
            self.raise();
        }
    }
}

impl Handle {
    /// Panics at the caller, or where the table locates the method, and remembers having done so.
    #[track_caller]
    pub(super) fn fail_call(&self, method: usize, failure: &dyn Display) -> ! {
        let raising = Raising { double: self, method, failure };
        (self.state.table.locate)(&raising);
        raising.raise()
    }

    pub(super) fn failed_call(
        &self,
        method: usize,
        keys: &[GenericKey],
        arguments: &[&mut dyn Argument],
        cause: Cause,
    ) -> FailedCall {
        FailedCall { double: self.name(), call: call_text(self.method(method), keys, arguments), cause }
    }

    /// The stubs that refuse the fewest arguments, and among those the newest.
    pub(super) fn nearest_stubs(
        &self,
        index: usize,
        keys: &[GenericKey],
        arguments: &[&mut dyn Argument],
    ) -> Sample<NearStub> {
        let (method, stubs) = (self.method(index), &self.state.stubs[index]);
        let mut nearest = Shortlist::new(STUBS_SHOWN);
        stubs.find(&mut |stub| {
            let distance = if stub.keys == keys {
                rejected_positions(&stub.matchers, arguments).len()
            } else {
                usize::MAX
            };
            nearest.offer(distance, stub);
            false
        });
        nearest.into_sample(|stub| NearStub {
            matchers: matchers_text(method, &stub.keys, &stub.matchers),
            at: stub.at,
            mismatch: mismatch(method, stub.keys == keys, &stub.matchers, arguments),
        })
    }
}
