//! Shortening and comparing text, for failure messages.

mod diff;
mod lines;
mod message;
mod shorten;

pub(crate) use diff::{diff, distance};
pub(crate) use message::bounded;
pub(crate) use shorten::{short, up_to};
