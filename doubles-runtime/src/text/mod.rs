//! Shortening and comparing text.

mod diff;
mod limit;
mod lines;

pub(crate) use diff::{diff, distance};
pub(crate) use limit::{bounded, short, up_to};
