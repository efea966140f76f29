//! A method's stubs. The list only grows, so a call reads it without a lock and user code that runs
//! meanwhile may add to it.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Stub;
use crate::argument::{Argument, Doubt};
use crate::matcher::all_accept;
use crate::table::Key;

#[derive(Default)]
pub(crate) struct StubList {
    length: AtomicUsize,
    /// Most methods have no other.
    oldest: OnceLock<Stub>,
    newer: OnceLock<Box<Chunk>>,
}

/// Each chunk is twice as long as the one before, so recursion over them stays shallow.
struct Chunk {
    slots: Box<[OnceLock<Stub>]>,
    next: OnceLock<Box<Chunk>>,
}

impl StubList {
    pub(crate) fn push(&self, stub: Stub) {
        let Some(mut position) = self.length.fetch_add(1, Relaxed).checked_sub(1) else {
            self.oldest.get_or_init(|| stub);
            return;
        };
        let (mut link, mut length) = (&self.newer, 2);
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

    /// The newest stub that matches the call, or whose matchers cannot decide.
    #[inline(always)]
    pub(crate) fn find(&self, keys: &[Key], arguments: &[&mut dyn Argument]) -> Option<Found<'_>> {
        if let Some(chunk) = self.newer.get() {
            if let found @ Some(_) = chunk.find(keys, arguments) {
                return found;
            }
        }
        judged(&self.oldest, keys, arguments)
    }

    pub(crate) fn oldest_first(&self) -> impl Iterator<Item = &Stub> {
        let chunks = std::iter::successors(self.newer.get(), |chunk| chunk.next.get());
        std::iter::once(&self.oldest).chain(chunks.flat_map(|chunk| &chunk.slots)).filter_map(OnceLock::get)
    }
}

pub(crate) enum Found<'a> {
    Stub(&'a Stub),
    /// With the position of the argument.
    Undecided(&'a Stub, usize, Doubt),
}

impl Chunk {
    fn find(&self, keys: &[Key], arguments: &[&mut dyn Argument]) -> Option<Found<'_>> {
        if let Some(next) = self.next.get() {
            if let found @ Some(_) = next.find(keys, arguments) {
                return found;
            }
        }
        let mut older = &*self.slots;
        while let [rest @ .., slot] = older {
            if let found @ Some(_) = judged(slot, keys, arguments) {
                return found;
            }
            older = rest;
        }
        None
    }
}

#[inline(always)]
fn judged<'a>(slot: &'a OnceLock<Stub>, keys: &[Key], arguments: &[&mut dyn Argument]) -> Option<Found<'a>> {
    match slot.get() {
        Some(stub) if matches!(keys, []) || stub.keys == keys => {
            match all_accept(&stub.matchers, arguments) {
                Ok(true) => Some(Found::Stub(stub)),
                Ok(false) => None,
                Err((position, doubt)) => Some(Found::Undecided(stub, position, doubt)),
            }
        }
        _ => None,
    }
}
