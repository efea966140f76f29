//! A method's stubs. The list only grows, so a call reads it without a lock and user code that runs
//! meanwhile may add to it.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Stub;

#[derive(Default)]
pub(crate) struct StubList {
    length: AtomicUsize,
    first: OnceLock<Box<Chunk>>,
}

/// Each chunk is twice as long as the one before, so recursion over them stays shallow.
struct Chunk {
    slots: Box<[OnceLock<Stub>]>,
    next: OnceLock<Box<Chunk>>,
}

impl StubList {
    pub(crate) fn push(&self, stub: Stub) {
        let mut position = self.length.fetch_add(1, Relaxed);
        let (mut link, mut length) = (&self.first, 1);
        loop {
            let chunk = link.get_or_init(|| {
                Box::new(Chunk {
                    slots: (0..length).map(|_| OnceLock::new()).collect(),
                    next: OnceLock::new(),
                })
            });
            if let Some(slot) = chunk.slots.get(position) {
                slot.get_or_init(|| stub);
                return;
            }
            (position, link, length) = (position - length, &chunk.next, length * 2);
        }
    }

    /// The newest stub that `wanted` accepts.
    #[inline(always)]
    pub(crate) fn newest<'a>(&'a self, wanted: &mut dyn FnMut(&'a Stub) -> bool) -> Option<&'a Stub> {
        match self.first.get() {
            Some(chunk) => chunk.newest(wanted),
            None => None,
        }
    }
}

impl Chunk {
    fn newest<'a>(&'a self, wanted: &mut dyn FnMut(&'a Stub) -> bool) -> Option<&'a Stub> {
        if let Some(next) = self.next.get() {
            if let found @ Some(_) = next.newest(wanted) {
                return found;
            }
        }
        let mut older = &*self.slots;
        while let [rest @ .., slot] = older {
            match slot.get() {
                Some(stub) if wanted(stub) => return Some(stub),
                _ => older = rest,
            }
        }
        None
    }
}
