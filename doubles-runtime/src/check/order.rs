//! The order of verified calls.

use std::borrow::Borrow;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Weak;

use crate::failure::{Misuse, OrderedCall, OutOfOrder, Sample, Shortlist, fail_unless_panicking};
use crate::signature::Method;
use crate::state::{DoubleState, Handle};

const CALLS_SHOWN: usize = 20;

/// The calls that a verification matched, to pass to [`in_order`].
///
/// ```
/// # use doubles::*;
/// # #[double] trait Door { fn open(&self); fn close(&self); }
/// # let door = DoorDouble::new();
/// door.open();
/// door.close();
///
/// let opened: Receipt = verify(&door).open().once();
/// let closed: Receipt = verify(&door).close().once();
/// in_order([opened, closed]);
/// ```
#[derive(Clone)]
pub struct Receipt {
    /// Weak, so that a receipt keeps no argument alive.
    pub(super) double: Weak<DoubleState>,
    pub(super) method: &'static Method,
    /// The place of each among the commands of every double, oldest first.
    pub(super) calls: Vec<u64>,
}

impl Receipt {
    /// The receipt for one of these calls, counted from zero. Past the end it fails the test.
    ///
    /// ```
    /// # use doubles::*;
    /// # #[double] trait Door { fn open(&self); fn close(&self); }
    /// # let door = DoorDouble::new();
    /// door.open();
    /// door.close();
    /// door.open();
    ///
    /// let opened = verify(&door).open().times(2);
    /// in_order([opened.call(0), verify(&door).close().once(), opened.call(1)]);
    /// ```
    #[must_use = "pass it to `in_order`"]
    #[track_caller]
    pub fn call(&self, index: usize) -> Self {
        let (method, held) = (self.method, self.calls.len());
        let calls = self.calls.get(index..=index).unwrap_or_default().to_vec();
        if calls.is_empty() {
            self.fail_unless_panicking(&Misuse::NoSuchCall { asked: index, held, method });
        }
        Self { double: self.double.clone(), method, calls }
    }

    #[track_caller]
    fn fail_unless_panicking(&self, failure: &dyn fmt::Display) {
        match self.double.upgrade() {
            Some(state) => Handle { state }.fail_unless_panicking(failure),
            None => fail_unless_panicking(failure),
        }
    }
}

impl UnwindSafe for Receipt {}
impl RefUnwindSafe for Receipt {}

impl fmt::Debug for Receipt {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Receipt({} × {})", self.calls.len(), self.method)
    }
}

/// Checks that all the calls of each receipt came before all the calls of the next, on one double or
/// across several. A receipt for no calls fails.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Till { fn charge(&self, cents: u32); }
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// let (till, mailer) = (TillDouble::new(), MailerDouble::new());
/// till.charge(250);
/// mailer.send("ada");
///
/// in_order([verify(&till).charge(250).once(), verify(&mailer).send("ada").once()]);
/// ```
#[track_caller]
#[doc(alias = "Sequence", alias = "in_sequence", alias = "inOrder")]
pub fn in_order(receipts: impl IntoIterator<Item = impl Borrow<Receipt>>) {
    let receipts: Vec<_> = receipts.into_iter().collect();
    check(&receipts.iter().map(Borrow::borrow).collect::<Vec<_>>());
}

#[track_caller]
fn check(receipts: &[&Receipt]) {
    let mut previous_end = None;
    for (position, receipt) in receipts.iter().enumerate() {
        let (Some(start), Some(end)) = (receipt.calls.first(), receipt.calls.last()) else {
            return receipt.fail_unless_panicking(&Misuse::EmptyReceipt { position, method: receipt.method });
        };
        if previous_end >= Some(start) {
            return receipt.fail_unless_panicking(&out_of_order(receipts, position));
        }
        previous_end = Some(end);
    }
}

/// The receipt at `position` starts before the one before it ends.
fn out_of_order(receipts: &[&Receipt], position: usize) -> OutOfOrder {
    let (earlier, later) = (receipts[position - 1], receipts[position]);
    // Where there are too many calls to list, those of the two receipts that overlap are the ones at fault.
    let overlap = later.calls[0]..=earlier.calls[earlier.calls.len() - 1];
    let lists_all = receipts.iter().map(|receipt| receipt.calls.len()).sum::<usize>() <= CALLS_SHOWN;
    let (mut listed, mut total) = (Shortlist::new(CALLS_SHOWN), 0);
    for (index, receipt) in receipts.iter().enumerate() {
        let total_before = total;
        for &order in &receipt.calls {
            let is_at_fault = (index == position || index + 1 == position) && overlap.contains(&order);
            total += usize::from(lists_all || is_at_fault);
            if lists_all || (is_at_fault && total - total_before <= CALLS_SHOWN / 2) {
                let entry = receipt.double.upgrade().and_then(|double| double.record.find(order));
                let call = entry.map(|entry| entry.text());
                listed.offer(order, OrderedCall { receipt: index + 1, method: receipt.method, call });
            }
        }
    }
    let calls = Sample { total, ..listed.into_sample(|call| call) };
    OutOfOrder { number: position, earlier: earlier.method, later: later.method, calls }
}
