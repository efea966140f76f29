//! What `#[strict]` promises: one module per topic.

mod accounting;
mod after_a_failure;
mod alone;
mod background;
#[allow(dead_code, reason = "the other test binary uses the rest")]
#[path = "../behaviour/failure.rs"]
mod failure;
mod faults;
mod functions;
mod harnesses;
mod lints;
mod macro_made;
mod membership;
mod messages;
mod model;
mod modules;
mod notices;
mod own_verdict;
mod panics;
mod queued_stubs;
mod statics;
mod support;
mod unwinding;
