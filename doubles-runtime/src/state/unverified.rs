//! Listing a double's unverified commands, with the `verify` lines that would account for them.

use std::sync::Arc;

use super::recorded_call::RecordedCall;
use crate::argument::ShownArgument;
use crate::failure::{Sample, Unverified, VALUE_WIDTH, VerifyLine};
use crate::text::short;

const CALLS_SHOWN: usize = 10;
const MOST_LINES_TO_PASTE: usize = 40;
/// How many unverified commands are printed in search of distinct ones, so that a huge record is still quick.
const CALLS_SEARCHED: usize = 10_000;

/// Lists the first of the `unverified` calls, and gives one line to paste for each distinct call. `all_calls` is
/// the double's whole record.
pub(super) fn describe_unverified(
    unverified: &[Arc<RecordedCall>],
    all_calls: &[Arc<RecordedCall>],
) -> Unverified {
    let mut calls = Sample { shown: Vec::new(), total: unverified.len() };
    let mut lines: Vec<VerifyLine> = Vec::new();
    for call in &unverified[..unverified.len().min(CALLS_SEARCHED)] {
        let line = VerifyLine { call: call.text(), count: 0 };
        if calls.shown.len() < CALLS_SHOWN {
            calls.shown.push(line.call.clone());
        }
        if !lines.iter().any(|known| known.has_matchers_of(&line)) {
            lines.push(line);
        }
        if lines.len() == MOST_LINES_TO_PASTE {
            break;
        }
    }
    count_matches(&mut lines, all_calls);
    Unverified { calls, lines }
}

/// Gives each line the number of calls that it matches, verified or not, so that the line passes when it is pasted.
fn count_matches(lines: &mut [VerifyLine], all_calls: &[Arc<RecordedCall>]) {
    // Finding a line's literals is slow, and so is printing an argument. Neither is done twice.
    let mut literals_of_lines = Vec::new();
    for line in &*lines {
        let literal = |position| line.literal(position).map(str::to_owned);
        literals_of_lines.push((0..line.call.values.len()).map(literal).collect::<Vec<_>>());
    }
    for call in all_calls {
        let mut printed: Vec<Option<String>> = vec![None; call.arguments.len()];
        for (line, literals) in lines.iter_mut().zip(&literals_of_lines) {
            let mut agrees_at = |position: usize| {
                let Some(literal) = &literals[position] else { return true };
                let print = || short(&ShownArgument(&call.arguments[position]), VALUE_WIDTH);
                printed[position].get_or_insert_with(print) == literal
            };
            if call.is_call_of(line.call.method, &line.call.keys) && (0..literals.len()).all(&mut agrees_at) {
                line.count += 1;
            }
        }
    }
}
