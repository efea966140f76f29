//! What a strict test would hold against a record.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::thread::sleep;
use std::time::{Duration, Instant};

use super::record::{Contents, GRACE, Record, RecordedCall};
use crate::argument::ShownArgument;
use crate::failure::{CallText, DoubleFaults, Place, Unverified, VALUE_WIDTH, literal};
use crate::text::short;

const CALLS_SHOWN: usize = 10;

impl Record {
    pub(super) fn faults(&self, double: &'static str, made_at: Place, counts_commands: bool) -> DoubleFaults {
        let mut started = None;
        loop {
            let contents = self.lock();
            let others = if counts_commands { contents.unaccounted() } else { Vec::new() };
            // A default body on another thread may be about to issue the commands that take its place.
            if !others.is_empty()
                && others.iter().all(|entry| entry.runs_on_other_thread())
                && started.get_or_insert_with(Instant::now).elapsed() < GRACE
            {
                drop(contents);
                sleep(Duration::from_millis(1));
                continue;
            }
            let (failures, panics) = (contents.failures.clone(), contents.panics.clone());
            let all = (!others.is_empty()).then(|| contents.entries.clone());
            drop(contents);
            let unverified = all.map(|all| {
                let calls = RecordedCall::sample(&others, CALLS_SHOWN);
                Unverified { like_first: count_like(&calls.shown[0], &all), calls }
            });
            return DoubleFaults { double, made_at, failures, panics, unverified };
        }
    }
}

impl Contents {
    fn unaccounted(&self) -> Vec<Arc<RecordedCall>> {
        let mut others = Vec::new();
        for entry in &self.entries {
            let goes_on = || self.ongoing.iter().any(|(method, keys)| entry.is_call_of(method, keys));
            if entry.is_unverified() && !entry.is_shown.load(Relaxed) && !goes_on() {
                others.push(Arc::clone(entry));
            }
        }
        others
    }
}

/// How many entries a `verify` would match that has the call's literals, and `any()` for the rest.
fn count_like(call: &CallText, entries: &[Arc<RecordedCall>]) -> usize {
    let mut count = 0;
    for entry in entries {
        let agrees = |position: usize| match literal(&call.values[position]) {
            Some(literal) => short(&ShownArgument(&entry.arguments[position]), VALUE_WIDTH) == literal,
            None => true,
        };
        count += usize::from(entry.is_call_of(call.method, &call.keys) && (0..call.values.len()).all(agrees));
    }
    count
}
