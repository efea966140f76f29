//! A method's *timing* is how a stub's result gets to the caller: returned at once, or through a future.

use super::planned::Call;
use super::slot::{Waiting, fill_slot};
use super::step::{BorrowingStep, Step};
use crate::state::ErasedFunction;

/// The timing of a method that is not async, and so returns its result.
pub struct Immediate;
/// The timing of an async method, whose result goes into its future's slot.
pub struct Awaited;
/// The timing of an async method whose result may borrow from an argument. A slot cannot hold such a result.
pub struct Borrowing;

/// A way to make a call's result that needs no arguments, such as cloning the stub's value.
pub trait MakeValue<R> {
    fn make(call: &Call<'_>) -> R;
}

/// How the result `R` of a stub's closure gets to a method of this timing.
pub trait Timing<R>: 'static {
    /// What an answer's function returns to the method: the result itself, or a step for the method's future.
    type Out;

    /// Passes on the result that the closure of `answers` returned.
    fn deliver(call: Call<'_>, result: R) -> Self::Out;
    /// Passes on the future that the closure of `answers_async` returned. It is never called for [`Immediate`].
    fn wait(waiting: Waiting) -> Self::Out;
}

/// How a stubbed value `R` gets to a method of this timing.
pub trait ValueTiming<R> {
    /// The function that a value's payload holds: a `fn(&Call) -> R`, or a `fn(&Call)` that fills the slot.
    fn function<G: MakeValue<R>>() -> ErasedFunction;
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

impl<R: 'static> ValueTiming<R> for Immediate {
    fn function<G: MakeValue<R>>() -> ErasedFunction {
        &(G::make as fn(&Call<'_>) -> R)
    }
}

impl<R: 'static> Timing<R> for Awaited {
    type Out = Step;

    fn deliver(call: Call<'_>, result: R) -> Step {
        fill_slot(call.slot, result);
        Step::Done
    }

    fn wait(waiting: Waiting) -> Step {
        Step::Wait(waiting)
    }
}

fn make_into_slot<R: 'static, G: MakeValue<R>>(call: &Call<'_>) {
    fill_slot(call.slot, G::make(call));
}

impl<R: 'static> ValueTiming<R> for Awaited {
    fn function<G: MakeValue<R>>() -> ErasedFunction {
        &(make_into_slot::<R, G> as fn(&Call<'_>))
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
