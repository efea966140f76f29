//! The lazy futures, which invoke their call at the first poll.
//!
//! In this file `I` is an invocation, `S` is the output that a stub gives, and `D` is the future of a default
//! body or a fake.

use std::any::Any;
use std::marker::PhantomData;
use std::pin::Pin;
use std::task::{Context, Poll};

use super::progress::{Progress, either_output, fail_as_polled_again};
use crate::call::either::Either;
use crate::call::invocation::{Invoke, Outcome};
use crate::call::scope::Scope;
use crate::call::slot::with_slot;
use crate::call::step::{BorrowingStep, NoDelegate, Step};

/// An invocation that is a closure. [`later`] makes one.
pub struct Later<F>(Option<F>);

/// Makes an invocation of a closure, for a method that has code of its own to run at the first poll, such as
/// converting an argument or calling a default body.
pub fn later<F: FnOnce(&mut Scope<'_>) -> Step<D>, D>(code: F) -> Later<F> {
    Later(Some(code))
}

impl<F: FnOnce(&mut Scope<'_>) -> Step<D>, D> Invoke<Step<D>> for Later<F> {
    fn invoke<'a>(&'a mut self, scope: &'a mut Scope<'_>) -> Outcome<'a, Step<D>> {
        match self.0.take() {
            Some(code) => Outcome::Answered(code(scope)),
            None => fail_as_polled_again(),
        }
    }
}

/// An async call that does not know its output type. [`stubbed`](Self::stubbed) and
/// [`stubbed_or_delegated`](Self::stubbed_or_delegated) add that type, and so make a real `Future`.
pub struct UntypedFuture<I, D> {
    /// `None` after the first poll.
    invocation: Option<I>,
    progress: Progress<D>,
}

pub fn lazy<I: Invoke<Step<D>>, D>(invocation: I) -> UntypedFuture<I, D> {
    UntypedFuture { invocation: Some(invocation), progress: Progress::NEW }
}

impl<I: Invoke<Step<D>>, D: Future + Unpin> UntypedFuture<I, D> {
    fn poll(&mut self, slot: &dyn Any, task: &mut Context<'_>) -> Poll<Option<D::Output>> {
        match &mut self.invocation.take() {
            Some(invocation) => self.progress.poll(Some(invocation), slot, task),
            None => self.progress.poll(None, slot, task),
        }
    }
}

// The invocation is moved out of the future before it runs, so it is never pinned.
impl<I, D: Unpin> Unpin for UntypedFuture<I, D> {}

impl<I> UntypedFuture<I, NoDelegate> {
    pub fn stubbed<S>(self) -> StubbedFuture<I, S> {
        StubbedFuture(self, PhantomData)
    }
}

impl<I, D> UntypedFuture<I, D> {
    pub fn stubbed_or_delegated<S>(self) -> StubbedOrDelegatedFuture<I, D, S> {
        StubbedOrDelegatedFuture(self, PhantomData)
    }

    pub(super) fn into_invocation(self) -> I {
        self.invocation.unwrap_or_else(|| fail_as_polled_again())
    }
}

/// The future of a method whose output can only come from a stub.
pub struct StubbedFuture<I, S>(pub(super) UntypedFuture<I, NoDelegate>, pub(super) PhantomData<fn() -> S>);

impl<I: Invoke<Step>, S: 'static> Future for StubbedFuture<I, S> {
    type Output = S;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<S> {
        match with_slot!(S, |slot| self.get_mut().0.poll(slot, task)) {
            (_, Some(output)) => Poll::Ready(output),
            (Poll::Pending, None) => Poll::Pending,
            (Poll::Ready(_), None) => fail_as_polled_again(),
        }
    }
}

/// The future of a method whose output comes from a stub, or else from a default body or a fake.
pub struct StubbedOrDelegatedFuture<I, D, S>(UntypedFuture<I, D>, PhantomData<fn() -> S>);

impl<I: Invoke<Step<D>>, D: Future + Unpin, S: 'static> Future for StubbedOrDelegatedFuture<I, D, S> {
    type Output = Either<S, D::Output>;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Self::Output> {
        let (polled, stubbed) = with_slot!(S, |slot| self.get_mut().0.poll(slot, task));
        polled.map(|delegated| either_output(stubbed, delegated))
    }
}

/// The future of a method whose output may borrow from an argument. An answer's borrowed output is returned by
/// the very poll that ran the answer, so the future never has to hold that output.
pub struct BorrowingFuture<F, D, S> {
    /// The closure that makes the call. `None` after the first poll.
    invoke: Option<F>,
    progress: Progress<D>,
    stubbed: PhantomData<fn() -> S>,
}

pub fn borrowing_future<S, F: FnOnce(&mut Scope<'_>) -> BorrowingStep<V, D>, V, D>(
    invoke: F,
) -> BorrowingFuture<F, D, S> {
    BorrowingFuture { invoke: Some(invoke), progress: Progress::NEW, stubbed: PhantomData }
}

impl<F, D: Unpin, S> Unpin for BorrowingFuture<F, D, S> {}

impl<F: FnOnce(&mut Scope<'_>) -> BorrowingStep<V, D>, V, D: Future + Unpin, S: 'static> Future
    for BorrowingFuture<F, D, S>
{
    /// An answer's borrowed output `V`, or else a stubbed `'static` value, or else the delegate's output.
    type Output = Either<V, Either<S, D::Output>>;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Self::Output> {
        let this = self.get_mut();
        let (polled, stubbed) = with_slot!(S, |slot| {
            let mut scope = Scope::with_slot(slot);
            match this.invoke.take().map(|invoke| invoke(&mut scope)) {
                Some(BorrowingStep::Borrowed(output)) => return Poll::Ready(Either::Stubbed(output)),
                Some(BorrowingStep::Step(step)) => this.progress.step = step,
                None => {}
            }
            this.progress.poll_step(&mut scope, task)
        });
        polled.map(|delegated| Either::Delegated(either_output(stubbed, delegated)))
    }
}
