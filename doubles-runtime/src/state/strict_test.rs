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

/// A double, as a strict test sees it.
pub(super) trait Member: Send + Sync {
    fn faults(&self, strictness: Strictness) -> DoubleFaults;
}

pub(crate) struct StrictTest {
    pub(crate) strictness: Strictness,
    pub(super) hang_watch: Arc<HangWatch>,
    members: Mutex<Members>,
    /// Notified whenever a member has been judged.
    member_judged: Condvar,
}

struct Members {
    unjudged: Slab<Unjudged>,
    /// How many doubles have joined the test, whether or not they have been judged since.
    joined: usize,
    has_test_ended: bool,
    findings: Findings,
}

/// A member whose faults have not been collected yet.
struct Unjudged {
    member: Weak<dyn Member>,
    /// How many doubles joined the test before this one.
    join_order: usize,
}

/// The numbers by which a strict test knows one of its members.
#[derive(Clone, Copy)]
pub(super) struct Seat {
    /// The member's position among the unjudged members. A later member may get the same position.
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

    /// Adds a member. `None` if the test has ended.
    pub(super) fn admit(&self, member: Weak<dyn Member>) -> Option<Seat> {
        let members = &mut *lock(&self.members);
        if members.has_test_ended {
            return None;
        }
        let join_order = members.joined;
        members.joined += 1;
        Some(Seat { position: members.unjudged.insert(Unjudged { member, join_order }), join_order })
    }

    /// Judges a member that is being dropped, unless the end of the test has already judged it.
    pub(super) fn judge_dropped_member(&self, seat: Seat, member: &dyn Member) {
        let is_unjudged = lock(&self.members).unjudged.get(seat.position).is_some();
        if is_unjudged {
            self.judge(seat.position, member);
        }
    }

    /// Collects the faults of the member at `position`.
    fn judge(&self, position: usize, member: &dyn Member) {
        // Finding the faults prints arguments, which runs user code, so it comes before the locking.
        let faults = member.faults(self.strictness);
        let members = &mut *lock(&self.members);
        if let Some(Unjudged { join_order, .. }) = members.unjudged.remove(position) {
            members.findings.add(join_order, faults);
        }
        self.member_judged.notify_all();
    }

    /// Judges the members that are still alive, and gives the faults of all members.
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
        // A member that is still unjudged is being dropped on another thread, which will judge it.
        while !members.unjudged.is_empty() {
            members = unpoisoned(self.member_judged.wait(members));
        }
        std::mem::replace(&mut members.findings, Findings::new())
    }
}
