//! What lets one generated method serve both `stub` and `verify`.
//!
//! The method is generic over a [`Mode`], which decides what its matchers must be and what it returns.
//! One function for each method of the trait is half as much to type-check as two.

use std::marker::PhantomData;
use std::mem::replace;
use std::panic::Location;

use super::draft::{Draft, Drafted, Parts};
use super::unfinished::Unfinished;
use super::verification::Verification;
use crate::check::CallSearch;
use crate::failure::Lacks;
use crate::matcher::{ErasedMatcher, ErasedStubMatcher, ErasedVerifyMatcher};
use crate::signature::GenericKey;
use crate::state::Handle;

/// Each mode is also its own kind of erased matcher.
pub trait Mode: Sized {
    /// `S` is what the method's stub is.
    type Ending<S>;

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
pub struct Chain<M>(Start, PhantomData<fn() -> M>);

struct Start {
    double: Handle,
    guard: Unfinished,
}

impl<M> Chain<M> {
    #[track_caller]
    pub(super) fn new(double: &Handle, lacks: Lacks) -> Self {
        double.join_current_test();
        let guard = Unfinished { lacks, method: None, at: Location::caller() };
        Self(Start { double: double.clone(), guard }, PhantomData)
    }
}

impl Mode for StubMode {
    type Ending<S> = S;

    fn end<S: Drafted>(chain: Chain<Self>, method: usize, keys: &[GenericKey], matchers: &mut [Self]) -> S {
        S::__drafted(chain.0.draft(method, keys, matchers))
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
        chain.0.verification(method, keys, matchers)
    }
}

impl Start {
    fn draft(self, method: usize, keys: &[GenericKey], given: &mut [StubMode]) -> Draft {
        let (Self { double, mut guard }, mut matchers) = (self, Vec::new());
        for matcher in given {
            matchers.push(replace(&mut matcher.0, ErasedMatcher::Any));
        }
        guard.method = Some(double.method(method));
        Draft::new(Parts { double, method, keys: keys.to_vec(), matchers, guard })
    }

    fn verification<'m>(
        self,
        method: usize,
        keys: &[GenericKey],
        given: &mut [VerifyMode<'m>],
    ) -> Verification<'m> {
        let (Self { double, mut guard }, mut matchers) = (self, Vec::new());
        for matcher in given {
            matchers.push(replace(&mut matcher.0, ErasedMatcher::Any));
        }
        guard.method = Some(double.method(method));
        Verification { search: CallSearch::new(double, method, keys, matchers, guard.at), guard }
    }
}
