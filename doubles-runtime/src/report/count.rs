//! A verification that found the wrong number of calls, or could not count them.

use std::fmt::Write;
use std::sync::Arc;
use std::time::Duration;

use super::text::{Shown, common_end, common_start, up_to};
use super::{counted, differences, explain, listed, misses, parameter, seen_line, wanted_line};
use crate::argument::Doubt;
use crate::matcher::{Judge, Wanted};
use crate::record::{Cursor, Entry};
use crate::verify::{Bounds, Search};

const MATCHES_SHOWN: usize = 8;
const NEAREST_SHOWN: usize = 3;
/// Calls are ranked by this much of each argument's text.
const RANKED_WIDTH: usize = 4096;
/// Ranking stops reading arguments after this much text, so that it is quick however many there are.
const RANKED_TOTAL: usize = 32 << 20;

pub(crate) fn wrong_count(search: &Search<'_>, bounds: Bounds, waited: Option<Duration>) -> String {
    let (method, found) = (search.method, search.matched.len());
    let within = waited.map(|duration| format!(" within {duration:?}")).unwrap_or_default();
    let (unmatched, missing) = if found < bounds.least { missing(search) } else { (0, String::new()) };
    let near = match unmatched {
        0 => String::new(),
        count => format!(", and {} with other arguments", counted(count, "call")),
    };
    let mut out = format!("{method}: expected {}{within}, but found {found}{near}\n\n", expected(bounds));
    // A future that is given straight to an executor panics there, so the test's line is put in the text.
    let place = waited.map(|_| format!(" at {}", search.at)).unwrap_or_default();
    _ = writeln!(out, "Verified{place}:\n{}", wanted_line(method, &search.keys, &search.matchers));
    if found > 0 {
        _ = writeln!(out, "Matching calls:\n{}", calls(&search.matched));
    }
    out + &missing
}

fn expected(Bounds { least, most }: Bounds) -> String {
    let calls = |count| counted(count, "matching call");
    match (least, most) {
        (_, 0) => "no matching call".to_owned(),
        _ if least == most => format!("exactly {}", calls(least)),
        (_, usize::MAX) => format!("at least {}", calls(least)),
        (0, _) => format!("at most {}", calls(most)),
        _ => format!("{least} to {}", calls(most)),
    }
}

fn calls(entries: &[Arc<Entry>]) -> String {
    let lines = entries.iter().map(|entry| seen_line(entry.method, entry.keys(), entry.arguments()));
    listed(lines, entries.len(), MATCHES_SHOWN)
}

/// How many calls of the method did not match, and what the double received in place of those missing.
fn missing(search: &Search<'_>) -> (usize, String) {
    let received = search.double.0.record.read(&mut Cursor::default(), None).map(|news| news.entries);
    let (same, different): (Vec<_>, Vec<_>) =
        received.unwrap_or_default().into_iter().partition(|entry| entry.is_call_of(search.method));
    let text = match (&*same, &*different) {
        ([], []) => "The double received no commands. Does the code under test have this double, or a clone of it?\n\
                     If the call comes later, from another thread or task, wait for it with `within` or `within_async`."
            .to_owned(),
        ([], others) => format!("`{}` was never called. The double received:\n{}", search.method.name(), calls(others)),
        (candidates, _) => nearest(search, candidates),
    };
    let forgotten = if same.is_empty() && search.method.is_async {
        "\nAn async command counts only once it is awaited."
    } else {
        ""
    };
    (same.len().saturating_sub(search.matched.len()), text.trim_end().to_owned() + forgotten)
}

fn nearest(search: &Search<'_>, candidates: &[Arc<Entry>]) -> String {
    let wanted: Vec<_> = search.matchers.iter().map(ranked_text).collect();
    let mut budget = RANKED_TOTAL;
    let mut nearest = Vec::new();
    let mut total = 0;
    for entry in candidates {
        let rank = distance(search, &wanted, entry, &mut budget);
        if rank.0 > 0 {
            total += 1;
            nearest.insert(nearest.partition_point(|(nearer, _)| *nearer <= rank), (rank, entry));
            nearest.truncate(NEAREST_SHOWN);
        }
    }
    let describe = |(_, entry): &(_, &Arc<Entry>)| {
        let why =
            differences(entry.method, entry.keys() == &*search.keys, &search.matchers, entry.arguments());
        seen_line(entry.method, entry.keys(), entry.arguments()) + &why
    };
    let heading = match total {
        0 => return String::new(),
        1 => "The call that did not match".to_owned(),
        _ => format!("The nearest of {total} calls that did not match"),
    };
    format!("{heading} (- wanted, + seen):\n{}", listed(nearest.iter().map(describe), total, NEAREST_SHOWN))
}

fn ranked_text(matcher: &impl Judge<crate::argument::Kept>) -> Option<String> {
    match matcher.wanted() {
        Wanted::Value(value) => Some(up_to(format_args!("{value:?}"), RANKED_WIDTH).text),
        Wanted::Words(_) => None,
    }
}

/// How many arguments differ, then how many bytes of their text.
fn distance(
    search: &Search<'_>,
    wanted: &[Option<String>],
    entry: &Entry,
    budget: &mut usize,
) -> (usize, usize) {
    if entry.keys() != &*search.keys {
        return (usize::MAX, 0);
    }
    misses(&search.matchers, entry.arguments()).fold((0, 0), |(arguments, bytes), position| {
        let differing = match &wanted[position] {
            None => 0,
            Some(_) if *budget == 0 => RANKED_WIDTH,
            Some(wanted) => {
                let seen =
                    up_to(format_args!("{:?}", Shown(&entry.arguments()[position])), RANKED_WIDTH).text;
                *budget = budget.saturating_sub(seen.len());
                let shared = (common_start(wanted, &seen) + common_end(wanted, &seen))
                    .min(wanted.len().min(seen.len()));
                wanted.len().max(seen.len()) - shared
            }
        };
        (arguments + 1, bytes + differing)
    })
}

pub(crate) fn undecided(search: &Search<'_>, entry: &Entry, position: usize, doubt: Doubt) -> String {
    let method = entry.method;
    format!(
        "{method}: a matcher cannot decide, so the calls cannot be counted\n\nVerified:\n{}\nThe call:\n{}\nCannot check {}: {}",
        wanted_line(method, &search.keys, &search.matchers),
        seen_line(method, entry.keys(), entry.arguments()),
        parameter(method, position),
        explain(doubt),
    )
}
