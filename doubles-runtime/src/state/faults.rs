//! Finding what a strict test holds against one double.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, MutexGuard};
use std::thread::sleep;
use std::time::{Duration, Instant};

use super::handle::DoubleState;
use super::record::RecordContents;
use super::recorded_call::{GRACE, RecordedCall};
use crate::argument::ShownArgument;
use crate::failure::{CallText, DoubleFaults, Unverified, VALUE_WIDTH, is_literal};
use crate::text::short;

const CALLS_SHOWN: usize = 10;

pub(super) fn faults(double: &DoubleState) -> DoubleFaults {
    // An argument's `Debug` may panic, and the test must still hear of this double.
    catch_unwind(AssertUnwindSafe(|| printed_faults(double)))
        .unwrap_or_else(|_| DoubleFaults::unprintable(double.table.double, double.made_at))
}

fn printed_faults(double: &DoubleState) -> DoubleFaults {
    let (contents, unaccounted) = settled_record(double);
    let failures = contents.failures.clone();
    let panics = contents.panics.clone();
    let all_calls = (!unaccounted.is_empty()).then(|| contents.calls.clone());
    drop(contents);
    let unverified = all_calls.map(|all_calls| {
        let calls = RecordedCall::sample(&unaccounted, CALLS_SHOWN);
        Unverified { like_first: count_matched_by_pasted_line(&calls.shown[0], &all_calls), calls }
    });
    DoubleFaults { double: double.table.double, made_at: double.made_at, failures, panics, unverified }
}

/// Locks the double's record, and finds the commands that the test has not accounted for.
///
/// A default body on another thread may be about to send the commands that supersede its own call. So while
/// all of the unaccounted commands are running on other threads, this waits for up to [`GRACE`].
fn settled_record(double: &DoubleState) -> (MutexGuard<'_, RecordContents>, Vec<Arc<RecordedCall>>) {
    let mut waiting_since = None;
    loop {
        let contents = double.record.lock();
        if double.allows_other_calls.load(Relaxed) {
            return (contents, Vec::new());
        }
        let unaccounted = unaccounted_calls(&contents);
        let may_change =
            !unaccounted.is_empty() && unaccounted.iter().all(|call| call.runs_on_other_thread());
        if !may_change || waiting_since.get_or_insert_with(Instant::now).elapsed() >= GRACE {
            return (contents, unaccounted);
        }
        drop(contents);
        sleep(Duration::from_millis(1));
    }
}

fn unaccounted_calls(contents: &RecordContents) -> Vec<Arc<RecordedCall>> {
    let mut unaccounted = Vec::new();
    for call in &contents.calls {
        let is_accounted_for = call.is_verified.load(Relaxed)
            || call.is_superseded.load(Relaxed)
            || call.is_in_transcript.load(Relaxed)
            || contents.unlimited_methods.iter().any(|(method, keys)| call.is_call_of(method, keys));
        if !is_accounted_for {
            unaccounted.push(Arc::clone(call));
        }
    }
    unaccounted
}

/// How many of `calls` a `verify` would match that has the literals of `pasted`, and `any()` for the rest.
fn count_matched_by_pasted_line(pasted: &CallText, calls: &[Arc<RecordedCall>]) -> usize {
    let mut count = 0;
    for call in calls {
        let agrees_at = |position: usize| {
            let value = &pasted.values[position];
            !is_literal(value) || short(&ShownArgument(&call.arguments[position]), VALUE_WIDTH) == *value
        };
        if call.is_call_of(pasted.method, &pasted.keys) && (0..pasted.values.len()).all(agrees_at) {
            count += 1;
        }
    }
    count
}
