//! A strict test, and the doubles that it will judge.
//!
//! It holds them weakly. One that is dropped first leaves its faults behind as text, so nothing of the
//! user's lives longer for the test being strict.

use std::cell::RefCell;
use std::sync::{Arc, Condvar, Mutex, Weak};

use crate::failure::{DoubleFaults, Sample, Shortlist};
use crate::value::{Slab, lock, unpoisoned};

const DOUBLES_SHOWN: usize = 6;

/// A double, as a test sees it.
pub(super) trait Member: Send + Sync {
    fn faults(&self) -> DoubleFaults;
}

pub(crate) struct StrictTest {
    members: Mutex<Members>,
    member_left: Condvar,
}

struct Members {
    /// Those still to be judged, each with its number in the order of joining.
    waiting: Slab<(usize, Weak<dyn Member>)>,
    joined: usize,
    has_ended: bool,
    /// Ranked by that order.
    faulty: Shortlist<usize, DoubleFaults>,
}

thread_local! {
    static OF_THREAD: RefCell<Option<Arc<StrictTest>>> = const { RefCell::new(None) };
}

impl StrictTest {
    pub(crate) fn new() -> Arc<Self> {
        let members = Members {
            waiting: Slab::NEW,
            joined: 0,
            has_ended: false,
            faulty: Shortlist::new(DOUBLES_SHOWN),
        };
        Arc::new(Self { members: Mutex::new(members), member_left: Condvar::new() })
    }

    /// The test whose own code this thread is running.
    pub(crate) fn of_thread() -> Option<Arc<Self>> {
        OF_THREAD.try_with(|test| test.borrow().clone()).ok()?
    }

    pub(crate) fn set_of_thread(test: Option<Arc<Self>>) {
        OF_THREAD.set(test);
    }

    /// The member's place, unless the test is over.
    pub(super) fn admit(&self, member: Weak<dyn Member>) -> Option<usize> {
        let members = &mut *lock(&self.members);
        if members.has_ended {
            return None;
        }
        members.joined += 1;
        Some(members.waiting.insert((members.joined, member)))
    }

    /// Judges a member that is being dropped, unless the end of the test already has.
    pub(super) fn release(&self, place: usize, member: &dyn Member) {
        if lock(&self.members).waiting.get(place).is_some() {
            self.judge(place, member);
        }
    }

    fn judge(&self, place: usize, member: &dyn Member) {
        // It prints arguments, which is the user's code, so the lock is not held.
        let faults = member.faults();
        let members = &mut *lock(&self.members);
        if let (Some((number, _)), false) = (members.waiting.remove(place), faults.is_empty()) {
            members.faulty.offer(number, faults);
        }
        self.member_left.notify_all();
    }

    /// Judges the members that are still alive, and gives the faults of all.
    pub(crate) fn end(&self) -> Sample<DoubleFaults> {
        let mut members = lock(&self.members);
        members.has_ended = true;
        for place in 0..members.waiting.end() {
            if let Some(member) = members.waiting.get(place).and_then(|(_, member)| member.upgrade()) {
                drop(members);
                self.judge(place, &*member);
                drop(member);
                members = lock(&self.members);
            }
        }
        // Any that are left are being dropped on other threads.
        while !members.waiting.is_empty() {
            members = unpoisoned(self.member_left.wait(members));
        }
        std::mem::replace(&mut members.faulty, Shortlist::new(DOUBLES_SHOWN)).into_sample(|faults| faults)
    }
}
