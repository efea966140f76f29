//! Giving a double's future the type that the method declares: boxing the future, and converting its output.

use std::marker::PhantomData;
use std::pin::Pin;
use std::task::{Context, Poll};

use super::lazy::{StubbedFuture, lazy};
use super::progress::fail_as_polled_again;
use crate::call::invocation::{Invoke, Outcome};
use crate::call::scope::Scope;
use crate::call::step::Step;

pub type BoxedSend<'a, S> = Pin<Box<dyn Future<Output = S> + Send + 'a>>;
pub type BoxedLocal<'a, S> = Pin<Box<dyn Future<Output = S> + 'a>>;

/// The macro takes a type called `BoxFuture` for a pinned, boxed future. This trait gives the error when the
/// type is something else.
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

impl<I: ?Sized + Invoke<Step>> Invoke<Step> for Box<I> {
    fn invoke<'a>(&'a mut self, scope: &'a mut Scope<'_>) -> Outcome<'a, Step> {
        I::invoke(self, scope)
    }
}

/// A lazy future in a box. The invocation is boxed too, so that methods with the same output type share the
/// future's machine code.
pub fn boxed<'a, S: 'static>(invocation: impl Invoke<Step> + Send + 'a) -> BoxedSend<'a, S> {
    pin_boxed_invocation(Box::new(invocation))
}

pub(in crate::call) fn pin_boxed_invocation<'a, S: 'static>(
    invocation: Box<dyn Invoke<Step> + Send + 'a>,
) -> BoxedSend<'a, S> {
    Box::pin(StubbedFuture(lazy(invocation), PhantomData))
}

/// [`boxed`] for a future that need not be `Send`.
pub fn boxed_local<'a, S: 'static>(invocation: impl Invoke<Step> + 'a) -> BoxedLocal<'a, S> {
    let invocation: Box<dyn Invoke<Step> + 'a> = Box::new(invocation);
    Box::pin(StubbedFuture(lazy(invocation), PhantomData))
}

/// The future that [`then`] makes.
pub struct Then<W, F> {
    future: W,
    convert: Option<F>,
}

/// Converts a future's output. An `async` block would do the same, but it would be `Send` only if the output is.
pub fn then<W: Future, F: FnOnce(W::Output) -> R, R>(future: W, convert: F) -> Then<W, F> {
    Then { future, convert: Some(convert) }
}

impl<W: Unpin, F> Unpin for Then<W, F> {}

impl<W: Future + Unpin, F: FnOnce(W::Output) -> R, R> Future for Then<W, F> {
    type Output = R;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<R> {
        let this = self.get_mut();
        Pin::new(&mut this.future).poll(task).map(|output| match this.convert.take() {
            Some(convert) => convert(output),
            None => fail_as_polled_again(),
        })
    }
}
