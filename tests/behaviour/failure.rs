//! Catches a panic, so that a test can assert on its words and its place.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe, Location};
use std::sync::Once;

pub(crate) struct Failure {
    message: String,
    file: String,
    line: u32,
}

thread_local! {
    static EXPECTING: Cell<bool> = const { Cell::new(false) };
    static PLACE: RefCell<(String, u32)> = const { RefCell::new((String::new(), 0)) };
}

/// Runs an action that must panic.
#[track_caller]
pub(crate) fn failure_of<T>(action: impl FnOnce() -> T) -> Failure {
    match outcome_of(action) {
        Ok(_) => panic!("expected a failure, but there was none"),
        Err(failure) => failure,
    }
}

/// Runs an action that must panic, on a thread of its own.
pub(crate) fn failure_on_another_thread<T>(action: impl FnOnce() -> T + Send) -> Failure {
    on_another_thread(|| failure_of(action))
}

pub(crate) fn on_another_thread<T: Send>(action: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| scope.spawn(action).join().unwrap())
}

/// Runs an action that may panic.
pub(crate) fn outcome_of<T>(action: impl FnOnce() -> T) -> Result<T, Failure> {
    install_hook();
    let was_expecting = EXPECTING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(action));
    EXPECTING.set(was_expecting);
    outcome.map_err(|payload| {
        let message = match payload.downcast::<String>() {
            Ok(text) => *text,
            Err(other) => other.downcast_ref::<&str>().expect("a panic in plain text").to_string(),
        };
        let (file, line) = PLACE.take();
        Failure { message, file, line }
    })
}

/// The hook is shared by tests that run in parallel, so it keeps each thread's panics apart.
fn install_hook() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |panic| match panic.location() {
            Some(place) if EXPECTING.get() => PLACE.set((place.file().to_owned(), place.line())),
            _ => print(panic),
        }));
    });
}

/// What another process printed, which has no place.
impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self { message, file: String::new(), line: 0 }
    }
}

impl Failure {
    pub(crate) fn text(&self) -> &str {
        &self.message
    }

    #[track_caller]
    pub(crate) fn mentions(&self, phrase: &str) -> &Self {
        assert!(self.text().contains(phrase), "no {phrase:?} in:\n{}", self.message);
        self
    }

    #[track_caller]
    pub(crate) fn lacks(&self, phrase: &str) -> &Self {
        assert!(!self.message.contains(phrase), "{phrase:?} is in:\n{}", self.message);
        self
    }

    /// Compares the whole message with an indented snapshot, in which `FILE:LINE` stands for any place
    /// in the calling file.
    #[track_caller]
    pub(crate) fn reads(&self, snapshot: &str) {
        let (actual, expected) = (hide_places(&self.message, Location::caller().file()), unindent(snapshot));
        assert!(actual == expected, "the message reads:\n{actual}\n\nbut should read:\n{expected}");
    }

    /// The panic is located at this line of the calling file.
    #[track_caller]
    pub(crate) fn is_at(&self, line: u32) {
        assert_eq!((&*self.file, self.line), (Location::caller().file(), line), "{}", self.message);
    }

    #[track_caller]
    pub(crate) fn is_short(&self) -> &Self {
        let (lines, bytes) = (self.message.lines().count(), self.message.len());
        assert!(lines <= 100 && bytes <= 20_000, "the message has {lines} lines and {bytes} bytes");
        self
    }
}

fn hide_places(message: &str, file: &str) -> String {
    let is_position = |character: char| character.is_ascii_digit() || character == ':';
    let mut parts = message.split(file);
    let start = parts.next().unwrap_or_default().to_owned();
    parts.fold(start, |hidden, part| {
        let position = &part[..part.find(|character| !is_position(character)).unwrap_or(part.len())];
        hidden + "FILE:LINE" + &part[position.trim_end_matches(':').len()..]
    })
}

fn unindent(snapshot: &str) -> String {
    let snapshot = snapshot.trim_start_matches('\n').trim_end();
    let indent = snapshot.len() - snapshot.trim_start().len();
    snapshot.lines().map(|line| line.get(indent..).unwrap_or_default()).collect::<Vec<_>>().join("\n")
}
