//! A list in which an item keeps its index until it is removed. A later item then reuses that index.

pub(crate) struct Slab<T> {
    /// `None` where an item has been removed.
    items: Vec<Option<T>>,
    /// The indexes at which `items` has `None`.
    vacant: Vec<usize>,
}

impl<T> Slab<T> {
    pub(crate) const NEW: Self = Self { items: Vec::new(), vacant: Vec::new() };

    /// Adds an item, and returns its index.
    pub(crate) fn insert(&mut self, item: T) -> usize {
        let Some(index) = self.vacant.pop() else {
            self.items.push(Some(item));
            return self.items.len() - 1;
        };
        self.items[index] = Some(item);
        index
    }

    pub(crate) fn get(&self, index: usize) -> Option<&T> {
        self.items[index].as_ref()
    }

    pub(crate) fn remove(&mut self, index: usize) -> Option<T> {
        let item = self.items[index].take()?;
        self.vacant.push(index);
        Some(item)
    }

    /// One more than the highest index ever used, so that `0..end()` covers every item.
    pub(crate) fn end(&self) -> usize {
        self.items.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.vacant.len() == self.items.len()
    }
}
