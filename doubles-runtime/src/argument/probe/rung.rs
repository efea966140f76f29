//! The bounds and macros that the four argument probes share. A probe picks, from a list of cases called
//! *rungs*, the first whose bounds an argument's type meets.

use std::borrow::Borrow;
use std::fmt::{self, Debug, Formatter};

/// Detects an elided lifetime in a type. `fn(&String)` implements this trait, and `fn(&Formatter)` does not,
/// because `Formatter` is short for `Formatter<'_>`.
///
/// Only a `'static` argument can be matched by value or stored, but the bound `T: 'static` cannot select the
/// method that does so: rustc ignores lifetimes when it picks a method, and reports an error afterwards. So
/// that method also requires `F: HidesNoLifetime`, and generated code writes `fn(&Formatter)` for `F`. This
/// means `for<'a, 'b> fn(&'a Formatter<'b>)`, which the impl for `fn(&T)` does not cover, so rustc moves on
/// to a method that only prints the argument.
pub trait HidesNoLifetime {}

impl<T: ?Sized> HidesNoLifetime for fn(&T) {}

/// Short for `Borrow<S> + 'static`: a value that can be stored after its call, and that matchers can borrow
/// as an `S`.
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

/// Writes the method `__of`, which generated code calls to pair an argument with `abilities`, the functions
/// that match, print and store it. `doubt` is the reason to report if a matcher needs one that is missing.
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

/// Writes the method `__of`, which wraps an argument `V` that is, or points to, a `'static` type `T`. The
/// argument can be matched by value, and is never moved into storage. `debug` says whether it can be printed
/// (`WithDebug` or `NoDebug`), and `keep_copy` is the function that copies it for `verify`, if any.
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

/// Writes the method `__of`, which wraps an argument `V` that is, or points to, a type `T` with a lifetime
/// inside, such as `&Request<'_>`. Such an argument cannot be matched by value or stored. It can be printed
/// if `debug` is `WithDebug`.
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
