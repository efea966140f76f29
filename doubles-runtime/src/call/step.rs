//! What is left to do for an async method once it has been invoked.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use super::slot::fill;
use crate::value::{Held, Hold, HoldLocked};

pub enum Step<X = NoDelegate> {
    /// The slot is filled.
    Done,
    Never,
    Wait(Waiting),
    /// Another future makes the output: that of a default body or a fake.
    Delegated(X),
}

impl Step {
    pub fn with_delegate_type<X>(self) -> Step<X> {
        match self {
            Self::Done => Step::Done,
            Self::Never => Step::Never,
            Self::Wait(waiting) => Step::Wait(waiting),
            Self::Delegated(unforked) => match unforked {},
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
            Self::Delegated(fork) => Some(ready!(Pin::new(fork).poll(task))),
        };
        *self = Self::Done;
        Poll::Ready(output)
    }
}

/// The fork of a method that has no default body or fake.
pub enum NoDelegate {}

impl Future for NoDelegate {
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
            future: HoldLocked::hold(RefCell::new(Box::pin(future))),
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
pub enum BorrowingStep<V, X = NoDelegate> {
    /// What an answer returned.
    Borrowed(V),
    Step(Step<X>),
}

impl<V> BorrowingStep<V> {
    pub fn with_delegate_type<X>(self) -> BorrowingStep<V, X> {
        match self {
            Self::Borrowed(output) => BorrowingStep::Borrowed(output),
            Self::Step(step) => BorrowingStep::Step(step.with_delegate_type()),
        }
    }
}
