//! Describing matchers for a failure message: what they ask for, and how a call's arguments differ from that.

use std::fmt::Write;

use super::clause::last_clause;
use super::erased::ArgumentMatcher;
use crate::argument::{Printable, ShownArgument, Wanted};
use crate::failure::{CallText, Mismatch, VALUE_WIDTH};
use crate::signature::{GenericKey, Method};
use crate::text::{diff, lay_out, short, wrap};

/// How many of a message's 100 lines its near calls or near stubs may fill between them.
const LINES_FOR_MISMATCHES: usize = 72;
/// A false clause that is longer than this many bytes goes on in the next line, since a message cuts long
/// lines.
const CLAUSE_WIDTH: usize = 360;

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
    let words: &str = match wanted {
        Wanted::Value(value) => return short(value, VALUE_WIDTH),
        Wanted::Words(words) => words,
        Wanted::Closure { words, .. } => words,
    };
    short(&format_args!("{}", on_one_line(words)), VALUE_WIDTH)
}

/// Joins the lines of a matcher's source.
fn on_one_line(source: &str) -> String {
    let mut one_line = String::new();
    for line in source.lines() {
        if !one_line.is_empty() {
            one_line.push(' ');
        }
        one_line += line.trim_ascii();
    }
    one_line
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
/// a diff for each argument that its matcher rejects. The message lists `listed` mismatches, which share its
/// lines.
pub(crate) fn mismatch<A: Printable>(
    method: &'static Method,
    keys_agree: bool,
    matchers: &[impl ArgumentMatcher<A>],
    arguments: &[A],
    listed: usize,
) -> Mismatch {
    if !keys_agree {
        return Mismatch::Keys;
    }
    let mut rejections = Vec::new();
    for position in 0..matchers.len() {
        if let Ok(false) = matchers[position].accepts(&arguments[position]) {
            let last_clause = last_clause();
            let wanted = matchers[position].wanted();
            rejections.push(Rejection {
                position,
                wanted,
                seen: ShownArgument(&arguments[position]),
                last_clause,
            });
        }
    }
    Mismatch::Arguments(method, diffs(&rejections, matchers.len(), listed))
}

/// An argument that its matcher rejects.
struct Rejection<'a> {
    position: usize,
    wanted: Wanted<'a>,
    seen: ShownArgument<'a>,
    /// The number of the false clause. It has a meaning only if `wanted` is a closure.
    last_clause: Option<usize>,
}

/// The position and the diff of each rejected argument of one call, which has this many `parameters`.
fn diffs(rejections: &[Rejection<'_>], parameters: usize, listed: usize) -> Vec<(usize, String)> {
    // Above its diffs stands the call, at worst with a line for each argument and two for the parentheses.
    let call_lines = if parameters < 2 { 1 } else { parameters + 2 };
    let lines_for_diffs = (LINES_FOR_MISMATCHES / listed.max(1)).saturating_sub(call_lines);
    let mut diffs = Vec::new();
    for rejection in rejections {
        // Each diff has a heading.
        let room = (lines_for_diffs / rejections.len()).saturating_sub(1);
        diffs.push((rejection.position, rejection.diff(room)));
    }
    diffs
}

impl Rejection<'_> {
    /// The `-` and `+` lines that set what the matcher wanted against the argument that it saw. An argument
    /// that is laid out field by field fills no more than what is left of `room` lines.
    fn diff(&self, room: usize) -> String {
        let Self { wanted, seen, .. } = self;
        let (words, clauses) = match *wanted {
            Wanted::Value(wanted) => return diff(wanted, seen),
            Wanted::Words(_) => {
                return format!("- {}\n+ {}\n", wanted_text(wanted), short(seen, 2 * VALUE_WIDTH));
            }
            Wanted::Closure { words, clauses } => (words, clauses),
        };
        let false_clause = self.last_clause.and_then(|number| clauses.get(number).copied());
        let mut text = format!("- {}\n", wanted_text(wanted));
        if let Some(clause) = false_clause {
            text += "  this clause is false:";
            for (number, line) in wrap(&on_one_line(clause), CLAUSE_WIDTH).iter().enumerate() {
                let indent = if number == 0 { " " } else { "    " };
                _ = writeln!(text, "{indent}{line}");
            }
        }
        let room = room.saturating_sub(text.lines().count());
        for line in lay_out(seen, false_clause.unwrap_or(words), room) {
            _ = writeln!(text, "+ {line}");
        }
        text
    }
}
