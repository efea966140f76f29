//! The types in the middle of a *chain*, such as `stub(&d).method(…).returns(…)` or
//! `verify(&d).method(…).once()`. Tests call the methods of these types, and never name the types.

pub(crate) mod answers;
mod count;
pub(crate) mod double;
pub(crate) mod draft;
pub(crate) mod fits;
pub(crate) mod functions;
pub(crate) mod misnomers;
pub(crate) mod mode;
mod returns;
pub(crate) mod shorthand;
mod start;
pub(crate) mod statics;
pub(crate) mod stubbing;
mod verification;
mod within;

pub use crate::matcher::{Anything, DebugContains, Described, That};
pub use count::Count;
pub use returns::Returns;
pub use stubbing::Stubbing;
pub use verification::Verification;
pub use within::{Within, WithinAsync};
