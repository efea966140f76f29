//! Turning values into text of a bounded size.

use std::fmt::{self, Debug, Write};

const MOST_LINES: usize = 100;
const MOST_BYTES: usize = 20_000;
const LINE_WIDTH: usize = 400;
/// The end of a message says what to do, so a message is cut in the middle.
const LAST_LINES: usize = 6;

struct Limited {
    text: String,
    cut: bool,
    room: usize,
}

impl Write for Limited {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if text.len() > self.room {
            self.text.push_str(&text[..floor(text, self.room)]);
            (self.room, self.cut) = (0, true);
            // The error stops the formatting, so a huge value costs no more than its start.
            return Err(fmt::Error);
        }
        self.room -= text.len();
        self.text.push_str(text);
        Ok(())
    }
}

fn limited(value: fmt::Arguments<'_>, room: usize) -> Limited {
    let mut limited = Limited { text: String::new(), cut: false, room };
    _ = limited.write_fmt(value);
    limited
}

/// The first `room` bytes of a text.
pub(crate) fn up_to(value: fmt::Arguments<'_>, room: usize) -> String {
    limited(value, room).text
}

/// The start of a value's `{:?}` form, on one line.
pub(crate) fn short(value: &dyn Debug, width: usize) -> String {
    let Limited { text, cut, .. } = limited(format_args!("{value:?}"), width);
    plain(&text) + if cut { "…" } else { "" }
}

/// Escapes line breaks, colour codes and other control characters.
pub(super) fn plain(text: &str) -> String {
    let mut out = String::new();
    for character in text.chars() {
        if character.is_control() {
            _ = write!(out, "{}", character.escape_debug());
        } else {
            out.push(character);
        }
    }
    out
}

/// The nearest character boundary at or before `position`.
pub(super) fn floor(text: &str, position: usize) -> usize {
    let mut position = position.min(text.len());
    while !text.is_char_boundary(position) {
        position -= 1;
    }
    position
}

/// Holds a whole message to its promised size, whatever its parts added up to.
pub(crate) fn bounded(message: &str) -> String {
    const GAP: &str = "  … (cut short)\n";
    let (mut lines, mut size) = (Vec::new(), 0);
    for line in message.trim_end().lines() {
        let line = short(&format_args!("{line}"), LINE_WIDTH) + "\n";
        size += line.len();
        lines.push(line);
    }
    let (mut kept, mut out) = (lines.len(), String::new());
    let end = lines.len().saturating_sub(LAST_LINES);
    if lines.len() > MOST_LINES || size > MOST_BYTES {
        (kept, size) = (end, size + GAP.len());
        while kept > 0 && (kept + 1 + LAST_LINES > MOST_LINES || size > MOST_BYTES) {
            kept -= 1;
            size -= lines[kept].len();
        }
    }
    for (position, line) in lines.iter().enumerate() {
        if position < kept || position >= end {
            out += line;
        } else if position == kept {
            out += GAP;
        }
    }
    out.pop();
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Numbered lines, each `width` bytes long with its line break.
    fn message(lines: usize, width: usize) -> String {
        (0..lines).map(|number| format!("{number:.<0$}\n", width - 1)).collect()
    }

    #[test]
    fn a_value_that_just_fits_is_not_cut() {
        assert_eq!([short(&1234, 4), short(&12345, 4)], ["1234", "1234…"]);
    }

    #[test]
    fn a_message_at_both_limits_is_left_whole() {
        let message = message(MOST_LINES, MOST_BYTES / MOST_LINES);

        assert_eq!(bounded(&message), message.trim_end());
    }

    #[test]
    fn a_message_with_a_line_too_many_is_cut_to_the_limit() {
        let bounded = bounded(&message(MOST_LINES + 1, 5));

        assert_eq!(bounded.lines().count(), MOST_LINES);
        assert!(bounded.contains("92..\n  … (cut short)\n95..") && bounded.ends_with("100."), "{bounded}");
    }

    #[test]
    fn a_wide_message_keeps_as_many_lines_as_fit() {
        // With the 18 bytes that mark the gap, 97 lines of 206 bytes are exactly the limit.
        for (width, kept) in [(206, 97), (207, 96), (400, 49)] {
            let bounded = bounded(&message(MOST_LINES, width));

            assert_eq!(bounded.lines().count(), kept + 1, "for lines of {width} bytes");
        }
    }
}
