//! Phrases that several messages use.

use std::fmt::{self, Display, Formatter};
use std::panic::Location;

use crate::signature::Method;

/// A place in the user's source, which prints as `file:line:column`.
pub(crate) type Place = &'static Location<'static>;

/// Tells one double from the others of its type: `StoreDouble, made at src/shop.rs:12:21`.
#[derive(Clone, Copy)]
pub(crate) struct DoubleLabel {
    pub(crate) name: &'static str,
    pub(crate) made_at: Place,
}

impl Display for DoubleLabel {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}, made at {}", self.name, self.made_at)
    }
}

/// A parameter's name in backticks, or `argument 2` for a parameter that has no plain name.
pub(super) fn parameter(method: &Method, position: usize) -> String {
    match method.parameters[position] {
        "" => format!("argument {}", position + 1),
        name => format!("`{name}`"),
    }
}

/// A number with its noun in the singular or the plural: `1 call`, `2 calls`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
