//! The probes for arguments. A probe finds out at compile time which traits an argument's type has, and wraps
//! the argument in a `LiveArgument` with the functions that those traits allow. `value/probe.rs` says how.
//!
//! Generated code picks a probe from the way that the parameter is written, and calls
//! `<Probe<…>>::__PROBE.__of(argument)`.
//!
//! | Parameter | Probe |
//! | --- | --- |
//! | `T` of a recorded command | [`MoveProbe`] |
//! | `&T` or `Cow<T>` of a recorded command | [`CopyProbe`] |
//! | `T` or `&T` of any other method, or a channel's sender | [`UnkeptProbe`] |
//! | `Option<&T>` or `&[&T]` | [`NestedProbe`] |
//! | A type with a visible lifetime inside, or with no name | [`printed`] |
//!
//! A probe tries its cases, called *rungs*, in order. A rung is named for the traits that it requires:
//! `IsCloneSendDebug` is for a type that is `Clone`, `Send` and `Debug`. Every probe ends with the rungs
//! `IsDebug` and `Otherwise`, which do not require `'static`.

mod copied;
mod moved;
mod nested;
mod rung;
mod unkept;

pub use copied::CopyProbe;
pub use moved::MoveProbe;
pub use nested::NestedProbe;
pub use unkept::{UnkeptProbe, printed};
