//! The probe for a command's owned argument. The record takes the argument itself, or a clone if an answer, a
//! default body or a fake needs the argument.

use std::fmt::Debug;
use std::marker::PhantomData;

use super::rung::{HidesNoLifetime, Owns, debug_if, of_method};
use crate::argument::kept::{KeptValue, NoDebug, ReadAs, WithDebug, keep};
use crate::argument::live::{Abilities, LiveArgument};
use crate::argument::predicate::ask;
use crate::value::{Hold, HoldLocal, HoldLocked, HoldShared, probe};

/// Finds out which of `Clone`, `Debug`, `Send` and `Sync` a command's owned argument has, and so how it can
/// be matched, printed and stored for `verify`.
///
/// `T` is the argument's type, and `S` is the type that matchers borrow it as. They differ, for example, for
/// an iterator that is collected into a `Vec<U>` and matched as a `[U]`. `F` is `fn(&T)`, by which
/// `HidesNoLifetime` detects an elided lifetime in `T`.
pub struct MoveProbe<T, F = fn(&T), S: ?Sized = T>(PhantomData<fn(&T, F, &S)>);

fn keep_clone<T: Clone, S: ?Sized, H: Hold<T>, R: ReadAs<T, S>>(value: &T) -> KeptValue {
    keep::<T, S, H, R>(value.clone())
}

/// Writes the method `__of`, which wraps an owned `'static` argument that can be matched, and moved into
/// storage for `verify`.
///
/// `hold` says how threads may share the stored value (`HoldShared`, `HoldLocked` or `HoldLocal`), `debug`
/// says whether it can be printed (`WithDebug` or `NoDebug`), and `keep_copy` is the function that clones it,
/// if any.
macro_rules! moving_rung {
    (hold: $hold:ident, debug: $debug:ident, keep_copy: $keep_copy:expr) => {
        of_method! {
            argument: T,
            doubt: NotClone,
            abilities: Abilities {
                ask: Some(ask::<T, S>),
                debug: debug_if!($debug, Debug::fmt),
                keep_copy: $keep_copy,
                keep_moved: Some(keep::<T, S, $hold, $debug>),
            }
        }
    };
}

/// Writes the method `__of`, which wraps an owned argument that is `Clone` and `'static`. `verify` gets the
/// argument itself, or a clone if an answer, a default body or a fake needs the original.
macro_rules! cloning_rung {
    (hold: $hold:ident, debug: $debug:ident) => {
        moving_rung!(hold: $hold, debug: $debug, keep_copy: Some(keep_clone::<T, S, $hold, $debug>));
    };
}

/// Writes the method `__of`, which wraps an owned argument with a lifetime inside, such as `Request<'_>`.
/// Such an argument cannot be matched by value or stored. It can be printed if `debug` is `WithDebug`.
macro_rules! not_static_rung {
    (debug: $debug:ident) => {
        of_method! {
            argument: T,
            doubt: NotStatic,
            abilities: Abilities {
                ask: None,
                debug: debug_if!($debug, Debug::fmt),
                keep_copy: None,
                keep_moved: None,
            }
        }
    };
}

probe! {
    generics: [T, F, S: ?Sized], arguments: [T, F, S],

    MoveProbe where [F: HidesNoLifetime, T: Owns<S> + Clone + Send + Sync + Debug, S: Debug + 'static] {
        pub const __PROBE: Abilities<T> = Abilities {
            ask: Some(ask::<T, S>),
            debug: Some(Debug::fmt),
            keep_copy: Some(keep_clone::<T, S, HoldShared, WithDebug>),
            keep_moved: Some(keep::<T, S, HoldShared, WithDebug>),
        };
    }
    IsSyncDebug where [F: HidesNoLifetime, T: Owns<S> + Send + Sync + Debug, S: Debug + 'static] {
        moving_rung!(hold: HoldShared, debug: WithDebug, keep_copy: None);
    }
    IsCloneSync where [F: HidesNoLifetime, T: Owns<S> + Clone + Send + Sync, S: 'static] {
        cloning_rung!(hold: HoldShared, debug: NoDebug);
    }
    IsSync where [F: HidesNoLifetime, T: Owns<S> + Send + Sync, S: 'static] {
        moving_rung!(hold: HoldShared, debug: NoDebug, keep_copy: None);
    }
    IsCloneSendDebug where [F: HidesNoLifetime, T: Owns<S> + Clone + Send + Debug, S: Debug + 'static] {
        cloning_rung!(hold: HoldLocked, debug: WithDebug);
    }
    IsSendDebug where [F: HidesNoLifetime, T: Owns<S> + Send + Debug, S: Debug + 'static] {
        moving_rung!(hold: HoldLocked, debug: WithDebug, keep_copy: None);
    }
    IsCloneSend where [F: HidesNoLifetime, T: Owns<S> + Clone + Send, S: 'static] {
        cloning_rung!(hold: HoldLocked, debug: NoDebug);
    }
    IsSend where [F: HidesNoLifetime, T: Owns<S> + Send, S: 'static] {
        moving_rung!(hold: HoldLocked, debug: NoDebug, keep_copy: None);
    }
    IsCloneDebug where [F: HidesNoLifetime, T: Owns<S> + Clone + Debug, S: Debug + 'static] {
        cloning_rung!(hold: HoldLocal, debug: WithDebug);
    }
    IsStaticDebug where [F: HidesNoLifetime, T: Owns<S> + Debug, S: Debug + 'static] {
        moving_rung!(hold: HoldLocal, debug: WithDebug, keep_copy: None);
    }
    IsClone where [F: HidesNoLifetime, T: Owns<S> + Clone, S: 'static] {
        cloning_rung!(hold: HoldLocal, debug: NoDebug);
    }
    IsStatic where [F: HidesNoLifetime, T: Owns<S>, S: 'static] {
        moving_rung!(hold: HoldLocal, debug: NoDebug, keep_copy: None);
    }
    IsDebug where [T: Debug] {
        not_static_rung!(debug: WithDebug);
    }
    Otherwise where [] {
        not_static_rung!(debug: NoDebug);
    }
}
