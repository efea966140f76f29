//! Choosing the few items of many that a message shows.

use super::parts::Sample;

/// Keeps the items of lowest rank, and of equal ones the first to be offered.
pub(crate) struct Shortlist<Rank, T> {
    kept: Vec<(Rank, T)>,
    most: usize,
    offered: usize,
}

impl<Rank: Ord, T> Shortlist<Rank, T> {
    pub(crate) fn new(most: usize) -> Self {
        Self { kept: Vec::new(), most, offered: 0 }
    }

    pub(crate) fn offer(&mut self, rank: Rank, item: T) {
        self.kept.insert(self.kept.partition_point(|(other, _)| *other <= rank), (rank, item));
        self.kept.truncate(self.most);
        self.offered += 1;
    }

    pub(crate) fn into_sample<Shown>(self, show: impl Fn(T) -> Shown) -> Sample<Shown> {
        let mut shown = Vec::new();
        for (_, item) in self.kept {
            shown.push(show(item));
        }
        Sample { shown, total: self.offered }
    }
}
