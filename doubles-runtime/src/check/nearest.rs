//! Finding the calls that came closest to matching a verification.

use std::sync::Arc;

use crate::argument::{ShownArgument, Wanted};
use crate::failure::{NearCall, Sample, Shortlist};
use crate::matcher::{ArgumentMatcher, ErasedVerifyMatcher, mismatch, rejected_positions};
use crate::signature::GenericKey;
use crate::state::RecordedCall;
use crate::text::{distance, up_to};

const NEAREST_SHOWN: usize = 3;
/// A failed `verify` shows the calls that came nearest to matching, judged by comparing the `Debug` text of
/// each argument with that of the wanted value. This is how many bytes of each text are compared.
const COMPARED_PER_ARGUMENT: usize = 4096;
/// How many bytes of `Debug` text a failed `verify` compares in all, in its search for the calls that came
/// nearest to matching. The limit keeps the search quick however many calls there are.
const COMPARED_IN_ALL: usize = 32 << 20;

/// How far a call is from matching a `verify`. A call with fewer rejected arguments is nearer. Among equals,
/// the nearer call is the one whose rejected arguments differ from the wanted values in fewer bytes of
/// `Debug` text.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Distance {
    rejected_arguments: usize,
    differing_bytes: usize,
}

/// The few calls that came nearest to matching a failed `verify`, nearest first, for its message. `calls` are
/// all the calls of the verified method, and those that do match are left out.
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

/// Measures how far calls are from matching one `verify`, so that its failure message can show the nearest.
struct Ruler<'a, 'm> {
    matchers: &'a [ErasedVerifyMatcher<'m>],
    /// For each parameter, the `Debug` text of the wanted value if the matcher is a plain value. `None` for
    /// any other matcher, such as a closure.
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
