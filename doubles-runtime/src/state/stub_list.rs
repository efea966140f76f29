//! A list of stubs that only grows. A call reads the list without a lock, so a matcher or an answer that runs
//! meanwhile may add a stub.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::stub::Stub;

#[derive(Default)]
pub(crate) struct StubList {
    length: AtomicUsize,
    first: Link,
}

type Link = OnceLock<Box<Chunk>>;

/// A part of the list. Each chunk is twice as long as the one before, so recursion over chunks stays shallow.
struct Chunk {
    cells: Vec<OnceLock<Stub>>,
    next: Link,
}

impl Chunk {
    fn new(length: usize) -> Box<Self> {
        let mut cells = Vec::new();
        cells.resize_with(length, OnceLock::new);
        Box::new(Self { cells, next: OnceLock::new() })
    }
}

impl StubList {
    pub(crate) fn push(&self, stub: Stub) {
        let mut position = self.length.fetch_add(1, Relaxed);
        let mut chunk = self.first.get_or_init(|| Chunk::new(1));
        while position >= chunk.cells.len() {
            let length = chunk.cells.len();
            position -= length;
            chunk = chunk.next.get_or_init(|| Chunk::new(2 * length));
        }
        chunk.cells[position].get_or_init(|| stub);
    }

    /// Calls `is_wanted` with each stub, newest first, until it returns true.
    pub(crate) fn find_newest<'a>(&'a self, is_wanted: &mut dyn FnMut(&'a Stub) -> bool) -> Option<&'a Stub> {
        find_newest_from(&self.first, is_wanted)
    }
}

fn find_newest_from<'a>(link: &'a Link, is_wanted: &mut dyn FnMut(&'a Stub) -> bool) -> Option<&'a Stub> {
    let chunk = link.get()?;
    if let Some(newer) = find_newest_from(&chunk.next, is_wanted) {
        return Some(newer);
    }
    // Every call comes here, and a slice pattern is faster than an unoptimised iterator.
    let mut unsearched = &*chunk.cells;
    while let [older @ .., cell] = unsearched {
        match cell.get() {
            Some(stub) if is_wanted(stub) => return Some(stub),
            _ => unsearched = older,
        }
    }
    None
}
