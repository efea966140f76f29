//! Plain values as matchers. A value matches an equal argument. A string or a path also matches the same text
//! in another standard type: a `&str` matches a `String`.

use std::borrow::{Borrow, Cow};
use std::ffi::{OsStr, OsString};
use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::{rc::Rc, sync::Arc};

use super::erased::{for_stub, for_verify};
use super::needs::{Comparable, Needs, Retainable, Shareable};
use super::traits::{StubMatcher, VerifyMatcher, matcher};
use crate::argument::{Predicate, Wanted};
use crate::failure::Doubt;

/// The predicate that an argument of type `T` equals a wanted value of type `W`.
pub(super) struct Equal<W, T: ?Sized> {
    wanted: W,
    /// Compares the wanted value with an argument.
    is_equal: fn(&W, &T) -> Result<bool, Doubt>,
}

impl<W, T: ?Sized> Equal<W, T> {
    pub(super) fn new(wanted: W, is_equal: fn(&W, &T) -> Result<bool, Doubt>) -> Self {
        Self { wanted, is_equal }
    }
}

impl<W: Debug, T: ?Sized> Predicate<T> for Equal<W, T> {
    fn accepts(&self, argument: &T) -> Result<bool, Doubt> {
        (self.is_equal)(&self.wanted, argument)
    }

    fn wanted(&self) -> Wanted<'_> {
        Wanted::Value(&self.wanted)
    }
}

/// `wanted == seen`, except that it is an error if neither value equals itself, as with two NaNs. Plain `==`
/// would call those a mismatch, and `verify(…).set(f64::NAN).never()` would pass after a call with a NaN.
pub(super) fn compare<T: ?Sized + PartialEq>(wanted: &T, seen: &T) -> Result<bool, Doubt> {
    let is_equal = T::eq(wanted, seen);
    if !is_equal && !T::eq(wanted, wanted) && !T::eq(seen, seen) {
        return Err(Doubt::NotSelfEqual);
    }
    Ok(is_equal)
}

// A value of the argument's own type matches an equal argument. The bounds on `Needs<T>` mean
// `T: PartialEq + Debug` and `T: Send + Sync`, with clearer compile errors.
matcher! {
    impl[T: 'static] StubMatcher + VerifyMatcher<T> for T where [Needs<T>: Comparable<T>] {
        fn verify(value) {
            for_verify(Equal::new(value, compare))
        }
        fn stub(value) where [Needs<T>: Shareable<T>] {
            for_stub(Box::new(Equal::new(value, compare)))
        }
    }
}

// A `&T` matches an equal argument of type `T`. A stub outlives the reference, so it copies the value. The
// bounds on `Needs<T>` mean that `T` can be compared and copied, with clearer compile errors than plain
// bounds.
matcher! {
    impl[T: ?Sized + 'static] StubMatcher + VerifyMatcher<T> for &T where [Needs<T>: Comparable<T>] {
        fn verify(reference) {
            for_verify(Equal::new(reference, |wanted, seen| compare(*wanted, seen)))
        }
        fn stub(reference) where [Needs<T>: Retainable<T>] {
            let copy = <Needs<T> as Retainable<T>>::copy(reference);
            for_stub(Box::new(Equal::new(copy, |copy, seen| compare((**copy).borrow(), seen))))
        }
    }
}

/// The predicate that an argument of type `T` equals `wanted` when viewed as a `C`: `str`, `Path` or `OsStr`.
fn equal_text<C: ?Sized + ToOwned + PartialEq, T: ?Sized + AsRef<C>>(wanted: &C) -> Equal<C::Owned, T> {
    Equal::new(wanted.to_owned(), |wanted, seen| Ok(wanted.borrow() == seen.as_ref()))
}

/// Makes each of `matchers` a matcher for `argument`. Both sides are viewed as `compared_as` with `AsRef`.
///
/// `text_matchers!(argument: String, compared_as: str, matchers: [&str])` implements `StubMatcher<String>`
/// and `VerifyMatcher<String>` for `&str`.
macro_rules! text_matchers {
    (argument: $argument:ty, compared_as: $common:ty, matchers: [$($matcher:ty),*]) => {$(
        matcher! {
            impl[] StubMatcher + VerifyMatcher<$argument> for $matcher {
                fn verify(text) {
                    for_verify(equal_text::<$common, $argument>(text.as_ref()))
                }
                fn stub(text) {
                    for_stub(Box::new(equal_text::<$common, $argument>(text.as_ref())))
                }
            }
        }
    )*};
}

text_matchers!(argument: str, compared_as: str, matchers: [String, &String, &&str, Cow<'_, str>]);
text_matchers!(argument: String, compared_as: str, matchers: [&str, &&str]);
text_matchers!(argument: Box<str>, compared_as: str, matchers: [&str, String, &String]);
text_matchers!(argument: Rc<str>, compared_as: str, matchers: [&str, String, &String]);
text_matchers!(argument: Arc<str>, compared_as: str, matchers: [&str, String, &String]);
text_matchers!(argument: Path, compared_as: Path, matchers: [&str, String, &String, PathBuf, &PathBuf]);
text_matchers!(argument: PathBuf, compared_as: Path, matchers: [&str, String, &String, &Path]);
text_matchers!(argument: Box<Path>, compared_as: Path, matchers: [&str, String, &String, &Path]);
text_matchers!(argument: Arc<Path>, compared_as: Path, matchers: [&str, String, &String, &Path]);
text_matchers!(argument: OsStr, compared_as: OsStr, matchers: [&str, String, &String, OsString, &OsString]);
text_matchers!(argument: OsString, compared_as: OsStr, matchers: [&str, String, &String, &OsStr]);
