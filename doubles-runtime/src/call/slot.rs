//! How a stub's output gets into an async method's future: through a *slot*, which the stub fills at once or
//! after waiting for a future of the test's.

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

/// Where a stub puts the output `S` of an async method. A slot is a local of the future's `poll`.
///
/// `ManuallyDrop` saves build time: without it, passing a slot as `dyn Any` compiles a destructor for each `S`.
pub(super) type Slot<S> = ManuallyDrop<Cell<Option<S>>>;

/// `with_slot!(S, |slot| expression)` evaluates the expression with an empty slot. It gives the expression's
/// value and the `Option<S>` that the slot then holds. A function would be compiled again for each `S`.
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

/// A future with its type erased, which fills the slot when it is ready. A `Waiting` is `Send + Sync` whatever
/// the future inside is.
pub struct Waiting {
    future: Held,
    poll: fn(&Held, &dyn Any, &mut Context<'_>) -> Poll<()>,
    /// `Some` if the future is not `Send`.
    local: Option<LocalFuture>,
}

/// What it takes to fail a call whose future, from `answers_async_local`, is polled on another thread.
struct LocalFuture {
    double: WeakHandle,
    method: usize,
    stub_at: Place,
}

impl Waiting {
    /// Waits for the future that the closure of `answers_async` returned.
    pub fn on<F: Future<Output: 'static> + Send + 'static>(_: Call<'_>, future: F) -> Self {
        Self {
            future: HoldLocked::hold(RefCell::new(Box::pin(future))),
            poll: poll_into_slot::<F>,
            local: None,
        }
    }

    /// Waits for the future that the closure of `answers_async_local` returned.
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

    /// Keeps an output that is ready before the first poll, and puts it into the slot at that poll.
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
