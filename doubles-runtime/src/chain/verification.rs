//! A verification that waits for its count.

use super::count::Count;
use super::unfinished::Unfinished;
use crate::check::{CallSearch, Receipt};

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
    pub(super) search: CallSearch<'m>,
    pub(super) guard: Unfinished,
}

impl<'m> Verification<'m> {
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
        let search = self.finish();
        let bounds = search.bounds(count.__bounds());
        search.count(bounds)
    }

    pub(super) fn finish(self) -> CallSearch<'m> {
        self.guard.finish();
        self.search
    }
}
