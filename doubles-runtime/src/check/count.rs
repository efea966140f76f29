//! Counting the recorded calls that a verification matches.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::nearest::nearest_calls;
use super::order::Receipt;
use crate::failure::{
    CallText, Doubt, Failure, Misuse, Place, ReceivedInstead, SwallowedFailure, UndecidedCount, WantedCount,
    WrongCount,
};
use crate::matcher::{ErasedMatcher, ErasedVerifyMatcher, all_accept, matchers_text};
use crate::signature::{GenericKey, Method};
use crate::state::{Cursor, Handle, RecordedCall};

const CALLS_SHOWN: usize = 8;

/// One `verify` line's search for matching calls among a double's recorded commands. The search remembers how
/// far it has read, because a verification that waits looks several times.
pub(crate) struct CallSearch<'m> {
    pub(super) double: Handle,
    method: &'static Method,
    keys: Vec<GenericKey>,
    matchers: Vec<ErasedVerifyMatcher<'m>>,
    /// Where the test wrote the verification.
    at: Place,
    cursor: Cursor,
    /// The calls that the matchers accept, among those that the search has read so far.
    pub(super) matched: Vec<Arc<RecordedCall>>,
}

impl<'m> CallSearch<'m> {
    pub(crate) fn new(
        double: Handle,
        method: &'static Method,
        keys: &[GenericKey],
        matchers: Vec<ErasedVerifyMatcher<'m>>,
        at: Place,
    ) -> Self {
        double.state.record.add_verified_method(method);
        Self {
            double,
            method,
            keys: keys.to_vec(),
            matchers,
            at,
            cursor: Cursor::default(),
            matched: Vec::new(),
        }
    }

    /// Unwraps the count that `times` was given. `None` stands for an empty range such as `2..2`, which fails
    /// the test. If the thread is already unwinding and cannot panic, the count is then taken as zero.
    #[track_caller]
    pub(crate) fn require_count(&self, wanted: Option<WantedCount>) -> WantedCount {
        if wanted.is_none() {
            self.double.fail_unless_unwinding(&Misuse::EmptyRange(self.method));
        }
        wanted.unwrap_or(WantedCount { least: 0, most: 0 })
    }

    /// Carries out a `verify` that has no `within`: counts the matching calls recorded so far, and fails the
    /// test unless the count is as `wanted`.
    #[track_caller]
    pub(crate) fn verify_now(mut self, wanted: WantedCount) -> Receipt {
        let verdict = self.read_new_calls().and_then(|()| self.check_count(wanted, None));
        self.receipt_or_fail(verdict)
    }

    /// Runs the matchers on the calls that the search has not read yet, and adds those that match to
    /// `self.matched`. `Err` if the double has had a call that it could not serve, or if a matcher cannot
    /// tell whether it accepts an argument, as when the double could keep no copy of the argument.
    pub(super) fn read_new_calls(&mut self) -> Result<(), Failure> {
        let unread = self.double.state.record.read(&mut self.cursor);
        if let Some(failures) = unread.failures {
            return Err(Box::new(SwallowedFailure { double: self.double.name(), failures }));
        }
        if unread.was_cleared {
            self.matched.clear();
        }
        for call in unread.calls {
            if call.is_call_of(self.method, &self.keys) {
                match all_accept(&self.matchers, &call.arguments) {
                    Ok(true) => self.matched.push(call),
                    Ok(false) => {}
                    Err((position, doubt)) => return Err(self.undecided(&call, position, doubt)),
                }
            }
        }
        Ok(())
    }

    /// Compares the number of matched calls with `wanted`. If the number is right, each `Captor` among the
    /// matchers gets its argument from those calls. `waited` is the duration given to `within`, for the
    /// message.
    pub(super) fn check_count(&self, wanted: WantedCount, waited: Option<Duration>) -> Result<(), Failure> {
        let found = self.matched.len();
        if found < wanted.least || found > wanted.most {
            return Err(Box::new(WrongCount {
                double: self.double.label(),
                matchers: self.text(),
                at: self.at,
                wanted,
                waited,
                matched: RecordedCall::sample(&self.matched, CALLS_SHOWN),
                instead: (found < wanted.least).then(|| self.received_instead()),
            }));
        }
        self.fill_captors()?;
        let accepts_every_call = self.matchers.iter().all(|matcher| matches!(matcher, ErasedMatcher::Any));
        if wanted.most == usize::MAX && accepts_every_call {
            self.double.state.record.add_unlimited_method(self.method, &self.keys);
        }
        Ok(())
    }

    /// Finishes a verification. If `verdict` is `Ok`, this marks the matched calls as verified, and returns
    /// them as a receipt for `in_order`. If it is `Err`, this fails the test.
    #[track_caller]
    pub(super) fn receipt_or_fail(&self, verdict: Result<(), Failure>) -> Receipt {
        let mut orders = Vec::new();
        match verdict {
            Err(failure) => self.double.fail_unless_unwinding(&failure),
            Ok(()) => {
                for call in &self.matched {
                    call.is_verified.store(true, Relaxed);
                    orders.push(call.order.load(Relaxed));
                }
            }
        }
        Receipt { double: Arc::downgrade(&self.double.state), method: self.method, orders }
    }

    fn fill_captors(&self) -> Result<(), Failure> {
        let mut captors = Vec::new();
        for (position, matcher) in self.matchers.iter().enumerate() {
            if let Some(captor) = matcher.captor() {
                captor.clear();
                captors.push((position, captor));
            }
        }
        for call in &self.matched {
            for &(position, captor) in &captors {
                if let Err(doubt) = captor.capture(&call.arguments[position]) {
                    return Err(self.undecided(call, position, doubt));
                }
            }
        }
        Ok(())
    }

    fn text(&self) -> CallText {
        matchers_text(self.method, &self.keys, &self.matchers)
    }

    fn undecided(&self, call: &RecordedCall, position: usize, doubt: Doubt) -> Failure {
        Box::new(UndecidedCount {
            double: self.double.label(),
            matchers: self.text(),
            call: call.text(),
            position,
            doubt,
        })
    }

    fn received_instead(&self) -> ReceivedInstead {
        let all_calls = self.double.state.record.read_all().calls;
        let mut calls_of_method = all_calls.clone();
        calls_of_method.retain(|call| call.method.is(self.method));
        if calls_of_method.is_empty() {
            ReceivedInstead::OtherMethods(RecordedCall::sample(&all_calls, CALLS_SHOWN))
        } else {
            ReceivedInstead::OtherArguments(nearest_calls(&self.keys, &self.matchers, &calls_of_method))
        }
    }
}
