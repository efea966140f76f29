//! Futures that do the call at once, because they may not hold its arguments.

use std::cell::Cell;
use std::marker::PhantomData;
use std::mem::replace;

use super::lazy::{BoxedSend, UntypedFuture, boxed, lazy};
use crate::call::either::Either;
use crate::call::invocation::{Invoke, Outcome};
use crate::call::scope::{CallEffects, Scope};
use crate::call::slot::with_slot;
use crate::call::step::{NoDelegate, Step, Waiting};
use crate::failure::Unserved;
use crate::state::UserCode;
use crate::value::{Hold, HoldLocal, HoldLocked, probe, this_thread};

/// A call that has been answered and not yet polled.
pub struct Answered<X> {
    arrival: Option<CallEffects>,
    code: Option<UserCode>,
    /// The thread that has the output, if that is not `Send`.
    output_on: Option<u64>,
    step: Step<X>,
}

impl<X> Invoke<Step<X>> for Answered<X> {
    fn invoke<'a>(&'a mut self, scope: &'a mut Scope<'_>) -> Outcome<'a, Step<X>> {
        if let Some(code) = self.code.take() {
            scope.enter(code);
        }
        if let Some(arrival) = self.arrival.take() {
            arrive(arrival, self.output_on);
        }
        Outcome::Answered(replace(&mut self.step, Step::Done))
    }
}

fn arrive(arrival: CallEffects, output_on: Option<u64>) {
    let CallEffects { double, method, .. } = &arrival;
    if output_on.is_some_and(|thread| thread != this_thread()) {
        double.fail_call(*method, &Unserved::OutputOnOtherThread(double.method(*method)));
    }
    arrival.arrive();
}

type Eager<X> = UntypedFuture<Answered<X>, X>;

impl<X> Eager<X> {
    /// Takes out the future of a default body or a fake, whose call then counts at once.
    pub fn split_delegated(self) -> Either<Eager<NoDelegate>, X> {
        let Answered { arrival, code, output_on, step } = self.into_call();
        let step = match step {
            Step::Done => Step::Done,
            Step::Never => Step::Never,
            Step::Wait(waiting) => Step::Wait(waiting),
            Step::Delegated(future) => {
                arrival.into_iter().for_each(CallEffects::arrive);
                return Either::Delegated(future);
            }
        };
        Either::Stubbed(lazy(Answered { arrival, code, output_on, step }))
    }
}

fn eager<S: 'static, H: Hold<Cell<Option<S>>>, X>(
    call: &mut dyn Invoke<Step<X>>,
    thread: Option<u64>,
) -> Eager<X> {
    let (mut answered, output) = with_slot!(S, |slot| {
        let mut scope = Scope::with_slot(slot);
        scope.is_eager = true;
        let step = call.invoke(&mut scope).step();
        Answered { arrival: scope.arrival.take(), code: scope.code(), output_on: None, step }
    });
    if let Some(output) = output {
        (answered.step, answered.output_on) = (Step::Wait(Waiting::ready::<S, H>(output)), thread);
    }
    lazy(answered)
}

/// Chooses the future of a method whose future must be `Send`: lazy if the arguments `A` can go with
/// it, or else eager. `A = *const ()` asks for an eager one. `S` is the stubbed output.
/// See `value/probe.rs`.
pub struct SendProbe<A, S>(PhantomData<fn(A, S)>);

macro_rules! lazy {
    () => {
        pub fn __start<F: Invoke<Step<X>>, X>(self, call: F) -> UntypedFuture<F, X> {
            lazy(call)
        }

        pub fn __boxed<'a>(self, call: impl Invoke<Step> + Send + 'a) -> BoxedSend<'a, S> {
            boxed(call)
        }
    };
}

/// The choice of a lazy future.
pub struct Lazy<S>(PhantomData<fn(S)>);

impl<S: 'static> Lazy<S> {
    pub const NEW: Self = Self(PhantomData);

    lazy!();
}

impl<A, S> SendProbe<A, S> {
    /// `__PROBE` for a method that has more arguments to add, with [`and`](ArgumentsAreSend::and).
    pub const OPEN: ArgumentsAreSend<A, S> = ArgumentsAreSend(PhantomData);
}

impl<A, S> ArgumentsAreSend<A, S> {
    /// Adds an argument whose type has no name.
    pub fn and<B>(self, _: &B) -> ArgumentsAreSend<(A, B), S> {
        SendProbe::OPEN
    }
}

macro_rules! eager {
    ($hold:ident, $thread:expr) => {
        pub fn __start<X>(self, mut call: impl Invoke<Step<X>>) -> Eager<X> {
            eager::<S, $hold, X>(&mut call, $thread)
        }

        pub fn __boxed(self, call: impl Invoke<Step>) -> BoxedSend<'static, S> {
            Box::pin(self.__start(call).stubbed())
        }
    };
}

probe! {
    [A, S][A, S]
    SendProbe where [A: Send] { pub const __PROBE: Lazy<S> = Lazy(PhantomData); }
    ArgumentsAreSend where [A: Send, S: 'static] { lazy!(); }
    OutputIsSend where [S: Send + 'static] { eager!(HoldLocked, None); }
    Otherwise where [S: 'static] { eager!(HoldLocal, Some(this_thread())); }
}
