//! Impls that give common mistakes, such as `Some(any())`, a compile error of their own.
//!
//! Each impl makes what the user wrongly passed a matcher, but under a bound that never holds. rustc then
//! reports that bound, with the message that `needs.rs` gives it, in place of a general "not a matcher".

use super::builtin::{Anything, DebugContains};
use super::captor::Captor;
use super::erased::{ErasedStubMatcher, ErasedVerifyMatcher};
use super::needs::{CaptorByValue, CaptorInStub, MatcherInsideSome, Needs, ReferenceInsideSome};
use super::option::{StubOptionMatcher, VerifyOptionMatcher};
use super::that::{Described, That};
use super::traits::{StubMatcher, VerifyMatcher};

/// Gives a helpful compile error to a test that passes a `$matcher` to a stub, where it is not allowed.
///
/// The macro implements the matcher trait for that type under a bound that never holds, so rustc prints the
/// custom message of the trait `$mistake`. The bound is on the marker type `Needs<T>`, so the generics must
/// include a `T`.
///
/// `stub_mistake!(CaptorInStub: impl[T, U] StubMatcher<T> for &Captor<U>)` becomes
/// `impl<T, U> StubMatcher<T> for &Captor<U> where Needs<T>: CaptorInStub { … }`.
macro_rules! stub_mistake {
    ($mistake:ident: impl[$($generics:tt)*] $stub_trait:ident<$argument:ty> for $matcher:ty) => {
        impl<$($generics)*> $stub_trait<$argument> for $matcher where Needs<T>: $mistake {
            fn __retain(_: Self) -> ErasedStubMatcher {
                unreachable!()
            }
        }
    };
}

/// Gives a helpful compile error to a test that passes a `$matcher` to `verify`, where it is not allowed.
///
/// The macro implements the matcher trait for that type under a bound that never holds, so rustc prints the
/// custom message of the trait `$mistake`. The bound is on the marker type `Needs<T>`, so the generics must
/// include a `T`.
///
/// `verify_mistake!(CaptorByValue: impl[T, U] VerifyMatcher<T> for Captor<U>)` becomes
/// `impl<T, U> VerifyMatcher<T> for Captor<U> where Needs<T>: CaptorByValue { … }`.
macro_rules! verify_mistake {
    ($mistake:ident: impl[$($generics:tt)*] $verify_trait:ident<$argument:ty> for $matcher:ty) => {
        impl<$($generics)*> $verify_trait<$argument> for $matcher where Needs<T>: $mistake {
            fn __borrow<'m>(_: Self) -> ErasedVerifyMatcher<'m> where Self: 'm {
                unreachable!()
            }
        }
    };
}

/// Makes a test that wraps a `$matcher` in `Some`, as in `Some(any())`, get the compile error "a matcher
/// cannot go inside `Some`". Covers stubs and `verify`, for both `Option<T>` and `Option<&T>` parameters.
macro_rules! inside_some {
    (generics: [$($generics:tt)*], matcher: $matcher:ty) => {
        stub_mistake!(MatcherInsideSome: impl[T, $($generics)*] StubMatcher<Option<T>> for Option<$matcher>);
        verify_mistake!(MatcherInsideSome: impl[T, $($generics)*] VerifyMatcher<Option<T>> for Option<$matcher>);
        stub_mistake! {
            MatcherInsideSome: impl[T: ?Sized, $($generics)*] StubOptionMatcher<T> for Option<$matcher>
        }
        verify_mistake! {
            MatcherInsideSome: impl[T: ?Sized, $($generics)*] VerifyOptionMatcher<T> for Option<$matcher>
        }
    };
}

inside_some!(generics: [], matcher: Anything);
inside_some!(generics: [], matcher: DebugContains);
inside_some!(generics: [U: ?Sized, F], matcher: That<U, F>);
inside_some!(generics: [U: ?Sized, F], matcher: Described<U, F>);

stub_mistake!(ReferenceInsideSome: impl[T, U: ?Sized] StubMatcher<Option<T>> for Option<&U>);
verify_mistake!(ReferenceInsideSome: impl[T, U: ?Sized] VerifyMatcher<Option<T>> for Option<&U>);
stub_mistake!(CaptorInStub: impl[T: ?Sized, U] StubMatcher<T> for &Captor<U>);
stub_mistake!(CaptorInStub: impl[T: ?Sized, U] StubOptionMatcher<T> for &Captor<U>);
verify_mistake!(CaptorByValue: impl[T: ?Sized, U] VerifyMatcher<T> for Captor<U>);
