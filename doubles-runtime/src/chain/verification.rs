//! The type of `verify(&double).method(…)`, and the counts that finish it.

use super::count::Count;
use super::start::{StartedChain, UnfinishedGuard};
use crate::check::{CallSearch, Receipt};
use crate::matcher::ErasedVerifyMatcher;
use crate::signature::GenericKey;

/// What `verify(&double).method(…)` returns: a verification that still needs its count, which is `once()`,
/// `never()` or `times(…)`.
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
    pub(super) guard: UnfinishedGuard,
}

impl<'m> Verification<'m> {
    pub(super) fn new(
        mut chain: StartedChain,
        method: usize,
        keys: &[GenericKey],
        matchers: Vec<ErasedVerifyMatcher<'m>>,
    ) -> Self {
        let method = chain.choose_method(method);
        let StartedChain { double, guard } = chain;
        Self { search: CallSearch::new(double, method, keys, matchers, guard.at), guard }
    }

    /// Checks that exactly one call matches.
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

    /// Checks that no call matches.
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

    /// Checks that the number of matching calls is `count`, which is a number or a range.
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
        let search = self.into_search();
        let wanted = search.require_count(count.__wanted());
        search.verify_now(wanted)
    }

    /// Takes out the search for matching calls, now that the test has given a count. This also switches off
    /// the guard that fails a test for a `verify` with no count.
    pub(super) fn into_search(self) -> CallSearch<'m> {
        self.guard.disarm();
        self.search
    }
}
