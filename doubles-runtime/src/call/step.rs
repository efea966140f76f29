//! A *step* is what an async call has left to do once it has been invoked.

use std::any::Any;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use super::slot::Waiting;

/// What an async call has left to do after it has been invoked. `D` is the future of the method's default body
/// or fake.
pub enum Step<D = NoDelegate> {
    /// The output is in the slot.
    Done,
    /// The stub was ended with `pending`, so the call never completes.
    Never,
    /// The output goes into the slot when this future, such as that of `answers_async`, is ready.
    Wait(Waiting),
    /// The future of a default body or a fake makes the output.
    Delegated(D),
}

impl Step {
    /// Converts a stub's step to the step type of a method that also has a default body or a fake.
    pub fn with_delegate_type<D>(self) -> Step<D> {
        match self {
            Self::Done => Step::Done,
            Self::Never => Step::Never,
            Self::Wait(waiting) => Step::Wait(waiting),
            Self::Delegated(impossible) => match impossible {},
        }
    }
}

impl<D: Future + Unpin> Step<D> {
    /// When the step is ready, this gives the delegate's output, or `None` if a stub has filled the slot.
    pub(super) fn poll(&mut self, slot: &dyn Any, task: &mut Context<'_>) -> Poll<Option<D::Output>> {
        let output = match self {
            Self::Done => None,
            Self::Never => return Poll::Pending,
            Self::Wait(waiting) => {
                ready!(waiting.poll(slot, task));
                None
            }
            Self::Delegated(delegate) => Some(ready!(Pin::new(delegate).poll(task))),
        };
        *self = Self::Done;
        Poll::Ready(output)
    }
}

/// The type of the delegate's future for a method that has no default body and no fake. It has no values.
pub enum NoDelegate {}

impl Future for NoDelegate {
    type Output = ();

    fn poll(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<()> {
        match *self {}
    }
}

/// The [`Step`] of a method whose output `V` may borrow from an argument. A slot holds only `'static` values, so
/// such an output has a variant of its own.
pub enum BorrowingStep<V, D = NoDelegate> {
    /// The output that the stub's answer returned.
    Borrowed(V),
    Step(Step<D>),
}

impl<V> BorrowingStep<V> {
    /// Converts a stub's step to the step type of a method that also has a default body or a fake.
    pub fn with_delegate_type<D>(self) -> BorrowingStep<V, D> {
        match self {
            Self::Borrowed(output) => BorrowingStep::Borrowed(output),
            Self::Step(step) => BorrowingStep::Step(step.with_delegate_type()),
        }
    }
}
