//! A list whose items keep their places, and whose places are used again.

pub(crate) struct Slab<T> {
    places: Vec<Option<T>>,
    free: Vec<usize>,
}

impl<T> Slab<T> {
    pub(crate) const NEW: Self = Self { places: Vec::new(), free: Vec::new() };

    pub(crate) fn insert(&mut self, item: T) -> usize {
        let Some(place) = self.free.pop() else {
            self.places.push(Some(item));
            return self.places.len() - 1;
        };
        self.places[place] = Some(item);
        place
    }

    pub(crate) fn get(&self, place: usize) -> Option<&T> {
        self.places[place].as_ref()
    }

    pub(crate) fn remove(&mut self, place: usize) -> Option<T> {
        let item = self.places[place].take()?;
        self.free.push(place);
        Some(item)
    }

    /// Every place is below this.
    pub(crate) fn end(&self) -> usize {
        self.places.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.free.len() == self.places.len()
    }
}
