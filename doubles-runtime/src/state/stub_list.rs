//! A method's stubs. The list only grows, so a call reads it without a lock and user code that runs
//! meanwhile may add to it.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::stub::Stub;

#[derive(Default)]
pub(crate) struct StubList {
    length: AtomicUsize,
    first: OnceLock<Box<Chunk>>,
}

/// Each chunk is twice as long as the one before, so a stub is few steps from the first.
struct Chunk {
    slots: Vec<OnceLock<Stub>>,
    next: OnceLock<Box<Chunk>>,
}

impl StubList {
    pub(crate) fn len(&self) -> usize {
        self.length.load(Relaxed)
    }

    pub(crate) fn push(&self, stub: Stub) {
        self.slot(self.length.fetch_add(1, Relaxed)).get_or_init(|| stub);
    }

    /// The oldest is at 0. `None` while another thread is still adding it.
    pub(crate) fn get(&self, position: usize) -> Option<&Stub> {
        self.slot(position).get()
    }

    fn slot(&self, mut position: usize) -> &OnceLock<Stub> {
        let (mut link, mut length) = (&self.first, 1);
        loop {
            let chunk = link.get_or_init(|| {
                let mut slots = Vec::new();
                slots.resize_with(length, OnceLock::new);
                Box::new(Chunk { slots, next: OnceLock::new() })
            });
            if position < length {
                return &chunk.slots[position];
            }
            (position, link, length) = (position - length, &chunk.next, length * 2);
        }
    }
}
