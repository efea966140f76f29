//! Where a stub puts the output of an async method.

use std::any::Any;
use std::cell::Cell;
use std::mem::ManuallyDrop;

use crate::held::downcast;

/// It has no destructor, so that lending it as `dyn Any` does not compile one for `S`.
pub(crate) struct Slot<S>(ManuallyDrop<Cell<Option<S>>>);

impl<S> Slot<S> {
    #[allow(clippy::declare_interior_mutable_const, reason = "each use is meant to be a new slot")]
    pub(super) const EMPTY: Self = Self(ManuallyDrop::new(Cell::new(None)));

    pub(super) fn into_inner(self) -> Option<S> {
        ManuallyDrop::into_inner(self.0).into_inner()
    }
}

pub(crate) fn fill<S: 'static>(slot: &dyn Any, output: S) {
    downcast::<Slot<S>>(slot).0.set(Some(output));
}
