//! The Rust source that a message offers for pasting into the test.

use super::call_text::CallText;

/// In a line that a message offers for pasting into the test, an argument whose text is longer than this many
/// bytes is replaced by `any()`.
const LITERAL_WIDTH: usize = 60;

/// What a message says in place of a line to paste, if the line would have to name the type of a closure.
const UNWRITABLE_TYPE: &str = "(no line can be offered, because a test cannot name the type of a closure or an async \
                               block: give that parameter a `seen_as`, which takes its type out of the turbofish)";

/// A `verify` line that a strict test's failure message offers for pasting, to cover an unverified command.
pub(crate) struct VerifyLine {
    /// The unverified command, whose arguments become the matchers of the suggested `verify` line.
    pub(crate) call: CallText,
    /// How many recorded calls the suggested `verify` line matches, which is the number in its `times(…)`.
    pub(crate) count: usize,
}

impl VerifyLine {
    /// The literal, such as `"ada"`, that the suggested `verify` line has as its matcher at `position`.
    /// `None` if the argument cannot be written as a short literal, in which case the line has `any()`.
    pub(crate) fn literal(&self, position: usize) -> Option<&str> {
        let value = &*self.call.values[position];
        is_literal(value).then_some(value)
    }

    pub(crate) fn has_matchers_of(&self, other: &Self) -> bool {
        let agrees_at = |position| self.literal(position) == other.literal(position);
        self.call.method.is(other.call.method)
            && self.call.keys == other.call.keys
            && (0..self.call.values.len()).all(agrees_at)
    }

    pub(super) fn source(&self, variable: &str) -> String {
        let count = if self.count == 1 { "once()".to_owned() } else { format!("times({})", self.count) };
        match method_and_matchers(&self.call) {
            Some(middle) => format!("verify(&{variable}).{middle}.{count};"),
            None => UNWRITABLE_TYPE.to_owned(),
        }
    }
}

/// The source of a stub that would serve `call`, for a message to suggest. `variable` names the double.
pub(super) fn stub_line(call: &CallText, variable: &str) -> String {
    match method_and_matchers(call) {
        Some(middle) => format!("stub(&{variable}).{middle}.returns(todo!());"),
        None => UNWRITABLE_TYPE.to_owned(),
    }
}

/// The part of a suggested `stub` or `verify` line that matches `call`: `send("ada", any())`. `None` if one
/// of the call's generic arguments cannot be written in Rust, as a closure's type cannot.
fn method_and_matchers(call: &CallText) -> Option<String> {
    let turbofish = call.turbofish();
    // `type_name` puts what it cannot name in braces: `{{closure}}`.
    if turbofish.contains('{') {
        return None;
    }
    let mut matchers = Vec::new();
    for value in &call.values {
        matchers.push(if is_literal(value) { value.clone() } else { "any()".to_owned() });
    }
    Some(format!("{}{turbofish}({})", call.method.written, matchers.join(", ")))
}

/// Whether the `stub` or `verify` line that a message suggests for `call` has `any()` where the user may want
/// to write a value. That is so if an argument can be printed, but not as a short literal. An argument that
/// cannot be printed has the text `_`.
pub(super) fn is_loose(call: &CallText) -> bool {
    call.values.iter().any(|value| value != "_" && !is_literal(value))
}

/// Whether a value's `Debug` text is also short Rust source for that value.
fn is_literal(text: &str) -> bool {
    if text.len() > LITERAL_WIDTH {
        return false;
    }
    match text.strip_prefix('[').and_then(|text| text.strip_suffix(']')) {
        Some(items) => items.is_empty() || is_list_of_scalars(items),
        None => is_scalar(text),
    }
}

fn is_scalar(text: &str) -> bool {
    match text.as_bytes() {
        [b'"', .., b'"'] | [b'\'', .., b'\''] | b"true" | b"false" => true,
        _ => text.parse::<f64>().is_ok_and(f64::is_finite),
    }
}

/// Whether every comma-separated item is a literal number, string, character or boolean. A string with a
/// comma inside is split in two, so its list gets `false`. That only makes a suggested line use `any()` for
/// the list.
fn is_list_of_scalars(mut items: &str) -> bool {
    while let Some((first, rest)) = items.split_once(',') {
        if !is_scalar(first) {
            return false;
        }
        items = rest.trim_ascii_start();
    }
    is_scalar(items)
}

/// The likely name of a double's variable: `user_store` for `UserStoreDouble`.
pub(super) fn variable(double: &str) -> String {
    let mut name = String::new();
    let mut is_after_lowercase = false;
    for character in double.strip_suffix("Double").unwrap_or(double).chars() {
        if is_after_lowercase && character.is_uppercase() {
            name.push('_');
        }
        name.push(character);
        is_after_lowercase = character.is_lowercase();
    }
    name.to_lowercase()
}
