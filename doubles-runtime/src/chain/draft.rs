//! A stub that has its matchers and no reply yet.

use std::cell::Cell;
use std::mem::ManuallyDrop;

use super::unfinished::Unfinished;
use crate::failure::{Misuse, fail_unless_panicking};
use crate::matcher::ErasedStubMatcher;
use crate::signature::GenericKey;
use crate::state::{Handle, Reply, Role, Stub};

/// Endings take `&self`, because `returns` is found through `Deref`.
///
/// `Stubbing` drops it by hand, or every layer of `Returns` would need drop code of its own.
pub struct Draft(ManuallyDrop<Cell<Option<Parts>>>);

pub(super) struct Parts {
    pub(super) double: Handle,
    pub(super) method: usize,
    pub(super) keys: Vec<GenericKey>,
    pub(super) matchers: Vec<ErasedStubMatcher>,
    pub(super) guard: Unfinished,
}

/// What the method of a `stub` chain returns.
pub trait Drafted {
    fn __drafted(draft: Draft) -> Self;
}

impl Draft {
    pub(super) fn new(parts: Parts) -> Self {
        Self(ManuallyDrop::new(Cell::new(Some(parts))))
    }

    pub(super) fn abandon(&self) {
        self.0.take();
    }

    #[track_caller]
    pub(super) fn finish(&self, reply: Reply) {
        let Some(Parts { double, method: index, keys, matchers, guard }) = self.0.take() else {
            return fail_unless_panicking(&Misuse::EndedTwice);
        };
        let (at, method) = (guard.at, double.method(index));
        guard.finish();
        if double.state.role == Role::Dummy {
            double.fail_unless_panicking(&Misuse::StubbedDummy { double: double.name(), method });
        } else if matches!(&reply, Reply::Values { values, .. } if values.is_empty()) {
            double.fail_unless_panicking(&Misuse::NoValues(method));
        } else {
            double.state.stubs[index].push(Stub { keys, matchers, at, reply });
        }
    }
}
