//! The probes that turn an argument into a `LiveArgument`. `value/probe.rs` says how a probe works.
//!
//! A layer is named for the traits that it asks of the type. The last two ask for no `'static`.

mod copied;
mod layer;
mod moved;
mod nested;
mod seen;

pub use copied::CopyProbe;
pub use moved::MoveProbe;
pub use nested::NestedProbe;
pub use seen::{UnkeptProbe, printed};
