//! A verification that waits: for its count, and then for the code behind the calls that it matched.

use std::sync::Arc;
use std::task::{Poll, Waker};
use std::time::{Duration, Instant};

use super::alarm::{Alarm, Signal};
use super::order::Receipt;
use super::search::CallSearch;
use crate::failure::Bounds;
use crate::state::GRACE;

pub(crate) struct Wait<'m> {
    search: CallSearch<'m>,
    bounds: Bounds,
    /// Of the present stage.
    duration: Duration,
    started: Option<Instant>,
    /// There is one in the second stage.
    receipt: Option<Receipt>,
    alarm: Option<Alarm>,
}

impl<'m> Wait<'m> {
    pub(crate) fn new(search: CallSearch<'m>, bounds: Bounds, duration: Duration) -> Self {
        Self { search, bounds, duration, started: None, receipt: None, alarm: None }
    }

    #[track_caller]
    pub(crate) fn block(mut self) -> Receipt {
        let signal = Arc::new(Signal::default());
        let waker = Waker::from(Arc::clone(&signal));
        loop {
            match self.check(&waker) {
                Ok(receipt) => return receipt,
                Err(left) => signal.wait(left),
            };
        }
    }

    #[track_caller]
    #[inline]
    pub(crate) fn poll(&mut self, waker: &Waker) -> Poll<Receipt> {
        let left = match self.check(waker) {
            Ok(receipt) => return Poll::Ready(receipt),
            Err(left) => left,
        };
        if !self.alarm.as_ref().is_some_and(|alarm| alarm.waker.will_wake(waker)) {
            self.alarm = Some(Alarm::new(waker, left));
        }
        Poll::Pending
    }

    /// The receipt, or else the time left, with `waker` set to hear of the next change.
    #[track_caller]
    fn check(&mut self, waker: &Waker) -> Result<Receipt, Duration> {
        // The clock is read first, so that a call made in time is always counted.
        let mut left = self.duration.saturating_sub(self.started.get_or_insert_with(Instant::now).elapsed());
        self.search.double.state.record.wake_at_next_change(waker);
        if self.receipt.is_none() {
            let verdict = match self.search.advance() {
                Ok(()) if !left.is_zero() && !self.is_settled() => return Err(left),
                Ok(()) => self.search.conclude(self.bounds, Some(self.duration)),
                failed => failed,
            };
            self.receipt = Some(self.search.receipt(verdict));
            (self.duration, self.started, self.alarm, left) = (GRACE, Some(Instant::now()), None, GRACE);
        }
        let is_over = left.is_zero() || !self.search.matched.iter().any(|entry| entry.runs_on_other_thread());
        self.receipt.take_if(|_| is_over).ok_or(left)
    }

    /// Whether waiting for more calls is pointless. Zero calls are known only when the time is up.
    fn is_settled(&self) -> bool {
        let (Bounds { least, most }, count) = (self.bounds, self.search.matched.len());
        count > most || (least > 0 && count >= least)
    }
}
