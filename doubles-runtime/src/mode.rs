//! What lets one generated method serve both `stub` and `verify`.
//!
//! The method is generic over a [`Mode`], which decides what its matchers must be and what it returns.
//! One function for each method of the trait is half as much to type-check as two.

use std::marker::PhantomData;
use std::mem::replace;

use crate::matcher::{Borrowed, Check, Fits, Retained};
use crate::start::Start;
use crate::stub::{Draft, Drafted};
use crate::table::Key;
use crate::verify::Verification;

/// Each mode is also its own kind of erased matcher.
pub trait Mode: Sized {
    /// `S` is what the method's stub is.
    type Ending<S>;

    fn end<S: Drafted>(
        chain: Chain<Self>,
        method: usize,
        keys: &[Key],
        matchers: &mut [Self],
    ) -> Self::Ending<S>;
}

pub type Ending<M, S> = <M as Mode>::Ending<S>;

pub struct Stub(pub(crate) Retained);
pub struct Verify<'m>(pub(crate) Borrowed<'m>);

/// A chain that has not chosen its method yet.
pub struct Chain<M>(Start, PhantomData<fn() -> M>);

impl<M> Chain<M> {
    pub(crate) fn new(start: Start) -> Self {
        Self(start, PhantomData)
    }
}

impl Mode for Stub {
    type Ending<S> = S;

    fn end<S: Drafted>(chain: Chain<Self>, method: usize, keys: &[Key], matchers: &mut [Self]) -> S {
        S::__drafted(chain.draft(method, keys, matchers))
    }
}

impl Chain<Stub> {
    fn draft(self, method: usize, keys: &[Key], matchers: &mut [Stub]) -> Draft {
        let matchers = matchers.iter_mut().map(|matcher| replace(&mut matcher.0, Check::Any));
        Draft::new(self.0, method, keys, matchers.collect())
    }
}

impl<'m> Mode for Verify<'m> {
    type Ending<S> = Verification<'m>;

    fn end<S>(chain: Chain<Self>, method: usize, keys: &[Key], matchers: &mut [Self]) -> Verification<'m> {
        chain.verification(method, keys, matchers)
    }
}

impl<'m> Chain<Verify<'m>> {
    fn verification(self, method: usize, keys: &[Key], matchers: &mut [Verify<'m>]) -> Verification<'m> {
        let matchers = matchers.iter_mut().map(|matcher| replace(&mut matcher.0, Check::Any));
        Verification::new(self.0, method, keys, matchers.collect())
    }
}

/// [`Mode::end`] for a method with no keys whose matchers see values, which is quicker to
/// type-check without the array.
macro_rules! arities {
    ($($name:ident($($matcher:ident: $ty:ident $seen:ident),*);)*) => {$(
        #[allow(clippy::too_many_arguments, reason = "there is one for each of the method's own")]
        pub fn $name<M: Mode, S: Drafted, Of: ?Sized, $($ty: Fits<M, $seen, Of>, $seen: ?Sized),*>(
            chain: Chain<M>,
            method: usize,
            $($matcher: $ty,)*
        ) -> M::Ending<S> {
            M::end(chain, method, &[], &mut [$($ty::__erase($matcher)),*])
        }
    )*};
}

pub fn __end0<M: Mode, S: Drafted>(chain: Chain<M>, method: usize) -> M::Ending<S> {
    M::end(chain, method, &[], &mut [])
}

arities! {
    __end1(a: A TA);
    __end2(a: A TA, b: B TB);
    __end3(a: A TA, b: B TB, c: C TC);
    __end4(a: A TA, b: B TB, c: C TC, d: D TD);
    __end5(a: A TA, b: B TB, c: C TC, d: D TD, e: E TE);
    __end6(a: A TA, b: B TB, c: C TC, d: D TD, e: E TE, f: F TF);
}
