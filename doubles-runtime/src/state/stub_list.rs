//! The stubs of one method, in lists that only grow. A call reads the lists without a lock, so a matcher or
//! an answer can add a stub in the middle of a call without a deadlock.

use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::stub::Stub;

#[derive(Default)]
pub(crate) struct MethodStubs {
    queued: StubList,
    lasting: StubList,
}

impl MethodStubs {
    pub(crate) fn add(&self, stub: Stub) {
        let list = if stub.calls_to_serve.is_some() { &self.queued } else { &self.lasting };
        list.push(stub);
    }

    /// Calls `visit` with each stub until `visit` returns `Break`. The order is that in which a call tries
    /// the stubs: the queued ones from the oldest, and then all others from the newest.
    pub(crate) fn search<'a>(&'a self, visit: &mut Visit<'a, '_>) {
        if let ControlFlow::Continue(()) = oldest_first(&self.queued.first, visit) {
            _ = newest_first(&self.lasting.first, visit);
        }
    }
}

type Visit<'a, 'f> = dyn FnMut(&'a Stub) -> ControlFlow<()> + 'f;

#[derive(Default)]
struct StubList {
    length: AtomicUsize,
    first: Link,
}

type Link = OnceLock<Box<Chunk>>;

/// One node of a linked list of stubs, with room for a fixed number of them. Each chunk is twice as long as
/// the one before, so even a huge list has few chunks, and recursing through them cannot overflow the stack.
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
    fn push(&self, stub: Stub) {
        let mut position = self.length.fetch_add(1, Relaxed);
        let mut chunk = self.first.get_or_init(|| Chunk::new(1));
        while position >= chunk.cells.len() {
            let length = chunk.cells.len();
            position -= length;
            chunk = chunk.next.get_or_init(|| Chunk::new(2 * length));
        }
        chunk.cells[position].get_or_init(|| stub);
    }
}

fn oldest_first<'a>(mut link: &'a Link, visit: &mut Visit<'a, '_>) -> ControlFlow<()> {
    while let Some(chunk) = link.get() {
        for stub in chunk.cells.iter().filter_map(OnceLock::get) {
            visit(stub)?;
        }
        link = &chunk.next;
    }
    ControlFlow::Continue(())
}

fn newest_first<'a>(link: &'a Link, visit: &mut Visit<'a, '_>) -> ControlFlow<()> {
    let Some(chunk) = link.get() else { return ControlFlow::Continue(()) };
    newest_first(&chunk.next, visit)?;
    // This loop runs for every call. Tests are built unoptimised, and there a slice pattern is faster than an
    // iterator.
    let mut unvisited = &*chunk.cells;
    while let [older @ .., cell] = unvisited {
        if let Some(stub) = cell.get() {
            visit(stub)?;
        }
        unvisited = older;
    }
    ControlFlow::Continue(())
}
