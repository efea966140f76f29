//! Finding out which clause of a `that!` was false.
//!
//! `that!` puts a call of [`begin_clause`] before each clause of `a && b && c`, so the last clause that a
//! closure began is the false one. Its number is kept by the thread and not by the matcher, because many
//! threads may run a matcher at once, and because a matcher has to stay `Copy`.

use std::cell::Cell;

thread_local! {
    /// The clause that the innermost running closure is in.
    static CURRENT: Cell<Option<usize>> = const { Cell::new(None) };
    /// The clause that the last closure to return ended in.
    static ENDED_IN: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Notes that the running closure has reached the clause with this number. Always returns true.
pub fn begin_clause(number: usize) -> bool {
    CURRENT.set(Some(number));
    true
}

/// Lasts for one run of a matcher's closure. A clause may call a double, and so run another matcher's
/// closure. The inner run then gives the outer run its clause back.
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

/// The number of the clause in which this thread's latest [`ClosureRun`] ended. `None` if the closure has no
/// clauses, or returned before the first one.
pub(super) fn last_clause() -> Option<usize> {
    ENDED_IN.get()
}
