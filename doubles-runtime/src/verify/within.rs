//! Waiting for commands, on a thread or in a task. Neither needs an executor.

use std::pin::Pin;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::task::{Context, Poll, Wake, Waker};
use std::time::{Duration, Instant};

use super::{Bounds, Count, Receipt, Search, Verification};
use crate::held::lock;
use crate::start::{Lacks, Unfinished};

struct Wait<'m> {
    search: Search<'m>,
    bounds: Bounds,
    duration: Duration,
    started: Option<Instant>,
}

impl<'m> Wait<'m> {
    #[track_caller]
    fn new(search: Search<'m>, count: &dyn Count, duration: Duration) -> Self {
        Self { bounds: search.bounds(count), search, duration, started: None }
    }

    /// The receipt, or else the time left, with `waker` set to hear of the next call.
    #[track_caller]
    fn check(&mut self, waker: &Waker) -> Result<Receipt, Duration> {
        // The clock is read first, so that a call made in time is always counted.
        let left = self.duration.saturating_sub(self.started.get_or_insert_with(Instant::now).elapsed());
        self.search.advance(Some(waker));
        if left.is_zero() || self.bounds.is_settled_by(self.search.matched.len()) {
            return Ok(self.search.conclude(self.bounds, Some(self.duration)));
        }
        Err(left)
    }
}

/// A verification that blocks until its count is reached. Made by [`Verification::within`].
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// # let mailer = MailerDouble::new();
/// # use std::time::Duration;
/// let (long, brief) = (Duration::from_secs(60), Duration::from_millis(5));
/// let worker = mailer.clone();
/// std::thread::spawn(move || ["ada", "bob"].map(|to| worker.send(to)));
///
/// verify(&mailer).send("ada").within(long).once();
/// verify(&mailer).send(any()).within(long).times(2);
/// verify(&mailer).send("eve").within(brief).never();
/// ```
#[must_use = "nothing is verified without a count: add `.once()`, `.never()` or `.times(…)`"]
pub struct Within<'m>(Verification<'m>, Duration);

impl<'m> Within<'m> {
    pub(super) fn new(verification: Verification<'m>, duration: Duration) -> Self {
        Self(verification, duration)
    }

    /// Waits for a matching call, then checks that there is exactly one.
    #[track_caller]
    pub fn once(self) -> Receipt {
        self.times(1)
    }

    /// Checks that no call matches for the whole duration.
    #[track_caller]
    pub fn never(self) {
        self.times(0);
    }

    /// Waits for the fewest calls that would do, then checks the count.
    #[track_caller]
    pub fn times(self, count: impl Count) -> Receipt {
        block(Wait::new(self.0.finish(), &count, self.1))
    }
}

#[track_caller]
fn block(mut wait: Wait<'_>) -> Receipt {
    let signal = Arc::new(Signal::default());
    let waker = Waker::from(Arc::clone(&signal));
    loop {
        match wait.check(&waker) {
            Ok(receipt) => return receipt,
            Err(left) => signal.wait(left),
        }
    }
}

/// Not `thread::park`, whose token a matcher or the test itself may be using.
#[derive(Default)]
struct Signal {
    raised: Mutex<bool>,
    changed: Condvar,
}

impl Signal {
    fn wait(&self, at_most: Duration) {
        let waited = self.changed.wait_timeout_while(lock(&self.raised), at_most, |raised| !*raised);
        *waited.unwrap_or_else(PoisonError::into_inner).0 = false;
    }
}

impl Wake for Signal {
    fn wake(self: Arc<Self>) {
        *lock(&self.raised) = true;
        self.changed.notify_one();
    }
}

/// A verification to await. Made by [`Verification::within_async`].
///
/// Its future borrows the matchers, which need not be `Send`, so await it in the test's own task.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// # let mailer = MailerDouble::new();
/// # use std::time::Duration;
/// # futures::executor::block_on(async {
/// let (long, brief) = (Duration::from_secs(60), Duration::from_millis(5));
/// let worker = mailer.clone();
/// std::thread::spawn(move || ["ada", "bob"].map(|to| worker.send(to)));
///
/// verify(&mailer).send("ada").within_async(long).once().await;
/// verify(&mailer).send(any()).within_async(long).times(2).await;
/// verify(&mailer).send("eve").within_async(brief).never().await;
/// # });
/// ```
#[must_use = "nothing is verified without a count: add `.once()`, `.never()` or `.times(…)`, and `.await`"]
pub struct WithinAsync<'m>(Verification<'m>, Duration);

impl<'m> WithinAsync<'m> {
    pub(super) fn new(verification: Verification<'m>, duration: Duration) -> Self {
        Self(verification, duration)
    }

    /// Waits for a matching call, then checks that there is exactly one.
    #[track_caller]
    pub fn once(self) -> Awaited<'m, Receipt> {
        self.times(1)
    }

    /// Checks that no call matches for the whole duration.
    #[track_caller]
    pub fn never(self) -> Awaited<'m, ()> {
        self.awaited(&0, drop)
    }

    /// Waits for the fewest calls that would do, then checks the count.
    #[track_caller]
    pub fn times(self, count: impl Count) -> Awaited<'m, Receipt> {
        self.awaited(&count, |receipt| receipt)
    }

    #[track_caller]
    fn awaited<T>(self, count: &dyn Count, output: fn(Receipt) -> T) -> Awaited<'m, T> {
        let Verification { search, mut guard } = self.0;
        guard.lacks = Lacks::Await;
        Awaited { wait: Wait::new(search, count, self.1), guard: Some(guard), alarm: None, output }
    }
}

#[must_use = "nothing is verified until this is awaited: add `.await`"]
pub struct Awaited<'m, T> {
    wait: Wait<'m>,
    guard: Option<Unfinished>,
    alarm: Option<Alarm>,
    output: fn(Receipt) -> T,
}

impl<T> Future for Awaited<'_, T> {
    type Output = T;

    #[track_caller]
    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<T> {
        let this = self.get_mut();
        // The guard is out during the check, so that a failure does not also count as a missing `.await`.
        let guard = this.guard.take();
        match this.wait.check(task.waker()) {
            Ok(receipt) => {
                guard.into_iter().for_each(Unfinished::finish);
                Poll::Ready((this.output)(receipt))
            }
            Err(left) => {
                this.guard = guard;
                if !this.alarm.as_ref().is_some_and(|alarm| alarm.waker.will_wake(task.waker())) {
                    this.alarm = Some(Alarm::new(task.waker(), left));
                }
                Poll::Pending
            }
        }
    }
}

/// Wakes a task by the wall clock, from a thread that ends when this is dropped.
struct Alarm {
    waker: Waker,
    _cancel: mpsc::Sender<()>,
}

impl Alarm {
    fn new(waker: &Waker, after: Duration) -> Self {
        let (cancel, cancelled) = mpsc::channel();
        let alarm = Self { waker: waker.clone(), _cancel: cancel };
        let waker = waker.clone();
        std::thread::spawn(move || {
            if cancelled.recv_timeout(after) == Err(RecvTimeoutError::Timeout) {
                waker.wake();
            }
        });
        alarm
    }
}
