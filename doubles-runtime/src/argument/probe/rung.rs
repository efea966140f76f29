//! The bounds and macros from which the rungs of all four argument probes are built.

use std::borrow::Borrow;
use std::fmt::{self, Debug, Formatter};

/// Holds for `fn(&T)` unless `T` hides a lifetime, as `Formatter` does for `Formatter<'_>`.
///
/// A rung cannot just require `T: 'static`. The compiler ignores lifetimes when it picks a rung, so it would
/// pick that rung and then fail to compile. Each probe therefore has a parameter `F`, for which generated
/// code writes `fn(&Formatter)`. Elision makes that type generic over the hidden lifetime too, so the one
/// impl of this trait does not fit it, and the rungs that require `F: HidesNoLifetime` are passed over.
pub trait HidesNoLifetime {}

impl<T: ?Sized> HidesNoLifetime for fn(&T) {}

/// Short for `Borrow<S> + 'static`: a value that the record can own, and that matchers can see as an `S`.
pub trait Owns<S: ?Sized>: Borrow<S> + 'static {}

impl<T: Borrow<S> + 'static, S: ?Sized> Owns<S> for T {}

/// Prints the `T` that `value` is, or points to.
pub(super) fn debug_borrowed<V: Borrow<T>, T: ?Sized + Debug>(
    value: &V,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    value.borrow().fmt(out)
}

/// `debug_if!(WithDebug, function)` is `Some(function)`, and `debug_if!(NoDebug, function)` is `None`.
macro_rules! debug_if {
    (WithDebug, $function:expr) => {
        Some($function)
    };
    (NoDebug, $function:expr) => {
        None
    };
}

/// Writes a rung's `__of` method, which wraps an argument together with the rung's `Abilities`. `doubt` is
/// the `Doubt` to report when an ability is needed and missing.
///
/// ```text
/// of_method!(argument: V: Borrow<T>, doubt: NotStatic, abilities: Abilities { … });
/// ```
///
/// becomes
///
/// ```text
/// pub fn __of(self, value: V) -> LiveArgument<V> where V: Borrow<T> { LiveArgument { … } }
/// ```
macro_rules! of_method {
    (argument: $argument:ty $(: $bound:path)?, doubt: $doubt:ident, abilities: $abilities:expr) => {
        pub fn __of(self, value: $argument) -> LiveArgument<$argument> $(where $argument: $bound)? {
            let doubt = $crate::failure::Doubt::$doubt;
            let abilities = $abilities;
            LiveArgument { value: Some(value), abilities, why_not_asked: doubt, why_not_copied: doubt }
        }
    };
}

/// Writes `__of` for an argument `V` that is or points to a `'static` type `T`, and that the record never
/// moves. `debug` is `WithDebug` or `NoDebug`, and `keep_copy` is the field of `Abilities`.
macro_rules! borrowed_rung {
    (debug: $debug:ident, keep_copy: $keep_copy:expr) => {
        of_method! {
            argument: V: Borrow<T>,
            doubt: NotClone,
            abilities: Abilities {
                ask: Some(ask::<V, T>),
                debug: debug_if!($debug, debug_borrowed::<V, T>),
                keep_copy: $keep_copy,
                keep_moved: None,
            }
        }
    };
}

/// Writes `__of` for an argument `V` that is or points to a type `T` with a lifetime inside. Such an argument
/// can be printed at most. `debug` is `WithDebug` or `NoDebug`.
macro_rules! borrowed_not_static_rung {
    (debug: $debug:ident) => {
        of_method! {
            argument: V: Borrow<T>,
            doubt: NotStatic,
            abilities: Abilities {
                ask: None,
                debug: debug_if!($debug, debug_borrowed::<V, T>),
                keep_copy: None,
                keep_moved: None,
            }
        }
    };
}

pub(super) use {borrowed_not_static_rung, borrowed_rung, debug_if, of_method};
