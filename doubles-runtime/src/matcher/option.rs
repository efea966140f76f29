//! The matchers of an `Option<&T>` parameter, which is seen as `Option<T::Owned>`.
//!
//! They have traits of their own because a bare `None` is inferred only if exactly one impl fits
//! `Option<_>`, and under `Matcher` that impl is already the one for `Option<T::Owned>`.

use std::borrow::Borrow;
use std::fmt::Debug;

use super::builtin::{Anything, DebugContains, That};
use super::captor::Captor;
use super::erased::{ErasedMatcher, ErasedStubMatcher, ErasedVerifyMatcher, borrow, retain};
use super::needs::{Capturable, Comparable, Needs, Shareable};
use super::traits::{StubMatcher, VerifyMatcher, matcher};
use super::value::{Equal, compare, equal};

pub trait StubOptionMatcher<T: ?Sized> {
    fn __retain(this: Self) -> ErasedStubMatcher;
}

pub trait VerifyOptionMatcher<T: ?Sized> {
    fn __borrow<'m>(this: Self) -> ErasedVerifyMatcher<'m>
    where
        Self: 'm;
}

fn option<W: Borrow<T>, T: ?Sized + ToOwned + PartialEq>(
    wanted: Option<W>,
) -> Equal<Option<W>, Option<T::Owned>> {
    equal(wanted, |wanted, seen| compare(&wanted.as_ref().map(W::borrow), &seen.as_ref().map(Borrow::borrow)))
}

matcher! {
    impl[T: ?Sized + ToOwned + 'static] StubOptionMatcher + VerifyOptionMatcher<T> for Option<&T>, |this|
    verify where [Needs<T>: Comparable<T>,] borrow(option::<_, T>(this)),
    stub where [T::Owned: Debug + Send + Sync] retain(Box::new(option::<_, T>(this.map(T::to_owned)))),
}

matcher! {
    impl[T: ?Sized + ToOwned + 'static] StubOptionMatcher + VerifyOptionMatcher<T> for &Option<&T>, |this|
    verify where [Needs<T>: Comparable<T>,] VerifyOptionMatcher::__borrow(*this),
    stub where [T::Owned: Debug + Send + Sync] StubOptionMatcher::__retain(*this),
}

matcher! {
    impl[T: ?Sized] StubOptionMatcher + VerifyOptionMatcher<T> for Anything, |_|
    verify where [] ErasedMatcher::Any,
    stub where [] ErasedMatcher::Any,
}

matcher! {
    impl[T: ?Sized] StubOptionMatcher + VerifyOptionMatcher<T> for DebugContains, |this|
    verify where [] ErasedMatcher::DebugContains(this.0),
    stub where [] ErasedMatcher::DebugContains(this.0),
}

matcher! {
    impl[T: ?Sized + ToOwned + 'static, F] StubOptionMatcher + VerifyOptionMatcher<T> for That<Option<T::Owned>, F>, |this|
    verify where [F: Fn(&Option<T::Owned>) -> bool,] borrow(this),
    stub where [F: 'static, Needs<F>: Shareable<F>] StubMatcher::__retain(this),
}

matcher! {
    impl[T: ?Sized, O: Clone + 'static] StubOptionMatcher + VerifyOptionMatcher<T> for &Captor<Option<O>>, |this|
    verify where [Needs<T>: Capturable<T, O>,] VerifyMatcher::<Option<O>>::__borrow(this),
}
