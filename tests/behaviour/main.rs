//! What `doubles` promises, stated through its public API: one module per topic.

mod asynchronous;
mod captors;
mod classification;
mod default_bodies;
mod dummies;
mod failure;
mod fakes;
mod handle;
mod kept_arguments;
mod locations;
mod matchers;
mod messages;
mod options;
mod order;
mod parameters;
mod stubbing;
mod swallowed_failures;
mod threads;
mod traits;
mod transcripts;
mod unfinished_chains;
mod user_code;
mod value_matchers;
mod verifying;
mod waiting;
