//! A *step* is what an async call has left to do once the double has chosen what serves it.

use std::any::Any;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use super::slot::Waiting;

/// What an async call has left to do once the double has chosen what serves it. `D` is the future of the
/// method's default body or fake.
pub enum Step<D = NoDelegate> {
    /// Nothing is left to do. The output has been written into the cell from which the future's `poll`
    /// returns it.
    Done,
    /// The stub was ended with `pending`, so the call never completes.
    Never,
    /// The call must wait for this future, such as that of `answers_async`, which supplies the stub's output.
    Wait(Waiting),
    /// The future of a default body or a fake makes the output.
    Delegated(D),
}

impl Step {
    /// Changes only the type, by adding `D`, the future of a default body or a fake. A method that has one of
    /// those needs its branch for a stub and its branch for `D` to have the same type.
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
    /// Polls whatever the call is waiting for. When ready, this returns `Some` with the output of a default
    /// body or a fake. If a stub served the call, it returns `None`, and the stub's output has been written
    /// into `slot`.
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

/// Stands in for the future of a default body or a fake, in the types of a method that has neither. It has no
/// values.
pub enum NoDelegate {}

impl Future for NoDelegate {
    type Output = ();

    fn poll(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<()> {
        match *self {}
    }
}

/// What an async call has left to do, for a method whose output `V` may borrow from an argument. An ordinary
/// [`Step`] passes a stub's output through `dyn Any`, which needs a `'static` type, so a borrowed output has
/// a variant of its own. `D` is the future of the method's default body or fake.
pub enum BorrowingStep<V, D = NoDelegate> {
    /// The output that the stub's answer returned.
    Borrowed(V),
    Step(Step<D>),
}

impl<V> BorrowingStep<V> {
    /// Changes only the type, by adding `D`, the future of a default body or a fake. A method that has one of
    /// those needs its branch for a stub and its branch for `D` to have the same type.
    pub fn with_delegate_type<D>(self) -> BorrowingStep<V, D> {
        match self {
            Self::Borrowed(output) => BorrowingStep::Borrowed(output),
            Self::Step(step) => BorrowingStep::Step(step.with_delegate_type()),
        }
    }
}
