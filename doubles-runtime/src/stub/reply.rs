//! What a stub does with a call that it matches.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::Function;
use crate::held::{Held, Unavailable};

pub(crate) enum Reply {
    /// One per call, and then the last again.
    Values {
        values: Box<[Source]>,
        next: AtomicUsize,
    },
    Answer(Source),
    Pending,
}

/// A value or a closure, with the function that makes a result out of it.
pub(crate) struct Source {
    pub(crate) held: Held,
    pub(crate) function: Function,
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
    /// Reserves the source for one call. After this, using it cannot fail.
    #[inline(always)]
    pub(crate) fn claim(&self) -> Result<Option<&Source>, Refusal> {
        let source = match self {
            Self::Pending => return Ok(None),
            Self::Answer(source) => source,
            Self::Values { values, next } => match &**values {
                [only] => only,
                values => &values[next.fetch_add(1, Relaxed).min(values.len() - 1)],
            },
        };
        if let Held::Locked(_) | Held::Local(_) = source.held {
            source.held.check(matches!(source.usage, Usage::OneAtATime)).map_err(Refusal::Unavailable)?;
        }
        match &source.usage {
            Usage::Once(spent) if spent.swap(true, Relaxed) => Err(Refusal::Spent),
            _ => Ok(Some(source)),
        }
    }
}
