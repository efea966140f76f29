//! The *eager* future, whose stub is found and run as soon as the method is called, and the compile-time
//! choice between that and a *lazy* future, which waits for its first poll. A future that must be `Send` has
//! to be eager if the arguments are not `Send`, since it cannot hold them.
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

/// An async call whose stub was found and run as soon as the method was called, because the future could not
/// hold the arguments. This keeps the work that is left for the first poll: to record the command, to panic
/// for a `panics` stub, and to hand over whatever remains to be awaited. `D` is the future of a default body
/// or a fake.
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
    /// If a default body or a fake serves the call, returns its future `D` unwrapped, for a method whose
    /// return type does not allow a wrapper. Nothing then tells the double of that future's first poll, where
    /// a command is normally recorded, so the command is recorded now. In any other case, returns this
    /// future.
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

/// Finds and runs the call's stub now, without waiting for a poll, and returns a future that does the rest.
/// If the stub gives its output `S` at once, the future stores that output until it is polled. `H` chooses
/// the storage: behind a lock if `S` is `Send`, and otherwise on this thread, which `output_thread` then
/// names.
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

/// Lets generated code ask the compiler whether an async method's arguments, the tuple `A`, are `Send`, for a
/// method whose future must be `Send`. `S` is the output that a stub gives.
///
/// If the arguments are `Send`, the future holds them and looks for a stub at its first poll. If not, it
/// cannot hold them, so the stub is found and run as soon as the method is called. Generated code passes
/// `A = *const ()` to force the second way. `value/probe.rs` explains how the compiler is asked.
pub struct SendProbe<A, S>(PhantomData<fn(A, S)>);

/// Declares the methods that make an async method's future when the arguments are `Send`. The future holds
/// the arguments, and looks for a stub at its first poll. `__start` returns the future unboxed, and `__boxed`
/// boxed.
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

/// Declares the methods that make an async method's future when the arguments are not `Send`. The future
/// cannot hold the arguments, so the stub is found and run at once. `__start` returns the future unboxed, and
/// `__boxed` boxed. `hold` says how the stub's output is stored until the first poll, and `output_thread`
/// names the only thread that may poll, if that output is not `Send`.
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

/// Makes the future of an async method whose arguments are all `Send`. That future holds the arguments, and
/// looks for a stub only at its first poll. `S` is the output that a stub gives. Generated code gets a `Lazy`
/// from `<SendProbe<A, S>>::__PROBE` when the arguments' tuple `A` is `Send`.
pub struct Lazy<S>(PhantomData<fn(S)>);

impl<S: 'static> Lazy<S> {
    pub const NEW: Self = Self(PhantomData);

    lazy_methods!();
}

impl<A, S> SendProbe<A, S> {
    /// Starts the check of whether a method's arguments are `Send`, when the macro cannot write all of their
    /// types in the tuple `A`. Generated code follows this with `.and(&argument)` for each remaining
    /// argument, from which rustc infers the missing type.
    pub const OPEN: ArgumentsAreSend<A, S> = ArgumentsAreSend(PhantomData);
}

impl<A, S> ArgumentsAreSend<A, S> {
    /// Adds one more argument's type to `A`, the types that are checked for `Send`. The type is inferred from
    /// a value, for an argument whose type the macro cannot write, such as an `impl Trait`.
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
