//! The types in the middle of a `stub(…)` or `verify(…)` chain. Tests call their methods and never name them.

pub(crate) mod answers;
mod count;
pub(crate) mod double;
pub(crate) mod draft;
pub(crate) mod fits;
pub(crate) mod functions;
pub(crate) mod misnomers;
pub(crate) mod mode;
pub(crate) mod refused;
mod returns;
pub(crate) mod shorthand;
pub(crate) mod statics;
pub(crate) mod stubbing;
mod unfinished;
mod verification;
mod within;

pub use crate::matcher::{Anything, DebugContains, That};
pub use count::Count;
pub use returns::Returns;
pub use stubbing::Stubbing;
pub use verification::Verification;
pub use within::{Within, WithinAsync};
