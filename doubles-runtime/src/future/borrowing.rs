//! The future of a method whose output may borrow from an argument, which a slot cannot hold.

use std::marker::PhantomData;
use std::pin::Pin;
use std::task::{Context, Poll};

use super::{Moment, Step, Unforked, joined, with_slot};
use crate::call::Either;

pub enum Reply<V, X = Unforked> {
    /// What an answer returned.
    Borrowed(V),
    Step(Step<X>),
}

impl<V> Reply<V> {
    pub fn forkable<X>(self) -> Reply<V, X> {
        match self {
            Self::Borrowed(output) => Reply::Borrowed(output),
            Self::Step(step) => Reply::Step(step.forkable()),
        }
    }
}

/// It is always lazy, so a borrowed output is handed over at once and is no part of the future.
pub struct Lender<F, X, S> {
    call: Option<F>,
    step: Step<X>,
    stubbed: PhantomData<fn() -> S>,
}

pub fn lender<S, F: FnOnce(Option<&mut Moment<'_>>) -> Reply<V, X>, V, X>(call: F) -> Lender<F, X, S> {
    Lender { call: Some(call), step: Step::Done, stubbed: PhantomData }
}

impl<F, X: Unpin, S> Unpin for Lender<F, X, S> {}

impl<F: FnOnce(Option<&mut Moment<'_>>) -> Reply<V, X>, V, X: Future + Unpin, S: 'static> Future
    for Lender<F, X, S>
{
    /// An answer's output, or else that of a [`Forked`](super::Forked).
    type Output = Either<V, Either<S, X::Output>>;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Self::Output> {
        let this = self.get_mut();
        let (forked, stubbed) = with_slot!(S, |slot| {
            match this.call.take().map(|call| call(Some(&mut Moment { slot, deferred: None }))) {
                Some(Reply::Borrowed(output)) => return Poll::Ready(Either::Stubbed(output)),
                Some(Reply::Step(step)) => this.step = step,
                None => {}
            }
            this.step.advance(slot, task)
        });
        forked.map(|forked| Either::Delegated(joined(stubbed, forked)))
    }
}
