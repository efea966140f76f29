//! Arrays, slices and vectors as matchers for one another.

use std::fmt::Debug;
use std::path::{Path, PathBuf};

use super::erased::{borrow, retain};
use super::needs::{Comparable, Needs};
use super::traits::{StubMatcher, VerifyMatcher, matcher};
use super::value::{Equal, compare, equal};

fn list<W: AsRef<[U]>, U: PartialEq, T: ?Sized + AsRef<[U]>>(wanted: W) -> Equal<W, T> {
    equal(wanted, |wanted, seen| compare(wanted.as_ref(), seen.as_ref()))
}

/// Lists with the argument's own element type. A stub takes an owned list and copies a borrowed one.
macro_rules! same_elements {
    ($([$($length:tt)*] $seen:ty, $matcher:ty, [$($copy:tt)*] $own:expr;)*) => {$(
        matcher! {
            impl[U: 'static, $($length)*] StubMatcher + VerifyMatcher<$seen> for $matcher, |this|
            verify where [Needs<U>: Comparable<U>,] borrow(list::<_, U, $seen>(this)),
            stub where [U: Send + Sync + $($copy)*] retain(Box::new(list::<Vec<U>, U, $seen>($own(this)))),
        }
    )*};
}

same_elements! {
    [const N: usize] [U], [U; N], [] Vec::from;
    [const N: usize] Vec<U>, [U; N], [] Vec::from;
    [const N: usize] [U], &[U; N], [Clone] Vec::from;
    [const N: usize] Vec<U>, &[U; N], [Clone] Vec::from;
    [] [U], Vec<U>, [] std::convert::identity;
    [] [U], &Vec<U>, [Clone] Vec::clone;
    [] Vec<U>, &[U], [Clone] Vec::from;
}

/// An array of another element type is a matcher only if it has elements. That leaves one impl for
/// `[]`, which could not otherwise be inferred.
pub trait Filled {}

macro_rules! filled {
    ($($length:literal)*) => { $(impl Filled for [(); $length] {})* };
}

filled!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32);

/// Lists of references, which are copied into the argument's element type.
macro_rules! borrowed_elements {
    ($([$($generics:tt)*] $element:ty, $written:ty, $own:expr;)*) => {$(
        borrowed_elements!(@one [$($generics)* const N: usize] [[(); N]: Filled,] [$element], [$written; N], $element, $own);
        borrowed_elements!(@one [$($generics)* const N: usize] [[(); N]: Filled,] [$element], &[$written; N], $element, $own);
        borrowed_elements!(@one [$($generics)* const N: usize] [[(); N]: Filled,] Vec<$element>, [$written; N], $element, $own);
    )*};
    (@one [$($generics:tt)*] [$($bounds:tt)*] $seen:ty, $matcher:ty, $element:ty, $own:expr) => {
        matcher! {
            impl[$($generics)*] StubMatcher + VerifyMatcher<$seen> for $matcher, |this|
            verify where [$($bounds)*] borrow(list::<Vec<_>, $element, $seen>(this.iter().copied().map($own).collect())),
            stub where [$element: Send + Sync]
                retain(Box::new(list::<Vec<_>, $element, $seen>(this.iter().copied().map($own).collect()))),
        }
    };
}

borrowed_elements! {
    [U: Clone + PartialEq + Debug + 'static,] U, &U, U::clone;
    [] String, &str, String::from;
    [] PathBuf, &str, PathBuf::from;
    [] PathBuf, &Path, PathBuf::from;
    [] Vec<u8>, &[u8], Vec::from;
}

// `Vec<&str>` is not a matcher for `Vec<String>`, so that `vec![]` can be.
borrowed_elements!(@one [] [] [String], Vec<&str>, String, String::from);
borrowed_elements!(@one [] [] [String], &Vec<&str>, String, String::from);
borrowed_elements!(@one [] [] [String], &[&str], String, String::from);
borrowed_elements!(@one [] [] Vec<String>, &[&str], String, String::from);
borrowed_elements!(@one [const N: usize] [[(); N]: Filled,] Vec<String>, &[&str; N], String, String::from);
