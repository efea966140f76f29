//! The matchers that work whatever the argument's type is: `any` and `debug_contains`.

use super::erased::ErasedMatcher;
use super::traits::{StubMatcher, VerifyMatcher, matcher};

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

/// The matchers for a parameter that the double does not look at, such as a closure: only `any()`.
pub trait AnyMatcher {
    /// Converts the matcher to the enum in which matchers are stored. A stub and `verify` use that enum with
    /// different types for `Typed`. `any()` does not need the `Typed` variant, so one method serves both.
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
    /// Converts the matcher to the enum in which matchers are stored. A stub and `verify` use that enum with
    /// different types for `Typed`. Neither `any()` nor `debug_contains` needs the `Typed` variant, so one
    /// method serves both.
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
