//! Values as matchers: an equal value, and the other spellings of a text or a path.

use std::borrow::{Borrow, Cow};
use std::ffi::{OsStr, OsString};
use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::{rc::Rc, sync::Arc};

use super::erased::{borrow, retain};
use super::needs::{Comparable, Needs, Retainable, Shareable};
use super::traits::{StubMatcher, VerifyMatcher, matcher};
use crate::argument::{Predicate, Wanted};
use crate::failure::Doubt;

pub(super) struct Equal<W, T: ?Sized> {
    wanted: W,
    same: fn(&W, &T) -> Result<bool, Doubt>,
}

pub(super) fn equal<W, T: ?Sized>(wanted: W, same: fn(&W, &T) -> Result<bool, Doubt>) -> Equal<W, T> {
    Equal { wanted, same }
}

impl<W: Debug, T: ?Sized> Predicate<T> for Equal<W, T> {
    fn accepts(&self, argument: &T) -> Result<bool, Doubt> {
        (self.same)(&self.wanted, argument)
    }

    fn wanted(&self) -> Wanted<'_> {
        Wanted::Value(&self.wanted)
    }
}

/// `==`, except that it does not claim that two NaNs differ.
pub(super) fn compare<T: ?Sized + PartialEq>(wanted: &T, seen: &T) -> Result<bool, Doubt> {
    match T::eq(wanted, seen) {
        false if !T::eq(wanted, wanted) && !T::eq(seen, seen) => Err(Doubt::NotSelfEqual),
        is_equal => Ok(is_equal),
    }
}

matcher! {
    impl[T: 'static] StubMatcher + VerifyMatcher<T> for T, |this|
    verify where [Needs<T>: Comparable<T>,] borrow(equal(this, compare)),
    stub where [Needs<T>: Shareable<T>] retain(Box::new(equal(this, compare))),
}

matcher! {
    impl[T: ?Sized + 'static] StubMatcher + VerifyMatcher<T> for &T, |this|
    verify where [Needs<T>: Comparable<T>,] borrow(equal(this, |wanted, seen| compare(*wanted, seen))),
    stub where [Needs<T>: Retainable<T>]
        retain(Box::new(equal(<Needs<T> as Retainable<T>>::copy(this), |copy, seen| compare((**copy).borrow(), seen)))),
}

/// `Common: Seen <- [matchers]`: each matcher is compared with the argument as a `Common`.
macro_rules! texts {
    ($($common:ty: $seen:ty, [$($matcher:ty),*];)*) => {$($(
        matcher! {
            impl[] StubMatcher + VerifyMatcher<$seen> for $matcher, |this|
            verify where [] borrow(text::<$common, $seen>(this.as_ref())),
            stub where [] retain(Box::new(text::<$common, $seen>(this.as_ref()))),
        }
    )*)*};
}

fn text<C: ?Sized + ToOwned + PartialEq, T: ?Sized + AsRef<C>>(wanted: &C) -> Equal<C::Owned, T> {
    equal(wanted.to_owned(), |wanted, seen| Ok(wanted.borrow() == seen.as_ref()))
}

texts! {
    str: str, [String, &String, &&str, Cow<'_, str>];
    str: String, [&str, &&str];
    str: Box<str>, [&str, String, &String];
    str: Rc<str>, [&str, String, &String];
    str: Arc<str>, [&str, String, &String];
    Path: Path, [&str, String, &String, PathBuf, &PathBuf];
    Path: PathBuf, [&str, String, &String, &Path];
    Path: Box<Path>, [&str, String, &String, &Path];
    Path: Arc<Path>, [&str, String, &String, &Path];
    OsStr: OsStr, [&str, String, &String, OsString, &OsString];
    OsStr: OsString, [&str, String, &String, &OsStr];
}
