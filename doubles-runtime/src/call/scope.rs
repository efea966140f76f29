//! The state that lasts for one call of a plain method, or for one poll of an async method's future.

use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::state::{Handle, RecordedCall, Running, UserCode, mark_next_panic_as_intended};

/// A guard that a generated method, or its future's `poll`, keeps as a local while the call's matchers,
/// answer, fake or default body run. Dropping it tells the double that this user code has stopped running,
/// and whether it panicked.
pub struct Scope<'s> {
    /// For an async method, the cell (a [`Slot`](super::slot::Slot)) into which a stub writes the output. For
    /// any other method, `()`.
    pub(super) slot: &'s dyn Any,
    /// Whether this is an async call whose stub is chosen as soon as the method is called, and not at the
    /// future's first poll as usual. That happens when the future cannot hold the arguments, as when it must
    /// be `Send` and they are not.
    pub(super) is_eager: bool,
    /// If an async call's stub is chosen before the first poll, the work that must still wait for that poll:
    /// recording the command, and the panic of a `panics` stub. The future takes the work from here.
    pub(super) deferred_effects: Option<CallEffects>,
    running: Option<Running>,
}

impl<'s> Scope<'s> {
    pub const NEW: Self = Self::with_slot(&());

    pub(super) const fn with_slot(slot: &'s dyn Any) -> Self {
        Self { slot, is_eager: false, deferred_effects: None, running: None }
    }

    /// Notes that the thread is running `code` until this scope is dropped, so that a panic meanwhile is
    /// recorded in that code's double. Any code that this scope entered before counts as finished.
    pub(super) fn enter(&mut self, code: UserCode) {
        self.running = None;
        self.running = Some(code.enter());
    }

    /// The user code (an answer, fake or default body) that this scope has entered. A future keeps the result
    /// and enters it again at its next poll, so that a panic in that poll is blamed on the same call.
    pub(super) fn code(&self) -> Option<UserCode> {
        self.running.as_ref().and_then(|_| UserCode::innermost())
    }
}

/// The two side effects that a call may have, apart from running user code: a command is recorded, and a stub
/// ended with `panics` panics. They are kept as a value because for an async method both must happen at the
/// first poll, even if the stub was chosen earlier.
pub(super) struct CallEffects {
    pub(super) double: Handle,
    pub(super) method: usize,
    pub(super) command: Option<Arc<RecordedCall>>,
    /// The text that the test gave to `panics`.
    pub(super) panic: Option<String>,
    /// The counter, shared with the stub that serves this call, of that stub's calls whose future has not
    /// been polled yet. This call's first poll subtracts one. `None` unless a stub was chosen before that
    /// poll.
    pub(super) calls_unpolled: Option<Arc<AtomicUsize>>,
}

impl CallEffects {
    #[track_caller]
    pub(super) fn apply(self) {
        if let Some(calls_unpolled) = self.calls_unpolled {
            calls_unpolled.fetch_sub(1, Relaxed);
        }
        if let Some(command) = self.command {
            self.double.record_command(command);
        }
        if let Some(text) = self.panic {
            mark_next_panic_as_intended();
            panic!("{text}");
        }
    }
}
