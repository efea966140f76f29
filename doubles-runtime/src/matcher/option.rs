//! The matchers for an `Option<&T>` parameter, whose argument matchers see as an `Option<T::Owned>`.
//!
//! These matchers have a pair of traits of their own, so that a test can pass a bare `None`. The type of
//! `None` is inferred only if exactly one impl fits `Option<_>`. Under `StubMatcher` and `VerifyMatcher` that
//! impl is already the one for `Option<T::Owned>`, which leaves no room for `Option<&T>`.

use std::borrow::Borrow;
use std::fmt::Debug;

use super::builtin::{Anything, DebugContains};
use super::captor::Captor;
use super::equal::{Equal, compare};
use super::erased::{ErasedMatcher, ErasedStubMatcher, ErasedVerifyMatcher, for_stub, for_verify};
use super::needs::{Capturable, Comparable, Needs, Shareable};
use super::that::{Described, That};
use super::traits::{StubMatcher, VerifyMatcher, matcher};

/// What `stub` accepts for an `Option<&T>` parameter.
pub trait StubOptionMatcher<T: ?Sized> {
    /// Converts the matcher to the type-erased form that a stub stores, which borrows nothing from the test.
    fn __retain(this: Self) -> ErasedStubMatcher;
}

/// What `verify` accepts for an `Option<&T>` parameter.
pub trait VerifyOptionMatcher<T: ?Sized> {
    /// Converts the matcher to the type-erased form that `verify` uses, which may borrow from the test for
    /// `'m`.
    fn __borrow<'m>(this: Self) -> ErasedVerifyMatcher<'m>
    where
        Self: 'm;
}

/// The predicate that an argument equals `wanted`, when both are viewed as `Option<&T>`.
fn equal_option<W: Borrow<T>, T: ?Sized + ToOwned + PartialEq>(
    wanted: Option<W>,
) -> Equal<Option<W>, Option<T::Owned>> {
    Equal::new(wanted, |wanted, seen| {
        let wanted: Option<&T> = wanted.as_ref().map(W::borrow);
        let seen: Option<&T> = seen.as_ref().map(Borrow::borrow);
        compare(&wanted, &seen)
    })
}

matcher! {
    impl[T: ?Sized + ToOwned + 'static] StubOptionMatcher + VerifyOptionMatcher<T> for Option<&T>
    where [Needs<T>: Comparable<T>]
    {
        fn verify(option) {
            for_verify(equal_option::<_, T>(option))
        }
        fn stub(option) where [T::Owned: Debug + Send + Sync] {
            for_stub(Box::new(equal_option::<_, T>(option.map(T::to_owned))))
        }
    }
}

matcher! {
    impl[T: ?Sized + ToOwned + 'static] StubOptionMatcher + VerifyOptionMatcher<T> for &Option<&T>
    where [Needs<T>: Comparable<T>]
    {
        fn verify(option) {
            VerifyOptionMatcher::__borrow(*option)
        }
        fn stub(option) where [T::Owned: Debug + Send + Sync] {
            StubOptionMatcher::__retain(*option)
        }
    }
}

matcher! {
    impl[T: ?Sized] StubOptionMatcher + VerifyOptionMatcher<T> for Anything {
        fn verify(_) {
            ErasedMatcher::Any
        }
        fn stub(_) {
            ErasedMatcher::Any
        }
    }
}

matcher! {
    impl[T: ?Sized] StubOptionMatcher + VerifyOptionMatcher<T> for DebugContains {
        fn verify(DebugContains(text)) {
            ErasedMatcher::DebugContains(text)
        }
        fn stub(DebugContains(text)) {
            ErasedMatcher::DebugContains(text)
        }
    }
}

matcher! {
    impl[T: ?Sized + ToOwned + 'static, F] StubOptionMatcher + VerifyOptionMatcher<T>
    for That<Option<T::Owned>, F>
    where [F: Fn(&Option<T::Owned>) -> bool]
    {
        fn verify(that) {
            for_verify(that)
        }
        fn stub(that) where [F: 'static, Needs<F>: Shareable<F>] {
            StubMatcher::__retain(that)
        }
    }
}

matcher! {
    impl[T: ?Sized + ToOwned + 'static, F] StubOptionMatcher + VerifyOptionMatcher<T>
    for Described<Option<T::Owned>, F>
    where [F: Fn(&Option<T::Owned>) -> bool]
    {
        fn verify(described) {
            for_verify(described)
        }
        fn stub(described) where [F: 'static, Needs<F>: Shareable<F>] {
            StubMatcher::__retain(described)
        }
    }
}

matcher! {
    impl[T: ?Sized, O: Clone + 'static] VerifyOptionMatcher<T> for &Captor<Option<O>>
    where [Needs<T>: Capturable<T, O>]
    {
        fn verify(captor) {
            VerifyMatcher::<Option<O>>::__borrow(captor)
        }
    }
}
