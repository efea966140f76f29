//! Finding the faults of one double that fail a strict test: unverified commands, failed calls, swallowed
//! panics and queued stubs with calls left.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, MutexGuard};
use std::thread::sleep;
use std::time::{Duration, Instant};

use super::handle::DoubleState;
use super::record::RecordContents;
use super::recorded_call::{GRACE, RecordedCall};
use super::stub::Stub;
use super::unverified::describe_unverified;
use crate::failure::{DoubleFaults, Sample, Strictness, SuspectStub};
use crate::signature::Method;

const STUBS_SHOWN: usize = 6;
const CALLS_SHOWN_FOR_A_STUB: usize = 3;

pub(super) fn faults(double: &DoubleState, strictness: Strictness) -> DoubleFaults {
    // Printing a fault runs the user's `Debug` impls. If one of them panics, the test must still fail, so the
    // double reports a fault that has no details.
    let mut faults = catch_unwind(AssertUnwindSafe(|| printed_faults(double, strictness)))
        .unwrap_or_else(|_| DoubleFaults::unprintable(double.label()));
    // A stub that rejected a call and never served one is only a hint, and no fault. So if printing such a
    // stub panics, the hint is left out and the test does not fail.
    let is_missed = |method: &Method, stub: &Stub| {
        method.is_command && stub.was_missed() && !has_calls_left(method, stub)
    };
    faults.missed_stubs =
        catch_unwind(AssertUnwindSafe(|| suspect_stubs(double, &is_missed))).unwrap_or(Sample::EMPTY);
    faults
}

fn printed_faults(double: &DoubleState, strictness: Strictness) -> DoubleFaults {
    let (contents, unaccounted) = settled_record(double, strictness);
    let failures = contents.failures.clone();
    let panics = contents.panics.clone();
    let has_verified_method = !contents.verified_methods.is_empty();
    let all_calls = (!unaccounted.is_empty()).then(|| contents.calls.clone());
    drop(contents);
    DoubleFaults {
        double: double.label(),
        failures,
        panics,
        stubs_with_calls_left: suspect_stubs(double, &has_calls_left),
        missed_stubs: Sample::EMPTY,
        unverified: all_calls.map(|all_calls| describe_unverified(&unaccounted, &all_calls)),
        has_verified_method,
    }
}

/// Locks the double's recorded calls, and finds the commands that a strict test would report as unverified.
///
/// A command needs no `verify` if its default body sends other commands to the same double, and a default
/// body on another thread may be just about to do so. So while all of the commands found are still running on
/// other threads, this waits and looks again, for up to [`GRACE`].
fn settled_record(
    double: &DoubleState,
    strictness: Strictness,
) -> (MutexGuard<'_, RecordContents>, Vec<Arc<RecordedCall>>) {
    let mut waiting_since = None;
    loop {
        let contents = double.record.lock();
        if double.allows_other_calls.load(Relaxed) {
            return (contents, Vec::new());
        }
        let unaccounted = unaccounted_calls(&contents, strictness);
        let may_change =
            !unaccounted.is_empty() && unaccounted.iter().all(|call| call.runs_on_other_thread());
        if !may_change || waiting_since.get_or_insert_with(Instant::now).elapsed() >= GRACE {
            return (contents, unaccounted);
        }
        drop(contents);
        sleep(Duration::from_millis(1));
    }
}

fn unaccounted_calls(contents: &RecordContents, strictness: Strictness) -> Vec<Arc<RecordedCall>> {
    let mut unaccounted = Vec::new();
    for call in &contents.calls {
        let is_watched = match strictness {
            Strictness::Full => !call.is_superseded.load(Relaxed),
            Strictness::Focused => contents.verified_methods.iter().any(|method| method.is(call.method)),
        };
        let is_accounted_for = call.is_verified.load(Relaxed)
            || call.is_in_transcript.load(Relaxed)
            || contents.unlimited_methods.iter().any(|(method, keys)| call.is_call_of(method, keys));
        if is_watched && !is_accounted_for {
            unaccounted.push(Arc::clone(call));
        }
    }
    unaccounted
}

/// Whether `stub` fails a strict test by being a queued stub with calls left. Stubs of queries and of
/// `managed` traits are exempt: those calls must not be verifiable, and demanding that they happen would
/// verify them.
fn has_calls_left(method: &Method, stub: &Stub) -> bool {
    method.is_recorded && stub.is_unfinished_queue()
}

/// Counts the double's stubs for which `is_suspect` holds, and prints the first few for a strict test's
/// message.
fn suspect_stubs(double: &DoubleState, is_suspect: &dyn Fn(&Method, &Stub) -> bool) -> Sample<SuspectStub> {
    let mut suspects = Sample::EMPTY;
    for (index, method) in double.table.methods.iter().enumerate() {
        double.stubs[index].search(&mut |stub| {
            if is_suspect(method, stub) {
                suspects.total += 1;
                if suspects.shown.len() < STUBS_SHOWN {
                    suspects.shown.push(suspect_stub(double, method, stub));
                }
            }
            ControlFlow::Continue(())
        });
    }
    suspects
}

fn suspect_stub(double: &DoubleState, method: &'static Method, stub: &Stub) -> SuspectStub {
    let mut calls = Vec::new();
    if stub.has_rejected_a_call.load(Relaxed) {
        calls = double.record.read_all().calls;
        calls.retain(|call| call.method.is(method));
    }
    SuspectStub { stub: stub.text(method), calls: RecordedCall::sample(&calls, CALLS_SHOWN_FOR_A_STUB) }
}
