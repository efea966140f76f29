//! The traits, fixtures and helpers that every topic uses.

use std::time::Duration;

use doubles::*;
use rstest::fixture;

use crate::alone::failure_alone;

pub(crate) const LONG: Duration = Duration::from_secs(59);

#[double]
pub(crate) trait Mailer {
    fn send(&self, to: &str);
    fn quota(&self) -> u32;
}

#[fixture]
pub(crate) fn mailer() -> MailerDouble {
    MailerDouble::new()
}

/// Sends a command that nothing verifies, to a double that is made on this thread.
pub(crate) fn stray(to: &str) {
    MailerDouble::new().send(to);
}

/// Each of `tests`, which are ignored tests in `module`, fails because it sent a mail to Eve.
#[track_caller]
pub(crate) fn each_fails_for_eve(module: &str, tests: &[&str]) {
    for test in tests {
        failure_alone(&format!("{module}::{test}"))
            .mentions("did not account for")
            .mentions("send(to: \"eve\")");
    }
}
