//! Describing matchers for a failure message: what they ask for, and how a call's arguments differ from that.

use std::fmt::Write;

use super::clause::last_clause;
use super::erased::ArgumentMatcher;
use crate::argument::{Printable, ShownArgument, Wanted};
use crate::failure::{CallText, Mismatch, VALUE_WIDTH};
use crate::signature::{GenericKey, Method};
use crate::text::{diff, lay_out, short, wrap};

/// A failure message has at most 100 lines. The calls or stubs that it lists as not matching may fill this
/// many between them, diffs included.
const LINES_FOR_MISMATCHES: usize = 72;
/// When a message quotes the clause of a `that!` that was false, it wraps the clause at this many bytes.
/// Unwrapped, a long clause would lose its end, since a message's long lines are cut.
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

/// Explains why a call does not match a stub or a verification. If `keys_agree` is false, the reason is that
/// the call has other generic arguments. Otherwise it is a diff for each argument that its matcher rejects.
///
/// `listed` is how many such explanations the failure message will hold. The more there are, the fewer lines
/// this one may take.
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
    /// If the matcher is a `that!` whose closure ends in `a && b && c`, the index of the clause that was
    /// false. Ignored for a matcher that is not a closure.
    last_clause: Option<usize>,
}

/// The position and the diff of each rejected argument of one call. The diffs are sized to fit the failure
/// message, which lists `listed` calls or stubs, each with this many `parameters`.
fn diffs(rejections: &[Rejection<'_>], parameters: usize, listed: usize) -> Vec<(usize, String)> {
    // The message prints the call above its diffs. At worst that takes a line for each argument, and two for
    // the parentheses.
    let call_lines = if parameters < 2 { 1 } else { parameters + 2 };
    let lines_for_diffs = (LINES_FOR_MISMATCHES / listed.max(1)).saturating_sub(call_lines);
    let mut diffs = Vec::new();
    for rejection in rejections {
        // One line of each diff's share goes to its heading, such as "`quantity` differs:".
        let room = (lines_for_diffs / rejections.len()).saturating_sub(1);
        diffs.push((rejection.position, rejection.diff(room)));
    }
    diffs
}

impl Rejection<'_> {
    /// The lines that show what the matcher wanted (`-`) and the argument that it saw (`+`). If the matcher
    /// is a closure, the argument is shown field by field, shortened so that the diff fits in `room` lines.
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
