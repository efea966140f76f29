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
use crate::call::step::{Step, Unforked};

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
pub struct Run<F, X> {
    call: Option<F>,
    progress: Progress<X>,
}

pub fn lazy<F: Invoke<Step<X>>, X>(call: F) -> Run<F, X> {
    Run { call: Some(call), progress: Progress::NEW }
}

impl<F: Invoke<Step<X>>, X: Future + Unpin> Run<F, X> {
    fn poll(&mut self, slot: &dyn Any, task: &mut Context<'_>) -> Poll<Option<X::Output>> {
        match &mut self.call.take() {
            Some(call) => self.progress.poll(Some(call), slot, task),
            None => self.progress.poll(None, slot, task),
        }
    }
}

// The invocation is moved out before it runs, so it is never pinned.
impl<F, X: Unpin> Unpin for Run<F, X> {}

/// A future whose output, `S`, can only come from a stub.
pub struct Typed<F, S>(Run<F, Unforked>, PhantomData<fn() -> S>);

/// A future whose output comes from a stub or from the fork.
pub struct Forked<F, X, S>(Run<F, X>, PhantomData<fn() -> S>);

impl<F> Run<F, Unforked> {
    pub fn typed<S>(self) -> Typed<F, S> {
        Typed(self, PhantomData)
    }
}

impl<F, X> Run<F, X> {
    pub(super) fn into_call(self) -> F {
        self.call.unwrap_or_else(|| polled_again())
    }

    pub fn forked<S>(self) -> Forked<F, X, S> {
        Forked(self, PhantomData)
    }
}

impl<F: Invoke<Step>, S: 'static> Future for Typed<F, S> {
    type Output = S;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<S> {
        match with_slot!(S, |slot| self.get_mut().0.poll(slot, task)) {
            (_, Some(output)) => Poll::Ready(output),
            (Poll::Pending, None) => Poll::Pending,
            (Poll::Ready(_), None) => polled_again(),
        }
    }
}

impl<F: Invoke<Step<X>>, X: Future + Unpin, S: 'static> Future for Forked<F, X, S> {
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
    Box::pin(Typed(lazy(call), PhantomData))
}

pub fn boxed_local<'a, S: 'static>(call: impl Invoke<Step> + 'a) -> BoxedLocal<'a, S> {
    let call: Box<dyn Invoke<Step> + 'a> = Box::new(call);
    Box::pin(Typed(lazy(call), PhantomData))
}
