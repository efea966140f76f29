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

/// `#[double]` sees only names, so it assumes that a type called `BoxFuture` is a `Pin<Box<dyn Future>>`.
/// Generated code requires this trait of that type, so that a wrong guess gives the clear error below.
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

/// Makes a boxed `Send` future that makes the call at its first poll. `invocation` holds the call and its
/// arguments. It is boxed too, which erases its type, so that all methods with the same output type `S` share
/// one compiled future.
pub fn boxed<'a, S: 'static>(invocation: impl Invoke<Step> + Send + 'a) -> BoxedSend<'a, S> {
    pin_boxed_invocation(Box::new(invocation))
}

pub(in crate::call) fn pin_boxed_invocation<'a, S: 'static>(
    invocation: Box<dyn Invoke<Step> + Send + 'a>,
) -> BoxedSend<'a, S> {
    Box::pin(StubbedFuture(lazy(invocation), PhantomData))
}

/// Makes a boxed future that need not be `Send`, and that makes the call at its first poll. `invocation`
/// holds the call and its arguments.
pub fn boxed_local<'a, S: 'static>(invocation: impl Invoke<Step> + 'a) -> BoxedLocal<'a, S> {
    let invocation: Box<dyn Invoke<Step> + 'a> = Box::new(invocation);
    Box::pin(StubbedFuture(lazy(invocation), PhantomData))
}

/// A future that awaits `W`, and passes the output through the closure `F`. [`then`] makes one.
pub struct Then<W, F> {
    future: W,
    convert: Option<F>,
}

/// Makes a future that awaits `future`, and passes the output through `convert`. An `async` block would do
/// the same, but the block would be `Send` only if the output is `Send`.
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
