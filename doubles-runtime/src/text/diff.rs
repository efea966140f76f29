//! Showing how the value that a matcher wanted (`-`) differs from the argument that it saw (`+`).

use std::fmt::{Debug, Write};

use super::lines::{Line, Side, compare_lines};
use super::shorten::{ellipsis_if, escape_controls, floor_boundary, short, up_to};

/// If the two values of a diff both print in fewer bytes than this, each is shown whole on one line.
const MIN_BYTES_BY_LINE: usize = 60;
/// If either value of a diff prints in this many bytes or more, the two are not compared line by line.
const MAX_BYTES_BY_LINE: usize = 200_000;
/// A diff prints each of its two values up to this many bytes. A difference further in is not found.
const MAX_PRINTED_BYTES: usize = 256 << 20;
/// A diff shows at most this many removed lines, and at most this many added ones.
const MAX_CHANGES_PER_SIDE: usize = 6;
/// How many lines a diff shows above and below a changed line.
const CONTEXT_LINES: usize = 1;
/// A diff shows only an excerpt of a long line. The excerpt has this many bytes on each side of the change.
const CONTEXT_BYTES: usize = 40;
/// The most bytes of a long line that a diff shows, counted from the first byte that differs.
const DIFFERENCE_BYTES: usize = 100;
/// A diff shows a line of up to this many bytes whole, and only an excerpt of a longer one.
const LINE_BYTES: usize = CONTEXT_BYTES + DIFFERENCE_BYTES;

/// The lines that show how two unequal values differ. Large values are compared in their `{:#?}` form.
pub(crate) fn diff(wanted: &dyn Debug, seen: &dyn Debug) -> String {
    let wanted_text = up_to(format_args!("{wanted:?}"), MAX_PRINTED_BYTES);
    let seen_text = up_to(format_args!("{seen:?}"), MAX_PRINTED_BYTES);
    if wanted_text == seen_text {
        let wanted = short(wanted, DIFFERENCE_BYTES);
        let seen = short(seen, DIFFERENCE_BYTES);
        let note = "(they print alike but are not equal: look for a field that `Debug` leaves out)";
        return format!("- {wanted}\n+ {seen}\n  {note}\n");
    }
    let longest = wanted_text.len().max(seen_text.len());
    if (MIN_BYTES_BY_LINE..MAX_BYTES_BY_LINE).contains(&longest) {
        let wanted_lines = up_to(format_args!("{wanted:#?}"), MAX_PRINTED_BYTES);
        let seen_lines = up_to(format_args!("{seen:#?}"), MAX_PRINTED_BYTES);
        // Where an argument could not be stored, `seen` is just its saved `{:?}` text, which stays on one
        // line even under `{:#?}`. So check that both sides have several lines to compare.
        if wanted_lines != seen_lines && wanted_lines.contains('\n') && seen_lines.contains('\n') {
            return diff_by_line(&wanted_lines, &seen_lines);
        }
    }
    let wanted = around_difference(&wanted_text, &seen_text);
    let seen = around_difference(&seen_text, &wanted_text);
    format!("- {wanted}\n+ {seen}\n")
}

/// How unlike two texts are: the bytes of the longer text that are left once their shared start and their
/// shared end are taken away.
pub(crate) fn distance(left: &str, right: &str) -> usize {
    let shortest = left.len().min(right.len());
    let longest = left.len().max(right.len());
    let shared = shared_start(left, right) + shared_end(left, right);
    // The shared start and the shared end can overlap, as they do in "aa" and "aaa".
    longest - shared.min(shortest)
}

/// How many bytes both texts start with.
fn shared_start(left: &str, right: &str) -> usize {
    shared_bytes(left, right, |text, skipped, length| &text[skipped..skipped + length])
}

/// How many bytes both texts end with.
fn shared_end(left: &str, right: &str) -> usize {
    shared_bytes(left, right, |text, skipped, length| {
        let end = text.len() - skipped;
        &text[end - length..end]
    })
}

/// Counts the bytes that two texts have in common at their start, or at their end. `slice` chooses which:
/// `slice(text, skipped, length)` skips `skipped` bytes from that side, and returns the next `length` bytes.
///
/// This is a binary search that compares whole slices, because a loop over bytes is slow in a debug build.
fn shared_bytes(left: &str, right: &str, slice: fn(&[u8], usize, usize) -> &[u8]) -> usize {
    let mut shared = 0;
    let mut undecided = left.len().min(right.len());
    while undecided > 0 {
        let length = undecided.div_ceil(2);
        if slice(left.as_bytes(), shared, length) == slice(right.as_bytes(), shared, length) {
            shared += length;
            undecided -= length;
        } else {
            undecided = length - 1;
        }
    }
    shared
}

/// `text` on one line, for a diff against `other`. If either is long, `text` is cut down to the part where
/// the two differ and a little on each side, with `…` at each cut.
fn around_difference(text: &str, other: &str) -> String {
    if text.len().max(other.len()) <= LINE_BYTES {
        return escape_controls(text);
    }
    let difference_start = shared_start(text, other);
    let text_rest = &text[floor_boundary(text, difference_start)..];
    let other_rest = &other[floor_boundary(other, difference_start)..];
    let difference_end = text.len() - shared_end(text_rest, other_rest);

    let start = floor_boundary(text, difference_start.saturating_sub(CONTEXT_BYTES));
    let end = floor_boundary(text, (difference_start + DIFFERENCE_BYTES).min(difference_end + CONTEXT_BYTES));
    let excerpt = escape_controls(&text[start..end]);
    format!("{}{excerpt}{}", ellipsis_if(start > 0), ellipsis_if(end < text.len()))
}

/// A diff of two texts of several lines. Each run of lines that are left out becomes one `…`.
fn diff_by_line(wanted: &str, seen: &str) -> String {
    let comparison = compare_lines(wanted, seen);
    let lines = &comparison.lines;
    let is_shown = lines_worth_showing(lines);
    let mut out = String::new();
    for (position, line) in lines.iter().enumerate() {
        if is_shown[position] {
            let text = match counterpart(lines, position) {
                Some(other) => around_difference(line.text, other),
                None => short(&format_args!("{}", line.text), LINE_BYTES),
            };
            _ = writeln!(out, "{} {text}", line.side.sign());
        } else if position == 0 || is_shown[position - 1] {
            _ = writeln!(out, "  {}…", &line.text[..indent(line.text)]);
        }
    }
    if !comparison.is_complete {
        out += "  … (the rest was not compared)\n";
    }
    out
}

/// For each line, whether a diff shows it. A diff shows the first few changed lines of each side, their
/// neighbours, and the lines that open the structs and lists around them.
fn lines_worth_showing(lines: &[Line<'_>]) -> Vec<bool> {
    let mut is_shown = vec![false; lines.len()];
    let mut removed = 0;
    let mut added = 0;
    for (position, line) in lines.iter().enumerate() {
        let changes = match line.side {
            Side::Left => &mut removed,
            Side::Right => &mut added,
            Side::Both => continue,
        };
        *changes += 1;
        if *changes > MAX_CHANGES_PER_SIDE {
            continue;
        }
        let context_start = position.saturating_sub(CONTEXT_LINES);
        let context_end = lines.len().min(position + CONTEXT_LINES + 1);
        is_shown[context_start..context_end].fill(true);

        // Also show the lines that open the structs and lists around the changed line. Going upwards, those
        // are the lines that are indented less than any line so far.
        let mut least_indent = indent(line.text);
        for above in (0..position).rev() {
            if indent(lines[above].text) < least_indent {
                is_shown[above] = true;
                least_indent = indent(lines[above].text);
            }
        }
    }
    is_shown
}

/// The line of a diff that the changed line at `position` replaces, or is replaced by. In a block of changed
/// lines, the n-th removed line is paired with the n-th added line. `None` for an unchanged line, and for a
/// line that is left without a partner.
fn counterpart<'a>(lines: &[Line<'a>], position: usize) -> Option<&'a str> {
    let side = lines[position].side;
    if side == Side::Both {
        return None;
    }
    let mut block_start = position;
    let mut lines_to_skip = 0;
    while block_start > 0 && lines[block_start - 1].side != Side::Both {
        block_start -= 1;
        if lines[block_start].side == side {
            lines_to_skip += 1;
        }
    }
    for line in &lines[block_start..] {
        if line.side == Side::Both {
            break;
        }
        if line.side != side {
            if lines_to_skip == 0 {
                return Some(line.text);
            }
            lines_to_skip -= 1;
        }
    }
    None
}

/// How many bytes of white space a line starts with.
fn indent(line: &str) -> usize {
    line.len() - line.trim_ascii_start().len()
}
