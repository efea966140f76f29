//! Laying out a value field by field, in a given number of lines.
//!
//! The value's `{:#?}` form is read as a tree of *entries*. An entry is a field or an item: either one line,
//! or an opening line, the entries inside it and a closing line. Where lines are scarce, an entry is *folded*
//! onto one line or left out. The fields that a matcher's source names are the last to go.

use std::fmt::Debug;

use super::shorten::{floor_boundary, short, up_to};

/// A value or an entry that fits in this many bytes stays on one line.
const SHORT_BYTES: usize = 72;
/// How many bytes of a line are shown.
const LINE_BYTES: usize = 160;
/// How many bytes are shown of a value that has only one line, or of a line that holds a named field.
const WIDE_LINE_BYTES: usize = 320;
/// How many bytes of a folded entry are shown before it skips to a named field.
const FOLDED_START_BYTES: usize = 40;
/// A value is printed up to this many bytes. A field further in is not found.
const MAX_PRINTED_BYTES: usize = 16 << 20;
/// An entry needs this many lines to be unfolded: its opening line, one entry and its closing line.
const MIN_UNFOLDED_LINES: usize = 3;
/// An entry may take this many more lines than its one, even if that leaves none for the entries after it.
const FAIR_EXTRA_LINES: usize = 6;

/// A value in at most `room` lines. A field whose name is a word of `source` is shown in preference to the
/// others.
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
    // The text is cut at a character's boundary, which may be a little before the limit.
    if text.len() + size_of::<char>() > MAX_PRINTED_BYTES {
        shown.push("… (the rest was not printed)".to_owned());
    }
    shown
}

/// A line of the `{:#?}` form.
struct Line<'a> {
    indent: &'a str,
    text: &'a str,
    /// Whether the line starts a field, or an entry of a map, that the matcher's source names.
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

/// How much an entry has to do with the matcher's source.
#[derive(Clone, Copy, PartialEq)]
enum Relevance {
    Named,
    HoldsNamed,
    Unnamed,
}

/// An entry inside the entry that is being unfolded.
struct Inner<'a> {
    lines: &'a [Line<'a>],
    relevance: Relevance,
    /// The lines that show the entry. Empty while the entry is left out.
    shown: Vec<String>,
}

/// An entry in at most `room` lines.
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

/// Shares `spare` lines among the entries of one relevance, and returns how many lines are left. Each entry
/// gets one line while there are any, and then a share of the remainder.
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
    // One line is held back for each less relevant entry.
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

/// The entries that these lines make up. A line that is indented further, or closes a value, starts no entry.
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

/// An entry on one line. If that line is long, it skips from its start to the most deeply nested named field.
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

/// Joins lines with the spaces and commas of the `{:?}` form. Stops once there is more text than a line can
/// show.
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
