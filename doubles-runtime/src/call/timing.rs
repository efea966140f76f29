//! How a stub's result gets to its method: returned, or left for the method's future.

use super::decided::Call;
use super::slot::fill;
use super::step::{BorrowingStep, Step, Waiting};
use crate::state::Function;

/// The method returns its result.
pub struct Immediate;
/// The method returns a future, and the result goes into that future's slot.
pub struct Awaited;
/// The same, but the result may borrow from an argument, which a slot cannot hold.
pub struct Borrowing;

/// A way to make a value for a call, such as by cloning the stub's.
pub trait Give<R> {
    fn give(call: &Call<'_>) -> R;
}

pub trait Timing<R>: 'static {
    /// What an answer gives back to the method.
    type Out;

    fn deliver(call: Call<'_>, result: R) -> Self::Out;
    /// Only if it is [`Asynchronous`].
    fn wait(waiting: Waiting) -> Self::Out;
}

/// The function behind `returns`: a `fn(&Call) -> R`, or a `fn(&Call)` that fills the slot.
pub trait Giving<R> {
    fn function<G: Give<R>>() -> Function;
}

impl<R> Timing<R> for Immediate {
    type Out = R;

    fn deliver(_: Call<'_>, result: R) -> R {
        result
    }

    fn wait(_: Waiting) -> R {
        unreachable!()
    }
}

impl<R: 'static> Giving<R> for Immediate {
    fn function<G: Give<R>>() -> Function {
        &(G::give as fn(&Call<'_>) -> R)
    }
}

impl<R: 'static> Timing<R> for Awaited {
    type Out = Step;

    fn deliver(call: Call<'_>, result: R) -> Step {
        fill(call.slot, result);
        Step::Done
    }

    fn wait(waiting: Waiting) -> Step {
        Step::Wait(waiting)
    }
}

fn give_to_slot<R: 'static, G: Give<R>>(call: &Call<'_>) {
    fill(call.slot, G::give(call));
}

impl<R: 'static> Giving<R> for Awaited {
    fn function<G: Give<R>>() -> Function {
        &(give_to_slot::<R, G> as fn(&Call<'_>))
    }
}

impl<R> Timing<R> for Borrowing {
    type Out = BorrowingStep<R>;

    fn deliver(_: Call<'_>, result: R) -> BorrowingStep<R> {
        BorrowingStep::Borrowed(result)
    }

    fn wait(waiting: Waiting) -> BorrowingStep<R> {
        BorrowingStep::Step(Step::Wait(waiting))
    }
}

#[diagnostic::on_unimplemented(
    message = "`pending` and `answers_async` are for async methods",
    label = "this method does not return a future",
    note = "use `returns` or `answers`"
)]
pub trait Asynchronous {}

#[diagnostic::do_not_recommend]
impl Asynchronous for Awaited {}

#[diagnostic::do_not_recommend]
impl Asynchronous for Borrowing {}
