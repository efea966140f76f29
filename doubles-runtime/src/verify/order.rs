//! The order of verified calls.

use std::borrow::Borrow;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Weak;

use crate::handle::Shared;
use crate::report;
use crate::table::Method;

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
    pub(crate) double: Weak<Shared>,
    pub(crate) method: &'static Method,
    /// The place of each among the commands of every double, oldest first.
    pub(crate) calls: Vec<u64>,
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
pub fn in_order(receipts: impl IntoIterator<Item = impl Borrow<Receipt>>) {
    let receipts: Vec<_> = receipts.into_iter().collect();
    check(&receipts.iter().map(Borrow::borrow).collect::<Vec<_>>());
}

#[track_caller]
fn check(receipts: &[&Receipt]) {
    let mut previous_end = None;
    for (position, receipt) in receipts.iter().enumerate() {
        let (Some(start), Some(end)) = (receipt.calls.first(), receipt.calls.last()) else {
            report::fail(&report::empty_receipt(position, receipt));
        };
        if previous_end >= Some(start) {
            report::fail(&report::out_of_order(position, receipts[position - 1], receipt));
        }
        previous_end = Some(end);
    }
}
