//! A method's *timing* is how a stub's result gets to the caller: returned at once, or through a future.

use super::planned::Call;
use super::slot::{Waiting, fill_slot};
use super::step::{BorrowingStep, Step};
use crate::state::ErasedFunction;

/// Marks a method that is not async, so a stub's result is simply returned.
pub struct Immediate;
/// Marks an async method, so a stub's result becomes the output of the method's future.
pub struct Awaited;
/// Marks an async method whose result may borrow from an argument. Other async results reach their future
/// through `dyn Any`, which needs a `'static` type. An answer of this method hands its result to the future
/// in a [`BorrowingStep`] instead.
pub struct Borrowing;

/// A way to make a call's result that needs no arguments, such as cloning the stub's value.
pub trait MakeValue<R> {
    fn make(call: &Call<'_>) -> R;
}

/// How the result `R` of a stub's closure gets to the method's caller: returned directly, or through the
/// method's future. It is implemented by the marker types that say whether a method is async.
pub trait Timing<R>: 'static {
    /// What the generated method gets back from running an answer: the result itself, or for an async method
    /// a value that tells its future what is left to await.
    type Out;

    /// Converts the result that the closure of `answers` returned into what the generated method expects.
    fn deliver(call: Call<'_>, result: R) -> Self::Out;
    /// Converts the future that the closure of `answers_async` returned into what the generated method
    /// expects. It is never called for a method that is not async.
    fn wait(waiting: Waiting) -> Self::Out;
}

/// How a value `R`, such as that of `returns`, gets to the method's caller: returned directly, or through the
/// method's future. It is implemented by the marker types that say whether a method is async.
pub trait ValueTiming<R> {
    /// A type-erased pointer to a function that makes a call's result with `G::make`. For a plain method it
    /// is a `fn(&Call) -> R`. For an async method it is a `fn(&Call)` that writes the result into the cell
    /// from which the future takes its output.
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
