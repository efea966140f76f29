//! A stub, and what it does with a call that it matches.

use std::any::Any;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::failure::{Place, StubRefusal};
use crate::matcher::ErasedStubMatcher;
use crate::signature::GenericKey;
use crate::value::{Access, Held};

pub(crate) struct Stub {
    pub(crate) keys: Vec<GenericKey>,
    pub(crate) matchers: Vec<ErasedStubMatcher>,
    pub(crate) at: Place,
    pub(crate) reply: Reply,
}

pub(crate) enum Reply {
    /// One per call, and then the last again.
    Values {
        values: Vec<Payload>,
        next: AtomicUsize,
    },
    Answer(Payload),
    Pending,
    Panic(String),
}

/// A value or a closure.
pub(crate) struct Payload {
    pub(crate) held: Held,
    pub(crate) usage: Usage,
    /// Makes a result out of it.
    pub(crate) function: Function,
}

/// A function pointer of a type that only the stub and the method know.
pub(crate) type Function = &'static (dyn Any + Send + Sync);

pub(crate) enum Usage {
    Concurrent,
    OneAtATime,
    /// True once it is spent.
    Once(AtomicBool),
}

impl Usage {
    pub(crate) const fn once() -> Self {
        Self::Once(AtomicBool::new(false))
    }
}

/// What is to become of one call.
#[derive(Clone, Copy)]
pub(crate) enum Plan<'a> {
    Value(&'a Payload),
    Answer(&'a Payload),
    Pending,
    Panic(&'a str),
    /// There is no stub, and this function makes `()` or `Ok(())`.
    Succeed(Function),
    /// There is no stub, and a default body or a fake takes over.
    Delegated,
}

impl Reply {
    /// Reserves what one call needs. After this, using it cannot fail.
    pub(crate) fn claim(&self) -> Result<Plan<'_>, StubRefusal> {
        let (source, plan, spent) = match self {
            Self::Pending => return Ok(Plan::Pending),
            Self::Panic(text) => return Ok(Plan::Panic(text)),
            Self::Answer(source) => (source, Plan::Answer(source), StubRefusal::SpentAnswer),
            Self::Values { values, next } => {
                let source = &values[next.fetch_add(1, Relaxed).min(values.len() - 1)];
                (source, Plan::Value(source), StubRefusal::SpentValue)
            }
        };
        let access = if matches!(source.usage, Usage::OneAtATime) { Access::Change } else { Access::Read };
        if let Err(unavailable) = source.held.check(access) {
            return Err(StubRefusal::Unavailable(unavailable));
        }
        match &source.usage {
            Usage::Once(is_spent) if is_spent.swap(true, Relaxed) => Err(spent),
            _ => Ok(plan),
        }
    }
}
