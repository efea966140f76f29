//! Cutting a finished failure message down to a maximum number of lines and bytes.

use super::shorten::short;

const MAX_LINES: usize = 100;
const MAX_BYTES: usize = 20_000;
const MAX_LINE_BYTES: usize = 400;
/// How many lines at the end of a message are never cut. They tell the user what to do.
const TAIL_LINES: usize = 6;
/// The line that stands for the lines that were cut.
const GAP: &str = "  … (cut short)\n";

/// Shortens a message's long lines. If the message still has too many lines or bytes, keeps its start and its
/// last `TAIL_LINES` lines, and replaces the lines between them with `… (cut short)`.
pub(crate) fn bounded(message: &str) -> String {
    let mut lines = Vec::new();
    let mut bytes = 0;
    for line in message.trim_end().lines() {
        let line = short(&format_args!("{line}"), MAX_LINE_BYTES) + "\n";
        bytes += line.len();
        lines.push(line);
    }

    // The lines in `head_end..tail_start` are the ones to cut.
    let tail_start = lines.len().saturating_sub(TAIL_LINES);
    let mut head_end = lines.len();
    if lines.len() > MAX_LINES || bytes > MAX_BYTES {
        let max_head_lines = MAX_LINES - TAIL_LINES - 1;
        head_end = tail_start;
        bytes += GAP.len();
        while head_end > 0 && (head_end > max_head_lines || bytes > MAX_BYTES) {
            head_end -= 1;
            bytes -= lines[head_end].len();
        }
    }

    let mut out = String::new();
    for (position, line) in lines.iter().enumerate() {
        if position < head_end || position >= tail_start {
            out += line;
        } else if position == head_end {
            out += GAP;
        }
    }
    // A message has no line break at its end.
    out.pop();
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A message of numbered lines, each `width` bytes long with its line break.
    fn message(lines: usize, width: usize) -> String {
        (0..lines).map(|number| format!("{number:.<0$}\n", width - 1)).collect()
    }

    #[test]
    fn a_message_at_both_limits_is_left_whole() {
        let message = message(MAX_LINES, MAX_BYTES / MAX_LINES);

        assert_eq!(bounded(&message), message.trim_end());
    }

    #[test]
    fn a_message_with_a_line_too_many_is_cut_to_the_limit() {
        let bounded = bounded(&message(MAX_LINES + 1, 5));

        assert_eq!(bounded.lines().count(), MAX_LINES);
        assert!(bounded.contains("92..\n  … (cut short)\n95..") && bounded.ends_with("100."), "{bounded}");
    }

    #[test]
    fn a_wide_message_keeps_as_many_lines_as_fit() {
        // The line `… (cut short)` takes 18 bytes, so it and 97 lines of 206 bytes are exactly `MAX_BYTES`.
        for (width, kept) in [(206, 97), (207, 96), (400, 49)] {
            let bounded = bounded(&message(MAX_LINES, width));

            assert_eq!(bounded.lines().count(), kept + 1, "for lines of {width} bytes");
        }
    }
}
