//! Which lines two texts share.

/// The comparison is quadratic, so it is given this many lines from the first difference on.
const COMPARED_LINES: usize = 500;

pub(super) struct Line<'a> {
    /// `-` if only the left text has it, `+` if only the right, and a space if both do.
    pub(super) sign: char,
    pub(super) text: &'a str,
}

/// Every line with its sign, and whether the comparison reached the end.
pub(super) fn compare<'a>(left: &'a str, right: &'a str) -> (Vec<Line<'a>>, bool) {
    let (left, right) = (split(left), split(right));
    let (mut left, mut right, mut lines) = (&*left, &*right, Vec::new());
    while !left.is_empty() && left.first() == right.first() {
        lines.push(Line { sign: ' ', text: left[0] });
        (left, right) = (&left[1..], &right[1..]);
    }
    let (mut left_end, mut right_end) = (left.len(), right.len());
    while left_end > 0 && right_end > 0 && left[left_end - 1] == right[right_end - 1] {
        (left_end, right_end) = (left_end - 1, right_end - 1);
    }
    let is_whole = left_end.max(right_end) <= COMPARED_LINES;
    align(&left[..left_end.min(COMPARED_LINES)], &right[..right_end.min(COMPARED_LINES)], &mut lines);
    if is_whole {
        for text in &left[left_end..] {
            lines.push(Line { sign: ' ', text });
        }
    }
    (lines, is_whole)
}

fn split(text: &str) -> Vec<&str> {
    let mut lines = Vec::new();
    for line in text.lines() {
        lines.push(line);
    }
    lines
}

/// Adds the lines of both sides, so that as many as possible are shared.
fn align<'a>(left: &[&'a str], right: &[&'a str], lines: &mut Vec<Line<'a>>) {
    // `shared[at(l, r)]` is the most lines that `left[l..]` and `right[r..]` can share.
    let at = |l: usize, r: usize| l * (right.len() + 1) + r;
    let mut shared = vec![0_usize; at(left.len() + 1, 0)];
    for l in (0..left.len()).rev() {
        for r in (0..right.len()).rev() {
            shared[at(l, r)] = match left[l] == right[r] {
                true => shared[at(l + 1, r + 1)] + 1,
                false => shared[at(l + 1, r)].max(shared[at(l, r + 1)]),
            };
        }
    }
    let (mut l, mut r) = (0, 0);
    while l < left.len() || r < right.len() {
        if left.get(l) == right.get(r) {
            lines.push(Line { sign: ' ', text: left[l] });
            (l, r) = (l + 1, r + 1);
        } else if l < left.len() && shared[at(l, r)] == shared[at(l + 1, r)] {
            lines.push(Line { sign: '-', text: left[l] });
            l += 1;
        } else {
            lines.push(Line { sign: '+', text: right[r] });
            r += 1;
        }
    }
}
