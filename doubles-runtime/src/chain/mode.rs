//! What lets one generated method serve both `stub` and `verify`.
//!
//! `stub(&d).send(…)` and `verify(&d).send(…)` call the same generated `send`. It is generic over a [`Mode`],
//! which decides what its matchers must be and what it returns. One function for each method of the trait is
//! half as much for rustc to type-check as two.

use std::marker::PhantomData;
use std::mem::replace;

use super::draft::{Draft, Drafted};
use super::start::StartedChain;
use super::verification::Verification;
use crate::failure::MissingPart;
use crate::matcher::{ErasedMatcher, ErasedStubMatcher, ErasedVerifyMatcher};
use crate::signature::GenericKey;
use crate::state::Handle;

/// Tells `stub(&double).method(…)` from `verify(&double).method(…)` at compile time, so that one generated
/// method can serve both. Each of the two implementing types has a second job: a value of it holds one of the
/// method's matchers, with its type erased.
pub trait Mode: Sized {
    /// What `.method(…)` returns in this mode: `S` after `stub`, and a `Verification` after `verify`. The
    /// generated method chooses `S`, the type that has the right `returns` and `answers` for its signature.
    type Ending<S>;

    /// Does the work of `.method(matchers…)` after `stub(…)` or `verify(…)`, and returns the value on which
    /// the test calls `returns`, `once` and so on. The matchers are moved out of a slice, because taking an
    /// array would compile this function again for each length.
    fn end<S: Drafted>(
        chain: Chain<Self>,
        method: usize,
        keys: &[GenericKey],
        matchers: &mut [Self],
    ) -> Self::Ending<S>;
}

pub type Ending<M, S> = <M as Mode>::Ending<S>;

pub struct StubMode(pub(super) ErasedStubMatcher);
pub struct VerifyMode<'m>(pub(super) ErasedVerifyMatcher<'m>);

/// A `stub(&double)` or `verify(&double)` that has not named a method yet. `M` says which of the two it is.
pub struct Chain<M>(StartedChain, PhantomData<fn() -> M>);

impl<M> Chain<M> {
    #[track_caller]
    pub(super) fn new(double: &Handle, missing: MissingPart) -> Self {
        Self(StartedChain::new(double, missing), PhantomData)
    }
}

impl Mode for StubMode {
    type Ending<S> = S;

    fn end<S: Drafted>(chain: Chain<Self>, method: usize, keys: &[GenericKey], matchers: &mut [Self]) -> S {
        S::__drafted(draft(chain.0, method, keys, matchers))
    }
}

impl<'m> Mode for VerifyMode<'m> {
    type Ending<S> = Verification<'m>;

    fn end<S>(
        chain: Chain<Self>,
        method: usize,
        keys: &[GenericKey],
        matchers: &mut [Self],
    ) -> Verification<'m> {
        verification(chain.0, method, keys, matchers)
    }
}

// The generic `Mode::end` is compiled again for each type of stub that it returns. To save build time, its
// work is in the two functions below, which are not generic over that type and are compiled once.

fn draft(chain: StartedChain, method: usize, keys: &[GenericKey], given: &mut [StubMode]) -> Draft {
    let mut matchers = Vec::new();
    for matcher in given {
        matchers.push(replace(&mut matcher.0, ErasedMatcher::Any));
    }
    Draft::new(chain, method, keys, matchers)
}

fn verification<'m>(
    chain: StartedChain,
    method: usize,
    keys: &[GenericKey],
    given: &mut [VerifyMode<'m>],
) -> Verification<'m> {
    let mut matchers = Vec::new();
    for matcher in given {
        matchers.push(replace(&mut matcher.0, ErasedMatcher::Any));
    }
    Verification::new(chain, method, keys, matchers)
}
