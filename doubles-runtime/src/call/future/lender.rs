//! The future of a method whose output may borrow from an argument.

use std::marker::PhantomData;
use std::pin::Pin;
use std::task::{Context, Poll};

use super::progress::{Progress, joined};
use crate::call::either::Either;
use crate::call::scope::Scope;
use crate::call::slot::with_slot;
use crate::call::step::BorrowingStep;

/// It is always lazy, so a borrowed output is handed over at once and is no part of the future.
pub struct BorrowingFuture<F, X, S> {
    call: Option<F>,
    progress: Progress<X>,
    stubbed: PhantomData<fn() -> S>,
}

pub fn borrowing_future<S, F: FnOnce(&mut Scope<'_>) -> BorrowingStep<V, X>, V, X>(
    call: F,
) -> BorrowingFuture<F, X, S> {
    BorrowingFuture { call: Some(call), progress: Progress::NEW, stubbed: PhantomData }
}

impl<F, X: Unpin, S> Unpin for BorrowingFuture<F, X, S> {}

impl<F: FnOnce(&mut Scope<'_>) -> BorrowingStep<V, X>, V, X: Future + Unpin, S: 'static> Future
    for BorrowingFuture<F, X, S>
{
    /// An answer's output, or else that of the slot or the fork.
    type Output = Either<V, Either<S, X::Output>>;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Self::Output> {
        let this = self.get_mut();
        let (forked, stubbed) = with_slot!(S, |slot| {
            let mut scope = Scope::with_slot(slot);
            match this.call.take().map(|call| call(&mut scope)) {
                Some(BorrowingStep::Borrowed(output)) => return Poll::Ready(Either::Stubbed(output)),
                Some(BorrowingStep::Step(step)) => this.progress.step = step,
                None => {}
            }
            this.progress.poll_in(&mut scope, task)
        });
        forked.map(|forked| Either::Delegated(joined(stubbed, forked)))
    }
}
