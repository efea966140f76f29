//! Getting a failure to the user.

use std::fmt::Display;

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

/// Panics with the failure, or only prints it if the thread is already panicking. A second panic, in a
/// `Drop` that runs for the first, would abort every test in the binary.
#[track_caller]
pub(crate) fn fail_unless_panicking(failure: &dyn Display) {
    if !std::thread::panicking() {
        fail(failure);
    }
    print(&format_args!("also, at {}:\n{failure}", std::panic::Location::caller()));
}

/// Adds a failure to the test's output.
pub(crate) fn print(failure: &dyn Display) {
    eprintln!("\n{}", render(failure));
}
