//! Arrays, slices and vectors as matchers for one another: `[1, 2]` matches a `Vec<u8>`, and `["a"]` matches
//! a `[String]`.

use std::convert::identity;
use std::fmt::Debug;
use std::path::{Path, PathBuf};

use super::equal::{Equal, compare};
use super::erased::{for_stub, for_verify};
use super::needs::{Comparable, Needs};
use super::traits::{StubMatcher, VerifyMatcher, matcher};

/// The predicate that an argument of type `T` equals `wanted`, when both are viewed as slices of `U`.
fn equal_list<W: AsRef<[U]>, U: PartialEq, T: ?Sized + AsRef<[U]>>(wanted: W) -> Equal<W, T> {
    Equal::new(wanted, |wanted, seen| compare(wanted.as_ref(), seen.as_ref()))
}

/// Makes one kind of list of `U` a matcher for another kind of list of `U`.
///
/// A stub has to own its matcher, so `into_vec` turns the matcher into a `Vec<U>`. `stub_needs` is any bound
/// on `U` that `into_vec` requires. If the matcher is an array, `length` names its const parameter.
///
/// `same_elements!(argument: [U], matcher: [U; N], length: N, into_vec: Vec::from)` implements
/// `StubMatcher<[U]>` and `VerifyMatcher<[U]>` for `[U; N]`.
macro_rules! same_elements {
    (
        argument: $argument:ty, matcher: $matcher:ty, $(length: $length:ident,)?
        into_vec: $into_vec:expr $(, stub_needs: $stub_bound:path)?
    ) => {
        matcher! {
            impl[U: 'static $(, const $length: usize)?] StubMatcher + VerifyMatcher<$argument> for $matcher
            where [Needs<U>: Comparable<U>]
            {
                fn verify(list) {
                    for_verify(equal_list::<_, U, $argument>(list))
                }
                fn stub(list) where [U: Send + Sync $(+ $stub_bound)?] {
                    for_stub(Box::new(equal_list::<Vec<U>, U, $argument>($into_vec(list))))
                }
            }
        }
    };
}

same_elements!(argument: [U], matcher: [U; N], length: N, into_vec: Vec::from);
same_elements!(argument: Vec<U>, matcher: [U; N], length: N, into_vec: Vec::from);
same_elements!(argument: [U], matcher: &[U; N], length: N, into_vec: Vec::from, stub_needs: Clone);
same_elements!(argument: Vec<U>, matcher: &[U; N], length: N, into_vec: Vec::from, stub_needs: Clone);
same_elements!(argument: [U], matcher: Vec<U>, into_vec: identity);
same_elements!(argument: [U], matcher: &Vec<U>, into_vec: Vec::clone, stub_needs: Clone);
same_elements!(argument: Vec<U>, matcher: &[U], into_vec: Vec::from, stub_needs: Clone);

/// `[(); N]: NotEmpty` holds if `N` is from 1 to 32.
///
/// This bound lets a test write `[]` as a matcher. For a list of `String`, `[]` could otherwise be an empty
/// array of `String`, of `&String` or of `&str`, and rustc could not infer which. The impls for arrays of
/// references require `NotEmpty`, which leaves only the first.
pub trait NotEmpty {}

macro_rules! not_empty {
    ($($length:literal)*) => { $(impl NotEmpty for [(); $length] {})* };
}

not_empty!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32);

/// Makes a list of references a matcher for a list of owned values. `to_owned` converts each reference to the
/// owned type, `element`. If the matcher is an array, `length` names its const parameter.
///
/// `borrowed_elements!(argument: [String], matcher: &[&str], element: String, to_owned: String::from)`
/// implements `StubMatcher<[String]>` and `VerifyMatcher<[String]>` for `&[&str]`.
macro_rules! borrowed_elements {
    (
        $(generics: [$($generics:tt)*],)? argument: $argument:ty, matcher: $matcher:ty,
        $(length: $length:ident,)? element: $element:ty, to_owned: $to_owned:expr
    ) => {
        matcher! {
            impl[$($($generics)*,)? $(const $length: usize)?] StubMatcher + VerifyMatcher<$argument> for $matcher
            $(where [[(); $length]: NotEmpty])?
            {
                fn verify(list) {
                    let wanted = list.iter().copied().map($to_owned).collect();
                    for_verify(equal_list::<Vec<_>, $element, $argument>(wanted))
                }
                fn stub(list) where [$element: Send + Sync] {
                    let wanted = list.iter().copied().map($to_owned).collect();
                    for_stub(Box::new(equal_list::<Vec<_>, $element, $argument>(wanted)))
                }
            }
        }
    };
}

/// Makes arrays of `reference` matchers for lists of `element`. With `element: String, reference: &str`, the
/// array `["a"]` matches a `[String]` or a `Vec<String>`, and `&["a"]` matches a `[String]`.
macro_rules! arrays_of_references {
    ($(generics: $generics:tt,)? element: $element:ty, reference: $reference:ty, to_owned: $to_owned:expr) => {
        borrowed_elements! {
            $(generics: $generics,)? argument: [$element], matcher: [$reference; N], length: N,
            element: $element, to_owned: $to_owned
        }
        borrowed_elements! {
            $(generics: $generics,)? argument: [$element], matcher: &[$reference; N], length: N,
            element: $element, to_owned: $to_owned
        }
        borrowed_elements! {
            $(generics: $generics,)? argument: Vec<$element>, matcher: [$reference; N], length: N,
            element: $element, to_owned: $to_owned
        }
    };
}

arrays_of_references! {
    generics: [U: Clone + PartialEq + Debug + 'static], element: U, reference: &U, to_owned: U::clone
}
arrays_of_references!(element: String, reference: &str, to_owned: String::from);
arrays_of_references!(element: PathBuf, reference: &str, to_owned: PathBuf::from);
arrays_of_references!(element: PathBuf, reference: &Path, to_owned: PathBuf::from);
arrays_of_references!(element: Vec<u8>, reference: &[u8], to_owned: Vec::from);

// Lists of strings are common, so slices and vectors of `&str` match them too. The exception is `Vec<&str>`
// for a `Vec<String>` argument: with that impl, rustc could not infer whether the matcher `vec![]` holds
// `&str` or `String`.
borrowed_elements!(argument: [String], matcher: Vec<&str>, element: String, to_owned: String::from);
borrowed_elements!(argument: [String], matcher: &Vec<&str>, element: String, to_owned: String::from);
borrowed_elements!(argument: [String], matcher: &[&str], element: String, to_owned: String::from);
borrowed_elements!(argument: Vec<String>, matcher: &[&str], element: String, to_owned: String::from);
borrowed_elements! {
    argument: Vec<String>, matcher: &[&str; N], length: N, element: String, to_owned: String::from
}
