//! The matchers that run a closure: `That`, and `Described`, which is a `That` with a description for
//! messages.

use std::fmt;
use std::marker::PhantomData;

use super::clause::ClosureRun;
use super::erased::{for_stub, for_verify};
use super::needs::{Needs, Shareable};
use super::traits::{StubMatcher, VerifyMatcher, matcher};
use crate::argument::{Predicate, Wanted};
use crate::failure::Doubt;

/// Matches an argument for which the closure returns true.
///
/// In a test, `that!` is shorter and shows its source in a failure. Use this function for a matcher of your
/// own, or for a closure that is kept in a variable. Annotate the closure's parameter. In a stub the closure
/// must also own what it uses, so write `move`.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Till { fn charge(&self, cents: u32); }
/// let till = TillDouble::new();
/// till.charge(250);
///
/// verify(&till).charge(that(|cents: &u32| *cents > 100)).once();
/// ```
#[must_use]
#[doc(alias = "function", alias = "argThat")]
pub fn that<T: ?Sized, F: Fn(&T) -> bool>(accepts: F) -> That<T, F> {
    That::new(accepts, "that(…)", &[])
}

/// The matcher made by [`that`], `that!` and `matching!`. It can be copied if its closure can.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// # let mailer = MailerDouble::new();
/// let short = that(|to: &str| to.len() < 4);
/// verify(&mailer).send(short).never();
/// mailer.send("ada");
/// verify(&mailer).send(short).once();
/// ```
pub struct That<T: ?Sized, F> {
    /// The text that stands for the matcher in a failure message.
    source: &'static str,
    /// If the matcher is a `that!` whose closure ends in `a && b && c`, the source of `a`, `b` and `c`, so
    /// that a message can say which was false. Otherwise empty.
    clauses: &'static [&'static str],
    accepts: F,
    seen: PhantomData<fn(&T)>,
}

impl<T: ?Sized, F> That<T, F> {
    /// Sets the text that failure messages show for the matcher, in place of `that(…)` or its source.
    ///
    /// ```
    /// # use doubles::*;
    /// # #[double] trait Helm { fn steer(&self, degrees: u16); }
    /// fn about(degrees: u16) -> impl Matcher<u16> {
    ///     that(move |seen: &u16| seen.abs_diff(degrees) <= 2).described_as(format!("about {degrees}"))
    /// }
    ///
    /// let helm = HelmDouble::new();
    /// helm.steer(41);
    ///
    /// verify(&helm).steer(about(40)).once(); // A failure would show `steer(degrees: about 40)`.
    /// ```
    ///
    /// To call this on a `that!`, write the type of the closure's parameter: `that!(|n: &u16| *n > 2)`.
    #[must_use]
    pub fn described_as(self, text: impl Into<String>) -> Described<T, F> {
        Described { that: self, description: text.into() }
    }

    /// Sets what failure messages show: `source` for the whole matcher, and one of `clauses` for the part of
    /// the closure's `a && b && c` that was false.
    #[doc(hidden)]
    pub fn __shown_as(self, source: &'static str, clauses: &'static [&'static str]) -> Self {
        Self { source, clauses, ..self }
    }

    fn new(accepts: F, source: &'static str, clauses: &'static [&'static str]) -> Self {
        Self { source, clauses, accepts, seen: PhantomData }
    }
}

impl<T: ?Sized, F: Clone> Clone for That<T, F> {
    fn clone(&self) -> Self {
        Self::new(self.accepts.clone(), self.source, self.clauses)
    }
}

impl<T: ?Sized, F: Copy> Copy for That<T, F> {}

impl<T: ?Sized, F> fmt::Debug for That<T, F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.source)
    }
}

impl<T: ?Sized, F: Fn(&T) -> bool> Predicate<T> for That<T, F> {
    fn accepts(&self, argument: &T) -> Result<bool, Doubt> {
        let _run = ClosureRun::start();
        Ok((self.accepts)(argument))
    }

    fn wanted(&self) -> Wanted<'_> {
        Wanted::Closure { words: self.source, clauses: self.clauses }
    }
}

// These must stay the only impls of `StubMatcher` and `VerifyMatcher` for `That`. With one impl, rustc infers
// that the `T` of `That<T, F>` is the argument's type, so the closure of a `that!` or a `matching!` needs no
// annotation. A second impl would make `T` ambiguous.
matcher! {
    impl[T: ?Sized + 'static, F] StubMatcher + VerifyMatcher<T> for That<T, F> where [F: Fn(&T) -> bool] {
        fn verify(that) {
            for_verify(that)
        }
        fn stub(that) where [F: 'static, Needs<F>: Shareable<F>] {
            for_stub(Box::new(that))
        }
    }
}

/// The matcher made by [`That::described_as`]. It can be cloned if its closure can.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// # let mailer = MailerDouble::new();
/// let short = that(|to: &str| to.len() < 4).described_as("a short name");
/// verify(&mailer).send(short.clone()).never();
/// mailer.send("ada");
/// verify(&mailer).send(short).once();
/// ```
pub struct Described<T: ?Sized, F> {
    that: That<T, F>,
    description: String,
}

impl<T: ?Sized, F: Clone> Clone for Described<T, F> {
    fn clone(&self) -> Self {
        Self { that: self.that.clone(), description: self.description.clone() }
    }
}

impl<T: ?Sized, F> fmt::Debug for Described<T, F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.description)
    }
}

impl<T: ?Sized, F: Fn(&T) -> bool> Predicate<T> for Described<T, F> {
    fn accepts(&self, argument: &T) -> Result<bool, Doubt> {
        self.that.accepts(argument)
    }

    fn wanted(&self) -> Wanted<'_> {
        Wanted::Closure { words: &self.description, clauses: self.that.clauses }
    }
}

matcher! {
    impl[T: ?Sized + 'static, F] StubMatcher + VerifyMatcher<T> for Described<T, F> where [F: Fn(&T) -> bool] {
        fn verify(described) {
            for_verify(described)
        }
        fn stub(described) where [F: 'static, Needs<F>: Shareable<F>] {
            for_stub(Box::new(described))
        }
    }
}
