//! The kinds of trait that can be doubled, alone and in combination.

mod borrowed_results;
mod builders;
mod faked;
mod futures;
mod generic_methods;
mod generic_traits;
mod opaque_results;
mod signatures;
mod statics;
mod supertraits;
mod surroundings;
