//! Failures that concern a double's whole record.

use std::sync::Arc;

use super::{counted, explain, listed, parameter, seen_line};
use crate::argument::Doubt;
use crate::handle::Handle;
use crate::record::{Entry, Failures};
use crate::verify::Receipt;

const CALLS_SHOWN: usize = 20;

/// `  Mailer::send(to: "ada")`, for lists that mix methods.
fn qualified(entry: &Entry) -> String {
    format!(
        "  {}::{}",
        entry.method.owner,
        seen_line(entry.method, entry.keys(), entry.arguments()).trim_start()
    )
}

pub(crate) fn other_calls(double: &Handle, others: &[Arc<Entry>]) -> String {
    format!(
        "{} received {} that no `verify` matched\n\n{}\nIf that is right, verify each of them before `verify_no_other_calls`.",
        double.0.table.double,
        counted(others.len(), "command"),
        listed(others.iter().map(|entry| qualified(entry)), others.len(), CALLS_SHOWN),
    )
}

/// `later` is at `position` in the list, and `earlier` just before it.
pub(crate) fn out_of_order(position: usize, earlier: &Receipt, later: &Receipt) -> String {
    let overlap = later.calls[0]..=earlier.calls[earlier.calls.len() - 1];
    let mut calls = Vec::new();
    let mut total = 0;
    for (number, receipt) in [(position, earlier), (position + 1, later)] {
        let at_fault = receipt.calls.iter().filter(|order| overlap.contains(order));
        total += at_fault.clone().count();
        calls.extend(at_fault.take(CALLS_SHOWN / 2).map(|order| (*order, number, receipt)));
    }
    calls.sort_by_key(|(order, ..)| *order);
    let omitted = match total - calls.len() {
        0 => String::new(),
        count => format!(" ({count} more are left out)"),
    };
    let describe = |&(order, number, receipt): &(u64, usize, &Receipt)| {
        let entry = receipt.double.upgrade().and_then(|double| double.record.find(order));
        let call = entry.map_or_else(|| format!("  {}(…)\n", receipt.method), |entry| qualified(&entry));
        format!("  receipt {number}: {}", call.trim_start())
    };
    format!(
        "in_order: expected all of receipt {position} ({}) before all of receipt {} ({})\n\nThese calls came in this order{omitted}:\n{}",
        earlier.method,
        position + 1,
        later.method,
        calls.iter().map(describe).collect::<String>(),
    )
}

pub(crate) fn swallowed(double: &Handle, failures: &Failures) -> String {
    format!(
        "{} failed {} earlier, and the panic did not reach this test\n\nThe first was {}",
        double.0.table.double,
        counted(failures.count, "call"),
        failures.first,
    )
}

pub(crate) fn unprintable(entry: &Entry, position: usize, doubt: Doubt) -> String {
    format!(
        "transcript: cannot print {} of {}: {}",
        parameter(entry.method, position),
        entry.method,
        explain(doubt)
    )
}
