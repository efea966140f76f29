//! Getting a failure to the user.

use std::fmt::Display;
use std::io::{Write, stderr};

use crate::text::bounded;

/// A failure of any kind, on its way from the code that found it to the code that raises it.
pub(crate) type Failure = Box<dyn Display>;

/// A failure's message, cut to the size that the manual promises.
pub(crate) fn render(failure: &dyn Display) -> String {
    bounded(&failure.to_string())
}

#[track_caller]
pub(crate) fn fail(failure: &dyn Display) -> ! {
    panic!("{}", render(failure))
}

/// Whether this thread is unwinding from a panic. A second panic, in a `Drop` that runs during the unwinding, would
/// abort every test in the binary.
///
/// Where panics do not unwind, as on `wasm32`, `thread::panicking` stays true for ever after the first panic, and
/// a harness may go on to the next test. A check in that test must panic as usual.
pub(crate) fn is_unwinding() -> bool {
    cfg!(panic = "unwind") && std::thread::panicking()
}

/// Whether this thread has gone on after a panic that did not unwind. That panic dropped nothing, so whatever its
/// test held is still held.
pub(crate) fn has_survived_panic() -> bool {
    !cfg!(panic = "unwind") && std::thread::panicking()
}

/// Panics with the failure, or only prints it if the thread [is unwinding](is_unwinding).
#[track_caller]
pub(crate) fn fail_unless_unwinding(failure: &dyn Display) {
    if !is_unwinding() {
        fail(failure);
    }
    print(&format_args!("also, at {}:\n{failure}", std::panic::Location::caller()));
}

/// Adds a failure to the test's output.
pub(crate) fn print(failure: &dyn Display) {
    eprintln!("\n{}", render(failure));
}

/// Writes a notice to the process's standard error at once. The harness holds back what `eprintln!` writes until
/// the test ends, but not what is written to `stderr()`.
pub(crate) fn print_past_capture(notice: &dyn Display) {
    _ = stderr().write_all(format!("\n{}\n\n", render(notice)).as_bytes());
}
