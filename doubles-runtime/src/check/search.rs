//! Counting the calls that a verification matches.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::nearest::nearest;
use super::order::Receipt;
use crate::failure::{
    Bounds, CallText, Doubt, Failure, Misuse, Place, ReceivedInstead, SwallowedFailure, Undecided, WrongCount,
};
use crate::matcher::{ErasedMatcher, ErasedVerifyMatcher, all_accept, matchers_text};
use crate::signature::{GenericKey, Method};
use crate::state::{Cursor, Handle, RecordedCall};

const CALLS_SHOWN: usize = 8;

/// The calls that match, as far as the record has been read.
pub(crate) struct CallSearch<'m> {
    pub(super) double: Handle,
    method: &'static Method,
    keys: Vec<GenericKey>,
    matchers: Vec<ErasedVerifyMatcher<'m>>,
    at: Place,
    cursor: Cursor,
    pub(super) matched: Vec<Arc<RecordedCall>>,
}

impl<'m> CallSearch<'m> {
    pub(crate) fn new(
        double: Handle,
        method: usize,
        keys: &[GenericKey],
        matchers: Vec<ErasedVerifyMatcher<'m>>,
        at: Place,
    ) -> Self {
        let (method, keys) = (double.method(method), keys.to_vec());
        Self { double, method, keys, matchers, at, cursor: Cursor::default(), matched: Vec::new() }
    }

    /// `None` is an empty range.
    #[track_caller]
    pub(crate) fn bounds(&self, bounds: Option<Bounds>) -> Bounds {
        if bounds.is_none() {
            self.double.fail_unless_panicking(&Misuse::EmptyRange(self.method));
        }
        bounds.unwrap_or(Bounds { least: 0, most: 0 })
    }

    /// Checks the count as it is now.
    #[track_caller]
    pub(crate) fn count(mut self, bounds: Bounds) -> Receipt {
        let verdict = self.advance().and_then(|()| self.conclude(bounds, None));
        self.receipt(verdict)
    }

    /// Reads the calls that have come since the last time.
    pub(super) fn advance(&mut self) -> Result<(), Failure> {
        let news = self.double.state.record.read(&mut self.cursor);
        if let Some(failures) = news.failures {
            return Err(Box::new(SwallowedFailure { double: self.double.name(), failures }));
        }
        if news.is_cleared {
            self.matched.clear();
        }
        for entry in news.entries {
            if entry.is_call_of(self.method, &self.keys) {
                match all_accept(&self.matchers, &entry.arguments) {
                    Ok(true) => self.matched.push(entry),
                    Ok(false) => {}
                    Err((position, doubt)) => return Err(self.undecided(&entry, position, doubt)),
                }
            }
        }
        Ok(())
    }

    pub(super) fn conclude(&self, bounds: Bounds, waited: Option<Duration>) -> Result<(), Failure> {
        let found = self.matched.len();
        if found < bounds.least || found > bounds.most {
            let (matchers, matched) = (self.text(), RecordedCall::sample(&self.matched, CALLS_SHOWN));
            let instead = (found < bounds.least).then(|| self.instead());
            return Err(Box::new(WrongCount { matchers, at: self.at, bounds, waited, matched, instead }));
        }
        self.capture()?;
        if bounds.most == usize::MAX
            && self.matchers.iter().all(|matcher| matches!(matcher, ErasedMatcher::Any))
        {
            self.double.state.record.let_go_on(self.method, &self.keys);
        }
        Ok(())
    }

    /// Marks the matched calls as verified, or fails the test.
    #[track_caller]
    pub(super) fn receipt(&self, verdict: Result<(), Failure>) -> Receipt {
        let mut calls = Vec::new();
        match verdict {
            Err(failure) => self.double.fail_unless_panicking(&failure),
            Ok(()) => {
                for entry in &self.matched {
                    entry.is_verified.store(true, Relaxed);
                    calls.push(entry.order.load(Relaxed));
                }
            }
        }
        Receipt { double: Arc::downgrade(&self.double.state), method: self.method, calls }
    }

    fn capture(&self) -> Result<(), Failure> {
        let mut captors = Vec::new();
        for (position, matcher) in self.matchers.iter().enumerate() {
            if let Some(captor) = matcher.captor() {
                captor.clear();
                captors.push((position, captor));
            }
        }
        for entry in &self.matched {
            for &(position, captor) in &captors {
                if let Err(doubt) = captor.capture(&entry.arguments[position]) {
                    return Err(self.undecided(entry, position, doubt));
                }
            }
        }
        Ok(())
    }

    fn text(&self) -> CallText {
        matchers_text(self.method, &self.keys, &self.matchers)
    }

    fn undecided(&self, entry: &RecordedCall, position: usize, doubt: Doubt) -> Failure {
        Box::new(Undecided { matchers: self.text(), call: entry.text(), position, doubt })
    }

    fn instead(&self) -> ReceivedInstead {
        let (mut same, mut others) = (Vec::new(), Vec::new());
        for entry in self.double.state.record.read(&mut Cursor::default()).entries {
            if entry.method.is(self.method) { &mut same } else { &mut others }.push(entry);
        }
        match same.is_empty() {
            true => ReceivedInstead::OtherMethods(RecordedCall::sample(&others, CALLS_SHOWN)),
            false => ReceivedInstead::OtherArguments(nearest(&self.keys, &self.matchers, &same)),
        }
    }
}
