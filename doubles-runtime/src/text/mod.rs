//! Shortening, laying out and comparing text, for failure messages.

mod diff;
mod layout;
mod lines;
mod message;
mod shorten;

pub(crate) use diff::{diff, distance};
pub(crate) use layout::lay_out;
pub(crate) use message::bounded;
pub(crate) use shorten::{short, up_to, wrap};
