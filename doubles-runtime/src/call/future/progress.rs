//! What every future of a double keeps between polls, and the work of one poll.

use std::any::Any;
use std::task::{Context, Poll};

use crate::call::either::Either;
use crate::call::invocation::Invoke;
use crate::call::scope::Scope;
use crate::call::step::Step;
use crate::failure::{Misuse, fail};
use crate::state::{SuspendedCode, UserCode};

pub(super) struct Progress<D> {
    pub(super) step: Step<D>,
    /// The answer, fake or default body that was waiting at an `.await` when the last poll ended.
    suspended: Option<SuspendedCode>,
}

impl<D> Progress<D> {
    pub(super) const NEW: Self = Self { step: Step::Done, suspended: None };
}

impl<D: Future + Unpin> Progress<D> {
    /// Polls an async call once. `invocation` is the call with its arguments, and is given at the first poll
    /// only, which looks for the stub. A stub writes its output into `slot`, and the result is then
    /// `Ready(None)`. `Ready(Some(…))` is the output of a default body or a fake.
    pub(super) fn poll(
        &mut self,
        invocation: Option<&mut dyn Invoke<Step<D>>>,
        slot: &dyn Any,
        task: &mut Context<'_>,
    ) -> Poll<Option<D::Output>> {
        let mut scope = Scope::with_slot(slot);
        if let Some(invocation) = invocation {
            self.step = invocation.invoke(&mut scope).step();
        }
        self.poll_step(&mut scope, task)
    }

    /// Polls whatever the call is waiting for: the future of an answer, a fake or a default body. During the
    /// poll, `scope` marks the thread as running that code, so that a panic in it is recorded in the double.
    pub(super) fn poll_step(
        &mut self,
        scope: &mut Scope<'_>,
        task: &mut Context<'_>,
    ) -> Poll<Option<D::Output>> {
        if let Some(code) = self.suspended.take() {
            scope.enter(code.resume());
        }
        let polled = self.step.poll(scope.slot, task);
        if let Step::Wait(_) | Step::Delegated(_) = self.step {
            self.suspended = scope.code().map(UserCode::suspend);
        }
        polled
    }
}

/// Picks the output of a finished call: `stubbed` if a stub gave it, or `delegated` if a default body or a
/// fake did. If there is neither, an earlier poll has already returned the output, and this panics.
pub(super) fn either_output<S, D>(stubbed: Option<S>, delegated: Option<D>) -> Either<S, D> {
    match (stubbed, delegated) {
        (_, Some(output)) => Either::Delegated(output),
        (Some(output), None) => Either::Stubbed(output),
        (None, None) => fail_as_polled_again(),
    }
}

pub(super) fn fail_as_polled_again() -> ! {
    fail(&Misuse::PolledAgain)
}
