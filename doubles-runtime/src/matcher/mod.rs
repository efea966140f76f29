//! Matchers: which types a test can pass for an argument, and whether a matcher accepts an argument.
//!
//! `traits.rs` has the traits that make a type a matcher. Their methods turn it into an erased matcher
//! (`erased.rs`), which is all that the later layers see. The matchers themselves are in `builtin.rs`,
//! `captor.rs`, `equal.rs`, `list.rs` and `option.rs`. `needs.rs` and `mistakes.rs` word the compile errors.

mod builtin;
mod captor;
mod describe;
mod equal;
mod erased;
mod list;
mod mistakes;
mod needs;
mod option;
mod pattern;
mod traits;

pub(crate) use builtin::{AnyMatcher, PrintedMatcher};
pub use builtin::{Anything, DebugContains, That, any, debug_contains, that};
pub use captor::Captor;
pub(crate) use describe::{matchers_text, mismatch, rejected_positions};
pub(crate) use erased::{ArgumentMatcher, ErasedMatcher, ErasedStubMatcher, ErasedVerifyMatcher, all_accept};
pub use needs::Needs;
pub(crate) use needs::mistakes;
pub use option::{StubOptionMatcher, VerifyOptionMatcher};
pub use pattern::{Hint, Scrutinee};
pub use traits::{Matcher, StubMatcher, VerifyMatcher};
