//! The text of a transcript. This is format 1, which users keep in snapshots, so it must not change.

use std::sync::atomic::Ordering::Relaxed;

use crate::argument::whole_text;
use crate::failure::{Doubt, Unprintable};
use crate::state::Handle;

impl Handle {
    #[track_caller]
    pub(crate) fn transcript(&self) -> String {
        let mut out = String::new();
        for entry in &self.commands_at_edge() {
            entry.is_shown.store(true, Relaxed);
            out += entry.method.name();
            out += "(";
            for (position, name) in entry.method.parameters.iter().enumerate() {
                if position > 0 {
                    out += ", ";
                }
                if !name.is_empty() {
                    out += name;
                    out += ": ";
                }
                match whole_text(&entry.arguments[position]) {
                    Ok(value) => push_on_one_line(&mut out, &value),
                    Err(Doubt::NoDebug) => out += "_",
                    Err(doubt) => {
                        self.fail_unless_panicking(&Unprintable { method: entry.method, position, doubt })
                    }
                }
            }
            out += ")\n";
        }
        out
    }
}

/// Writes each of `\r\n`, `\n` and `\r` as the two characters `\n`.
fn push_on_one_line(out: &mut String, value: &str) {
    if !value.contains('\n') && !value.contains('\r') {
        return out.push_str(value);
    }
    let mut previous = ' ';
    for character in value.chars() {
        match character {
            '\n' if previous == '\r' => {}
            '\n' | '\r' => out.push_str("\\n"),
            _ => out.push(character),
        }
        previous = character;
    }
}
