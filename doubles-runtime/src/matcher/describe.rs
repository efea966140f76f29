//! Describing matchers for a failure message: what they ask for, and how a call's arguments differ from that.

use super::erased::ArgumentMatcher;
use crate::argument::{Printable, ShownArgument, Wanted};
use crate::failure::{CallText, Mismatch, VALUE_WIDTH};
use crate::signature::{GenericKey, Method};
use crate::text::{diff, short};

/// A stub or a verification as a message shows it: like a call, with matchers in place of the arguments.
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

/// What a matcher asks for, on one line and cut to `VALUE_WIDTH`.
fn wanted_text(wanted: &Wanted<'_>) -> String {
    let words = match wanted {
        Wanted::Value(value) => return short(value, VALUE_WIDTH),
        Wanted::Words(words) => words,
    };
    // The source of a `that!` or a `matching!` may take several lines.
    let mut one_line = String::new();
    for line in words.lines() {
        if !one_line.is_empty() {
            one_line.push(' ');
        }
        one_line += line.trim_ascii();
    }
    short(&format_args!("{one_line}"), VALUE_WIDTH)
}

/// The positions of the arguments that their matchers reject. A matcher that cannot decide rejects nothing.
pub(crate) fn rejected_positions<A>(matchers: &[impl ArgumentMatcher<A>], arguments: &[A]) -> Vec<usize> {
    let mut positions = Vec::new();
    for position in 0..matchers.len() {
        if let Ok(false) = matchers[position].accepts(&arguments[position]) {
            positions.push(position);
        }
    }
    positions
}

/// Why a call does not match: its generic arguments are not the wanted ones (`keys_agree` is false), or else
/// a diff for each argument that its matcher rejects.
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
        let wanted = matchers[position].wanted();
        let seen = ShownArgument(&arguments[position]);
        diffs.push((position, difference(&wanted, &seen)));
    }
    Mismatch::Arguments(method, diffs)
}

/// The `-` and `+` lines that set what a matcher wanted against the argument that it saw.
fn difference(wanted: &Wanted<'_>, seen: &ShownArgument<'_>) -> String {
    match wanted {
        Wanted::Value(wanted) => diff(wanted, seen),
        Wanted::Words(_) => format!("- {}\n+ {}\n", wanted_text(wanted), short(seen, 2 * VALUE_WIDTH)),
    }
}
