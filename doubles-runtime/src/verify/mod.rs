//! Verification: reading the record after the act.

mod count;
mod order;
mod whole;
mod within;

use std::panic::Location;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::task::Waker;
use std::time::Duration;

use crate::argument::Doubt;
use crate::double::Stubbable;
use crate::handle::Handle;
use crate::matcher::{Borrowed, Check, all_accept};
use crate::mode::{Chain, Verify};
use crate::record::{Cursor, Entry};
use crate::report;
use crate::start::{Lacks, Start, Unfinished};
use crate::table::{Key, Method};

pub(crate) use count::Bounds;
pub use count::Count;
pub use order::{Receipt, in_order};
pub use whole::{transcript, verify_no_other_calls};
pub use within::{Within, WithinAsync};

/// Starts a verification: name a command with one matcher per parameter, then give a count.
///
/// The check happens on that line, so it comes after the act. Naming a query does not compile. If a
/// call of this double has failed and its panic was swallowed, the verification fails with it. The
/// counts are listed at [`Verification`].
///
/// ```
/// # use doubles::*;
/// #[double]
/// trait Mailer {
///     fn send(&self, to: &str);
/// }
///
/// let mailer = MailerDouble::new();
/// mailer.send("ada");
///
/// verify(&mailer).send("ada").once();
/// ```
#[must_use = "name a command and give a count: `verify(&double).command(…).once()`"]
#[track_caller]
pub fn verify<'m, D: Stubbable>(double: &D) -> D::Chain<Verify<'m>> {
    D::__chain(Chain::new(Start::new(D::__handle(double), Lacks::Count)))
}

/// A verification that waits for its count.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// # let mailer = MailerDouble::new();
/// mailer.send("ada");
///
/// verify(&mailer).send("ada").once();
/// verify(&mailer).send("bob").never();
/// ```
#[must_use = "nothing is verified without a count: add `.once()`, `.never()` or `.times(…)`"]
pub struct Verification<'m> {
    search: Search<'m>,
    guard: Unfinished,
}

impl<'m> Verification<'m> {
    pub(crate) fn new(start: Start, method: usize, keys: &[Key], matchers: Box<[Borrowed<'m>]>) -> Self {
        let (double, guard) = start.choose(method);
        let (method, keys, cursor) = (double.method(method), keys.into(), Cursor::default());
        Self {
            search: Search { double, method, keys, matchers, at: guard.at, cursor, matched: Vec::new() },
            guard,
        }
    }

    /// Exactly one call matched.
    ///
    /// ```
    /// # use doubles::*;
    /// # #[double] trait Mailer { fn send(&self, to: &str); }
    /// # let mailer = MailerDouble::new();
    /// mailer.send("ada");
    /// verify(&mailer).send("ada").once();
    /// ```
    #[track_caller]
    pub fn once(self) -> Receipt {
        self.times(1)
    }

    /// No call matched.
    ///
    /// ```
    /// # use doubles::*;
    /// # #[double] trait Mailer { fn send(&self, to: &str); }
    /// # let mailer = MailerDouble::new();
    /// mailer.send("ada");
    /// verify(&mailer).send("bob").never();
    /// ```
    #[track_caller]
    pub fn never(self) {
        self.times(0);
    }

    /// The number of matching calls is this number, or in this range.
    ///
    /// ```
    /// # use doubles::*;
    /// # #[double] trait Mailer { fn send(&self, to: &str); }
    /// # let mailer = MailerDouble::new();
    /// mailer.send("ada");
    /// mailer.send("bob");
    /// verify(&mailer).send(any()).times(2);
    /// verify(&mailer).send("ada").times(1..);
    /// ```
    #[track_caller]
    pub fn times(self, count: impl Count) -> Receipt {
        let mut search = self.finish();
        let bounds = search.bounds(&count);
        search.advance(None);
        search.conclude(bounds, None)
    }

    /// Waits for commands from other threads: blocks until the count is reached or a call has failed,
    /// then checks. Where zero calls would do, it waits out the whole duration.
    ///
    /// In an async test it would block the task it waits for. Use [`within_async`](Self::within_async).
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
        Within::new(self, duration)
    }

    /// [`within`](Self::within) without blocking the thread. It works on any executor, and goes by
    /// the wall clock even where the executor's clock is paused.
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
        WithinAsync::new(self, duration)
    }

    fn finish(self) -> Search<'m> {
        self.guard.finish();
        self.search
    }
}

/// The calls that match, as far as the record has been read.
pub(crate) struct Search<'m> {
    pub(crate) double: Handle,
    pub(crate) method: &'static Method,
    pub(crate) keys: Box<[Key]>,
    pub(crate) matchers: Box<[Borrowed<'m>]>,
    pub(crate) at: &'static Location<'static>,
    cursor: Cursor,
    pub(crate) matched: Vec<Arc<Entry>>,
}

impl Search<'_> {
    #[track_caller]
    fn bounds(&self, count: &dyn Count) -> Bounds {
        match count.__bounds() {
            Some(bounds) => bounds,
            None => report::fail(&report::empty_range(self.method)),
        }
    }

    #[track_caller]
    fn advance(&mut self, waker: Option<&Waker>) {
        let mut news = match self.double.0.record.read(&mut self.cursor, waker) {
            Ok(news) => news,
            Err(failures) => report::fail(&report::swallowed(&self.double, &failures)),
        };
        if news.cleared {
            self.matched.clear();
        }
        let is_keyed = !self.keys.is_empty();
        let mut undecided = None;
        // In place, which spares a second list and a `push` for each call. The closure cannot fail the
        // test itself, because it does not track its caller.
        news.entries.retain(|entry| {
            undecided.is_none()
                && entry.is_call_of(self.method)
                && (!is_keyed || entry.keys() == &*self.keys)
                && match all_accept(&self.matchers, entry.arguments()) {
                    Ok(accepted) => accepted,
                    Err((position, doubt)) => {
                        undecided = Some((Arc::clone(entry), position, doubt));
                        false
                    }
                }
        });
        if let Some((entry, position, doubt)) = undecided {
            self.undecided(&entry, position, doubt);
        }
        if self.matched.is_empty() {
            self.matched = news.entries;
        } else {
            self.matched.append(&mut news.entries);
        }
    }

    #[track_caller]
    fn undecided(&self, entry: &Entry, position: usize, doubt: Doubt) -> ! {
        report::fail(&report::undecided(self, entry, position, doubt))
    }

    #[track_caller]
    fn conclude(&self, bounds: Bounds, waited: Option<Duration>) -> Receipt {
        if !bounds.contains(self.matched.len()) {
            report::fail(&report::wrong_count(self, bounds, waited));
        }
        self.capture();
        let mut calls = Vec::with_capacity(self.matched.len());
        for entry in &self.matched {
            entry.verified.store(true, Relaxed);
            calls.push(entry.order.load(Relaxed));
        }
        Receipt { double: Arc::downgrade(&self.double.0), method: self.method, calls }
    }

    #[track_caller]
    fn capture(&self) {
        let mut captors = Vec::new();
        for (position, matcher) in self.matchers.iter().enumerate() {
            if let Check::Typed(typed) = matcher {
                captors.extend(typed.captor().map(|captor| (position, captor)));
            }
        }
        if captors.is_empty() {
            return;
        }
        captors.iter().for_each(|(_, captor)| captor.clear());
        for entry in &self.matched {
            for &(position, captor) in &captors {
                if let Err(doubt) = captor.capture(&entry.arguments()[position]) {
                    self.undecided(entry, position, doubt);
                }
            }
        }
    }
}
