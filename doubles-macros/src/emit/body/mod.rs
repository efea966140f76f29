//! The body of a method of the double. Written out in full, every body has this outline:
//!
//! ```text
//! let __invocation = Invocation2(site, first argument, second argument, answer finder);
//! let __outcome = __invocation.invoke();
//! if __outcome.__is_delegated() { default body or fake } else { __outcome.value() }
//! ```
//!
//! `invocation.rs` writes the first two lines and the stub's branch, and `fallback.rs` the other branch.
//! `immediate.rs` puts them together for a plain method, and `future.rs` for one that returns a future.

mod argument;
mod fallback;
mod future;
mod immediate;
mod invocation;
mod result;
mod skipped;
mod writer;

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use crate::model::{BodyPlan, Implementor, Method, Outline};
use writer::BodyWriter;

/// What goes between the braces of `method`. `None` if the impl leaves the method to the trait's default.
pub(super) fn of_method(
    emitter: &Emitter<'_>,
    method: &Method,
    trait_position: usize,
    implementor: Implementor,
) -> Option<TokenStream> {
    let plan = BodyPlan::new(method, implementor);
    let writer = BodyWriter::new(emitter, &plan, trait_position);
    let code = match plan.outline() {
        Outline::Inherited => return None,
        Outline::Error(error) => error.clone(),
        Outline::OnlyDelegates => writer.fallback_value(),
        Outline::OnlyFails => writer.skipped_failure(),
        Outline::Immediate => writer.immediate_body(),
        Outline::Future(future) => writer.future_body(future),
        Outline::StubbedOrDelegatedFuture => writer.stubbed_or_delegated_future_body(),
    };
    if plan.call.output.stubbed_as().is_none() {
        return Some(code);
    }
    let converter = writer.converter(&writer.handle());
    Some(quote!(let __converter = #converter; #code))
}
