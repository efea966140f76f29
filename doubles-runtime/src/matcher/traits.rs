//! The traits that say which types are matchers.

use super::erased::{ErasedStubMatcher, ErasedVerifyMatcher};

/// Something that `stub` and `verify` accept for an argument seen as `T`.
///
/// That is a value, a reference to one, [`any`](crate::any), `that!`, `matching!` or [`debug_contains`](crate::debug_contains). Name
/// the trait to return a matcher from a function of your own, or to pass one through a helper.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// fn at(domain: &'static str) -> impl Matcher<str> {
///     that(move |address: &str| address.ends_with(domain))
/// }
///
/// let mailer = MailerDouble::new();
/// mailer.send("ada@example.com");
///
/// verify(&mailer).send(at("example.com")).once();
/// ```
#[diagnostic::on_unimplemented(
    message = "this `{Self}` is not a matcher that a stub can keep for an argument of type `{T}`",
    label = "expected a value of that type, `any()`, `that!(move |x| …)` or `matching!(pattern)`"
)]
pub trait Matcher<T: ?Sized>: StubMatcher<T> + VerifyMatcher<T> {}

impl<X: StubMatcher<T> + VerifyMatcher<T>, T: ?Sized> Matcher<T> for X {}

/// What `stub` accepts.
pub trait StubMatcher<T: ?Sized> {
    fn __retain(this: Self) -> ErasedStubMatcher;
}

/// What `verify` accepts: every [`Matcher`], and those that cannot be kept in a stub.
pub trait VerifyMatcher<T: ?Sized>: Sized {
    fn __borrow<'m>(this: Self) -> ErasedVerifyMatcher<'m>
    where
        Self: 'm;
}

/// Implements both traits of a pair for one kind of matcher.
///
/// `impl[generics] Stub + Verify for Type, |this|`, then for each trait its bounds and the erased
/// matcher. Being `#[inline]`, the impls for texts are compiled only where a test uses one.
macro_rules! matcher {
    (
        impl[$($generics:tt)*] $stub:ident + $verify:ident<$seen:ty> for $matcher:ty, |$this:pat_param|
        verify where [$($borrow_bounds:tt)*] $borrow:expr,
        $(stub where [$($retain_bounds:tt)*] $retain:expr,)?
    ) => {
        impl<$($generics)*> $verify<$seen> for $matcher where $($borrow_bounds)* {
            #[inline]
            fn __borrow<'m>($this: Self) -> $crate::matcher::ErasedVerifyMatcher<'m> where Self: 'm {
                $borrow
            }
        }

        matcher!(@stub [$($generics)*] $stub $seen, $matcher, $this, [$($borrow_bounds)*] $([$($retain_bounds)*] $retain)?);
    };
    (@stub $generics:tt $stub:ident $seen:ty, $matcher:ty, $this:pat_param, $borrow_bounds:tt) => {};
    (
        @stub [$($generics:tt)*] $stub:ident $seen:ty, $matcher:ty, $this:pat_param,
        [$($borrow_bounds:tt)*] [$($retain_bounds:tt)*] $retain:expr
    ) => {
        impl<$($generics)*> $stub<$seen> for $matcher where $($borrow_bounds)* $($retain_bounds)* {
            #[inline]
            fn __retain($this: Self) -> $crate::matcher::ErasedStubMatcher {
                $retain
            }
        }
    };
}

pub(super) use matcher;
