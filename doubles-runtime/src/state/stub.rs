//! A stub, and what it does with a call that it matches.

use std::any::Any;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::failure::{CannotReply, Place};
use crate::matcher::ErasedStubMatcher;
use crate::signature::GenericKey;
use crate::value::{Access, Held};

pub(crate) struct Stub {
    pub(crate) keys: Vec<GenericKey>,
    pub(crate) matchers: Vec<ErasedStubMatcher>,
    /// Where the test wrote the stub.
    pub(crate) at: Place,
    pub(crate) reply: Reply,
    pub(crate) calls_served: AtomicUsize,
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
    Answer(&'a Payload),
    Pending,
    Panic(&'a str),
    /// No stub matches a command, and this function makes its `()` or `Ok(())`.
    Succeed(ErasedFunction),
    /// No stub matches, and a default body or a fake serves the call.
    Delegated,
}

impl Stub {
    /// Counts one more call as served by this stub, and gives the plan for that call. Carrying out the plan
    /// cannot fail.
    pub(crate) fn claim(&self) -> Result<Plan<'_>, CannotReply> {
        loop {
            let served = self.calls_served.load(Relaxed);
            let plan = self.reply.plan_after(served)?;
            // If another thread claimed a call meanwhile, the plan was that call's, and this one needs another.
            if self.calls_served.compare_exchange(served, served.wrapping_add(1), Relaxed, Relaxed).is_ok() {
                return Ok(plan);
            }
        }
    }
}

impl Reply {
    /// The plan for the next call, after the stub has `served` this many.
    fn plan_after(&self, served: usize) -> Result<Plan<'_>, CannotReply> {
        match self {
            Self::Pending => Ok(Plan::Pending),
            Self::Panic(text) => Ok(Plan::Panic(text)),
            Self::Answer(closure) => {
                closure.check(served, CannotReply::SpentAnswer)?;
                Ok(Plan::Answer(closure))
            }
            Self::Value(value) => {
                value.check(served, CannotReply::SpentValue)?;
                Ok(Plan::Value(value))
            }
            Self::Values(values) => {
                let position = served.min(values.len() - 1);
                values[position].check(served - position, CannotReply::SpentValue)?;
                Ok(Plan::Value(&values[position]))
            }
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
