//! The probe for a command's borrowed argument, of which the record keeps a copy.

use std::borrow::Borrow;
use std::fmt::Debug;
use std::marker::PhantomData;

use super::rung::{
    HidesNoLifetime, borrowed_not_static_rung, borrowed_rung, debug_borrowed, debug_if, of_method,
};
use crate::argument::kept::{KeptValue, NoDebug, ReadAs, WithDebug, keep};
use crate::argument::live::{Abilities, LiveArgument};
use crate::argument::predicate::ask;
use crate::value::{Hold, HoldLocal, HoldLocked, HoldShared, probe};

/// Finds out which of `ToOwned`, `Debug`, `Send` and `Sync` a command's borrowed argument has, and so how it
/// can be matched, printed and copied for `verify`.
///
/// `V` is the argument's type, such as `&str`, and `T` is what it points to, which matchers see. `F` is
/// `fn(&T)`, by which `HidesNoLifetime` detects an elided lifetime in `T`.
pub struct CopyProbe<V, T: ?Sized, F = fn(&T)>(PhantomData<fn(V, &T, F)>);

/// Copies the `T` that `value` points to into a `T::Owned`, and stores that for `verify`.
fn keep_owned<V: Borrow<T>, T: ?Sized + ToOwned, H: Hold<T::Owned>, R: ReadAs<T::Owned, T>>(
    value: &V,
) -> KeptValue {
    keep::<_, T, H, R>(value.borrow().to_owned())
}

/// Writes the method `__of`, which wraps a borrowed argument that can be matched, and copied for `verify`.
/// `hold` says how threads may share the copy (`HoldShared`, `HoldLocked` or `HoldLocal`), and `debug` says
/// whether it can be printed (`WithDebug` or `NoDebug`).
macro_rules! copying_rung {
    (hold: $hold:ident, debug: $debug:ident) => {
        borrowed_rung!(debug: $debug, keep_copy: Some(keep_owned::<V, T, $hold, $debug>));
    };
}

probe! {
    generics: [V, T: ?Sized, F], arguments: [V, T, F],

    CopyProbe where [F: HidesNoLifetime, V: Borrow<T>, T: ToOwned<Owned: Send + Sync> + Debug + 'static] {
        pub const __PROBE: Abilities<V> = Abilities {
            ask: Some(ask::<V, T>),
            debug: Some(debug_borrowed::<V, T>),
            keep_copy: Some(keep_owned::<V, T, HoldShared, WithDebug>),
            keep_moved: None,
        };
    }
    IsCloneSync where [F: HidesNoLifetime, T: ToOwned<Owned: Send + Sync> + 'static] {
        copying_rung!(hold: HoldShared, debug: NoDebug);
    }
    IsCloneSendDebug where [F: HidesNoLifetime, T: ToOwned<Owned: Send> + Debug + 'static] {
        copying_rung!(hold: HoldLocked, debug: WithDebug);
    }
    IsCloneSend where [F: HidesNoLifetime, T: ToOwned<Owned: Send> + 'static] {
        copying_rung!(hold: HoldLocked, debug: NoDebug);
    }
    IsCloneDebug where [F: HidesNoLifetime, T: ToOwned + Debug + 'static] {
        copying_rung!(hold: HoldLocal, debug: WithDebug);
    }
    IsClone where [F: HidesNoLifetime, T: ToOwned + 'static] {
        copying_rung!(hold: HoldLocal, debug: NoDebug);
    }
    IsStaticDebug where [F: HidesNoLifetime, T: Debug + 'static] {
        borrowed_rung!(debug: WithDebug, keep_copy: None);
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
