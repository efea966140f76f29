//! Runs an ignored test in a process of its own, to see the harness's verdict and output.

use std::process::{Command, ExitStatus};

use crate::failure::Failure;

/// `test` is the path of an ignored test in this binary.
pub(crate) fn output_alone(test: &str) -> (ExitStatus, Failure) {
    let binary = std::env::current_exe().unwrap();
    let mut command = Command::new(binary);
    let done = command.args(["--ignored", "--exact", test]).env("RUST_BACKTRACE", "0").output().unwrap();
    (done.status, Failure::from(String::from_utf8_lossy(&[done.stdout, done.stderr].concat()).into_owned()))
}

/// The ignored test `test` must fail, and not abort.
#[track_caller]
pub(crate) fn failure_alone(test: &str) -> Failure {
    let (_, output) = output_alone(test);
    output.mentions("0 passed; 1 failed");
    output
}

/// The ignored test `test` must exist, and its process must succeed.
#[track_caller]
pub(crate) fn passes_alone(test: &str) {
    let (status, output) = output_alone(test);
    output.mentions("running 1 test");
    assert!(status.success(), "{}", output.text());
}
