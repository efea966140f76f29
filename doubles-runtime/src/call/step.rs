//! What is left to do for an async method once it has been invoked.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use super::slot::fill;
use crate::value::{Held, Hold, Locked};

pub enum Step<X = Unforked> {
    /// The slot is filled.
    Done,
    Never,
    Wait(Waiting),
    /// Another future makes the output: that of a default body or a fake.
    Fork(X),
}

impl Step {
    pub fn forkable<X>(self) -> Step<X> {
        match self {
            Self::Done => Step::Done,
            Self::Never => Step::Never,
            Self::Wait(waiting) => Step::Wait(waiting),
            Self::Fork(unforked) => match unforked {},
        }
    }
}

impl<X: Future + Unpin> Step<X> {
    /// Ends with the fork's output, or with `None` once the slot is filled.
    pub(super) fn poll(&mut self, slot: &dyn Any, task: &mut Context<'_>) -> Poll<Option<X::Output>> {
        let output = match self {
            Self::Done => None,
            Self::Never => return Poll::Pending,
            Self::Wait(waiting) => {
                ready!((waiting.poll)(&waiting.future, slot, task));
                None
            }
            Self::Fork(fork) => Some(ready!(Pin::new(fork).poll(task))),
        };
        *self = Self::Done;
        Poll::Ready(output)
    }
}

/// The fork of a method that has no default body or fake.
pub enum Unforked {}

impl Future for Unforked {
    type Output = ();

    fn poll(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<()> {
        match *self {}
    }
}

/// An erased future that fills the slot. It is `Send + Sync` whatever it holds.
pub struct Waiting {
    future: Held,
    poll: fn(&Held, &dyn Any, &mut Context<'_>) -> Poll<()>,
}

impl Waiting {
    pub fn on<F: Future<Output: 'static> + Send + 'static>(future: F) -> Self {
        Self {
            future: Locked::hold(RefCell::new(Box::pin(future))),
            poll: |future, slot, task| {
                future.lend().get_mut::<Pin<Box<F>>>().as_mut().poll(task).map(|output| fill(slot, output))
            },
        }
    }

    pub(super) fn ready<R: 'static, H: Hold<Cell<Option<R>>>>(output: R) -> Self {
        let poll = |output: &Held, slot: &dyn Any, _: &mut Context<'_>| {
            fill(slot, output.lend().take::<R>());
            Poll::Ready(())
        };
        Self { future: H::hold(Cell::new(Some(output))), poll }
    }
}

/// The step of a method whose output may borrow from an argument, which a slot cannot hold.
pub enum LentStep<V, X = Unforked> {
    /// What an answer returned.
    Borrowed(V),
    Step(Step<X>),
}

impl<V> LentStep<V> {
    pub fn forkable<X>(self) -> LentStep<V, X> {
        match self {
            Self::Borrowed(output) => LentStep::Borrowed(output),
            Self::Step(step) => LentStep::Step(step.forkable()),
        }
    }
}
