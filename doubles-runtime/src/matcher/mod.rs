//! Matchers: which types are one, and whether an argument fits, does not, or cannot be judged.

mod builtin;
mod captor;
mod describe;
mod erased;
mod list;
mod mistakes;
mod needs;
mod option;
mod pattern;
mod traits;
mod value;

pub(crate) use builtin::{AnyMatcher, PrintedMatcher};
pub use builtin::{Anything, DebugContains, That, any, debug_contains, that};
pub use captor::Captor;
pub(crate) use describe::{matchers_text, mismatch, rejected_positions};
pub(crate) use erased::{ArgumentMatcher, ErasedMatcher, ErasedStubMatcher, ErasedVerifyMatcher, all_accept};
pub use needs::Needs;
pub(crate) use needs::mistakes;
pub use option::{StubOptionMatcher, VerifyOptionMatcher};
pub use pattern::{Hint, Scrutinee};
pub use traits::Matcher;
pub use traits::{StubMatcher, VerifyMatcher};
