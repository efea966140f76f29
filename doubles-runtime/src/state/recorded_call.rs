//! One call of a command, which its double keeps so that a test can verify the call later.

use std::sync::Arc;
use std::sync::atomic::Ordering::Acquire;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::time::Duration;

use crate::argument::{Argument, KeepBy, KeptArgument, call_text};
use crate::failure::{CallText, Sample};
use crate::signature::{GenericKey, Method};
use crate::value::this_thread;

/// How long a check waits for an answer, a fake or a default body that is running on another thread. The
/// wait has a limit because that code may be blocked until the test goes on.
pub(crate) const GRACE: Duration = Duration::from_millis(250);

/// The value of [`RecordedCall::running_on`] while no thread is serving the call.
pub(super) const NO_THREAD: u64 = 0;

pub(crate) struct RecordedCall {
    pub(crate) method: &'static Method,
    pub(crate) keys: Vec<GenericKey>,
    pub(crate) arguments: Vec<KeptArgument>,
    /// The call's sequence number, from one counter that every double in the process shares. `in_order`
    /// compares these numbers to tell which call came first.
    pub(crate) order: AtomicU64,
    /// Whether a `verify` that passed has matched this call.
    pub(crate) is_verified: AtomicBool,
    /// Whether a `transcript` has shown this call. A strict test then needs no `verify` for the call.
    pub(crate) is_in_transcript: AtomicBool,
    /// Whether this call ran a default body that sent other commands to the same double, as a `send_all`
    /// might call `send`. `transcript`, `verify_no_other_calls` and a fully strict test then skip this call,
    /// and look at those other commands instead.
    pub(crate) is_superseded: AtomicBool,
    /// The number of the thread that is running this call's answer, fake or default body, or [`NO_THREAD`] if
    /// no thread is.
    pub(super) running_on: AtomicU64,
}

impl RecordedCall {
    pub(crate) fn new(
        method: &'static Method,
        keys: &[GenericKey],
        live_arguments: &mut [&mut dyn Argument],
        keep_by: KeepBy,
    ) -> Self {
        let mut arguments = Vec::with_capacity(live_arguments.len());
        for argument in live_arguments {
            arguments.push(KeptArgument::new(*argument, keep_by));
        }
        Self {
            method,
            // Tests run unoptimised, where even an empty `to_vec` is slow enough to measure.
            keys: if keys.is_empty() { Vec::new() } else { keys.to_vec() },
            arguments,
            order: AtomicU64::new(0),
            is_verified: AtomicBool::new(false),
            is_in_transcript: AtomicBool::new(false),
            is_superseded: AtomicBool::new(false),
            running_on: AtomicU64::new(NO_THREAD),
        }
    }

    pub(crate) fn is_call_of(&self, method: &Method, keys: &[GenericKey]) -> bool {
        self.method.is(method) && (keys.is_empty() || self.keys == keys)
    }

    /// Whether another thread is running this call's answer, fake or default body right now.
    pub(crate) fn runs_on_other_thread(&self) -> bool {
        let thread = self.running_on.load(Acquire);
        thread != NO_THREAD && thread != this_thread()
    }

    pub(crate) fn text(&self) -> CallText {
        call_text(self.method, &self.keys, &self.arguments)
    }

    /// Prints the first few `calls`, no more than `most`, for a failure message. The result also says how
    /// many calls there are in all.
    pub(crate) fn sample(calls: &[Arc<Self>], most: usize) -> Sample<CallText> {
        let mut shown = Vec::new();
        for call in &calls[..most.min(calls.len())] {
            shown.push(call.text());
        }
        Sample { shown, total: calls.len() }
    }
}
