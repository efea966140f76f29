//! Reading the record after the act: counts, order, waiting, transcripts and the end of a strict test.

mod alarm;
mod nearest;
mod order;
mod other_calls;
mod search;
mod strict;
mod transcript;
mod wait;

pub use order::{Receipt, in_order};
pub(crate) use search::CallSearch;
pub use strict::{
    ResultProbe, is_never_err, never, on_any_thread, strict, strict_async, strict_should_panic,
};
pub(crate) use wait::Wait;
