//! The two checks that read every command of a double: `verify_no_other_calls` and `transcript`.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use crate::argument::whole_text;
use crate::failure::{Doubt, OtherCalls, SwallowedFailure, Unprintable};
use crate::state::{Handle, RecordedCall};

const CALLS_SHOWN: usize = 20;

/// The double's commands, oldest first. If a command's default body sent other commands to the double, as a
/// `send_all` might call `send`, only those others are listed, since they are what the outside world would
/// see. Fails the test if the double has had a call that it could not serve.
#[track_caller]
fn outgoing_commands(double: &Handle) -> Vec<Arc<RecordedCall>> {
    double.join_current_test();
    let mut record = double.state.record.read_all();
    if let Some(failures) = record.failures {
        double.fail_unless_unwinding(&SwallowedFailure { double: double.name(), failures });
    }
    record.calls.retain(|call| !call.is_superseded.load(Relaxed));
    record.calls
}

#[track_caller]
pub(crate) fn verify_no_other_calls(double: &Handle) {
    let mut others = outgoing_commands(double);
    others.retain(|call| !call.is_verified.load(Relaxed));
    if !others.is_empty() {
        let calls = RecordedCall::sample(&others, CALLS_SHOWN);
        double.fail_unless_unwinding(&OtherCalls { double: double.label(), calls });
    }
}

/// Prints one line for each command that the double has received, such as `send(to: "ada", retries: 3)`.
/// Users keep this text in snapshots, so the format must not change.
#[track_caller]
pub(crate) fn transcript(double: &Handle) -> String {
    let mut out = String::new();
    for call in &outgoing_commands(double) {
        call.is_in_transcript.store(true, Relaxed);
        out += call.method.name();
        out += "(";
        for (position, name) in call.method.parameters.iter().enumerate() {
            if position > 0 {
                out += ", ";
            }
            if !name.is_empty() {
                out += name;
                out += ": ";
            }
            match whole_text(&call.arguments[position]) {
                Ok(value) => push_on_one_line(&mut out, &value),
                Err(Doubt::NoDebug) => out += "_",
                Err(doubt) => {
                    double.fail_unless_unwinding(&Unprintable { method: call.method, position, doubt })
                }
            }
        }
        out += ")\n";
    }
    out
}

/// Appends `value` to `out`, with each line break (CR LF, LF or CR) replaced by a backslash and an `n`.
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
