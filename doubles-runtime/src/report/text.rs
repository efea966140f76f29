//! Turning values into text of a bounded size.

use std::cell::Cell;
use std::fmt::{self, Debug, Formatter, Write};

use crate::argument::{Doubt, Printable};

const MOST_LINES: usize = 100;
const MOST_BYTES: usize = 20_000;
const LINE_WIDTH: usize = 400;
/// The end of a message says what to do, so a message is cut in the middle.
const LAST_LINES: usize = 6;

/// An argument's whole `{:?}` form.
pub(crate) fn whole(argument: &dyn Printable) -> Result<String, Doubt> {
    struct Checked<'a>(&'a dyn Printable, Cell<Option<Doubt>>);

    impl Debug for Checked<'_> {
        fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
            self.0.print(out).and_then(|written| written.ok_or(Doubt::NoDebug)).unwrap_or_else(|doubt| {
                self.1.set(Some(doubt));
                Ok(())
            })
        }
    }

    let checked = Checked(argument, Cell::new(None));
    let text = up_to(format_args!("{checked:?}"), usize::MAX).text;
    checked.1.get().map_or(Ok(text), Err)
}

/// An argument in a message: `_` if it cannot be printed.
pub(super) struct Shown<'a>(pub(super) &'a dyn Printable);

impl Debug for Shown<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.0.print(out).ok().flatten().unwrap_or_else(|| out.write_str("_"))
    }
}

pub(super) struct Limited {
    pub(super) text: String,
    pub(super) cut: bool,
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

pub(super) fn up_to(value: fmt::Arguments<'_>, room: usize) -> Limited {
    let mut limited = Limited { text: String::new(), cut: false, room };
    _ = limited.write_fmt(value);
    limited
}

/// The start of a value's `{:?}` form, on one line.
pub(super) fn short(value: &dyn Debug, width: usize) -> String {
    let Limited { text, cut, .. } = up_to(format_args!("{value:?}"), width);
    plain(&text) + if cut { "…" } else { "" }
}

/// Escapes line breaks, colour codes and other control characters.
pub(super) fn plain(text: &str) -> String {
    let mut out = String::new();
    for character in text.chars() {
        if character.is_control() {
            out.extend(character.escape_debug());
        } else {
            out.push(character);
        }
    }
    out
}

/// The nearest character boundary at or before `position`.
pub(super) fn floor(text: &str, position: usize) -> usize {
    (0..=position.min(text.len())).rfind(|&position| text.is_char_boundary(position)).unwrap_or(0)
}

/// How many bytes two texts share at their start.
pub(super) fn common_start(left: &str, right: &str) -> usize {
    common(left, right, |text, done, step| &text[done..done + step])
}

/// How many bytes two texts share at their end.
pub(super) fn common_end(left: &str, right: &str) -> usize {
    common(left, right, |text, done, step| &text[text.len() - done - step..text.len() - done])
}

/// Compares whole slices, halving the step, which is fast even in an unoptimised build.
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

/// Holds a whole message to its promised size, whatever its parts added up to.
pub(super) fn bounded(message: &str) -> String {
    let lines: Vec<_> =
        message.trim_end().lines().map(|line| short(&format_args!("{line}"), LINE_WIDTH)).collect();
    let size = |lines: &[String]| lines.iter().map(|line| line.len() + 1).sum::<usize>();
    if lines.len() <= MOST_LINES && size(&lines) <= MOST_BYTES {
        return lines.join("\n");
    }
    let (mut start, end) = lines.split_at(lines.len().saturating_sub(LAST_LINES));
    let gap = ["  … (cut short)".to_owned()];
    start = &start[..start.len().min(MOST_LINES - LAST_LINES - gap.len())];
    while !start.is_empty() && size(start) + size(&gap) + size(end) > MOST_BYTES {
        start = &start[..start.len() - 1];
    }
    [start, &gap, end].concat().join("\n")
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
