//! The futures of async methods.
//!
//! The method hands over an invocation, which does the whole call and gives a [`Step`]. A [`lazy`] future
//! invokes it at the first poll. An [`eager`] one does so at once, because it may not hold the arguments,
//! and records the command at the first poll.
//!
//! The output's type appears only in the outermost wrapper, which lends a slot for the stub to
//! fill. So the rest is compiled once and not for each result type, and an output that is not `Send`
//! does not stop the future from being `Send`.

mod borrowing;
mod eager;
mod slot;
mod then;

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::pin::Pin;
use std::task::{Context, Poll};

use crate::call::{Either, Invoke, Outcome};
use crate::held::{Held, Hold, Sendable, Shared};
use crate::report;

pub use borrowing::{Reply, lender};
pub(crate) use eager::Deferred;
pub use eager::Sending;
pub(crate) use eager::{Lazy, Sending2, Sending3};
pub(crate) use slot::fill;
use slot::with_slot;
pub use then::then;

/// What an invocation is told about the poll, or the call, that it runs in.
pub struct Moment<'s> {
    pub(crate) slot: &'s dyn Any,
    /// `Some` in an eager future, where the runtime leaves the command to be recorded later.
    pub(crate) deferred: Option<Option<Deferred>>,
}

pub enum Step<X = Unforked> {
    /// The slot is filled.
    Done,
    Wait(Waiting),
    /// Another future makes the output: that of a default body or a fake.
    Fork(X),
}

impl Step {
    pub fn forkable<X>(self) -> Step<X> {
        match self {
            Self::Done => Step::Done,
            Self::Wait(waiting) => Step::Wait(waiting),
            Self::Fork(unforked) => match unforked {},
        }
    }
}

pub enum Unforked {}

impl Future for Unforked {
    type Output = ();

    fn poll(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<()> {
        match *self {}
    }
}

/// An erased future that fills the slot. It is `Send + Sync` whatever it holds.
pub struct Waiting {
    state: Held,
    poll: fn(&Held, &dyn Any, &mut Context<'_>) -> Poll<()>,
}

impl Waiting {
    pub fn on<F: Future<Output: 'static> + Send + 'static>(future: F) -> Self {
        Self {
            state: Sendable::hold(RefCell::new(Box::pin(future))),
            poll: |state, slot, task| {
                state.lend().get_mut::<Pin<Box<F>>>().as_mut().poll(task).map(|output| fill(slot, output))
            },
        }
    }

    pub(crate) fn forever() -> Self {
        Self { state: Shared::hold(()), poll: |_, _, _| Poll::Pending }
    }

    fn ready<R: 'static, H: Hold<Cell<Option<R>>>>(output: R) -> Self {
        let poll = |state: &Held, slot: &dyn Any, _: &mut Context<'_>| {
            fill(slot, state.lend().take::<R>());
            Poll::Ready(())
        };
        Self { state: H::hold(Cell::new(Some(output))), poll }
    }
}

/// See [`later`].
pub struct Later<F>(Option<F>);

/// An invocation with code of the method's own around it, such as a conversion or a default body.
pub fn later<F: FnOnce(Option<&mut Moment<'_>>) -> Step<X>, X>(code: F) -> Later<F> {
    Later(Some(code))
}

impl<F: FnOnce(Option<&mut Moment<'_>>) -> Step<X>, X> Invoke<Step<X>> for Later<F> {
    fn invoke<'a>(&'a mut self, moment: Option<&'a mut Moment<'_>>) -> Outcome<'a, Step<X>> {
        match self.0.take() {
            Some(code) => Outcome::Answered(code(moment)),
            None => polled_again(),
        }
    }
}

/// A future in all but its output type.
pub struct Run<F, X> {
    pub(crate) start: Option<F>,
    pub(crate) step: Step<X>,
}

pub fn lazy<F: Invoke<Step<X>>, X>(call: F) -> Run<F, X> {
    Run { start: Some(call), step: Step::Done }
}

impl<F: Invoke<Step<X>>, X: Future + Unpin> Run<F, X> {
    /// Ends with the fork's output, or with `None` once the slot is filled.
    fn advance(&mut self, slot: &dyn Any, task: &mut Context<'_>) -> Poll<Option<X::Output>> {
        if let Some(start) = &mut self.start.take() {
            self.step.begin(start, slot);
        }
        self.step.advance(slot, task)
    }
}

impl<X: Future + Unpin> Step<X> {
    fn begin(&mut self, call: &mut dyn Invoke<Self>, slot: &dyn Any) {
        *self = call.invoke(Some(&mut Moment { slot, deferred: None })).step();
    }

    fn advance(&mut self, slot: &dyn Any, task: &mut Context<'_>) -> Poll<Option<X::Output>> {
        let output = match self {
            Self::Done => None,
            Self::Wait(waiting) => {
                std::task::ready!((waiting.poll)(&waiting.state, slot, task).map(|()| None))
            }
            Self::Fork(fork) => Some(std::task::ready!(Pin::new(fork).poll(task))),
        };
        *self = Self::Done;
        Poll::Ready(output)
    }
}

fn polled_again() -> ! {
    report::fail("the future of a double's method was polled after it had completed")
}

/// A future whose output, `S`, can only come from a stub.
pub struct Typed<F, S>(pub(crate) Run<F, Unforked>, pub(crate) PhantomData<fn() -> S>);

/// `lazy(call).typed()`, without those two functions to compile for each method.
macro_rules! typed {
    ($call:expr) => {
        Typed($crate::future::Run { start: Some($call), step: Step::Done }, std::marker::PhantomData)
    };
}

pub(crate) use typed;

/// A future whose output comes from a stub or from the fork.
pub struct Forked<F, X, S>(Run<F, X>, PhantomData<fn() -> S>);

impl<F> Run<F, Unforked> {
    pub fn typed<S>(self) -> Typed<F, S> {
        Typed(self, PhantomData)
    }
}

impl<F, X> Run<F, X> {
    pub fn forked<S>(self) -> Forked<F, X, S> {
        Forked(self, PhantomData)
    }
}

// The invocation is moved out before it runs, so it is never pinned.
impl<F, X: Unpin> Unpin for Run<F, X> {}

impl<F: Invoke<Step>, S: 'static> Future for Typed<F, S> {
    type Output = S;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<S> {
        match with_slot!(S, |slot| self.get_mut().0.advance(slot, task)) {
            (_, Some(output)) => Poll::Ready(output),
            (Poll::Pending, None) => Poll::Pending,
            (Poll::Ready(_), None) => polled_again(),
        }
    }
}

impl<F: Invoke<Step<X>>, X: Future + Unpin, S: 'static> Future for Forked<F, X, S> {
    type Output = Either<S, X::Output>;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Self::Output> {
        let (forked, stubbed) = with_slot!(S, |slot| self.get_mut().0.advance(slot, task));
        forked.map(|forked| joined(stubbed, forked))
    }
}

fn joined<S, D>(stubbed: Option<S>, forked: Option<D>) -> Either<S, D> {
    match (forked, stubbed) {
        (Some(output), _) => Either::Delegated(output),
        (None, Some(output)) => Either::Stubbed(output),
        (None, None) => polled_again(),
    }
}

pub type BoxedSend<'a, S> = Pin<Box<dyn Future<Output = S> + Send + 'a>>;
pub type BoxedLocal<'a, S> = Pin<Box<dyn Future<Output = S> + 'a>>;

// A boxed future erases its invocation too, which leaves little to compile for each method.
impl<I: ?Sized + Invoke<Step>> Invoke<Step> for Box<I> {
    fn invoke<'a>(&'a mut self, moment: Option<&'a mut Moment<'_>>) -> Outcome<'a, Step> {
        I::invoke(self, moment)
    }
}

pub fn boxed<'a, S: 'static>(call: impl Invoke<Step> + Send + 'a) -> BoxedSend<'a, S> {
    erased(Box::new(call))
}

pub(crate) fn erased<'a, S: 'static>(call: Box<dyn Invoke<Step> + Send + 'a>) -> BoxedSend<'a, S> {
    Box::pin(typed!(call))
}

pub fn boxed_local<'a, S: 'static>(call: impl Invoke<Step> + 'a) -> BoxedLocal<'a, S> {
    let call: Box<dyn Invoke<Step> + 'a> = Box::new(call);
    Box::pin(typed!(call))
}
