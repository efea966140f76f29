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

    /// The newest stub that matches the call, or whose matchers cannot decide.
    #[inline(always)]
    pub(crate) fn find(&self, keys: &[Key], arguments: &[&mut dyn Argument]) -> Found<'_> {
        match self.first.get() {
            Some(chunk) => chunk.find(keys, arguments),
            None => Found::Nothing,
        }
    }

    pub(crate) fn oldest_first(&self) -> impl Iterator<Item = &Stub> {
        let chunks = std::iter::successors(self.first.get(), |chunk| chunk.next.get());
        chunks.flat_map(|chunk| &chunk.slots).filter_map(OnceLock::get)
    }
}

pub(crate) enum Found<'a> {
    Nothing,
    Stub(&'a Stub),
    /// With the position of the argument.
    Undecided(&'a Stub, usize, Doubt),
}

impl Chunk {
    fn find(&self, keys: &[Key], arguments: &[&mut dyn Argument]) -> Found<'_> {
        if let Some(next) = self.next.get() {
            if let found @ (Found::Stub(_) | Found::Undecided(..)) = next.find(keys, arguments) {
                return found;
            }
        }
        let mut older = &*self.slots;
        while let [rest @ .., slot] = older {
            match slot.get() {
                Some(stub) if matches!(keys, []) || stub.keys == keys => {
                    match all_accept(&stub.matchers, arguments) {
                        Ok(true) => return Found::Stub(stub),
                        Ok(false) => {}
                        Err((position, doubt)) => return Found::Undecided(stub, position, doubt),
                    }
                }
                _ => {}
            }
            older = rest;
        }
        Found::Nothing
    }
}
