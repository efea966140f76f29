//! What the layers of every argument's probe are made of.

use std::borrow::Borrow;
use std::fmt::{self, Debug, Formatter};

/// Each probe takes `F = fn(&T)`, written out by the macro so that elision applies to `T`. If `T` hides a
/// lifetime (`Formatter` for `Formatter<'_>`), `F` is generic over it and is not `Plain`. So the layers that
/// need `T: 'static` are passed over, where they would otherwise fail to compile.
pub trait Plain {}

impl<T: ?Sized> Plain for fn(&T) {}

/// A `'static` value that can be seen as `S`.
pub trait Owns<S: ?Sized>: Borrow<S> + 'static {}

impl<T: Borrow<S> + 'static, S: ?Sized> Owns<S> for T {}

pub(super) fn print<V: Borrow<T>, T: ?Sized + Debug>(value: &V, out: &mut Formatter<'_>) -> fmt::Result {
    value.borrow().fmt(out)
}

/// The function that prints, if the layer has one.
macro_rules! debug {
    (WithDebug, $debug:expr) => {
        Some($debug)
    };
    (NoDebug, $debug:expr) => {
        None
    };
}

/// A layer's method, which is like `Abilities::__of`. The doubt is why it has no `test` or `copy`.
macro_rules! layer {
    ($passed:ty $(: $bound:path)?, $doubt:ident, $test:expr, $debug:expr, $copy:expr, $keep:expr) => {
        pub fn __of(self, value: $passed) -> LiveArgument<$passed> $(where $passed: $bound)? {
            let doubt = $crate::failure::Doubt::$doubt;
            let shape = Abilities { test: $test, debug: $debug, copy: $copy, keep: $keep };
            LiveArgument { value: Some(value), shape, untested: doubt, uncopied: doubt }
        }
    };
}

/// That method for an argument `V` that the record does not take over: a `T`, or a pointer to one.
macro_rules! borrowed_layer {
    ($read:ident, NotStatic) => {
        layer!(V: Borrow<T>, NotStatic, None, debug!($read, print::<V, T>), None, None);
    };
    ($read:ident, $copy:expr) => {
        layer!(V: Borrow<T>, NotClone, Some(test::<V, T>), debug!($read, print::<V, T>), $copy, None);
    };
}

pub(super) use {borrowed_layer, debug, layer};
