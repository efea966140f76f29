//! The traits that take an option, or take care, to double: one module per topic.

mod blanket;
mod conditions;
mod default_bodies;
mod foreign;
mod names;
mod seen_as;
mod signatures;
mod stubbed_as;

use std::panic::{AssertUnwindSafe, catch_unwind};

/// The message of an action that must panic.
#[track_caller]
fn failure_of<T>(action: impl FnOnce() -> T) -> String {
    match catch_unwind(AssertUnwindSafe(action)).map_err(|payload| payload.downcast::<String>()) {
        Ok(_) => panic!("expected a failure, but there was none"),
        Err(Ok(message)) => *message,
        Err(Err(other)) => other.downcast_ref::<&str>().expect("a panic in plain text").to_string(),
    }
}
