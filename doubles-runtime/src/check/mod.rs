//! Checking a double's recorded commands after the code under test has run: counts, order, waiting,
//! transcripts and the end of a strict test.

mod alarm;
mod count;
mod moved_body;
mod nearest;
mod order;
mod strict;
mod wait;
mod whole_record;

pub(crate) use count::CallSearch;
pub use moved_body::RunningTests;
pub use order::{Receipt, in_order};
pub use strict::{ResultProbe, is_never_err, never, strict, strict_async, strict_should_panic};
pub(crate) use wait::Wait;
pub(crate) use whole_record::{transcript, verify_no_other_calls};
