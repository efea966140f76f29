//! How a stub's output gets into an async method's future. The future's `poll` has an empty local variable,
//! the *slot*, and passes it down as `&dyn Any`. The stub puts its output there, either at once or when the
//! future from `answers_async` is ready.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::pin::Pin;
use std::task::{Context, Poll};

use super::fail::fail_unserved;
use super::planned::Call;
use crate::failure::{Place, Unserved};
use crate::state::{Plan, WeakHandle};
use crate::value::{Access, Held, Hold, HoldLocal, HoldLocked, downcast};

/// A local variable of a future's `poll`, into which a stub writes the async method's output `S`. It is
/// passed down as `&dyn Any`, so that the code in between need not be generic over `S`.
///
/// `ManuallyDrop` saves build time: without it, making the `&dyn Any` compiles a destructor for each `S`.
pub(super) type Slot<S> = ManuallyDrop<Cell<Option<S>>>;

/// `with_slot!(S, |slot| expression)` evaluates the expression with `slot` bound to an empty cell, into which
/// a stub may write an async method's output of type `S`. The result is a pair: the expression's value, and
/// the `Option<S>` that the cell then holds. This is a macro because a function would be compiled again for
/// each `S`.
macro_rules! with_slot {
    ($output:ty, |$slot:ident| $expression:expr) => {{
        let slot: $crate::call::slot::Slot<$output> =
            const { std::mem::ManuallyDrop::new(std::cell::Cell::new(None)) };
        let $slot: &dyn std::any::Any = &slot;
        ($expression, std::mem::ManuallyDrop::into_inner(slot).into_inner())
    }};
}

pub(super) use with_slot;

pub(super) fn fill_slot<S: 'static>(slot: &dyn Any, output: S) {
    downcast!(slot, Slot<S>).set(Some(output));
}

/// A future that produces a stub's output, such as the future from `answers_async`, with its type erased.
/// When it is ready, it writes the output into a cell that the caller of `poll` supplies. A `Waiting` is
/// `Send + Sync` even if the future inside is not.
pub struct Waiting {
    future: Held,
    poll: fn(&Held, &dyn Any, &mut Context<'_>) -> Poll<()>,
    /// `Some` if the future came from `answers_async_local`, and so must be polled on the thread that made
    /// it.
    local: Option<LocalFuture>,
}

/// The details for the failure message if a future from `answers_async_local`, which is not `Send`, is polled
/// on another thread.
struct LocalFuture {
    double: WeakHandle,
    method: usize,
    stub_at: Place,
}

impl Waiting {
    /// Wraps the future that the closure of `answers_async` returned, for the method's own future to poll.
    pub fn on<F: Future<Output: 'static> + Send + 'static>(_: Call<'_>, future: F) -> Self {
        Self {
            future: HoldLocked::hold(RefCell::new(Box::pin(future))),
            poll: poll_into_slot::<F>,
            local: None,
        }
    }

    /// Wraps the future that the closure of `answers_async_local` returned, for the method's own future to
    /// poll. A poll on any other thread than this one fails the test.
    pub fn on_local<F: Future<Output: 'static> + 'static>(call: Call<'_>, future: F) -> Self {
        let future = HoldLocal::hold(RefCell::new(Box::pin(future)));
        Self { future, poll: poll_into_slot::<F>, local: Some(LocalFuture::of(call)) }
    }

    pub(super) fn poll(&self, slot: &dyn Any, task: &mut Context<'_>) -> Poll<()> {
        if let Some(local) = &self.local {
            if self.future.check(Access::Read).is_err() {
                local.fail_on_other_thread();
            }
        }
        (self.poll)(&self.future, slot, task)
    }

    /// Wraps an output that a stub gave before the method's future was first polled, to hand it over at that
    /// poll. `H` chooses how the output is stored meanwhile, which depends on whether `R` is `Send`.
    pub(super) fn ready<R: 'static, H: Hold<Cell<Option<R>>>>(output: R) -> Self {
        let poll = |output: &Held, slot: &dyn Any, _: &mut Context<'_>| {
            fill_slot(slot, output.lend().take::<R>());
            Poll::Ready(())
        };
        Self { future: H::hold(Cell::new(Some(output))), poll, local: None }
    }
}

impl LocalFuture {
    fn of(call: Call<'_>) -> Self {
        let Plan::Answer { stub_at, .. } = call.plan else { unreachable!("only an answer returns a future") };
        Self { double: call.double.downgrade(), method: call.method, stub_at }
    }

    fn fail_on_other_thread(&self) -> ! {
        let double = self.double.upgrade_or_stand_in();
        fail_unserved(&double, self.method, Unserved::FutureOnOtherThread { stub_at: self.stub_at })
    }
}

fn poll_into_slot<F: Future + 'static>(future: &Held, slot: &dyn Any, task: &mut Context<'_>) -> Poll<()> {
    let polled = future.lend().get_mut::<Pin<Box<F>>>().as_mut().poll(task);
    polled.map(|output| fill_slot(slot, output))
}
