//! Listing a double's unverified commands, with the `verify` lines that would account for them.

use std::sync::Arc;

use super::recorded_call::RecordedCall;
use crate::argument::ShownArgument;
use crate::failure::{Sample, Unverified, VALUE_WIDTH, VerifyLine};
use crate::text::short;

const CALLS_SHOWN: usize = 10;
const MOST_LINES_TO_PASTE: usize = 40;
/// A strict test's message offers one `verify` line for each distinct unverified command, and commands are
/// told apart by printing them. This is how many are printed at most, so that a test with millions of
/// commands still fails quickly.
const CALLS_SEARCHED: usize = 10_000;

/// Describes the `unverified` calls for a strict test's message: the first few as text, and for each distinct
/// call a `verify` line that the user can paste into the test. `all_calls` is every command that the double
/// has recorded, which is needed to get the count in each line right.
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

/// Sets the count in each suggested `verify` line to the number of calls that the line matches, verified or
/// not, so that the line passes when the user pastes it into the test.
fn count_matches(lines: &mut [VerifyLine], all_calls: &[Arc<RecordedCall>]) {
    // A call matches a suggested `verify` line if, wherever the line has a literal such as `"ada"` and not
    // `any()`, the call's argument prints as that literal. Finding a line's literals and printing an argument
    // are both slow, so each is done once and the text is kept.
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
