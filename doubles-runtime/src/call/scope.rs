//! What surrounds one call of a plain method, or one poll of an async method's future.

use std::any::Any;
use std::sync::Arc;

use crate::state::{Handle, RecordedCall, Running, UserCode, mark_next_panic_as_intended};

/// A local of the generated method or of its future's `poll`. A scope outlasts the call's answer, fake or
/// default body, so it sees that code end or panic.
pub struct Scope<'s> {
    /// The [`Slot`](super::slot::Slot) for an async method's output, or `()` for any other method.
    pub(super) slot: &'s dyn Any,
    /// Whether the call belongs to an eager future, and so is planned before the future's first poll.
    pub(super) is_eager: bool,
    /// The effects of an eager future's call, which wait here until the future takes them.
    pub(super) deferred_effects: Option<CallEffects>,
    running: Option<Running>,
}

impl<'s> Scope<'s> {
    pub const NEW: Self = Self::with_slot(&());

    pub(super) const fn with_slot(slot: &'s dyn Any) -> Self {
        Self { slot, is_eager: false, deferred_effects: None, running: None }
    }

    /// Puts `code` on the thread's stack, in place of any code that this scope put there before.
    pub(super) fn enter(&mut self, code: UserCode) {
        self.running = None;
        self.running = Some(code.enter());
    }

    /// The code that this scope is in, which the scope of the next poll must enter again.
    pub(super) fn code(&self) -> Option<UserCode> {
        self.running.as_ref().and_then(|_| UserCode::innermost())
    }
}

/// What others can see of a planned call: a command goes into the record, and a `panics` stub panics. For an
/// async method, both happen at the first poll.
pub(super) struct CallEffects {
    pub(super) double: Handle,
    pub(super) method: usize,
    pub(super) command: Option<Arc<RecordedCall>>,
    /// The text that the test gave to `panics`.
    pub(super) panic: Option<String>,
}

impl CallEffects {
    #[track_caller]
    pub(super) fn apply(self) {
        if let Some(command) = self.command {
            self.double.record_command(command);
        }
        if let Some(text) = self.panic {
            mark_next_panic_as_intended();
            panic!("{text}");
        }
    }
}
