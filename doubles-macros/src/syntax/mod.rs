//! Reading and rewriting Rust syntax, so that later stages need not handle several spellings of one thing,
//! such as `&self` and `self: &Self`.

pub(crate) mod associated;
pub(crate) mod asynchrony;
pub(crate) mod attributes;
pub(crate) mod bounds;
pub(crate) mod captures;
pub(crate) mod cfg;
pub(crate) mod copying;
pub(crate) mod expression;
pub(crate) mod item;
pub(crate) mod lifetimes;
pub(crate) mod nesting;
pub(crate) mod projection;
pub(crate) mod punctuation;
pub(crate) mod signature;
pub(crate) mod snippet;
pub(crate) mod spans;
pub(crate) mod substitute;
pub(crate) mod survey;
pub(crate) mod types;
