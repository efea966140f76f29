//! The matchers that a test makes by name: `any`, `debug_contains` and `that`.

use std::fmt;
use std::marker::PhantomData;

use super::erased::{ErasedMatcher, for_stub, for_verify};
use super::needs::{Needs, Shareable};
use super::traits::{StubMatcher, VerifyMatcher, matcher};
use crate::argument::{Predicate, Wanted};
use crate::failure::Doubt;

/// Matches any argument.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Prices { fn of(&self, item: &str) -> u32; }
/// let prices = PricesDouble::new();
/// stub(&prices).of(any()).returns(3);
///
/// assert_eq!(prices.of("tea") + prices.of("jam"), 6);
/// ```
#[must_use]
#[doc(alias = "always", alias = "anything")]
pub fn any() -> Anything {
    Anything(())
}

/// The matcher made by [`any`]. It can be kept and used again.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// # let mailer = MailerDouble::new();
/// let anyone = any();
/// verify(&mailer).send(anyone).never();
/// mailer.send("ada");
/// verify(&mailer).send(anyone).once();
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Anything(());

matcher! {
    impl[T: ?Sized] StubMatcher + VerifyMatcher<T> for Anything {
        fn verify(_) {
            ErasedMatcher::Any
        }
        fn stub(_) {
            ErasedMatcher::Any
        }
    }
}

/// Matches an argument whose `{:?}` form contains the text.
///
/// It works where the value cannot be compared or kept, such as a type with a lifetime inside.
///
/// ```
/// # use doubles::*;
/// #[derive(Debug)]
/// struct Request<'a> {
///     path: &'a str,
/// }
///
/// #[double]
/// trait Server {
///     fn handle(&self, request: Request<'_>);
/// }
///
/// let server = ServerDouble::new();
/// server.handle(Request { path: "/health" });
///
/// verify(&server).handle(debug_contains("/health")).once();
/// ```
#[must_use]
pub fn debug_contains(text: impl Into<String>) -> DebugContains {
    DebugContains(text.into())
}

/// The matcher made by [`debug_contains`]. It can be cloned and used again.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// # let mailer = MailerDouble::new();
/// let at_example = debug_contains("@example.com");
/// verify(&mailer).send(at_example.clone()).never();
/// mailer.send("ada@example.com");
/// verify(&mailer).send(at_example).once();
/// ```
#[derive(Clone, Debug)]
pub struct DebugContains(pub(super) String);

matcher! {
    impl[T: ?Sized] StubMatcher + VerifyMatcher<T> for DebugContains {
        fn verify(DebugContains(text)) {
            ErasedMatcher::DebugContains(text)
        }
        fn stub(DebugContains(text)) {
            ErasedMatcher::DebugContains(text)
        }
    }
}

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
    That::new("that(…)", accepts)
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
    accepts: F,
    seen: PhantomData<fn(&T)>,
}

impl<T: ?Sized, F> That<T, F> {
    /// Sets the text that stands for the matcher in a failure message.
    #[doc(hidden)]
    pub fn __shown_as(self, source: &'static str) -> Self {
        Self { source, ..self }
    }

    fn new(source: &'static str, accepts: F) -> Self {
        Self { source, accepts, seen: PhantomData }
    }
}

impl<T: ?Sized, F: Clone> Clone for That<T, F> {
    fn clone(&self) -> Self {
        Self::new(self.source, self.accepts.clone())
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
        Ok((self.accepts)(argument))
    }

    fn wanted(&self) -> Wanted<'_> {
        Wanted::Words(self.source.into())
    }
}

// `that!` and `matching!` infer the type of their closure's parameter from these impls. A second impl of
// either trait for `That` would make that type ambiguous.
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

/// The matchers for a parameter that the double does not look at, such as a closure: only `any()`.
pub trait AnyMatcher {
    /// Erases the matcher. The result is never the `Typed` variant, so it suits both a stub and `verify`.
    fn __erase_untyped<Typed>(this: Self) -> ErasedMatcher<Typed>;
}

#[diagnostic::do_not_recommend]
impl AnyMatcher for Anything {
    fn __erase_untyped<Typed>(_: Self) -> ErasedMatcher<Typed> {
        ErasedMatcher::Any
    }
}

/// The matchers for a parameter that the double can only print: `any()` and `debug_contains`.
pub trait PrintedMatcher {
    /// Erases the matcher. The result is never the `Typed` variant, so it suits both a stub and `verify`.
    fn __erase_untyped<Typed>(this: Self) -> ErasedMatcher<Typed>;
}

#[diagnostic::do_not_recommend]
impl PrintedMatcher for Anything {
    fn __erase_untyped<Typed>(_: Self) -> ErasedMatcher<Typed> {
        ErasedMatcher::Any
    }
}

#[diagnostic::do_not_recommend]
impl PrintedMatcher for DebugContains {
    fn __erase_untyped<Typed>(this: Self) -> ErasedMatcher<Typed> {
        ErasedMatcher::DebugContains(this.0)
    }
}
