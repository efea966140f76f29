//! Where a stub puts the output of an async method.

use std::any::Any;
use std::cell::Cell;
use std::mem::ManuallyDrop;

use crate::value::downcast;

/// It has no destructor, so that lending it as `dyn Any` does not compile one for `S`.
pub(super) type Slot<S> = ManuallyDrop<Cell<Option<S>>>;

/// Evaluates `$use` with an empty slot, and gives its value and what the slot then holds. As a
/// function it would be compiled again for each output type.
macro_rules! with_slot {
    ($output:ty, |$slot:ident| $use:expr) => {{
        let slot: $crate::call::slot::Slot<$output> =
            const { std::mem::ManuallyDrop::new(std::cell::Cell::new(None)) };
        let $slot: &dyn std::any::Any = &slot;
        ($use, std::mem::ManuallyDrop::into_inner(slot).into_inner())
    }};
}

pub(super) use with_slot;

pub(super) fn fill<S: 'static>(slot: &dyn Any, output: S) {
    downcast!(slot, Slot<S>).set(Some(output));
}
