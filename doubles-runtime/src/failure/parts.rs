//! The parts that several failures have: a call as text, why it does not match, and a shortened list.

use std::fmt::{self, Display, Formatter};
use std::panic::Location;

use crate::signature::{GenericKey, Method};

/// How much of one value is shown where a call is listed.
pub(crate) const VALUE_WIDTH: usize = 160;
/// A call longer than this gets a line for each argument.
const CALL_WIDTH: usize = 110;
/// A longer value is not put in a line to paste.
const LITERAL_WIDTH: usize = 60;

pub(crate) type Place = &'static Location<'static>;

/// A call, or the matchers of a stub or a verification: `send::<u8>(to: "ada", retries: 3)`.
pub(crate) struct CallText {
    pub(crate) method: &'static Method,
    pub(crate) keys: Vec<GenericKey>,
    pub(crate) values: Vec<String>,
}

impl Display for CallText {
    /// With `{:#}` it names the trait too, for lists that mix methods.
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if out.alternate() {
            write!(out, "{}::", self.method.owner)?;
        }
        let (mut inline, mut tall) = (String::new(), String::new());
        for (position, value) in self.values.iter().enumerate() {
            let name = self.method.parameters[position];
            let argument = if name.is_empty() { value.clone() } else { format!("{name}: {value}") };
            inline += if position == 0 { "" } else { ", " };
            inline += &argument;
            tall += &format!("    {argument},\n");
        }
        let start = format!("{}{}", self.method.name(), self.turbofish());
        if start.len() + inline.len() + "  ()\n".len() <= CALL_WIDTH || self.values.len() < 2 {
            return write!(out, "{start}({inline})");
        }
        write!(out, "{start}(\n{tall}  )")
    }
}

impl CallText {
    /// `send("ada", any())`: source for a chain that matches this call.
    pub(super) fn to_paste(&self) -> String {
        let mut matchers = String::new();
        for value in &self.values {
            matchers += if matchers.is_empty() { "" } else { ", " };
            matchers += literal(value).unwrap_or("any()");
        }
        format!("{}{}({matchers})", self.method.written, self.turbofish())
    }

    /// Whether [`to_paste`](Self::to_paste) has an `any()` where the call has a value to match.
    pub(super) fn is_pasted_loosely(&self) -> bool {
        self.values.iter().any(|value| value != "_" && literal(value).is_none())
    }

    fn turbofish(&self) -> String {
        let mut out = String::new();
        for key in &self.keys {
            out += &format!("{}{key}", if out.is_empty() { "::<" } else { ", " });
        }
        if out.is_empty() { out } else { out + ">" }
    }
}

/// A value's `Debug` text, if that is also short Rust source for it.
pub(crate) fn literal(text: &str) -> Option<&str> {
    let items = text.strip_prefix('[').and_then(|text| text.strip_suffix(']'));
    let is_literal = match items {
        Some(items) => items.is_empty() || is_list_of_scalars(items),
        None => is_scalar(text),
    };
    (is_literal && text.len() <= LITERAL_WIDTH).then_some(text)
}

fn is_scalar(text: &str) -> bool {
    match text.as_bytes() {
        [b'"', .., b'"'] | [b'\'', .., b'\''] | b"true" | b"false" => true,
        _ => text.parse::<f64>().is_ok_and(f64::is_finite),
    }
}

/// A comma inside a text makes it say no, which only costs an `any()`.
fn is_list_of_scalars(mut items: &str) -> bool {
    while let Some((first, rest)) = items.split_once(',') {
        if !is_scalar(first) {
            return false;
        }
        items = rest.trim_ascii_start();
    }
    is_scalar(items)
}

/// Why a call does not match.
pub(crate) enum Mismatch {
    Keys,
    /// The position and the diff of each argument that its matcher refuses.
    Arguments(&'static Method, Vec<(usize, String)>),
}

impl Display for Mismatch {
    /// It goes after a call, so each line starts with its line break.
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self::Arguments(method, diffs) = self else {
            return out.write_str("\n    its generic arguments differ");
        };
        for (position, diff) in diffs {
            write!(out, "\n    {} differs:", parameter(method, *position))?;
            for line in diff.lines() {
                write!(out, "\n      {line}")?;
            }
        }
        Ok(())
    }
}

/// The first few of a list that may be long.
pub(crate) struct Sample<T> {
    pub(crate) shown: Vec<T>,
    pub(crate) total: usize,
}

impl<T: Display> Display for Sample<T> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for item in &self.shown {
            out.write_str("  ")?;
            item.fmt(out)?;
            out.write_str("\n")?;
        }
        match self.total - self.shown.len() {
            0 => Ok(()),
            more => writeln!(out, "  … and {more} more"),
        }
    }
}

pub(super) fn parameter(method: &Method, position: usize) -> String {
    match method.parameters[position] {
        "" => format!("argument {}", position + 1),
        name => format!("`{name}`"),
    }
}

/// `1 call`, `2 calls`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The likely name of a double's variable: `user_store` for `UserStoreDouble`.
pub(super) fn variable(double: &str) -> String {
    let mut out = String::new();
    let mut after_lowercase = false;
    for character in double.strip_suffix("Double").unwrap_or(double).chars() {
        if after_lowercase && character.is_uppercase() {
            out.push('_');
        }
        out.push(character);
        after_lowercase = character.is_lowercase();
    }
    out.to_lowercase()
}
