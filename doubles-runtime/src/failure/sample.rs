//! Choosing the few items of a long list that a message shows, and printing them.

use std::fmt::{self, Display, Formatter};

/// The items of a list that a message shows, and the length of the whole list.
pub(crate) struct Sample<T> {
    pub(crate) shown: Vec<T>,
    pub(crate) total: usize,
}

impl<T> Sample<T> {
    pub(crate) const EMPTY: Self = Self { shown: Vec::new(), total: 0 };
}

impl<T: Display> Display for Sample<T> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for item in &self.shown {
            out.write_str("  ")?;
            item.fmt(out)?;
            out.write_str("\n")?;
        }
        match self.total - self.shown.len() {
            0 => Ok(()),
            more => writeln!(out, "  … and {more} more"),
        }
    }
}

/// Picks the few items of a long list that a message will show. Each item is offered with a rank, such as how
/// far a call is from matching, and the `capacity` lowest are kept. Of equal ranks, the earlier item wins.
pub(crate) struct Shortlist<Rank, T> {
    kept: Vec<(Rank, T)>,
    capacity: usize,
    offered: usize,
}

impl<Rank: Ord, T> Shortlist<Rank, T> {
    pub(crate) fn new(capacity: usize) -> Self {
        Self { kept: Vec::new(), capacity, offered: 0 }
    }

    pub(crate) fn offer(&mut self, rank: Rank, item: T) {
        let position = self.kept.partition_point(|(other, _)| *other <= rank);
        self.kept.insert(position, (rank, item));
        self.kept.truncate(self.capacity);
        self.offered += 1;
    }

    /// How many of the offered items have been kept to be shown, which is at most `capacity`.
    pub(crate) fn kept_count(&self) -> usize {
        self.kept.len()
    }

    /// Converts each kept item for display with `show`, and notes how many were offered in all. An item that
    /// was not kept is never formatted.
    pub(crate) fn into_sample<Shown>(self, show: impl Fn(T) -> Shown) -> Sample<Shown> {
        let mut shown = Vec::new();
        for (_, item) in self.kept {
            shown.push(show(item));
        }
        Sample { shown, total: self.offered }
    }
}
