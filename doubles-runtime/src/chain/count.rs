//! How many calls a verification wants.

use std::ops::{Bound, Range, RangeBounds, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};

use crate::failure::WantedCount;

/// What `times` takes: a number of calls, or a range such as `1..`, `..=2` or `2..5`.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// # let mailer = MailerDouble::new();
/// mailer.send("ada");
///
/// verify(&mailer).send(any()).times(1);
/// verify(&mailer).send(any()).times(..=2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a count of calls",
    label = "write a `usize`, or a range of them such as `1..` or `..=2`"
)]
pub trait Count {
    /// The fewest and the most calls that the count allows. `None` for an empty range.
    #[doc(hidden)]
    fn __wanted(&self) -> Option<WantedCount>;
}

#[diagnostic::do_not_recommend]
impl Count for usize {
    fn __wanted(&self) -> Option<WantedCount> {
        Some(WantedCount { least: *self, most: *self })
    }
}

fn wanted_by_range(start: Bound<&usize>, end: Bound<&usize>) -> Option<WantedCount> {
    let least = if let Bound::Included(least) = start { *least } else { 0 };
    let most = match end {
        Bound::Included(most) => *most,
        Bound::Excluded(end) => end.checked_sub(1)?,
        Bound::Unbounded => usize::MAX,
    };
    (least <= most).then_some(WantedCount { least, most })
}

macro_rules! ranges {
    ($($range:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Count for $range<usize> {
            fn __wanted(&self) -> Option<WantedCount> {
                wanted_by_range(self.start_bound(), self.end_bound())
            }
        }
    )*};
}

ranges!(Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive);
