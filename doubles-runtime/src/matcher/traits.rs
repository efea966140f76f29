//! The traits that say which types are matchers.

use super::erased::{ErasedStubMatcher, ErasedVerifyMatcher};

/// Something that `stub` and `verify` accept for a parameter of type `T` or `&T`.
///
/// A matcher is a value, a reference to a value, [`any`](crate::any), `that!`, `matching!` or
/// [`debug_contains`](crate::debug_contains). Name this trait to return a matcher from a function of your
/// own, or to pass a matcher through a helper.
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

/// A matcher that a stub accepts for a parameter of type `T` or `&T`.
pub trait StubMatcher<T: ?Sized> {
    /// Converts the matcher to the type-erased form that a stub stores, which borrows nothing from the test.
    fn __retain(this: Self) -> ErasedStubMatcher;
}

/// A matcher that `verify` accepts for a parameter of type `T` or `&T`: every [`Matcher`], and also captors
/// and matchers that borrow or are not `Send`, which a stub could not own.
pub trait VerifyMatcher<T: ?Sized>: Sized {
    /// Converts the matcher to the type-erased form that `verify` uses, which may borrow from the test for
    /// `'m`.
    fn __borrow<'m>(this: Self) -> ErasedVerifyMatcher<'m>
    where
        Self: 'm;
}

/// Makes a type a matcher, by implementing a trait for `verify` and, optionally, a trait for `stub`.
///
/// ```text
/// matcher! {
///     impl[T] StubMatcher + VerifyMatcher<T> for Above<T> where [T: Ord] {
///         fn verify(above) { for_verify(above) }
///         fn stub(above) where [T: Send] { for_stub(Box::new(above)) }
///     }
/// }
/// ```
///
/// becomes
///
/// ```text
/// impl<T> VerifyMatcher<T> for Above<T> where T: Ord {
///     fn __borrow<'m>(above: Self) -> ErasedVerifyMatcher<'m> { for_verify(above) }
/// }
/// impl<T> StubMatcher<T> for Above<T> where T: Ord, T: Send {
///     fn __retain(above: Self) -> ErasedStubMatcher { for_stub(Box::new(above)) }
/// }
/// ```
///
/// Either `where` can be left out. The methods are `#[inline]`, which makes rustc put off compiling them
/// until a test uses one. That saves build time for the many impls without generics, such as those for
/// strings.
macro_rules! matcher {
    // A matcher for `verify` alone.
    (
        impl[$($generics:tt)*] $verify_trait:ident<$argument:ty> for $matcher:ty $(where [$($bounds:tt)*])? {
            fn verify($verify_input:pat_param) $verify_body:block
        }
    ) => {
        impl<$($generics)*> $verify_trait<$argument> for $matcher $(where $($bounds)*)? {
            #[inline]
            fn __borrow<'m>($verify_input: Self) -> $crate::matcher::ErasedVerifyMatcher<'m>
            where
                Self: 'm,
            $verify_body
        }
    };

    // A matcher for both `verify` and `stub`.
    (
        impl[$($generics:tt)*] $stub_trait:ident + $verify_trait:ident<$argument:ty> for $matcher:ty
        $(where [$($bounds:tt)*])?
        {
            fn verify($verify_input:pat_param) $verify_body:block
            fn stub($stub_input:pat_param) $(where [$($stub_bounds:tt)*])? { $($stub_body:tt)* }
        }
    ) => {
        matcher! {
            impl[$($generics)*] $verify_trait<$argument> for $matcher $(where [$($bounds)*])? {
                fn verify($verify_input) $verify_body
            }
        }

        impl<$($generics)*> $stub_trait<$argument> for $matcher where $($($bounds)*,)? $($($stub_bounds)*)? {
            #[inline]
            fn __retain($stub_input: Self) -> $crate::matcher::ErasedStubMatcher {
                $($stub_body)*
            }
        }
    };
}

pub(super) use matcher;
