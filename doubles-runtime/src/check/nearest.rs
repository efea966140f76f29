//! Finding the calls that came closest to matching.

use std::sync::Arc;

use crate::argument::{ShownArgument, Wanted};
use crate::failure::{NearCall, Sample, Shortlist};
use crate::matcher::{ArgumentMatcher, ErasedVerifyMatcher, mismatch, rejected_positions};
use crate::signature::GenericKey;
use crate::state::RecordedCall;
use crate::text::{distance, up_to};

const NEAREST_SHOWN: usize = 3;
/// Calls are ranked by this much of each argument's text.
const RANKED_WIDTH: usize = 4096;
/// Ranking stops reading arguments after this much text, so that it is quick however many there are.
const RANKED_TOTAL: usize = 32 << 20;

/// How many arguments differ, then how many bytes of their text.
type Rank = (usize, usize);

/// Of the `candidates`, which are calls of the verified method, those that do not match.
pub(super) fn nearest(
    keys: &[GenericKey],
    matchers: &[ErasedVerifyMatcher<'_>],
    candidates: &[Arc<RecordedCall>],
) -> Sample<NearCall> {
    let mut wanted = Vec::new();
    for matcher in matchers {
        wanted.push(match matcher.wanted() {
            Wanted::Value(value) => up_to(format_args!("{value:?}"), RANKED_WIDTH),
            Wanted::Words(_) => String::new(),
        });
    }
    let (mut nearest, mut budget) = (Shortlist::new(NEAREST_SHOWN), RANKED_TOTAL);
    for entry in candidates {
        let rank =
            if entry.keys == keys { rank(matchers, &wanted, entry, &mut budget) } else { (usize::MAX, 0) };
        if rank.0 > 0 {
            nearest.offer(rank, entry);
        }
    }
    nearest.into_sample(|entry| {
        let mismatch = mismatch(entry.method, entry.keys == keys, matchers, &entry.arguments);
        NearCall { call: entry.text(), mismatch }
    })
}

/// `wanted` has the text of each matcher that is a value.
fn rank(
    matchers: &[ErasedVerifyMatcher<'_>],
    wanted: &[String],
    entry: &RecordedCall,
    budget: &mut usize,
) -> Rank {
    let (missed, mut bytes) = (rejected_positions(matchers, &entry.arguments), 0);
    for &position in &missed {
        bytes += match &*wanted[position] {
            "" => 0,
            _ if *budget == 0 => RANKED_WIDTH,
            wanted => {
                let seen =
                    up_to(format_args!("{:?}", ShownArgument(&entry.arguments[position])), RANKED_WIDTH);
                *budget = budget.saturating_sub(seen.len());
                distance(wanted, &seen)
            }
        };
    }
    (missed.len(), bytes)
}
