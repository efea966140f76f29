//! What a stub does with a call that it matches.

use std::any::Any;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::timing::Function;
use crate::call::Plan;
use crate::held::{Held, Unavailable};

pub(crate) enum Reply {
    /// One per call, and then the last again.
    Values {
        values: Box<[Value]>,
        next: AtomicUsize,
    },
    /// With the function pointer that calls the closure.
    Answer(Source, Box<dyn Any + Send + Sync>),
    Pending,
}

/// With the function pointer that makes a result out of it.
pub(crate) struct Value(pub(super) Source, pub(super) Function);

/// A value or a closure.
pub(crate) struct Source {
    pub(super) held: Held,
    pub(super) usage: Usage,
}

pub(super) enum Usage {
    Shared,
    OneAtATime,
    /// True once it is spent.
    Once(AtomicBool),
}

/// Why a stub that matches cannot reply.
#[derive(Clone, Copy)]
pub(crate) enum Refusal {
    Spent,
    Unavailable(Unavailable),
}

impl Reply {
    /// Reserves what one call needs, and gives the function to call. After this, using it cannot fail.
    #[inline(always)]
    pub(crate) fn claim(&self) -> Result<(Plan<'_>, &dyn Any), Refusal> {
        let (source, plan, function): (_, _, &dyn Any) = match self {
            Self::Pending => return Ok((Plan::Pending, &())),
            Self::Answer(source, function) => (source, Plan::Answer(&source.held), &**function),
            Self::Values { values, next } => {
                let Value(source, function) = match &**values {
                    [only] => only,
                    values => &values[next.fetch_add(1, Relaxed).min(values.len() - 1)],
                };
                (source, Plan::Value(&source.held), *function)
            }
        };
        if let Held::Locked(_) | Held::Local(_) = source.held {
            source.held.check(matches!(source.usage, Usage::OneAtATime)).map_err(Refusal::Unavailable)?;
        }
        match &source.usage {
            Usage::Once(spent) if spent.swap(true, Relaxed) => Err(Refusal::Spent),
            _ => Ok((plan, function)),
        }
    }
}
