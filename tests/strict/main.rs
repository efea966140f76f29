//! What `#[strict]` promises: one module per topic.

mod accounting;
mod after_a_failure;
mod alone;
mod background;
mod blind_spots;
#[allow(dead_code, reason = "the other test binary uses the rest")]
#[path = "../behaviour/failure.rs"]
mod failure;
mod faults;
mod focused;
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
mod pitfalls;
mod queued_stubs;
mod statics;
mod support;
mod unwinding;
