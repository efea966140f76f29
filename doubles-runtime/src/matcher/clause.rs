//! Finding out which clause of a `that!` was false.
//!
//! `that!` puts a call of [`begin_clause`] before each clause of `a && b && c`, so the last clause that a
//! closure began is the false one. Its number is kept by the thread and not by the matcher, because many
//! threads may run a matcher at once, and because a matcher has to stay `Copy`.

use std::cell::Cell;

thread_local! {
    /// Which clause of its `a && b && c` the running `that!` closure is evaluating. If one such closure runs
    /// inside another, this is about the inner one.
    static CURRENT: Cell<Option<usize>> = const { Cell::new(None) };
    /// Which clause of its `a && b && c` the latest `that!` closure to return evaluated last. If the closure
    /// returned false, that is the false clause.
    static ENDED_IN: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Notes that the running `that!` closure is about to evaluate the clause with this number, so that a message
/// can say which clause was false. Always returns true, so that `that!` can turn `a && b` into, in effect,
/// `begin_clause(0) && a && begin_clause(1) && b`.
pub fn begin_clause(number: usize) -> bool {
    CURRENT.set(Some(number));
    true
}

/// A guard that lives while a matcher's closure runs. When dropped, it saves which clause of `a && b && c`
/// the closure evaluated last, for a failure message.
///
/// A clause may call a double, and so run a second matcher's closure, which overwrites the thread's current
/// clause number. So the guard also restores the number that was current when it was made.
pub(super) struct ClosureRun {
    outer_clause: Option<usize>,
}

impl ClosureRun {
    pub(super) fn start() -> Self {
        Self { outer_clause: CURRENT.replace(None) }
    }
}

impl Drop for ClosureRun {
    fn drop(&mut self) {
        ENDED_IN.set(CURRENT.replace(self.outer_clause));
    }
}

/// Which clause of its `a && b && c` was evaluated last by the matcher's closure that most recently returned
/// on this thread. `None` if that closure has no such clauses, or returned before the first one.
pub(super) fn last_clause() -> Option<usize> {
    ENDED_IN.get()
}
