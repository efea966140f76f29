//! Impls that never apply. Each gives a common mistake an error of its own: see `needs.rs`.

use super::builtin::{Anything, DebugContains, That};
use super::captor::Captor;
use super::erased::{ErasedStubMatcher, ErasedVerifyMatcher};
use super::needs::{CaptorByValue, CaptorInStub, MatcherInsideSome, Needs, ReferenceInsideSome};
use super::option::{StubOptionMatcher, VerifyOptionMatcher};
use super::traits::{StubMatcher, VerifyMatcher};

/// `[generics] Matcher, Seen: Mistake` for `stub` or for `verify`, through the trait that is named.
macro_rules! mistake {
    (stub $name:ident [$($generics:tt)*] $matcher:ty, $seen:ty: $mistake:ident) => {
        impl<$($generics)*> $name<$seen> for $matcher where Needs<T>: $mistake {
            fn __retain(_: Self) -> ErasedStubMatcher {
                unreachable!()
            }
        }
    };
    (verify $name:ident [$($generics:tt)*] $matcher:ty, $seen:ty: $mistake:ident) => {
        impl<$($generics)*> $name<$seen> for $matcher where Needs<T>: $mistake {
            fn __borrow<'m>(_: Self) -> ErasedVerifyMatcher<'m> where Self: 'm {
                unreachable!()
            }
        }
    };
}

macro_rules! inside_some {
    ($([$($generics:tt)*] $inner:ty;)*) => {$(
        mistake!(stub StubMatcher [T, $($generics)*] Option<$inner>, Option<T>: MatcherInsideSome);
        mistake!(verify VerifyMatcher [T, $($generics)*] Option<$inner>, Option<T>: MatcherInsideSome);
        mistake!(stub StubOptionMatcher [T: ?Sized, $($generics)*] Option<$inner>, T: MatcherInsideSome);
        mistake!(verify VerifyOptionMatcher [T: ?Sized, $($generics)*] Option<$inner>, T: MatcherInsideSome);
    )*};
}

inside_some! {
    [] Anything;
    [] DebugContains;
    [U: ?Sized, F] That<U, F>;
}

mistake!(stub StubMatcher [T, U: ?Sized] Option<&U>, Option<T>: ReferenceInsideSome);
mistake!(verify VerifyMatcher [T, U: ?Sized] Option<&U>, Option<T>: ReferenceInsideSome);
mistake!(stub StubMatcher [T: ?Sized, U] &Captor<U>, T: CaptorInStub);
mistake!(stub StubOptionMatcher [T: ?Sized, U] &Captor<U>, T: CaptorInStub);
mistake!(verify VerifyMatcher [T: ?Sized, U] Captor<U>, T: CaptorByValue);
