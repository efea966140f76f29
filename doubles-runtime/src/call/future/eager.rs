//! The eager future, which invokes its call as soon as the method is called, and the probe that chooses between
//! an eager future and a lazy one.
//!
//! In this file `A` is a tuple of the arguments' types, `S` is the output that a stub gives, and `D` is the
//! future of a default body or a fake.

use std::cell::Cell;
use std::marker::PhantomData;
use std::mem::replace;

use super::lazy::{UntypedFuture, lazy};
use super::wrappers::{BoxedSend, boxed};
use crate::call::either::Either;
use crate::call::fail::fail_unserved;
use crate::call::invocation::{Invoke, Outcome};
use crate::call::scope::{CallEffects, Scope};
use crate::call::slot::{Waiting, with_slot};
use crate::call::step::{NoDelegate, Step};
use crate::failure::Unserved;
use crate::state::UserCode;
use crate::value::{Hold, HoldLocal, HoldLocked, probe, this_thread};

/// What is left of a call that was invoked before its future's first poll. At that poll, this stands in for the
/// invocation: it applies the call's effects and hands over the step.
pub struct InvokedEarly<D> {
    effects: Option<CallEffects>,
    code: Option<UserCode>,
    /// The only thread that can poll the future, if the stub's output is not `Send`.
    output_thread: Option<u64>,
    step: Step<D>,
}

impl<D> Invoke<Step<D>> for InvokedEarly<D> {
    fn invoke<'a>(&'a mut self, scope: &'a mut Scope<'_>) -> Outcome<'a, Step<D>> {
        if let Some(code) = self.code.take() {
            scope.enter(code);
        }
        if let Some(effects) = self.effects.take() {
            apply_at_first_poll(effects, self.output_thread);
        }
        Outcome::Answered(replace(&mut self.step, Step::Done))
    }
}

fn apply_at_first_poll(effects: CallEffects, output_thread: Option<u64>) {
    if output_thread.is_some_and(|thread| thread != this_thread()) {
        fail_unserved(&effects.double, effects.method, Unserved::OutputOnOtherThread);
    }
    effects.apply();
}

type EagerFuture<D> = UntypedFuture<InvokedEarly<D>, D>;

impl<D> EagerFuture<D> {
    /// Takes out the future of a default body or a fake, for a method that must return that future as it is.
    /// The double will not see that future's first poll, so the command is recorded now.
    pub fn split_delegated(self) -> Either<EagerFuture<NoDelegate>, D> {
        let InvokedEarly { effects, code, output_thread, step } = self.into_invocation();
        let step = match step {
            Step::Done => Step::Done,
            Step::Never => Step::Never,
            Step::Wait(waiting) => Step::Wait(waiting),
            Step::Delegated(future) => {
                if let Some(effects) = effects {
                    effects.apply();
                }
                return Either::Delegated(future);
            }
        };
        Either::Stubbed(lazy(InvokedEarly { effects, code, output_thread, step }))
    }
}

/// Invokes the call now. If a stub gives an output, the future holds that output in the way that `H` says.
fn eager<S: 'static, H: Hold<Cell<Option<S>>>, D>(
    invocation: &mut dyn Invoke<Step<D>>,
    output_thread: Option<u64>,
) -> EagerFuture<D> {
    let (mut invoked, output) = with_slot!(S, |slot| {
        let mut scope = Scope::with_slot(slot);
        scope.is_eager = true;
        let step = invocation.invoke(&mut scope).step();
        InvokedEarly { effects: scope.deferred_effects.take(), code: scope.code(), output_thread: None, step }
    });
    if let Some(output) = output {
        invoked.step = Step::Wait(Waiting::ready::<S, H>(output));
        invoked.output_thread = output_thread;
    }
    lazy(invoked)
}

/// The probe that chooses the future of a method whose future must be `Send`. The future is lazy if the
/// arguments `A` are `Send`, and eager if they are not, so `A = *const ()` always gives an eager future.
/// `value/probe.rs` explains probes.
pub struct SendProbe<A, S>(PhantomData<fn(A, S)>);

/// The two methods of a rung of [`SendProbe`] that chooses a lazy future.
macro_rules! lazy_methods {
    () => {
        pub fn __start<I: Invoke<Step<D>>, D>(self, invocation: I) -> UntypedFuture<I, D> {
            lazy(invocation)
        }

        pub fn __boxed<'a>(self, invocation: impl Invoke<Step> + Send + 'a) -> BoxedSend<'a, S> {
            boxed(invocation)
        }
    };
}

/// The two methods of a rung of [`SendProbe`] that chooses an eager future.
macro_rules! eager_methods {
    (hold: $hold:ident, output_thread: $output_thread:expr) => {
        pub fn __start<D>(self, mut invocation: impl Invoke<Step<D>>) -> EagerFuture<D> {
            eager::<S, $hold, D>(&mut invocation, $output_thread)
        }

        pub fn __boxed(self, invocation: impl Invoke<Step>) -> BoxedSend<'static, S> {
            Box::pin(self.__start(invocation).stubbed())
        }
    };
}

/// What [`SendProbe`] gives for arguments that are `Send`: the methods that make a lazy future.
pub struct Lazy<S>(PhantomData<fn(S)>);

impl<S: 'static> Lazy<S> {
    pub const NEW: Self = Self(PhantomData);

    lazy_methods!();
}

impl<A, S> SendProbe<A, S> {
    /// Starts the probe for a method that has more arguments to add with [`and`](ArgumentsAreSend::and).
    pub const OPEN: ArgumentsAreSend<A, S> = ArgumentsAreSend(PhantomData);
}

impl<A, S> ArgumentsAreSend<A, S> {
    /// Adds to `A` the type of an argument that the macro cannot name, such as an `impl Trait`.
    pub fn and<B>(self, _: &B) -> ArgumentsAreSend<(A, B), S> {
        SendProbe::OPEN
    }
}

probe! {
    generics: [A, S], arguments: [A, S],
    SendProbe where [A: Send] { pub const __PROBE: Lazy<S> = Lazy(PhantomData); }
    ArgumentsAreSend where [A: Send, S: 'static] { lazy_methods!(); }
    OutputIsSend where [S: Send + 'static] { eager_methods!(hold: HoldLocked, output_thread: None); }
    Otherwise where [S: 'static] { eager_methods!(hold: HoldLocal, output_thread: Some(this_thread())); }
}
