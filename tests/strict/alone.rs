//! Runs a test that must fail in a process of its own, to see the harness's verdict and output.

use std::process::Command;

use crate::failure::Failure;

/// `test` is the path of an ignored test in this binary. It must fail, and not abort.
#[track_caller]
pub(crate) fn failure_alone(test: &str) -> Failure {
    let binary = std::env::current_exe().unwrap();
    let mut command = Command::new(binary);
    let done = command.args(["--ignored", "--exact", test]).env("RUST_BACKTRACE", "0").output().unwrap();
    let output = Failure::from(String::from_utf8_lossy(&[done.stdout, done.stderr].concat()).into_owned());
    output.mentions("0 passed; 1 failed");
    output
}
