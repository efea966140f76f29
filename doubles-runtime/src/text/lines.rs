//! A line-by-line comparison of two texts: which lines they share, and which only one of them has.

/// Comparing two texts takes quadratic time, so a diff looks at no more than this many lines of each text,
/// counted from the first line that differs.
const MAX_COMPARED_LINES: usize = 500;

/// Where a line of a diff comes from: only the left text, only the right text, or both.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Left,
    Right,
    Both,
}

impl Side {
    /// The character that starts a line of this side in a diff.
    pub(super) fn sign(self) -> char {
        match self {
            Self::Left => '-',
            Self::Right => '+',
            Self::Both => ' ',
        }
    }
}

pub(super) struct Line<'a> {
    pub(super) side: Side,
    pub(super) text: &'a str,
}

pub(super) struct Comparison<'a> {
    /// The lines of both texts, in the order in which a diff lists them. A shared line is listed once.
    pub(super) lines: Vec<Line<'a>>,
    /// False if the comparison stopped at `MAX_COMPARED_LINES`, so that `lines` lacks the texts' ends.
    pub(super) is_complete: bool,
}

pub(super) fn compare_lines<'a>(left: &'a str, right: &'a str) -> Comparison<'a> {
    let left = split_lines(left);
    let right = split_lines(right);
    let mut lines = Vec::new();

    // Set aside the lines that both texts start or end with, so that the slow `align` gets only the middle.
    let mut start = 0;
    while start < left.len() && left.get(start) == right.get(start) {
        lines.push(Line { side: Side::Both, text: left[start] });
        start += 1;
    }
    let mut left_end = left.len();
    let mut right_end = right.len();
    while left_end > start && right_end > start && left[left_end - 1] == right[right_end - 1] {
        left_end -= 1;
        right_end -= 1;
    }

    let limit = start + MAX_COMPARED_LINES;
    align(&left[start..left_end.min(limit)], &right[start..right_end.min(limit)], &mut lines);
    let is_complete = left_end.max(right_end) <= limit;
    if is_complete {
        for text in &left[left_end..] {
            lines.push(Line { side: Side::Both, text });
        }
    }
    Comparison { lines, is_complete }
}

fn split_lines(text: &str) -> Vec<&str> {
    let mut lines = Vec::new();
    for line in text.lines() {
        lines.push(line);
    }
    lines
}

/// Appends the lines of `left` and `right` to `lines`, marking a longest common subsequence as shared.
fn align<'a>(left: &[&'a str], right: &[&'a str], lines: &mut Vec<Line<'a>>) {
    // `shared[cell(l, r)]` is the length of the longest common subsequence of `left[l..]` and `right[r..]`.
    let cell = |l: usize, r: usize| l * (right.len() + 1) + r;
    let mut shared = vec![0_usize; cell(left.len() + 1, 0)];
    for l in (0..left.len()).rev() {
        for r in (0..right.len()).rev() {
            shared[cell(l, r)] = if left[l] == right[r] {
                shared[cell(l + 1, r + 1)] + 1
            } else {
                shared[cell(l + 1, r)].max(shared[cell(l, r + 1)])
            };
        }
    }

    // Walk through both texts. Where their next lines differ, take the left line if the common subsequence of
    // what remains is just as long without it. Otherwise take the right line.
    let mut l = 0;
    let mut r = 0;
    while l < left.len() || r < right.len() {
        if left.get(l) == right.get(r) {
            lines.push(Line { side: Side::Both, text: left[l] });
            l += 1;
            r += 1;
        } else if l < left.len() && shared[cell(l, r)] == shared[cell(l + 1, r)] {
            lines.push(Line { side: Side::Left, text: left[l] });
            l += 1;
        } else {
            lines.push(Line { side: Side::Right, text: right[r] });
            r += 1;
        }
    }
}
