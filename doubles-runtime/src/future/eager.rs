//! Futures that do the call at once, because they may not hold its arguments.

use std::cell::Cell;
use std::marker::PhantomData;
use std::mem::replace;
use std::sync::Arc;

use super::{BoxedSend, Moment, Run, Step, Waiting, erased, lazy, with_slot};
use crate::call::{Invoke, Outcome};
use crate::handle::Handle;
use crate::held::{Hold, OnThread, Sendable, this_thread};
use crate::layers::layers;
use crate::record::Entry;
use crate::report;

/// A call that has been answered and not yet polled.
pub(crate) struct Deferred {
    pub(crate) double: Handle,
    pub(crate) method: usize,
    pub(crate) entry: Option<Arc<Entry>>,
}

pub struct Answered<X> {
    call: Option<Deferred>,
    /// The thread that has the output, if that is not `Send`.
    output_on: Option<u64>,
    step: Step<X>,
}

impl<X> Invoke<Step<X>> for Answered<X> {
    fn invoke<'a>(&'a mut self, _: Option<&'a mut Moment<'_>>) -> Outcome<'a, Step<X>> {
        if let Some(call) = self.call.take() {
            call.arrive(self.output_on);
        }
        Outcome::Answered(replace(&mut self.step, Step::Done))
    }
}

impl Deferred {
    fn arrive(self, output_on: Option<u64>) {
        if output_on.is_some_and(|thread| thread != this_thread()) {
            self.double.0.fail(self.method, report::output_on_other_thread(self.double.method(self.method)));
        }
        if let Some(entry) = self.entry {
            self.double.0.commit(entry);
        }
    }
}

type Eager<X> = Run<Answered<X>, X>;

fn eager<S: 'static, H: Hold<Cell<Option<S>>>, X>(
    call: &mut dyn Invoke<Step<X>>,
    thread: Option<u64>,
) -> Eager<X> {
    let ((step, call), output) = with_slot!(S, |slot| {
        let mut moment = Moment { slot, deferred: Some(None) };
        (call.invoke(Some(&mut moment)).step(), moment.deferred.flatten())
    });
    let (step, output_on) = match output {
        Some(output) => (Step::Wait(Waiting::ready::<S, H>(output)), thread),
        None => (step, None),
    };
    Run { start: Some(Answered { call, output_on, step }), step: Step::Done }
}

/// Chooses the future of a method whose future must be `Send`: lazy if the arguments `A` can go with
/// it, or else eager. `A = *const ()` asks for an eager one. `S` is the stubbed output.
/// See `layers.rs`.
pub struct Sending<A, S>(PhantomData<fn(A, S)>);

macro_rules! lazy {
    () => {
        pub fn __start<F: Invoke<Step<X>>, X>(self, call: F) -> Run<F, X> {
            lazy(call)
        }

        pub fn __boxed<'a>(self, call: impl Invoke<Step> + Send + 'a) -> BoxedSend<'a, S> {
            erased(Box::new(call))
        }
    };
}

/// The choice of a lazy future.
pub struct Lazy<S>(PhantomData<fn(S)>);

impl<S: 'static> Lazy<S> {
    lazy!();
}

impl<A, S> Sending<A, S> {
    /// `__PROBE` for a method that has more arguments to add, with [`and`](Sending1::and).
    pub const OPEN: Sending1<A, S> = Sending1(PhantomData);
}

impl<A, S> Sending1<A, S> {
    /// Adds an argument whose type has no name.
    pub fn and<B>(self, _: &B) -> Sending1<(A, B), S> {
        Sending::OPEN
    }
}

macro_rules! eager {
    ($hold:ident, $thread:expr) => {
        pub fn __start<X>(self, mut call: impl Invoke<Step<X>>) -> Eager<X> {
            eager::<S, $hold, X>(&mut call, $thread)
        }

        pub fn __boxed(self, call: impl Invoke<Step>) -> BoxedSend<'static, S> {
            Box::pin(self.__start(call).typed())
        }
    };
}

layers! {
    [A, S][A, S]
    Sending where [A: Send] { pub const __PROBE: Lazy<S> = Lazy(PhantomData); }
    Sending1 where [A: Send, S: 'static] { lazy!(); }
    Sending2 where [S: Send + 'static] { eager!(Sendable, None); }
    Sending3 where [S: 'static] { eager!(OnThread, Some(this_thread())); }
}
