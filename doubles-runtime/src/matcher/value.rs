//! Values as matchers: an equal value, and the other spellings of a text or a path.

use std::borrow::{Borrow, Cow};
use std::ffi::{OsStr, OsString};
use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::{rc::Rc, sync::Arc};

use super::{Matcher, Predicate, VerifyMatcher, Wanted, borrow, matcher, retain};

pub(super) struct Equal<W, T: ?Sized> {
    wanted: W,
    same: fn(&W, &T) -> bool,
}

pub(super) fn equal<W, T: ?Sized>(wanted: W, same: fn(&W, &T) -> bool) -> Equal<W, T> {
    Equal { wanted, same }
}

impl<W: Debug, T: ?Sized> Predicate<T> for Equal<W, T> {
    fn accepts(&self, argument: &T) -> bool {
        (self.same)(&self.wanted, argument)
    }

    fn wanted(&self) -> Wanted<'_> {
        Wanted::Value(&self.wanted)
    }
}

fn same_as<W: Borrow<T>, T: ?Sized + PartialEq>(wanted: &W, seen: &T) -> bool {
    T::eq(wanted.borrow(), seen)
}

matcher! {
    impl[T: 'static] Matcher + VerifyMatcher<T> for T, |this|
    verify where [T: PartialEq + Debug,] borrow(equal(this, T::eq)),
    stub where [T: Send + Sync] retain(Box::new(equal(this, T::eq))),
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
    equal(wanted.to_owned(), |wanted, seen| wanted.borrow() == seen.as_ref())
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
