//! Finding the calls that came closest to matching a verification.

use std::sync::Arc;

use crate::argument::{ShownArgument, Wanted};
use crate::failure::{NearCall, Sample, Shortlist};
use crate::matcher::{ArgumentMatcher, ErasedVerifyMatcher, mismatch, rejected_positions};
use crate::signature::GenericKey;
use crate::state::RecordedCall;
use crate::text::{distance, up_to};

const NEAREST_SHOWN: usize = 3;
/// How many bytes of each argument's text are compared in order to rank a call.
const COMPARED_PER_ARGUMENT: usize = 4096;
/// How many bytes are compared over all calls, so that ranking is quick however many calls there are.
const COMPARED_IN_ALL: usize = 32 << 20;

/// How far a call is from matching. The number of arguments counts first, and the bytes break ties.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Distance {
    rejected_arguments: usize,
    differing_bytes: usize,
}

/// The calls that the matchers reject, nearest first. `calls` are all the calls of the verified method.
pub(super) fn nearest_calls(
    keys: &[GenericKey],
    matchers: &[ErasedVerifyMatcher<'_>],
    calls: &[Arc<RecordedCall>],
) -> Sample<NearCall> {
    let mut ruler = Ruler::new(matchers);
    let mut nearest = Shortlist::new(NEAREST_SHOWN);
    for call in calls {
        let distance = if call.keys == keys {
            ruler.measure(call)
        } else {
            Distance { rejected_arguments: usize::MAX, differing_bytes: 0 }
        };
        if distance.rejected_arguments > 0 {
            nearest.offer(distance, call);
        }
    }
    let listed = nearest.kept_count();
    nearest.into_sample(|call| {
        let keys_agree = call.keys == keys;
        NearCall {
            mismatch: mismatch(call.method, keys_agree, matchers, &call.arguments, listed),
            call: call.text(),
        }
    })
}

/// Measures the [`Distance`] of calls from one verification's matchers.
struct Ruler<'a, 'm> {
    matchers: &'a [ErasedVerifyMatcher<'m>],
    /// The text of each matcher that is a plain value, and `None` for any other matcher.
    wanted_texts: Vec<Option<String>>,
    bytes_left_to_compare: usize,
}

impl<'a, 'm> Ruler<'a, 'm> {
    fn new(matchers: &'a [ErasedVerifyMatcher<'m>]) -> Self {
        let mut wanted_texts = Vec::new();
        for matcher in matchers {
            wanted_texts.push(match matcher.wanted() {
                Wanted::Value(value) => Some(up_to(format_args!("{value:?}"), COMPARED_PER_ARGUMENT)),
                Wanted::Words(_) | Wanted::Closure { .. } => None,
            });
        }
        Self { matchers, wanted_texts, bytes_left_to_compare: COMPARED_IN_ALL }
    }

    fn measure(&mut self, call: &RecordedCall) -> Distance {
        let rejected = rejected_positions(self.matchers, &call.arguments);
        let mut differing_bytes = 0;
        for &position in &rejected {
            let Some(wanted) = &self.wanted_texts[position] else { continue };
            if self.bytes_left_to_compare == 0 {
                differing_bytes += COMPARED_PER_ARGUMENT;
                continue;
            }
            let argument = ShownArgument(&call.arguments[position]);
            let seen = up_to(format_args!("{argument:?}"), COMPARED_PER_ARGUMENT);
            self.bytes_left_to_compare = self.bytes_left_to_compare.saturating_sub(seen.len());
            differing_bytes += distance(wanted, &seen);
        }
        Distance { rejected_arguments: rejected.len(), differing_bytes }
    }
}
