//! What every future of a double keeps between polls.

use std::any::Any;
use std::task::{Context, Poll};

use crate::call::either::Either;
use crate::call::invocation::Invoke;
use crate::call::scope::Scope;
use crate::call::step::Step;
use crate::failure::{Unserved, fail};
use crate::state::{Suspended, UserCode};

pub(super) struct Progress<X> {
    pub(super) step: Step<X>,
    /// The answer, fake or default body that is suspended.
    code: Option<Suspended>,
}

impl<X> Progress<X> {
    pub(super) const NEW: Self = Self { step: Step::Done, code: None };
}

impl<X: Future + Unpin> Progress<X> {
    /// One poll. At the first, there is a `call` to invoke.
    pub(super) fn poll(
        &mut self,
        call: Option<&mut dyn Invoke<Step<X>>>,
        slot: &dyn Any,
        task: &mut Context<'_>,
    ) -> Poll<Option<X::Output>> {
        let mut scope = Scope::with_slot(slot);
        if let Some(call) = call {
            self.step = call.invoke(&mut scope).step();
        }
        self.poll_in(&mut scope, task)
    }

    pub(super) fn poll_in(
        &mut self,
        scope: &mut Scope<'_>,
        task: &mut Context<'_>,
    ) -> Poll<Option<X::Output>> {
        if let Some(code) = self.code.take().and_then(Suspended::resume) {
            scope.enter(code);
        }
        let polled = self.step.poll(scope.slot, task);
        if let Step::Wait(_) | Step::Delegated(_) = self.step {
            self.code = scope.code().map(UserCode::suspend);
        }
        polled
    }
}

/// The output of a future that is ready, from its slot or from its fork.
pub(super) fn joined<S, D>(stubbed: Option<S>, forked: Option<D>) -> Either<S, D> {
    match (forked, stubbed) {
        (Some(output), _) => Either::Delegated(output),
        (None, Some(output)) => Either::Stubbed(output),
        (None, None) => polled_again(),
    }
}

pub(super) fn polled_again() -> ! {
    fail(&Unserved::PolledAgain)
}
