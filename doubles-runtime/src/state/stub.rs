//! A stub, and what it does with a call that it matches.
//!
//! A *queued* stub, made with `for_calls`, serves that many calls. Any other stub is a *lasting* stub.

use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::failure::{CannotReply, Place, QueueMistake, QueueState, StubText};
use crate::matcher::{ErasedStubMatcher, matchers_text};
use crate::signature::{GenericKey, Method};
use crate::value::{Access, Held};

pub(crate) struct Stub {
    pub(crate) keys: Vec<GenericKey>,
    pub(crate) matchers: Vec<ErasedStubMatcher>,
    /// Where the test wrote the stub.
    pub(crate) at: Place,
    pub(crate) reply: Reply,
    /// How many calls the stub serves, as set by `for_calls` or `for_one_call`. `None` if there is no limit.
    pub(crate) calls_to_serve: Option<usize>,
    pub(crate) calls_served: AtomicUsize,
    /// How many of the calls in `calls_served` returned a future that nobody has polled, so that a strict
    /// test does not count them as made. Only a future that cannot hold its arguments picks its stub before
    /// the first poll, and so adds to this count.
    pub(crate) calls_unpolled: Arc<AtomicUsize>,
    /// Whether a call was offered to this stub and did not match it.
    pub(crate) has_rejected_a_call: AtomicBool,
}

/// What a stub does with a matching call, as chosen by the stub's last method, such as `returns` or `panics`.
pub(crate) enum Reply {
    /// The value of `returns`.
    Value(Payload),
    /// The values of `returns_in_order`. Each call gets the next value, and then every call gets the last.
    Values(Vec<Payload>),
    /// The closure of `answers` or one of its variants.
    Answer(Payload),
    Pending,
    Panic(String),
}

/// A value or a closure that the test gave to a stub, with its type erased.
pub(crate) struct Payload {
    pub(crate) held: Held,
    pub(crate) usage: Usage,
    /// A pointer to the function that downcasts `held` to its real type, and makes a call's result from it:
    /// by cloning or moving the value, or by calling the closure.
    pub(crate) function: ErasedFunction,
}

/// A reference to a function pointer that makes a call's result. It is `dyn Any` because each doubled method
/// needs a different signature. The code that calls the function knows that signature, and downcasts to it.
pub(crate) type ErasedFunction = &'static (dyn Any + Send + Sync);

/// How many calls can use the value or the closure that a test gave to a stub.
#[derive(Clone, Copy)]
pub(crate) enum Usage {
    /// Any number of calls, even at the same time: a value that is cloned, or an `Fn`.
    Concurrent,
    /// Any number of calls, one after another: an `FnMut`.
    OneAtATime,
    /// One call: a value that is moved out, or an `FnOnce`.
    Once,
}

/// The decision on how to serve one call: with a matching stub's value, closure, `pending` or `panics`, or in
/// one of two ways that need no stub.
#[derive(Clone, Copy)]
pub(crate) enum Plan<'a> {
    Value(&'a Payload),
    Answer {
        closure: &'a Payload,
        stub_at: Place,
    },
    Pending,
    Panic(&'a str),
    /// The call is a command that no stub matches, so it succeeds. The function makes its `()` or `Ok(())`.
    Succeed(ErasedFunction),
    /// No stub matches, and a default body or a fake serves the call.
    Delegated,
}

impl Stub {
    pub(crate) fn text(&self, method: &'static Method) -> StubText {
        let matchers = matchers_text(method, &self.keys, &self.matchers);
        StubText { matchers, at: self.at, queue: self.queue_state() }
    }

    /// How many calls a queued stub has served, and how many it has left. `None` if the stub is not queued.
    fn queue_state(&self) -> Option<QueueState> {
        let calls = self.calls_to_serve?;
        let served = self.calls_served.load(Relaxed);
        Some(QueueState { served, left: calls - served, unpolled: self.calls_unpolled.load(Relaxed) })
    }

    /// Whether this is a queued stub that has calls left, or that served a call which was never awaited.
    pub(super) fn is_unfinished_queue(&self) -> bool {
        self.queue_state().is_some_and(|queue| queue.left + queue.unpolled > 0)
    }

    /// Whether the stub has rejected a call and never served one, as happens when its matcher is mistyped.
    pub(super) fn was_missed(&self) -> bool {
        self.has_rejected_a_call.load(Relaxed) && self.calls_served.load(Relaxed) == 0
    }

    pub(crate) fn is_used_up(&self) -> bool {
        matches!(self.calls_to_serve, Some(calls) if calls == self.calls_served.load(Relaxed))
    }

    /// Counts one more call as served by this stub, and returns what to do for that call, such as which value
    /// to return. `Ok(None)` if the stub is queued and has no calls left. `Err` if the stub cannot serve the
    /// call, as when an earlier call has taken its only value. After an `Ok`, no such obstacle remains.
    pub(crate) fn claim(&self) -> Result<Option<Plan<'_>>, CannotReply> {
        loop {
            let served = self.calls_served.load(Relaxed);
            if matches!(self.calls_to_serve, Some(calls) if calls == served) {
                return Ok(None);
            }
            let plan = self.plan_after(served)?;
            // `plan` is right only for call number `served`. If another thread has taken that number
            // meanwhile, the exchange fails, and the loop tries again with the next number.
            if self.calls_served.compare_exchange(served, served.wrapping_add(1), Relaxed, Relaxed).is_ok() {
                return Ok(Some(plan));
            }
        }
    }

    /// What the stub does for its next call, given that it has already `served` this many calls.
    fn plan_after(&self, served: usize) -> Result<Plan<'_>, CannotReply> {
        match &self.reply {
            Reply::Pending => Ok(Plan::Pending),
            Reply::Panic(text) => Ok(Plan::Panic(text)),
            Reply::Answer(closure) => {
                closure.check(served, CannotReply::SpentAnswer)?;
                Ok(Plan::Answer { closure, stub_at: self.at })
            }
            Reply::Value(value) => {
                value.check(served, CannotReply::SpentValue)?;
                Ok(Plan::Value(value))
            }
            Reply::Values(values) => {
                let position = served.min(values.len() - 1);
                values[position].check(served - position, CannotReply::SpentValue)?;
                Ok(Plan::Value(&values[position]))
            }
        }
    }
}

impl Reply {
    /// Checks that this value, list or closure suits a stub with `for_calls(calls)`. For example,
    /// `answers_once` cannot serve two calls, and three values in `returns_in_order` are too many for two
    /// calls.
    pub(crate) fn check_queued(&self, calls: usize) -> Result<(), QueueMistake> {
        let is_once = |payload: &Payload| matches!(payload.usage, Usage::Once);
        match self {
            Self::Answer(closure) if is_once(closure) && calls > 1 => Err(QueueMistake::AnswersOnce),
            Self::Value(value) if is_once(value) && calls > 1 => Err(QueueMistake::ValueNotClone),
            Self::Values(values) if values.len() > calls => Err(QueueMistake::TooManyValues(values.len())),
            Self::Values(values) if values.len() < calls && values.last().is_some_and(is_once) => {
                Err(QueueMistake::LastValueNotClone(values.len()))
            }
            _ => Ok(()),
        }
    }
}

impl Payload {
    /// Checks that this thread can use the stub's value or closure now, after `earlier_uses` calls have used
    /// it. `when_spent` is the error to return if it was good for one use and has had that use.
    fn check(&self, earlier_uses: usize, when_spent: CannotReply) -> Result<(), CannotReply> {
        let access = if matches!(self.usage, Usage::OneAtATime) { Access::Change } else { Access::Read };
        if let Err(unavailable) = self.held.check(access) {
            return Err(CannotReply::Unavailable(unavailable));
        }
        match self.usage {
            Usage::Once if earlier_uses > 0 => Err(when_spent),
            _ => Ok(()),
        }
    }
}
