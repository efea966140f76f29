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

/// Finds out whether an argument can be matched by value and printed. It is for arguments that are not stored
/// for `verify`, such as those of a query.
///
/// `V` is the argument's type, such as `&str`, and `T` is the type that matchers borrow it as, such as `str`.
/// `F` is `fn(&T)`, by which `HidesNoLifetime` detects an elided lifetime in `T`.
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

/// For an argument that cannot be matched by value or stored, because its type has a lifetime inside or is an
/// `impl Trait`. Generated code calls `printed(&argument).__of(argument)`, which wraps the argument so that
/// it can be printed if `T` is `Debug`. The reference is there only so that `T` is inferred.
pub fn printed<V, T>(_: &T) -> IsDebug<V, T, ()> {
    IsDebug(PhantomData)
}
