//! The future that invokes its call at the first poll.

use std::any::Any;
use std::marker::PhantomData;
use std::pin::Pin;
use std::task::{Context, Poll};

use super::progress::{Progress, joined, polled_again};
use crate::call::either::Either;
use crate::call::invocation::{Invoke, Outcome};
use crate::call::scope::Scope;
use crate::call::slot::with_slot;
use crate::call::step::{NoDelegate, Step};

/// See [`later`].
pub struct Later<F>(Option<F>);

/// An invocation with code of the method's own around it, such as a conversion or a default body.
pub fn later<F: FnOnce(&mut Scope<'_>) -> Step<X>, X>(code: F) -> Later<F> {
    Later(Some(code))
}

impl<F: FnOnce(&mut Scope<'_>) -> Step<X>, X> Invoke<Step<X>> for Later<F> {
    fn invoke<'a>(&'a mut self, scope: &'a mut Scope<'_>) -> Outcome<'a, Step<X>> {
        match self.0.take() {
            Some(code) => Outcome::Answered(code(scope)),
            None => polled_again(),
        }
    }
}

/// A future in all but its output type.
pub struct UntypedFuture<F, X> {
    call: Option<F>,
    progress: Progress<X>,
}

pub fn lazy<F: Invoke<Step<X>>, X>(call: F) -> UntypedFuture<F, X> {
    UntypedFuture { call: Some(call), progress: Progress::NEW }
}

impl<F: Invoke<Step<X>>, X: Future + Unpin> UntypedFuture<F, X> {
    fn poll(&mut self, slot: &dyn Any, task: &mut Context<'_>) -> Poll<Option<X::Output>> {
        match &mut self.call.take() {
            Some(call) => self.progress.poll(Some(call), slot, task),
            None => self.progress.poll(None, slot, task),
        }
    }
}

// The invocation is moved out before it runs, so it is never pinned.
impl<F, X: Unpin> Unpin for UntypedFuture<F, X> {}

/// A future whose output, `S`, can only come from a stub.
pub struct StubbedFuture<F, S>(UntypedFuture<F, NoDelegate>, PhantomData<fn() -> S>);

/// A future whose output comes from a stub or from the fork.
pub struct StubbedOrDelegatedFuture<F, X, S>(UntypedFuture<F, X>, PhantomData<fn() -> S>);

impl<F> UntypedFuture<F, NoDelegate> {
    pub fn stubbed<S>(self) -> StubbedFuture<F, S> {
        StubbedFuture(self, PhantomData)
    }
}

impl<F, X> UntypedFuture<F, X> {
    pub(super) fn into_call(self) -> F {
        self.call.unwrap_or_else(|| polled_again())
    }

    pub fn stubbed_or_delegated<S>(self) -> StubbedOrDelegatedFuture<F, X, S> {
        StubbedOrDelegatedFuture(self, PhantomData)
    }
}

impl<F: Invoke<Step>, S: 'static> Future for StubbedFuture<F, S> {
    type Output = S;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<S> {
        match with_slot!(S, |slot| self.get_mut().0.poll(slot, task)) {
            (_, Some(output)) => Poll::Ready(output),
            (Poll::Pending, None) => Poll::Pending,
            (Poll::Ready(_), None) => polled_again(),
        }
    }
}

impl<F: Invoke<Step<X>>, X: Future + Unpin, S: 'static> Future for StubbedOrDelegatedFuture<F, X, S> {
    type Output = Either<S, X::Output>;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Self::Output> {
        let (forked, stubbed) = with_slot!(S, |slot| self.get_mut().0.poll(slot, task));
        forked.map(|forked| joined(stubbed, forked))
    }
}

pub type BoxedSend<'a, S> = Pin<Box<dyn Future<Output = S> + Send + 'a>>;
pub type BoxedLocal<'a, S> = Pin<Box<dyn Future<Output = S> + 'a>>;

/// What an alias called `BoxFuture` is taken to be.
#[diagnostic::on_unimplemented(
    message = "the double took `{Self}` for a `Pin<Box<dyn Future>>` by its name, and it is not",
    note = "import it under another name, as in `use path::BoxFuture as Reply`, and stub the method with a whole future"
)]
pub trait BoxedFuture {
    type Output;
}

#[diagnostic::do_not_recommend]
impl<F: Future + ?Sized> BoxedFuture for Pin<Box<F>> {
    type Output = F::Output;
}

// A boxed future erases its invocation too, which leaves little to compile for each method.
impl<I: ?Sized + Invoke<Step>> Invoke<Step> for Box<I> {
    fn invoke<'a>(&'a mut self, scope: &'a mut Scope<'_>) -> Outcome<'a, Step> {
        I::invoke(self, scope)
    }
}

pub fn boxed<'a, S: 'static>(call: impl Invoke<Step> + Send + 'a) -> BoxedSend<'a, S> {
    erased(Box::new(call))
}

pub(in crate::call) fn erased<'a, S: 'static>(call: Box<dyn Invoke<Step> + Send + 'a>) -> BoxedSend<'a, S> {
    Box::pin(StubbedFuture(lazy(call), PhantomData))
}

pub fn boxed_local<'a, S: 'static>(call: impl Invoke<Step> + 'a) -> BoxedLocal<'a, S> {
    let call: Box<dyn Invoke<Step> + 'a> = Box::new(call);
    Box::pin(StubbedFuture(lazy(call), PhantomData))
}
