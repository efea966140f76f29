//! The order of verified calls.

use std::borrow::Borrow;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Weak;

use crate::failure::{Misuse, OrderedCall, OutOfOrder, Sample, Shortlist, fail_unless_unwinding};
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
    /// The double that received the calls. It is held weakly, so that keeping a receipt does not keep the
    /// double and its recorded arguments alive.
    pub(super) double: Weak<DoubleState>,
    pub(super) method: &'static Method,
    /// The sequence number of each matched call, oldest first. All doubles take these numbers from one
    /// counter, so they tell which of any two calls came first.
    pub(super) orders: Vec<u64>,
}

impl Receipt {
    /// The receipt for just one of this receipt's calls, counted from zero. An `index` past the end fails the
    /// test.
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
        let method = self.method;
        let orders = self.orders.get(index..=index).unwrap_or_default().to_vec();
        if orders.is_empty() {
            self.fail_unless_unwinding(&Misuse::NoSuchCall { asked: index, held: self.orders.len(), method });
        }
        Self { double: self.double.clone(), method, orders }
    }

    #[track_caller]
    fn fail_unless_unwinding(&self, failure: &dyn fmt::Display) {
        match self.double.upgrade() {
            Some(state) => Handle { state }.fail_unless_unwinding(failure),
            None => fail_unless_unwinding(failure),
        }
    }
}

impl UnwindSafe for Receipt {}
impl RefUnwindSafe for Receipt {}

impl fmt::Debug for Receipt {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Receipt({} × {})", self.orders.len(), self.method)
    }
}

/// Checks that every call of the first receipt came before every call of the second, and so on. The receipts
/// may come from different doubles. A receipt with no calls fails.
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
    check_order(&receipts.iter().map(Borrow::borrow).collect::<Vec<_>>());
}

#[track_caller]
fn check_order(receipts: &[&Receipt]) {
    let mut previous_last = None;
    for (position, receipt) in receipts.iter().enumerate() {
        let (Some(first), Some(last)) = (receipt.orders.first(), receipt.orders.last()) else {
            return receipt.fail_unless_unwinding(&Misuse::EmptyReceipt { position, method: receipt.method });
        };
        if previous_last >= Some(first) {
            return receipt.fail_unless_unwinding(&out_of_order(receipts, position));
        }
        previous_last = Some(last);
    }
}

/// Builds the failure of `in_order` for the case that the first call of `receipts[position]` did not come
/// after the last call of `receipts[position - 1]`.
fn out_of_order(receipts: &[&Receipt], position: usize) -> OutOfOrder {
    let earlier = receipts[position - 1];
    let later = receipts[position];
    // The sequence numbers from the first call of `later` to the last call of `earlier`. If there are too
    // many calls to list, the message lists only the calls of `earlier` and `later` in this range.
    let overlap = later.orders[0]..=earlier.orders[earlier.orders.len() - 1];
    let lists_all = receipts.iter().map(|receipt| receipt.orders.len()).sum::<usize>() <= CALLS_SHOWN;
    let most_per_receipt = if lists_all { CALLS_SHOWN } else { CALLS_SHOWN / 2 };

    let mut listed = Shortlist::new(CALLS_SHOWN);
    let mut total = 0;
    for (index, receipt) in receipts.iter().enumerate() {
        let is_at_fault = index == position || index + 1 == position;
        let mut orders = receipt.orders.clone();
        orders.retain(|order| lists_all || (is_at_fault && overlap.contains(order)));
        total += orders.len();
        orders.truncate(most_per_receipt);
        for order in orders {
            let recorded = receipt.double.upgrade().and_then(|double| double.record.find(order));
            let call = recorded.map(|recorded| recorded.text());
            listed.offer(order, OrderedCall { receipt: index + 1, method: receipt.method, call });
        }
    }
    let calls = Sample { total, ..listed.into_sample(|call| call) };
    OutOfOrder { number: position, earlier: earlier.method, later: later.method, calls }
}
