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

/// Each chunk is twice as long as the one before, so recursion over them stays shallow.
struct Chunk {
    slots: Vec<OnceLock<Stub>>,
    next: OnceLock<Box<Chunk>>,
}

impl StubList {
    pub(crate) fn push(&self, stub: Stub) {
        let (mut position, mut link, mut length) = (self.length.fetch_add(1, Relaxed), &self.first, 1);
        loop {
            let chunk = link.get_or_init(|| {
                let mut slots = Vec::new();
                slots.resize_with(length, OnceLock::new);
                Box::new(Chunk { slots, next: OnceLock::new() })
            });
            if position < length {
                chunk.slots[position].get_or_init(|| stub);
                return;
            }
            (position, link, length) = (position - length, &chunk.next, length * 2);
        }
    }

    /// Asks about each stub, newest first, until one is wanted.
    pub(crate) fn find<'a>(&'a self, is_wanted: &mut dyn FnMut(&'a Stub) -> bool) -> Option<&'a Stub> {
        find_from(&self.first, is_wanted)
    }
}

fn find_from<'a>(
    link: &'a OnceLock<Box<Chunk>>,
    is_wanted: &mut dyn FnMut(&'a Stub) -> bool,
) -> Option<&'a Stub> {
    let chunk = link.get()?;
    if let Some(newer) = find_from(&chunk.next, is_wanted) {
        return Some(newer);
    }
    let mut slots = &*chunk.slots;
    while let [older @ .., slot] = slots {
        match slot.get() {
            Some(stub) if is_wanted(stub) => return Some(stub),
            _ => slots = older,
        }
    }
    None
}
