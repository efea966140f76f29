//! Formatting only the start of a value, so that a huge value costs no more than a small one.

use std::fmt::{self, Debug, Write};

/// A writer that keeps the first bytes that it is given, and then stops the formatting.
struct Prefix {
    text: String,
    /// How many more bytes fit.
    room: usize,
    /// Whether some of the text did not fit.
    is_cut: bool,
}

impl Prefix {
    fn of(value: fmt::Arguments<'_>, room: usize) -> Self {
        let mut prefix = Self { text: String::new(), room, is_cut: false };
        _ = prefix.write_fmt(value);
        prefix
    }
}

impl Write for Prefix {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if text.len() > self.room {
            self.text.push_str(&text[..floor_boundary(text, self.room)]);
            self.room = 0;
            self.is_cut = true;
            // The error makes the value's `Debug` impl return early.
            return Err(fmt::Error);
        }
        self.room -= text.len();
        self.text.push_str(text);
        Ok(())
    }
}

/// Formats `value`, and keeps at most its first `room` bytes. A cut is not marked.
pub(crate) fn up_to(value: fmt::Arguments<'_>, room: usize) -> String {
    Prefix::of(value, room).text
}

/// The first `width` bytes of a value's `{:?}` form, on one line, with `…` after them if there were more.
pub(crate) fn short(value: &dyn Debug, width: usize) -> String {
    let prefix = Prefix::of(format_args!("{value:?}"), width);
    escape_controls(&prefix.text) + ellipsis_if(prefix.is_cut)
}

/// Breaks a text into lines of at most `width` bytes, at spaces where it has any.
pub(crate) fn wrap(text: &str, width: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    let mut rest = text;
    while rest.len() > width {
        let limit = floor_boundary(rest, width);
        let end = rest[..limit].rfind(' ').map_or(limit, |space| space + 1);
        lines.push(rest[..end].trim_ascii_end());
        rest = &rest[end..];
    }
    lines.push(rest);
    lines
}

/// The mark for a place where text was left out, or an empty string if none was.
pub(super) fn ellipsis_if(is_cut: bool) -> &'static str {
    if is_cut { "…" } else { "" }
}

/// Escapes line breaks, colour codes and other control characters, which would disturb a message's layout.
pub(super) fn escape_controls(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if character.is_control() {
            _ = write!(escaped, "{}", character.escape_debug());
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// The nearest character boundary in `text` at or before the byte `position`.
pub(super) fn floor_boundary(text: &str, position: usize) -> usize {
    let mut position = position.min(text.len());
    while !text.is_char_boundary(position) {
        position -= 1;
    }
    position
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_that_just_fits_is_not_cut() {
        assert_eq!([short(&1234, 4), short(&12345, 4)], ["1234", "1234…"]);
    }
}
