//! The Rust source that a message offers for pasting into the test.

use super::call_text::CallText;

/// A value that is longer than this many bytes is pasted as `any()`.
const LITERAL_WIDTH: usize = 60;

/// The part of a `stub` or `verify` line that matches `call`: `send("ada", any())`.
pub(super) fn method_and_matchers(call: &CallText) -> String {
    let mut matchers = Vec::new();
    for value in &call.values {
        matchers.push(if is_literal(value) { value.clone() } else { "any()".to_owned() });
    }
    format!("{}{}({})", call.method.written, call.turbofish(), matchers.join(", "))
}

/// Whether the pasted line has an `any()` where the call has a value that a test could match.
pub(super) fn is_loose(call: &CallText) -> bool {
    call.values.iter().any(|value| value != "_" && !is_literal(value))
}

/// Whether a value's `Debug` text is also short Rust source for that value.
pub(crate) fn is_literal(text: &str) -> bool {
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

/// A string with a comma inside is not recognised as a scalar, so its list is pasted as `any()`.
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
