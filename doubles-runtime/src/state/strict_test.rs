//! A strict test, and its *members*: the doubles whose faults fail the test.
//!
//! The test holds its members weakly. A member that is dropped before the test ends leaves its faults behind
//! as text, so no argument or stub lives longer because the test is strict.

use std::cell::RefCell;
use std::sync::{Arc, Condvar, Mutex, Weak};

use super::findings::Findings;
use super::hang_watch::HangWatch;
use crate::failure::{DoubleFaults, Strictness};
use crate::value::{Slab, lock, unpoisoned};

/// A double that belongs to a strict test. All that the test needs from the double is its faults, such as
/// unverified commands and calls that it could not serve.
pub(super) trait Member: Send + Sync {
    fn faults(&self, strictness: Strictness) -> DoubleFaults;
}

pub(crate) struct StrictTest {
    pub(crate) strictness: Strictness,
    pub(super) hang_watch: Arc<HangWatch>,
    members: Mutex<Members>,
    /// Notified whenever the faults of one of the test's doubles have been collected. The end of the test
    /// waits on this for doubles that other threads are in the middle of dropping.
    member_judged: Condvar,
}

struct Members {
    unjudged: Slab<Unjudged>,
    /// How many doubles have ever joined the test, including those that have been dropped since.
    joined: usize,
    has_test_ended: bool,
    findings: Findings,
}

/// One of a strict test's doubles, whose faults have not been collected yet. They are collected when the
/// double is dropped or the test ends, whichever comes first.
struct Unjudged {
    member: Weak<dyn Member>,
    /// How many doubles joined the test before this one.
    join_order: usize,
}

/// Identifies one double within the strict test that it belongs to.
#[derive(Clone, Copy)]
pub(super) struct Seat {
    /// The double's index in the test's list of doubles whose faults have not been collected yet. Once the
    /// double has left that list, a later double may get the same index.
    position: usize,
    /// How many doubles joined the test before this one.
    pub(super) join_order: usize,
}

thread_local! {
    static TEST_OF_THREAD: RefCell<Option<Arc<StrictTest>>> = const { RefCell::new(None) };
}

impl StrictTest {
    pub(crate) fn new(strictness: Strictness) -> Arc<Self> {
        let members =
            Members { unjudged: Slab::NEW, joined: 0, has_test_ended: false, findings: Findings::new() };
        Arc::new(Self {
            strictness,
            hang_watch: HangWatch::new(),
            members: Mutex::new(members),
            member_judged: Condvar::new(),
        })
    }

    /// The strict test whose body this thread is running.
    pub(crate) fn of_thread() -> Option<Arc<Self>> {
        TEST_OF_THREAD.try_with(|test| test.borrow().clone()).ok()?
    }

    pub(crate) fn set_of_thread(test: Option<Arc<Self>>) {
        TEST_OF_THREAD.set(test);
    }

    /// Adds a double to those whose faults fail this test, and returns the [`Seat`] that identifies the
    /// double among them. `None` if the test has ended.
    pub(super) fn admit(&self, member: Weak<dyn Member>) -> Option<Seat> {
        let members = &mut *lock(&self.members);
        if members.has_test_ended {
            return None;
        }
        let join_order = members.joined;
        members.joined += 1;
        Some(Seat { position: members.unjudged.insert(Unjudged { member, join_order }), join_order })
    }

    /// Collects the faults of a double that is being dropped, unless the end of the test has already
    /// collected them.
    pub(super) fn judge_dropped_member(&self, seat: Seat, member: &dyn Member) {
        let is_unjudged = lock(&self.members).unjudged.get(seat.position).is_some();
        if is_unjudged {
            self.judge(seat.position, member);
        }
    }

    /// Adds the faults of the double `member` to the test's findings, and removes the double from the list of
    /// those still to be checked, where its index is `position`.
    fn judge(&self, position: usize, member: &dyn Member) {
        // Finding the faults runs the user's `Debug` impls, which may use a double and so need the `members`
        // lock. The faults are therefore found before that lock is taken.
        let faults = member.faults(self.strictness);
        let members = &mut *lock(&self.members);
        if let Some(Unjudged { join_order, .. }) = members.unjudged.remove(position) {
            members.findings.add(join_order, faults);
        }
        self.member_judged.notify_all();
    }

    /// Ends the test. Collects the faults of its doubles that are still alive, and returns them together with
    /// the faults of the doubles that were dropped earlier.
    pub(crate) fn end(&self) -> Findings {
        self.hang_watch.end();
        let mut members = lock(&self.members);
        members.has_test_ended = true;
        for position in 0..members.unjudged.end() {
            let alive = members.unjudged.get(position).and_then(|unjudged| unjudged.member.upgrade());
            if let Some(member) = alive {
                drop(members);
                self.judge(position, &*member);
                drop(member);
                members = lock(&self.members);
            }
        }
        // A double that is still listed could not be upgraded above, so another thread is dropping it. Wait
        // until that `Drop` has handed in the double's faults.
        while !members.unjudged.is_empty() {
            members = unpoisoned(self.member_judged.wait(members));
        }
        std::mem::replace(&mut members.findings, Findings::new())
    }
}
