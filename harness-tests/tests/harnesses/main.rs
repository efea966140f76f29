//! `#[strict]` under the attributes of ntest, rstest, serial_test, test-case, test-strategy, tokio and yare.
#![deny(warnings)]

#[allow(dead_code, reason = "another test binary uses the rest")]
#[path = "../../../tests/strict/alone.rs"]
mod alone;
mod attributes;
#[allow(dead_code, reason = "other test binaries use the rest")]
#[path = "../../../tests/behaviour/failure.rs"]
mod failure;
mod lints;
mod support;
mod threads;
