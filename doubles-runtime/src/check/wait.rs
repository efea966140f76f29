//! A verification that waits: first until enough calls match, and then until the answers of those calls have
//! finished running.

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
    /// The longest time to wait for the calls, as given to `within` or `within_async`.
    duration: Duration,
    /// When the wait began. `None` until the first look at the recorded calls, which for `within_async` is
    /// the first poll.
    started: Option<Instant>,
    /// `Some` once the number of calls has been checked. The wait then goes on, for the short time [`GRACE`]
    /// at most, while another thread is still running the answer of a matched call.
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
    /// Keep waiting, and look again when the double's recorded calls change or after this long, whichever is
    /// first.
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

    // `#[inline]` saves build time: an inline function is compiled to machine code only in a crate that calls
    // it, so only tests that use `within_async` pay for this one.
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

    /// Looks once at the double's recorded calls to see whether the wait is over, and arranges for `waker` to
    /// be woken when they next change. Fails the test if the wait ends with the wrong count.
    #[track_caller]
    fn check(&mut self, waker: &Waker) -> WaitStatus {
        // The clock is read before the calls are. In the other order, a call could arrive in time but after
        // the calls were read, and the clock could then end the wait without counting it.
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

    /// Whether the wait can end early, because enough calls have matched, or too many. A count that allows
    /// zero, such as `never()`, has enough from the start, and is only worth checking over the whole
    /// duration. So such a count ends early only on too many.
    fn is_count_settled(&self) -> bool {
        let WantedCount { least, most } = self.wanted;
        let found = self.search.matched.len();
        found > most || (least > 0 && found >= least)
    }
}
