//! Verifications that wait for commands, on a thread or in a task.

use std::pin::Pin;
use std::task::{Context, Poll};
use std::time::Duration;

use super::count::Count;
use super::start::UnfinishedGuard;
use super::verification::Verification;
use crate::check::{Receipt, Wait};
use crate::failure::MissingPart;

impl<'m> Verification<'m> {
    /// Waits for commands from other threads. The count that follows, such as `once()`, blocks until there
    /// are enough calls or the time is up. It fails at once if the double gets a call that it cannot serve,
    /// such as a query with no stub. A count that allows zero calls waits for the whole duration. If a
    /// matched call's answer, fake or default body is still running, the count waits up to 250 ms more.
    ///
    /// In an async test, `within` may block the very thread that has to run the task that sends the command.
    /// Use [`within_async`](Self::within_async) there.
    ///
    /// ```
    /// # use doubles::*;
    /// # use std::time::Duration;
    /// # #[double] trait Mailer { fn send(&self, to: &str); }
    /// let mailer = MailerDouble::new();
    /// let worker = mailer.clone();
    /// std::thread::spawn(move || worker.send("ada"));
    ///
    /// verify(&mailer).send("ada").within(Duration::from_secs(60)).once();
    /// ```
    pub fn within(self, duration: Duration) -> Within<'m> {
        Within(self, duration)
    }

    /// Waits for commands as [`within`](Self::within) does, but without blocking the thread: write `.await`
    /// after the count. It works on any executor, and measures real time even where the executor's clock is
    /// paused.
    ///
    /// ```
    /// # use doubles::*;
    /// # use std::time::Duration;
    /// # #[double] trait Mailer { fn send(&self, to: &str); }
    /// # futures::executor::block_on(async {
    /// let mailer = MailerDouble::new();
    /// let worker = mailer.clone();
    /// std::thread::spawn(move || worker.send("ada"));
    ///
    /// verify(&mailer).send("ada").within_async(Duration::from_secs(60)).once().await;
    /// # });
    /// ```
    pub fn within_async(self, duration: Duration) -> WithinAsync<'m> {
        WithinAsync(self, duration)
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

impl Within<'_> {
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

    /// Waits until the fewest calls that `count` allows have matched, such as two for `2..5`, then checks
    /// that the number of matching calls is within `count`.
    #[track_caller]
    pub fn times(self, count: impl Count) -> Receipt {
        let search = self.0.into_search();
        let wanted = search.require_count(count.__wanted());
        Wait::new(search, wanted, self.1).block()
    }
}

/// A verification to await. Made by [`Verification::within_async`].
///
/// The future holds the matchers, which may borrow and need not be `Send`. So it cannot be spawned: await it
/// in the test's own task.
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
    /// Waits for a matching call, then checks that there is exactly one.
    #[track_caller]
    pub fn once(self) -> AsyncVerification<'m, Receipt> {
        self.times(1)
    }

    /// Checks that no call matches for the whole duration.
    #[track_caller]
    pub fn never(self) -> AsyncVerification<'m, ()> {
        self.awaited(&0, drop)
    }

    /// Waits until the fewest calls that `count` allows have matched, such as two for `2..5`, then checks
    /// that the number of matching calls is within `count`.
    #[track_caller]
    pub fn times(self, count: impl Count) -> AsyncVerification<'m, Receipt> {
        self.awaited(&count, |receipt| receipt)
    }

    #[track_caller]
    fn awaited<T>(self, count: &dyn Count, output: fn(Receipt) -> T) -> AsyncVerification<'m, T> {
        let Verification { search, mut guard } = self.0;
        guard.missing = MissingPart::Await;
        let wanted = search.require_count(count.__wanted());
        AsyncVerification { wait: Wait::new(search, wanted, self.1), guard: Some(guard), output }
    }
}

/// The future that `once()`, `never()` and `times(…)` return after `within_async`. Its output `T` is a
/// [`Receipt`] for `in_order`, or `()` for `never`.
#[must_use = "nothing is verified until this is awaited: add `.await`"]
pub struct AsyncVerification<'m, T> {
    wait: Wait<'m>,
    guard: Option<UnfinishedGuard>,
    output: fn(Receipt) -> T,
}

impl<T> Future for AsyncVerification<'_, T> {
    type Output = T;

    #[track_caller]
    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<T> {
        let this = self.get_mut();
        // The guard fails the test for a missing `.await` if it is dropped, except during a panic. It is
        // moved into a local so that, if the check below panics, the unwinding drops it silently. Left in the
        // future, it could be dropped after the panic was caught, and add a false failure.
        let guard = this.guard.take();
        let Poll::Ready(receipt) = this.wait.poll(task.waker()) else {
            this.guard = guard;
            return Poll::Pending;
        };
        if let Some(guard) = guard {
            guard.disarm();
        }
        Poll::Ready((this.output)(receipt))
    }
}
