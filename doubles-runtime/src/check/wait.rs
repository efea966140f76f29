//! A verification that waits: first for its count, and then for the answers of the calls that it matched.

use std::sync::Arc;
use std::task::{Poll, Waker};
use std::time::{Duration, Instant};

use super::alarm::{Alarm, Signal};
use super::count::CallSearch;
use super::order::Receipt;
use crate::failure::WantedCount;
use crate::state::GRACE;

/// The state of one `within` or `within_async`.
pub(crate) struct Wait<'m> {
    search: CallSearch<'m>,
    wanted: WantedCount,
    /// The duration that the test gave.
    duration: Duration,
    /// When the wait for the count began, which is at the first check.
    started: Option<Instant>,
    /// `Some` once the count has been checked. The wait then goes on for up to [`GRACE`], until the answers of
    /// the matched calls have finished.
    counted: Option<Counted>,
    /// Wakes the task of `within_async` when the time is up.
    alarm: Option<Alarm>,
}

struct Counted {
    receipt: Receipt,
    at: Instant,
}

enum WaitStatus {
    Over(Receipt),
    /// The wait goes on until the record changes, or for this long at most.
    GoesOn(Duration),
}

impl<'m> Wait<'m> {
    pub(crate) fn new(search: CallSearch<'m>, wanted: WantedCount, duration: Duration) -> Self {
        Self { search, wanted, duration, started: None, counted: None, alarm: None }
    }

    #[track_caller]
    pub(crate) fn block(mut self) -> Receipt {
        let signal = Arc::new(Signal::default());
        let waker = Waker::from(Arc::clone(&signal));
        loop {
            match self.check(&waker) {
                WaitStatus::Over(receipt) => return receipt,
                WaitStatus::GoesOn(time_left) => signal.wait(time_left),
            };
        }
    }

    // `#[inline]` leaves this function and `Alarm::new` to be compiled only by tests that use `within_async`.
    #[track_caller]
    #[inline]
    pub(crate) fn poll(&mut self, waker: &Waker) -> Poll<Receipt> {
        let time_left = match self.check(waker) {
            WaitStatus::Over(receipt) => return Poll::Ready(receipt),
            WaitStatus::GoesOn(time_left) => time_left,
        };
        if !self.alarm.as_ref().is_some_and(|alarm| alarm.waker.will_wake(waker)) {
            self.alarm = Some(Alarm::new(waker, time_left));
        }
        Poll::Pending
    }

    /// Looks at the record once, and arranges for `waker` to be woken when the record next changes.
    #[track_caller]
    fn check(&mut self, waker: &Waker) -> WaitStatus {
        // The clock is read before the record, so that a call which was made in time is always counted.
        let time_left = self.duration.saturating_sub(self.started.get_or_insert_with(Instant::now).elapsed());
        self.search.double.state.record.wake_at_next_change(waker);
        if let Some(counted) = self.counted.take() {
            return self.check_answers(counted);
        }
        let verdict = match self.search.read_new_calls() {
            Ok(()) if !time_left.is_zero() && !self.is_count_settled() => {
                return WaitStatus::GoesOn(time_left);
            }
            Ok(()) => self.search.check_count(self.wanted, Some(self.duration)),
            Err(failure) => Err(failure),
        };
        let receipt = self.search.receipt_or_fail(verdict);
        self.alarm = None;
        self.check_answers(Counted { receipt, at: Instant::now() })
    }

    fn check_answers(&mut self, counted: Counted) -> WaitStatus {
        let time_left = GRACE.saturating_sub(counted.at.elapsed());
        let is_any_running = self.search.matched.iter().any(|call| call.runs_on_other_thread());
        if time_left.is_zero() || !is_any_running {
            return WaitStatus::Over(counted.receipt);
        }
        self.counted = Some(counted);
        WaitStatus::GoesOn(time_left)
    }

    /// Whether there are enough calls, or too many. A count that allows zero is never settled by having
    /// enough, so it waits for the whole duration.
    fn is_count_settled(&self) -> bool {
        let WantedCount { least, most } = self.wanted;
        let found = self.search.matched.len();
        found > most || (least > 0 && found >= least)
    }
}
