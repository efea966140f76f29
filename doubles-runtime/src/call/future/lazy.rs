//! The *lazy* futures, which do nothing until their first poll, and only then look for a stub.
//!
//! In this file `I` is a call packed up with its arguments, `S` is the output that a stub gives, and `D` is
//! the future of a default body or a fake.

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

/// A closure that makes an async method's call, wrapped so that a future can run it at the first poll.
/// [`later`] makes one.
pub struct Later<F>(Option<F>);

/// Wraps a closure that makes an async method's call, for the future to run at its first poll. Most methods
/// give the future only their arguments. A closure is for a method that has code of its own to run then, such
/// as converting an argument or calling a default body.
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

/// The state of an async method's future, without the output type, so that this code is not compiled again
/// for each output type. [`stubbed`](Self::stubbed) and [`stubbed_or_delegated`](Self::stubbed_or_delegated)
/// add that type, and so make a real `Future`. `I` holds the call and its arguments until the first poll, and
/// `D` is the future of a default body or a fake.
pub struct UntypedFuture<I, D> {
    /// The call and its arguments. `None` after the first poll, which makes the call.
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

// `I`, which holds the call's arguments, need not be `Unpin`: it is moved out of the future before it is
// used, and no pinned reference to it is ever made.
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

/// The future of a method that has no default body and no fake. `I` holds the call and its arguments until
/// the first poll, and `S` is the output.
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

/// The future of a method whose output is a stub's `S`, or else comes from `D`, the future of a default body
/// or a fake. `I` holds the call and its arguments until the first poll.
pub struct StubbedOrDelegatedFuture<I, D, S>(UntypedFuture<I, D>, PhantomData<fn() -> S>);

impl<I: Invoke<Step<D>>, D: Future + Unpin, S: 'static> Future for StubbedOrDelegatedFuture<I, D, S> {
    type Output = Either<S, D::Output>;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Self::Output> {
        let (polled, stubbed) = with_slot!(S, |slot| self.get_mut().0.poll(slot, task));
        polled.map(|delegated| either_output(stubbed, delegated))
    }
}

/// The future of a method whose output may borrow from an argument. If an answer returns such an output, the
/// same poll that ran the answer returns it, so the future needs no field for it. `F` is the closure that
/// makes the call, `D` is the future of a default body or a fake, and `S` is the output's `'static` form,
/// which `returns` takes.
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
    /// One of three outputs: `V` from an answer, which may borrow from an argument; a `'static` value `S`
    /// from a stub such as `returns`; or the output of a default body or a fake.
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
