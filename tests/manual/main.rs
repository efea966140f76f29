//! Checks of the README and of `docs/` that their doctests do not make.

mod links;
mod recipes;
