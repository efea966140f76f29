//! Matchers: which types a test can pass for an argument, and whether a matcher accepts an argument.
//!
//! `traits.rs` has the traits that make a type a matcher. Their methods erase the matcher's type
//! (`erased.rs`), and the rest of the crate sees only that form. The matchers themselves are in `builtin.rs`,
//! `captor.rs`, `equal.rs`, `list.rs`, `option.rs` and `that.rs`. `needs.rs` and `mistakes.rs` word the
//! compile errors.

mod builtin;
mod captor;
mod clause;
mod describe;
mod equal;
mod erased;
mod list;
mod mistakes;
mod needs;
mod option;
mod pattern;
mod that;
mod traits;

pub(crate) use builtin::{AnyMatcher, PrintedMatcher};
pub use builtin::{Anything, DebugContains, any, debug_contains};
pub use captor::Captor;
pub use clause::begin_clause;
pub(crate) use describe::{matchers_text, mismatch, rejected_positions};
pub(crate) use erased::{ArgumentMatcher, ErasedMatcher, ErasedStubMatcher, ErasedVerifyMatcher, all_accept};
pub(crate) use needs::mistakes;
pub use needs::{
    CaptorByValue, CaptorInStub, Capturable, Comparable, MatcherInsideSome, Needs, ReferenceInsideSome,
    Retainable, Shareable,
};
pub use option::{StubOptionMatcher, VerifyOptionMatcher};
pub use pattern::{Hint, Scrutinee};
pub use that::{Described, That, that};
pub use traits::{Matcher, StubMatcher, VerifyMatcher};
