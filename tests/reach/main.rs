//! The traits that take an option, or take care, to double: one module per topic.

mod blanket;
mod conditions;
mod default_bodies;
mod expressions;
#[allow(dead_code, reason = "the other test binaries use the rest")]
#[path = "../behaviour/failure.rs"]
mod failure;
mod foreign;
mod fragments;
mod mutual_traits;
mod names;
mod projections;
mod seen_as;
mod signatures;
mod stubbed_as;
