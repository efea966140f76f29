//! The data inside a double: its stubs, its *record* (the list of commands that it has received), the strict
//! test that it belongs to, and which of its answers, fakes and default bodies are running.

mod faults;
mod findings;
mod handle;
mod hang_watch;
mod record;
mod recorded_call;
mod running;
mod statics;
mod strict_test;
mod stub;
mod stub_list;
mod unverified;

pub use handle::Handle;
pub(crate) use handle::{DoubleState, Role, WeakHandle};
pub(crate) use record::Cursor;
pub(crate) use recorded_call::{GRACE, RecordedCall};
pub(crate) use running::{Running, SuspendedCode, UserCode, mark_next_panic_as_intended};
pub(crate) use statics::StaticsTurn;
pub use statics::statics_handle;
pub(crate) use strict_test::StrictTest;
pub(crate) use stub::{ErasedFunction, Payload, Plan, Reply, Stub, Usage};
