//! What surrounds one call, or one poll of its future.

use std::any::Any;
use std::sync::Arc;

use crate::state::{Handle, RecordedCall, Running, UserCode, account_for_panic};

/// It outlasts the answer, fake or default body, so it sees them end or panic.
pub struct Scope<'s> {
    /// Where the output goes, if the method returns a future.
    pub(super) slot: &'s dyn Any,
    /// An eager future has its call decided before its first poll. Until then the call waits in `arrival`.
    pub(super) is_eager: bool,
    pub(super) arrival: Option<CallEffects>,
    running: Option<Running>,
}

impl<'s> Scope<'s> {
    pub const NEW: Self = Self::with_slot(&());

    pub(super) const fn with_slot(slot: &'s dyn Any) -> Self {
        Self { slot, is_eager: false, arrival: None, running: None }
    }

    pub(super) fn enter(&mut self, code: UserCode) {
        // The code before must leave the thread's stack first.
        self.running = None;
        self.running = Some(code.enter());
    }

    /// What a later poll must enter, to go on where this scope ends.
    pub(super) fn code(&self) -> Option<UserCode> {
        self.running.as_ref().and_then(|_| UserCode::innermost())
    }
}

/// The moment at which a decided call takes effect.
pub(super) struct CallEffects {
    pub(super) double: Handle,
    pub(super) method: usize,
    pub(super) entry: Option<Arc<RecordedCall>>,
    /// The text given to `panics`.
    pub(super) panic: Option<String>,
}

impl CallEffects {
    #[track_caller]
    pub(super) fn arrive(self) {
        if let Some(entry) = self.entry {
            self.double.commit(entry);
        }
        if let Some(text) = self.panic {
            account_for_panic();
            panic!("{text}");
        }
    }
}
