//! The probe for an argument that the record does not keep, such as the argument of a query.

use std::borrow::Borrow;
use std::fmt::Debug;
use std::marker::PhantomData;

use super::rung::{
    HidesNoLifetime, borrowed_not_static_rung, borrowed_rung, debug_borrowed, debug_if, of_method,
};
use crate::argument::live::{Abilities, LiveArgument};
use crate::argument::predicate::ask;
use crate::value::probe;

/// Probes an argument of type `V` that matchers see as a `T`. `F` is for [`HidesNoLifetime`].
pub struct UnkeptProbe<V, T: ?Sized, F = fn(&T)>(PhantomData<fn(V, &T, F)>);

probe! {
    generics: [V, T: ?Sized, F], arguments: [V, T, F],

    UnkeptProbe where [F: HidesNoLifetime, V: Borrow<T>, T: Debug + 'static] {
        pub const __PROBE: Abilities<V> = Abilities {
            ask: Some(ask::<V, T>),
            debug: Some(debug_borrowed::<V, T>),
            keep_copy: None,
            keep_moved: None,
        };
    }
    IsStatic where [F: HidesNoLifetime, T: 'static] {
        borrowed_rung!(debug: NoDebug, keep_copy: None);
    }
    IsDebug where [T: Debug] {
        borrowed_not_static_rung!(debug: WithDebug);
    }
    Otherwise where [] {
        borrowed_not_static_rung!(debug: NoDebug);
    }
}

/// Enters [`UnkeptProbe`] at its `IsDebug` rung, for an argument that can be printed at most: its type has a
/// lifetime inside, or is an `impl Trait`. The reference is there only so that `T` is inferred.
pub fn printed<V, T>(_: &T) -> IsDebug<V, T, ()> {
    IsDebug(PhantomData)
}
