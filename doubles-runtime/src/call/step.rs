//! How an async call gets its output: the *slot* that a stub fills, and the *step* that is left to do once the
//! call has been invoked.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use crate::value::{Held, Hold, HoldLocked, downcast};

/// Where a stub puts the output `S` of an async method. A slot is a local of the future's `poll`.
///
/// `ManuallyDrop` saves build time: without it, passing a slot as `dyn Any` compiles a destructor for each `S`.
pub(super) type Slot<S> = ManuallyDrop<Cell<Option<S>>>;

/// `with_slot!(S, |slot| expression)` evaluates the expression with an empty slot. It gives the expression's
/// value and the `Option<S>` that the slot then holds. A function would be compiled again for each `S`.
macro_rules! with_slot {
    ($output:ty, |$slot:ident| $expression:expr) => {{
        let slot: $crate::call::step::Slot<$output> =
            const { std::mem::ManuallyDrop::new(std::cell::Cell::new(None)) };
        let $slot: &dyn std::any::Any = &slot;
        ($expression, std::mem::ManuallyDrop::into_inner(slot).into_inner())
    }};
}

pub(super) use with_slot;

pub(super) fn fill_slot<S: 'static>(slot: &dyn Any, output: S) {
    downcast!(slot, Slot<S>).set(Some(output));
}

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
                ready!((waiting.poll)(&waiting.future, slot, task));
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

/// A future with its type erased, which fills the slot when it is ready. A `Waiting` is `Send + Sync` whatever
/// the future inside is.
pub struct Waiting {
    future: Held,
    poll: fn(&Held, &dyn Any, &mut Context<'_>) -> Poll<()>,
}

impl Waiting {
    /// Waits for the future that the closure of `answers_async` returned.
    pub fn on<F: Future<Output: 'static> + Send + 'static>(future: F) -> Self {
        Self { future: HoldLocked::hold(RefCell::new(Box::pin(future))), poll: poll_into_slot::<F> }
    }

    /// Keeps an output that is ready before the first poll, and puts it into the slot at that poll.
    pub(super) fn ready<R: 'static, H: Hold<Cell<Option<R>>>>(output: R) -> Self {
        let poll = |output: &Held, slot: &dyn Any, _: &mut Context<'_>| {
            fill_slot(slot, output.lend().take::<R>());
            Poll::Ready(())
        };
        Self { future: H::hold(Cell::new(Some(output))), poll }
    }
}

fn poll_into_slot<F: Future + 'static>(future: &Held, slot: &dyn Any, task: &mut Context<'_>) -> Poll<()> {
    let polled = future.lend().get_mut::<Pin<Box<F>>>().as_mut().poll(task);
    polled.map(|output| fill_slot(slot, output))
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
