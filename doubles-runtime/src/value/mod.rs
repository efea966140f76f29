//! Holding a user's value of any type inside a double that is always `Send + Sync` (`held.rs`), and finding
//! out which traits that type has (`probe.rs`).

mod held;
mod leak;
mod probe;
mod slab;
mod thread;
mod ticket;

pub(crate) use held::{Access, Held, Hold, HoldLocal, HoldLocked, HoldShared, Loan, Unavailable, downcast};
pub use leak::{leak, leak_mut};
pub use probe::ProbeFallback;
pub(crate) use probe::probe;
pub(crate) use slab::Slab;
pub(crate) use thread::{lock, this_thread, unpoisoned};
