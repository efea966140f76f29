//! The difference between a wanted and a seen value: `-` wanted, `+` seen.

use std::fmt::Debug;

use super::text::{common_end, common_start, floor, plain, short, up_to};

/// A pair of values this short is shown whole, each on one line.
const ONE_LINE: usize = 60;
/// Values longer than this are not laid out line by line.
const LAID_OUT: usize = 200_000;
/// A difference further in than this is not looked for.
const SEARCHED: usize = 256 << 20;
/// The diff is quadratic, so it is given this many lines from the first difference on.
const COMPARED_LINES: usize = 500;
const SHOWN_LINES: usize = 24;
const CONTEXT_LINES: usize = 1;
/// How much of a long line is kept before and after the start of its difference.
const BEFORE: usize = 40;
const AFTER: usize = 100;

pub(super) fn values(wanted: &dyn Debug, seen: &dyn Debug) -> Vec<String> {
    let [left, right] = [wanted, seen].map(|value| up_to(format_args!("{value:?}"), SEARCHED).text);
    if left == right {
        let note =
            "  (they print alike but are not equal: look for a NaN, or a field that `Debug` leaves out)";
        return vec![
            format!("- {}", short(wanted, AFTER)),
            format!("+ {}", short(seen, AFTER)),
            note.to_owned(),
        ];
    }
    if (ONE_LINE..LAID_OUT).contains(&left.len().max(right.len())) {
        let [left, right] = [wanted, seen].map(|value| up_to(format_args!("{value:#?}"), SEARCHED).text);
        // An argument that was kept as text has no laid-out form.
        if left != right && left.contains('\n') && right.contains('\n') {
            return lines(&left, &right);
        }
    }
    let (left, right) = around_difference(&left, &right);
    vec![format!("- {left}"), format!("+ {right}")]
}

/// Both texts, cut to the place where they part.
fn around_difference(left: &str, right: &str) -> (String, String) {
    let first = common_start(left, right);
    let shared_end = common_end(&left[floor(left, first)..], &right[floor(right, first)..]);
    let cut = |text: &str| {
        let is_short = left.len().max(right.len()) <= BEFORE + AFTER;
        let start = if is_short { 0 } else { floor(text, first.saturating_sub(BEFORE)) };
        let end = if is_short {
            text.len()
        } else {
            floor(text, (first + AFTER).min(text.len() - shared_end + BEFORE))
        };
        let mark = |is_cut| if is_cut { "…" } else { "" };
        format!("{}{}{}", mark(start > 0), plain(&text[start..end]), mark(end < text.len()))
    };
    (cut(left), cut(right))
}

struct Line<'a> {
    sign: char,
    text: &'a str,
}

fn lines(left: &str, right: &str) -> Vec<String> {
    let (left, right): (Vec<_>, Vec<_>) = (left.lines().collect(), right.lines().collect());
    let (lines, is_whole) = compare(&left, &right);
    let shown = worth_showing(&lines);
    let mut out = Vec::new();
    for (position, line) in lines.iter().enumerate() {
        if shown[position] {
            let text = match counterpart(&lines, position) {
                Some(other) => around_difference(line.text, other).0,
                None => short(&format_args!("{}", line.text), BEFORE + AFTER),
            };
            out.push(format!("{} {text}", line.sign));
        } else if position == 0 || shown[position - 1] {
            out.push(format!("  {}…", " ".repeat(indent(line.text))));
        }
    }
    if !is_whole {
        out.push("  … (the rest was not compared)".to_owned());
    }
    out
}

/// Every line with its sign, and whether the comparison reached the end.
fn compare<'a>(left: &[&'a str], right: &[&'a str]) -> (Vec<Line<'a>>, bool) {
    let start = left.iter().zip(right).take_while(|(left, right)| left == right).count();
    let (same_start, left, right) = (&left[..start], &left[start..], &right[start..]);
    let end = left.iter().rev().zip(right.iter().rev()).take_while(|(left, right)| left == right).count();
    let is_whole = left.len().max(right.len()) - end <= COMPARED_LINES;
    let compared = |lines: &[&'a str]| {
        lines[..if is_whole { lines.len() } else { lines.len().min(COMPARED_LINES) }].to_vec()
    };

    let mut lines: Vec<_> = same_start.iter().map(|text| Line { sign: ' ', text }).collect();
    lines.extend(diff::slice(&compared(left), &compared(right)).into_iter().map(|line| match line {
        diff::Result::Left(text) => Line { sign: '-', text },
        diff::Result::Right(text) => Line { sign: '+', text },
        diff::Result::Both(text, _) => Line { sign: ' ', text },
    }));
    (lines, is_whole)
}

/// The first changes of each sign, their neighbours, and the lines that open the values they are in.
fn worth_showing(lines: &[Line<'_>]) -> Vec<bool> {
    let mut shown = vec![false; lines.len()];
    for sign in ['-', '+'] {
        let changes = (0..lines.len()).filter(|&position| lines[position].sign == sign);
        for change in changes.take(SHOWN_LINES / 4) {
            shown[change.saturating_sub(CONTEXT_LINES)..lines.len().min(change + CONTEXT_LINES + 1)]
                .fill(true);
            let mut depth = indent(lines[change].text);
            for position in (0..change).rev() {
                if indent(lines[position].text) < depth {
                    (shown[position], depth) = (true, indent(lines[position].text));
                }
            }
        }
    }
    shown
}

/// For a changed line, the line at the same place in the neighbouring run of the other sign.
fn counterpart<'a>(lines: &[Line<'a>], position: usize) -> Option<&'a str> {
    let is_changed = |line: &&Line<'_>| line.sign != ' ';
    let sign = Some(&lines[position]).filter(is_changed)?.sign;
    let start = position - lines[..position].iter().rev().take_while(is_changed).count();
    let place = lines[start..position].iter().filter(|line| line.sign == sign).count();
    lines[start..]
        .iter()
        .take_while(is_changed)
        .filter(|line| line.sign != sign)
        .nth(place)
        .map(|line| line.text)
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}
