//! Getting a failure to the user.

use std::fmt::Display;
use std::io::{Write, stderr};

use crate::text::bounded;

/// Anything that fails a test, such as a wrong count of calls or a call that no stub matches. It prints as
/// the message to panic with.
pub(crate) type Failure = Box<dyn Display>;

/// A failure's message, cut to at most 100 lines and 20 kB.
pub(crate) fn render(failure: &dyn Display) -> String {
    bounded(&failure.to_string())
}

#[track_caller]
pub(crate) fn fail(failure: &dyn Display) -> ! {
    panic!("{}", render(failure))
}

/// Whether this thread is unwinding from a panic. If so, `verify` and the other assertions must not panic: a
/// second panic, in a `Drop` that runs during the unwinding, would abort every test in the binary.
///
/// `thread::panicking` alone is not enough. Where panics do not unwind, as on `wasm32`, it stays true for
/// ever after the first panic, even if the harness goes on to the next test, whose assertions must still
/// panic.
pub(crate) fn is_unwinding() -> bool {
    cfg!(panic = "unwind") && std::thread::panicking()
}

/// Whether an earlier test panicked on this thread without unwinding, as on `wasm32`, and the harness went
/// on. No destructor ran then, so state that the earlier test would have cleaned up is still there.
pub(crate) fn has_survived_panic() -> bool {
    !cfg!(panic = "unwind") && std::thread::panicking()
}

/// Panics with `failure` as the message. If the thread [is unwinding](is_unwinding) from an earlier panic,
/// only prints the message.
#[track_caller]
pub(crate) fn fail_unless_unwinding(failure: &dyn Display) {
    if !is_unwinding() {
        fail(failure);
    }
    print(&format_args!("also, at {}:\n{failure}", std::panic::Location::caller()));
}

/// Prints the message `failure` to the test's captured standard error, without panicking.
pub(crate) fn print(failure: &dyn Display) {
    eprintln!("\n{}", render(failure));
}

/// Writes a notice to the process's standard error at once, so that it is seen even if the test hangs. The
/// harness holds back what `eprintln!` writes until the test ends, but not what is written to `stderr()`.
pub(crate) fn print_past_capture(notice: &dyn Display) {
    _ = stderr().write_all(format!("\n{}\n\n", render(notice)).as_bytes());
}
