//! Every failure message. The rest of the runtime passes data in, and panics with what comes back.

mod call;
mod count;
mod diff;
mod misuse;
mod others;
pub(crate) mod text;

use std::fmt::Write;

use crate::argument::{Doubt, Printable};
use crate::matcher::{Judge, Wanted};
use crate::table::{Key, Method};

pub(crate) use call::{Cause, FailedCall, failed_call, mistyped, output_on_other_thread, skipped};
pub(crate) use count::{undecided, wrong_count};
pub(crate) use misuse::{
    ENDED_TWICE, captor, empty_range, empty_receipt, no_values, stubbed_dummy, unfinished,
};
pub(crate) use others::{other_calls, out_of_order, swallowed, unprintable};

#[track_caller]
pub(crate) fn fail(message: &str) -> ! {
    panic!("{}", text::bounded(message))
}

/// How much of one value is shown where a call is listed.
const VALUE_WIDTH: usize = 160;
/// A call longer than this gets a line for each argument.
const CALL_WIDTH: usize = 110;

/// `  send::<u8>(to: "ada", retries: 3)`, with its newline.
fn call_line(method: &Method, keys: &[Key], values: impl Iterator<Item = String>) -> String {
    let named =
        |(name, value): (&&str, String)| if name.is_empty() { value } else { format!("{name}: {value}") };
    let arguments: Vec<_> = method.parameters.iter().zip(values).map(named).collect();
    let start = format!("  {}{}(", method.name(), turbofish(keys));
    let line = format!("{start}{})\n", arguments.join(", "));
    if line.len() <= CALL_WIDTH || arguments.len() < 2 {
        return line;
    }
    format!("{start}\n    {},\n  )\n", arguments.join(",\n    "))
}

fn seen_line(method: &Method, keys: &[Key], arguments: &[impl Printable]) -> String {
    call_line(method, keys, arguments.iter().map(|argument| text::short(&text::Shown(argument), VALUE_WIDTH)))
}

fn wanted_line<A>(method: &Method, keys: &[Key], matchers: &[impl Judge<A>]) -> String {
    call_line(method, keys, matchers.iter().map(|matcher| wanted_text(&matcher.wanted())))
}

fn wanted_text(wanted: &Wanted<'_>) -> String {
    match wanted {
        Wanted::Value(value) => text::short(value, VALUE_WIDTH),
        Wanted::Words(words) => text::short(
            &format_args!("{}", words.split('\n').map(str::trim).collect::<Vec<_>>().join(" ")),
            VALUE_WIDTH,
        ),
    }
}

fn turbofish(keys: &[Key]) -> String {
    if keys.is_empty() {
        return String::new();
    }
    format!("::<{}>", keys.iter().map(Key::to_string).collect::<Vec<_>>().join(", "))
}

fn parameter(method: &Method, position: usize) -> String {
    match method.parameters[position] {
        "" => format!("argument {}", position + 1),
        name => format!("`{name}`"),
    }
}

/// The positions of the arguments that their matchers refuse.
fn misses<A>(matchers: &[impl Judge<A>], arguments: &[A]) -> impl Iterator<Item = usize> {
    (0..matchers.len())
        .filter(|&position| matches!(matchers[position].judge(&arguments[position]), Ok(false)))
}

/// Why a call does not match: its generic arguments, or a diff for each argument that its matcher refuses.
fn differences<A: Printable>(
    method: &Method,
    keys_agree: bool,
    matchers: &[impl Judge<A>],
    arguments: &[A],
) -> String {
    if !keys_agree {
        return "    its generic arguments differ\n".to_owned();
    }
    let mut out = String::new();
    for position in misses(matchers, arguments) {
        let seen = text::Shown(&arguments[position]);
        let lines = match matchers[position].wanted() {
            Wanted::Value(wanted) => diff::values(wanted, &seen),
            words => vec![
                format!("- {}", wanted_text(&words)),
                format!("+ {}", text::short(&seen, 2 * VALUE_WIDTH)),
            ],
        };
        _ = writeln!(out, "    {} differs:", parameter(method, position));
        lines.iter().for_each(|line| _ = writeln!(out, "      {line}"));
    }
    out
}

/// Why a matcher could not decide, and what to do.
fn explain(doubt: Doubt) -> &'static str {
    match doubt {
        Doubt::NotClone => {
            "it is borrowed, or was handed to an answer, a default body or a fake, and its type is not known to be `Clone`, so only its `Debug` text is at hand.\n\
             Make the type `Clone` (for a type parameter, add the bound), or match it with `debug_contains(\"…\")` or `any()`."
        }
        Doubt::NotStatic => {
            "its type has a lifetime inside, so only its `Debug` text is at hand.\n\
             Match it with `debug_contains(\"…\")` or `any()`."
        }
        Doubt::Sender => {
            "a channel's sender is never kept, so that the channel can close.\n\
             Match it with `any()`, and use it in `answers`."
        }
        Doubt::Opaque => "the double does not look at it.\nMatch it with `any()`.",
        Doubt::NoDebug => {
            "its type is not known to be `Debug`.\nDerive `Debug` (for a type parameter, add the bound), or use another matcher."
        }
        Doubt::OtherThread => {
            "its type is not known to be `Send`, so it stayed on the thread that made the call.\n\
             Verify on that thread, or match it with `debug_contains(\"…\")` or `any()`."
        }
        Doubt::Reentered => {
            "its type is not `Sync`, and a matcher on this thread is already looking at it.\n\
             Do not verify the double from inside its own matcher."
        }
    }
}

/// `1 call`, `2 calls`.
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first `most` of `total` items, and a line that counts the rest.
fn listed(items: impl Iterator<Item = String>, total: usize, most: usize) -> String {
    let mut out: String = items.take(most).collect();
    if total > most {
        _ = writeln!(out, "  … and {} more", total - most);
    }
    out
}
