//! Matchers, and why they refuse a call, as data for a failure.

use super::erased::ArgumentMatcher;
use crate::argument::{Printable, ShownArgument, Wanted};
use crate::failure::{CallText, Mismatch, VALUE_WIDTH};
use crate::signature::{GenericKey, Method};
use crate::text::{diff, short};

pub(crate) fn matchers_text<A>(
    method: &'static Method,
    keys: &[GenericKey],
    matchers: &[impl ArgumentMatcher<A>],
) -> CallText {
    let mut values = Vec::new();
    for matcher in matchers {
        values.push(wanted_text(&matcher.wanted()));
    }
    CallText { method, keys: keys.to_vec(), values }
}

fn wanted_text(wanted: &Wanted<'_>) -> String {
    let words = match wanted {
        Wanted::Value(value) => return short(value, VALUE_WIDTH),
        Wanted::Words(words) => words,
    };
    let mut one_line = String::new();
    for line in words.lines() {
        one_line += if one_line.is_empty() { "" } else { " " };
        one_line += line.trim_ascii();
    }
    short(&format_args!("{one_line}"), VALUE_WIDTH)
}

/// The positions of the arguments that their matchers refuse.
pub(crate) fn rejected_positions<A>(matchers: &[impl ArgumentMatcher<A>], arguments: &[A]) -> Vec<usize> {
    let mut positions = Vec::new();
    for position in 0..matchers.len() {
        if let Ok(false) = matchers[position].accepts(&arguments[position]) {
            positions.push(position);
        }
    }
    positions
}

pub(crate) fn mismatch<A: Printable>(
    method: &'static Method,
    keys_agree: bool,
    matchers: &[impl ArgumentMatcher<A>],
    arguments: &[A],
) -> Mismatch {
    if !keys_agree {
        return Mismatch::Keys;
    }
    let mut diffs = Vec::new();
    for &position in &rejected_positions(matchers, arguments) {
        diffs
            .push((position, difference(&matchers[position].wanted(), &ShownArgument(&arguments[position]))));
    }
    Mismatch::Arguments(method, diffs)
}

fn difference(wanted: &Wanted<'_>, seen: &ShownArgument<'_>) -> String {
    match wanted {
        Wanted::Value(wanted) => diff(wanted, seen),
        Wanted::Words(_) => format!("- {}\n+ {}\n", wanted_text(wanted), short(seen, 2 * VALUE_WIDTH)),
    }
}
