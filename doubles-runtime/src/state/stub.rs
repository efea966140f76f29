//! A stub, and what it does with a call that it matches.
//!
//! A *queued* stub, made with `for_calls`, serves that many calls. Any other stub is a *lasting* stub.

use std::any::Any;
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
    /// How many calls a queued stub serves. `None` for a lasting stub.
    pub(crate) calls_to_serve: Option<usize>,
    pub(crate) calls_served: AtomicUsize,
    /// Whether a call was offered to this stub and did not match it.
    pub(crate) has_rejected_a_call: AtomicBool,
}

/// What a stub's ending told the stub to do.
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
    /// The function that knows the type inside `held`, and makes a call's result from it.
    pub(crate) function: ErasedFunction,
}

/// A function pointer whose type only a stub's ending and the method's generated body know.
pub(crate) type ErasedFunction = &'static (dyn Any + Send + Sync);

/// How many calls can use a [`Payload`].
#[derive(Clone, Copy)]
pub(crate) enum Usage {
    /// Any number of calls, even at the same time: a value that is cloned, or an `Fn`.
    Concurrent,
    /// Any number of calls, one after another: an `FnMut`.
    OneAtATime,
    /// One call: a value that is moved out, or an `FnOnce`.
    Once,
}

/// How one call is to be served.
#[derive(Clone, Copy)]
pub(crate) enum Plan<'a> {
    Value(&'a Payload),
    Answer {
        closure: &'a Payload,
        stub_at: Place,
    },
    Pending,
    Panic(&'a str),
    /// No stub matches a command, and this function makes its `()` or `Ok(())`.
    Succeed(ErasedFunction),
    /// No stub matches, and a default body or a fake serves the call.
    Delegated,
}

impl Stub {
    pub(crate) fn text(&self, method: &'static Method) -> StubText {
        let served = self.calls_served.load(Relaxed);
        StubText {
            matchers: matchers_text(method, &self.keys, &self.matchers),
            at: self.at,
            queue: self.calls_to_serve.map(|calls| QueueState { served, left: calls - served }),
        }
    }

    /// Whether the stub has rejected a call and never served one, as happens when its matcher is mistyped.
    pub(super) fn was_missed(&self) -> bool {
        self.has_rejected_a_call.load(Relaxed) && self.calls_served.load(Relaxed) == 0
    }

    pub(crate) fn is_used_up(&self) -> bool {
        matches!(self.calls_to_serve, Some(calls) if calls == self.calls_served.load(Relaxed))
    }

    /// Counts one more call as served by this stub, and gives the plan for that call. Carrying out the plan
    /// cannot fail. `None` if the stub is queued and has no calls left.
    pub(crate) fn claim(&self) -> Result<Option<Plan<'_>>, CannotReply> {
        loop {
            let served = self.calls_served.load(Relaxed);
            if matches!(self.calls_to_serve, Some(calls) if calls == served) {
                return Ok(None);
            }
            let plan = self.plan_after(served)?;
            // If another thread claimed a call meanwhile, the plan was that call's, and this one needs another.
            if self.calls_served.compare_exchange(served, served.wrapping_add(1), Relaxed, Relaxed).is_ok() {
                return Ok(Some(plan));
            }
        }
    }

    /// The plan for the next call, after the stub has `served` this many.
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
    /// Checks that this reply suits a stub that is queued for so many `calls`.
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
    /// Checks that this thread can use the payload now, after `earlier_uses` calls have used it.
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
