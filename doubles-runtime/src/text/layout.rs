//! Laying out a value field by field, in a given number of lines.
//!
//! The value's `{:#?}` form is read as a tree of *entries*. An entry is a field or an item: either one line,
//! or an opening line, the entries inside it and a closing line. Where lines are scarce, an entry is *folded*
//! onto one line or left out. The fields that a matcher's source names are the last to go.

use std::fmt::Debug;

use super::shorten::{floor_boundary, short, up_to};

/// A value, or a field or item inside it, stays on one line if it prints in at most this many bytes.
const SHORT_BYTES: usize = 72;
/// When a value is shown field by field, an ordinary line is cut after this many bytes.
const LINE_BYTES: usize = 160;
/// The width in bytes of the lines that matter most: a value that is shown on a single line, and the line of
/// a field that the matcher's source code mentions.
const WIDE_LINE_BYTES: usize = 320;
/// When a large struct has to go on one line, this many bytes of its start are shown. The line then skips to
/// a field that the matcher's source code mentions: `Order { id: 7, … city: "Oslo" }`.
const FOLDED_START_BYTES: usize = 40;
/// At most this many bytes of a value's `{:#?}` form are read. A field that comes later is never shown.
const MAX_PRINTED_BYTES: usize = 16 << 20;
/// The fewest lines over which a struct or a list can be spread: its opening line, one field or item, and its
/// closing line.
const MIN_UNFOLDED_LINES: usize = 3;
/// When the fields of a struct share a limited number of lines, a large field may take this many beyond its
/// first line, even if that is more than an even share and leaves less for the fields after it.
const FAIR_EXTRA_LINES: usize = 6;

/// Prints a value field by field, in at most `room` lines. `source` is the source code of the matcher that
/// rejected the value. If not all fields fit, those that `source` mentions are kept first: `city` for
/// `that!(|user| user.city == "Oslo")`.
pub(crate) fn lay_out(value: &dyn Debug, source: &str, room: usize) -> Vec<String> {
    let is_short = up_to(format_args!("{value:?}"), 2 * SHORT_BYTES).len() <= SHORT_BYTES;
    let text = if is_short { String::new() } else { up_to(format_args!("{value:#?}"), MAX_PRINTED_BYTES) };
    if !text.trim_ascii_end().contains('\n') {
        return vec![short(value, WIDE_LINE_BYTES)];
    }
    let mut words = Vec::new();
    for word in source.split(|character: char| !character.is_alphanumeric() && character != '_') {
        if !word.is_empty() {
            words.push(word);
        }
    }
    let mut lines = Vec::new();
    for line in text.lines() {
        lines.push(Line::new(line, &words));
    }
    let mut shown = show(&lines, room);
    // Say so if `up_to` cut the text. It never splits a character, so a text that was cut can be up to one
    // character shorter than the limit.
    if text.len() + size_of::<char>() > MAX_PRINTED_BYTES {
        shown.push("… (the rest was not printed)".to_owned());
    }
    shown
}

/// A line of a value's `{:#?}` form.
struct Line<'a> {
    indent: &'a str,
    text: &'a str,
    /// Whether the line starts with a field name or a map key that the matcher's source code mentions.
    is_named: bool,
}

impl<'a> Line<'a> {
    fn new(line: &'a str, words: &[&str]) -> Self {
        let text = line.trim_ascii_start();
        let is_named = match text.split_once(':') {
            Some((name, _)) => words.contains(&name.trim_matches('"')),
            None => false,
        };
        Self { indent: &line[..line.len() - text.len()], text, is_named }
    }

    fn is_closing(&self) -> bool {
        matches!(self.text.as_bytes(), [b')' | b']' | b'}', ..])
    }

    /// `text` with this line's indent, cut to the width that this line is allowed.
    fn indented(&self, text: &str) -> String {
        let width = if self.is_named { WIDE_LINE_BYTES } else { LINE_BYTES };
        short(&format_args!("{}{text}", self.indent), width)
    }
}

/// Whether the matcher's source code mentions a field (`Named`), only a field nested inside it
/// (`HoldsNamed`), or neither. When not all fields fit in a message, they get lines in this order.
#[derive(Clone, Copy, PartialEq)]
enum Relevance {
    Named,
    HoldsNamed,
    Unnamed,
}

/// One field or item of a struct or a list that is being spread over several lines of a message.
struct Inner<'a> {
    lines: &'a [Line<'a>],
    relevance: Relevance,
    /// The lines that the message shows for this field or item. Empty if it has been given none.
    shown: Vec<String>,
}

/// Fits `entry`, the `{:#?}` lines of one value, into at most `room` lines. The fields or items inside it are
/// put on one line each, or left out, as far as that is needed.
fn show(entry: &[Line<'_>], room: usize) -> Vec<String> {
    let [opening, inside @ .., closing] = entry else { return vec![entry[0].indented(entry[0].text)] };
    if room < MIN_UNFOLDED_LINES || join(entry).len() <= SHORT_BYTES {
        return vec![opening.indented(&fold(entry))];
    }
    let mut inner = split_entries(inside);
    let mut spare = room - [opening, closing].len();
    for relevance in [Relevance::Named, Relevance::HoldsNamed, Relevance::Unnamed] {
        spare = share_lines(&mut inner, relevance, spare);
    }

    let mut shown = vec![opening.indented(opening.text)];
    let mut left_out = 0;
    for entry in &mut inner {
        left_out += usize::from(entry.shown.is_empty());
        shown.append(&mut entry.shown);
    }
    shown.push(match left_out {
        0 => closing.indented(closing.text),
        _ => closing.indented(&format!("{} ({left_out} more not shown)", closing.text)),
    });
    shown
}

/// Shares `spare` lines of a message among those fields or items in `inner` that have this `relevance`, and
/// fills in their `shown`. Each gets one line until the lines run out, and then a share of any lines that
/// remain. Returns how many lines are left unused.
fn share_lines(inner: &mut [Inner<'_>], relevance: Relevance, mut spare: usize) -> usize {
    let mut chosen = Vec::new();
    for (position, entry) in inner.iter().enumerate() {
        if entry.relevance == relevance && spare > 0 {
            chosen.push(position);
            spare -= 1;
        }
    }
    let mut waiting = 0;
    for entry in &*inner {
        waiting += usize::from(entry.shown.is_empty());
    }
    // Less relevant fields or items get their lines in a later call of `share_lines`. Save one line for each.
    let held_back = waiting - chosen.len();
    for (turn, &position) in chosen.iter().enumerate() {
        let even_share = spare.saturating_sub(held_back) / (chosen.len() - turn);
        let extra = even_share.max(FAIR_EXTRA_LINES).min(spare);
        let entry = &mut inner[position];
        entry.shown = show(entry.lines, 1 + extra);
        spare -= entry.shown.len() - 1;
    }
    spare
}

/// Splits the `{:#?}` lines between a value's brackets into its fields or items. Each runs from its first
/// line through the lines that are indented further, to its closing bracket if it has one.
fn split_entries<'a>(lines: &'a [Line<'a>]) -> Vec<Inner<'a>> {
    let mut entries = Vec::new();
    let mut rest = lines;
    while let [first, ..] = rest {
        let mut relevance = if first.is_named { Relevance::Named } else { Relevance::Unnamed };
        let mut length = 1;
        while length < rest.len()
            && (rest[length].indent.len() > first.indent.len() || rest[length].is_closing())
        {
            if rest[length].is_named && !first.is_named {
                relevance = Relevance::HoldsNamed;
            }
            length += 1;
        }
        entries.push(Inner { lines: &rest[..length], relevance, shown: Vec::new() });
        rest = &rest[length..];
    }
    entries
}

/// Puts the `{:#?}` lines of one value on a single line. If that line is long, it skips from its start to the
/// most deeply nested field that the matcher's source code mentions: `Order { id: 7, … city: "Oslo" }`.
fn fold(entry: &[Line<'_>]) -> String {
    let whole = join(entry);
    if whole.len() <= LINE_BYTES {
        return whole;
    }
    let mut deepest = 0;
    for (position, line) in entry.iter().enumerate() {
        if line.is_named && line.indent.len() > entry[deepest].indent.len() {
            deepest = position;
        }
    }
    if join(&entry[..deepest]).len() <= FOLDED_START_BYTES {
        return whole;
    }
    format!("{}… {}", &whole[..floor_boundary(&whole, FOLDED_START_BYTES)], join(&entry[deepest..]))
}

/// Joins lines of a value's `{:#?}` form into one, spaced as `{:?}` would print them. Stops once there is
/// more text than a line of a message can show.
fn join(lines: &[Line<'_>]) -> String {
    let mut joined = String::new();
    for line in lines {
        if joined.len() > WIDE_LINE_BYTES {
            break;
        }
        if line.is_closing() && joined.ends_with(',') {
            joined.pop();
        }
        let is_tight = joined.is_empty() || joined.ends_with(['(', '[']) || line.text.starts_with([')', ']']);
        if !is_tight {
            joined.push(' ');
        }
        joined += line.text;
    }
    joined
}
