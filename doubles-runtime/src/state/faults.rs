//! What a strict test would hold against a record.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::record::{Entry, Record};
use crate::argument::Shown;
use crate::failure::{CallText, Faults, Place, Unverified, VALUE_WIDTH, literal};
use crate::text::short;

const CALLS_SHOWN: usize = 10;

impl Record {
    pub(super) fn faults(&self, double: &'static str, made_at: Place, counts_commands: bool) -> Faults {
        let contents = self.lock();
        let (failures, panics) = (contents.failures.clone(), contents.panics.clone());
        let mut faults = Faults { double, made_at, failures, panics, unverified: None };
        let mut others = Vec::new();
        for entry in &contents.entries {
            let goes_on = || contents.ongoing.iter().any(|(method, keys)| entry.is_call_of(method, keys));
            if counts_commands && entry.is_unverified() && !entry.is_shown.load(Relaxed) && !goes_on() {
                others.push(Arc::clone(entry));
            }
        }
        if !others.is_empty() {
            let all = contents.entries.clone();
            drop(contents);
            let calls = Entry::sample(&others, CALLS_SHOWN);
            faults.unverified = Some(Unverified { like_first: count_like(&calls.shown[0], &all), calls });
        }
        faults
    }
}

/// How many entries a `verify` would match that has the call's literals, and `any()` for the rest.
fn count_like(call: &CallText, entries: &[Arc<Entry>]) -> usize {
    let mut count = 0;
    for entry in entries {
        let agrees = |position: usize| match literal(&call.values[position]) {
            Some(literal) => short(&Shown(&entry.arguments[position]), VALUE_WIDTH) == literal,
            None => true,
        };
        count += usize::from(entry.is_call_of(call.method, &call.keys) && (0..call.values.len()).all(agrees));
    }
    count
}
