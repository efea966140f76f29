//! What a strict test's verdict depends on besides its doubles: how strict the test is, and how its body ended.

/// Which unverified commands make a strict test fail.
#[derive(Clone, Copy, PartialEq)]
pub enum Strictness {
    /// `#[strict]`: any unverified command fails the test.
    Full,
    /// `#[strict(focused)]`: an unverified command fails the test only if the test has verified that same
    /// method on that same double.
    Focused,
}

/// How the body of a strict test ended, before its doubles were checked for unverified commands.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OwnVerdict {
    Passed,
    /// The test is marked `#[should_panic]`, and it did panic.
    PanickedAsExpected,
    /// The test panicked or returned an `Err`, or it is marked `#[should_panic]` and did not panic.
    Failed,
}
