//! Values as matchers: an equal value, and the other spellings of a text or a path.

use std::borrow::{Borrow, Cow};
use std::ffi::{OsStr, OsString};
use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::{rc::Rc, sync::Arc};

use super::erased::{borrow, retain};
use super::traits::{Matcher, VerifyMatcher, matcher};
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

fn same_as<W: Borrow<T>, T: ?Sized + PartialEq>(wanted: &W, seen: &T) -> Result<bool, Doubt> {
    compare(wanted.borrow(), seen)
}

matcher! {
    impl[T: 'static] Matcher + VerifyMatcher<T> for T, |this|
    verify where [T: PartialEq + Debug,] borrow(equal(this, compare)),
    stub where [T: Send + Sync] retain(Box::new(equal(this, compare))),
}

matcher! {
    impl[T: ?Sized + 'static] Matcher + VerifyMatcher<T> for &T, |this|
    verify where [T: PartialEq + Debug,] borrow(equal(this, same_as::<_, T>)),
    stub where [T: ToOwned<Owned: Debug + Send + Sync>]
        retain(Box::new(equal(this.to_owned(), same_as::<_, T>))),
}

/// `Common: Seen <- [matchers]`: each matcher is compared with the argument as a `Common`.
macro_rules! texts {
    ($($common:ty: $seen:ty, [$($matcher:ty),*];)*) => {$($(
        matcher! {
            impl[] Matcher + VerifyMatcher<$seen> for $matcher, |this|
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
