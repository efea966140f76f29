//! What lets one generated method serve both `stub` and `verify`.
//!
//! The generated method is generic over a [`Mode`], which decides what its matchers must be and what it returns.
//! One function for each method of the trait is half as much for rustc to type-check as two.

use std::marker::PhantomData;
use std::mem::replace;

use super::draft::{Draft, Drafted};
use super::start::StartedChain;
use super::verification::Verification;
use crate::failure::MissingPart;
use crate::matcher::{ErasedMatcher, ErasedStubMatcher, ErasedVerifyMatcher};
use crate::signature::GenericKey;
use crate::state::Handle;

/// Whether a chain stubs or verifies. A value of a mode's type is one erased matcher for that kind of chain.
pub trait Mode: Sized {
    /// What the chain's method returns in this mode. `S` is what the method returns when it stubs.
    type Ending<S>;

    /// Adds a method and its matchers to the chain. The matchers are moved out of the slice, which saves
    /// compiling this function again for each length of array.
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

/// A chain that has not chosen its method yet.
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

// `Mode::end` is compiled again for each `S`, so its work is in the two functions below, which are compiled once.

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
