//! What lies behind a double: its stubs and its record, the strict test that it belongs to, and the user's
//! code that it is running.

mod faults;
mod handle;
mod membership;
mod record;
mod running;
mod statics;
mod stub;
mod stub_list;
mod test;

pub use handle::Handle;
pub(crate) use handle::{DoubleState, Role};
pub(crate) use record::{Cursor, GRACE, RecordedCall};
pub(crate) use running::{Running, Suspended, UserCode, account_for_panic};
pub(crate) use statics::Turn;
pub use statics::statics_handle;
pub(crate) use stub::{Function, Payload, Plan, Reply, Stub, Usage};
pub(crate) use test::StrictTest;
