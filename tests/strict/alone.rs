//! Runs a test that must fail in a process of its own, to see the harness's verdict and output.

use std::process::Command;

pub(crate) struct Output(String);

/// `test` is the path of an ignored test in this binary. It must fail, and not abort.
#[track_caller]
pub(crate) fn failure_alone(test: &str) -> Output {
    let binary = std::env::current_exe().unwrap();
    let mut command = Command::new(binary);
    let done = command.args(["--ignored", "--exact", test]).env("RUST_BACKTRACE", "0").output().unwrap();
    let output = Output(String::from_utf8_lossy(&[done.stdout, done.stderr].concat()).into_owned());
    output.mentions("0 passed; 1 failed");
    output
}

impl Output {
    #[track_caller]
    pub(crate) fn mentions(&self, phrase: &str) -> &Self {
        assert!(self.0.contains(phrase), "no {phrase:?} in:\n{}", self.0);
        self
    }

    #[track_caller]
    pub(crate) fn lacks(&self, phrase: &str) -> &Self {
        assert!(!self.0.contains(phrase), "{phrase:?} is in:\n{}", self.0);
        self
    }
}
