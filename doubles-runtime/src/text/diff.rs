//! The difference between a wanted and a seen value: `-` wanted, `+` seen.

use std::fmt::{Debug, Write};

use super::limit::{floor, plain, short, up_to};
use super::lines::{Line, compare};

/// A pair of values this short is shown whole, each on one line.
const ONE_LINE: usize = 60;
/// Values longer than this are not laid out line by line.
const LAID_OUT: usize = 200_000;
/// A difference further in than this is not looked for.
const SEARCHED: usize = 256 << 20;
/// Of each sign.
const SHOWN_CHANGES: usize = 6;
const CONTEXT_LINES: usize = 1;
/// How much of a long line is kept before and after the start of its difference.
const BEFORE: usize = 40;
const AFTER: usize = 100;

/// The lines that show how two values differ.
pub(crate) fn diff(wanted: &dyn Debug, seen: &dyn Debug) -> String {
    let (left, right) =
        (up_to(format_args!("{wanted:?}"), SEARCHED), up_to(format_args!("{seen:?}"), SEARCHED));
    if left == right {
        let note = "(they print alike but are not equal: look for a field that `Debug` leaves out)";
        return format!("- {}\n+ {}\n  {note}\n", short(wanted, AFTER), short(seen, AFTER));
    }
    if (ONE_LINE..LAID_OUT).contains(&left.len().max(right.len())) {
        let left = up_to(format_args!("{wanted:#?}"), SEARCHED);
        let right = up_to(format_args!("{seen:#?}"), SEARCHED);
        // An argument that was kept as text has no laid-out form.
        if left != right && left.contains('\n') && right.contains('\n') {
            return by_line(&left, &right);
        }
    }
    format!("- {}\n+ {}\n", around_difference(&left, &right), around_difference(&right, &left))
}

/// How many bytes of the longer text lie between the start and the end that the two share.
pub(crate) fn distance(left: &str, right: &str) -> usize {
    let shared = common_start(left, right) + common_end(left, right);
    left.len().max(right.len()) - shared.min(left.len().min(right.len()))
}

fn common_start(left: &str, right: &str) -> usize {
    common(left, right, |text, done, step| &text[done..done + step])
}

fn common_end(left: &str, right: &str) -> usize {
    common(left, right, |text, done, step| &text[text.len() - done - step..text.len() - done])
}

/// Counts shared bytes by comparing whole slices and halving the step, which is fast even unoptimised.
fn common(left: &str, right: &str, part: fn(&[u8], usize, usize) -> &[u8]) -> usize {
    let (left, right) = (left.as_bytes(), right.as_bytes());
    let (mut done, mut unknown) = (0, left.len().min(right.len()));
    while unknown > 0 {
        let step = unknown.div_ceil(2);
        if part(left, done, step) == part(right, done, step) {
            (done, unknown) = (done + step, unknown - step);
        } else {
            unknown = step - 1;
        }
    }
    done
}

/// The text, cut to the place where it parts from the other.
fn around_difference(text: &str, other: &str) -> String {
    if text.len().max(other.len()) <= BEFORE + AFTER {
        return plain(text);
    }
    let first = common_start(text, other);
    let shared_end = common_end(&text[floor(text, first)..], &other[floor(other, first)..]);
    let start = floor(text, first.saturating_sub(BEFORE));
    let end = floor(text, (first + AFTER).min(text.len() - shared_end + BEFORE));
    let mark = |is_cut| if is_cut { "…" } else { "" };
    format!("{}{}{}", mark(start > 0), plain(&text[start..end]), mark(end < text.len()))
}

fn by_line(left: &str, right: &str) -> String {
    let (lines, is_whole) = compare(left, right);
    let shown = worth_showing(&lines);
    let mut out = String::new();
    for (position, line) in lines.iter().enumerate() {
        if shown[position] {
            let text = match counterpart(&lines, position) {
                Some(other) => around_difference(line.text, other),
                None => short(&format_args!("{}", line.text), BEFORE + AFTER),
            };
            _ = writeln!(out, "{} {text}", line.sign);
        } else if position == 0 || shown[position - 1] {
            _ = writeln!(out, "  {}…", &line.text[..indent(line.text)]);
        }
    }
    if !is_whole {
        out += "  … (the rest was not compared)\n";
    }
    out
}

/// The first changes of each sign, their neighbours, and the lines that open the values they are in.
fn worth_showing(lines: &[Line<'_>]) -> Vec<bool> {
    let mut shown = vec![false; lines.len()];
    let (mut removed, mut added) = (0, 0);
    for (change, line) in lines.iter().enumerate() {
        let count = match line.sign {
            '-' => &mut removed,
            '+' => &mut added,
            _ => continue,
        };
        *count += 1;
        if *count > SHOWN_CHANGES {
            continue;
        }
        shown[change.saturating_sub(CONTEXT_LINES)..lines.len().min(change + CONTEXT_LINES + 1)].fill(true);
        let mut depth = indent(line.text);
        for position in (0..change).rev() {
            if indent(lines[position].text) < depth {
                (shown[position], depth) = (true, indent(lines[position].text));
            }
        }
    }
    shown
}

/// For a changed line, the line at the same place in the neighbouring run of the other sign.
fn counterpart<'a>(lines: &[Line<'a>], position: usize) -> Option<&'a str> {
    let sign = lines[position].sign;
    let (mut start, mut place) = (position, 0);
    while sign != ' ' && start > 0 && lines[start - 1].sign != ' ' {
        start -= 1;
        place += usize::from(lines[start].sign == sign);
    }
    for line in &lines[start..] {
        match line.sign {
            ' ' => break,
            same if same == sign => {}
            _ if place == 0 => return Some(line.text),
            _ => place -= 1,
        }
    }
    None
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_ascii_start().len()
}
