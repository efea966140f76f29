//! The probe for a command's owned argument, which the record takes over unless an answer needs it.

use std::fmt::Debug;
use std::marker::PhantomData;

use super::layer::{Owns, Plain, debug, layer};
use crate::argument::live::{Abilities, LiveArgument};
use crate::argument::predicate::test;
use crate::argument::stored::{KeptValue, NoDebug, Read, WithDebug, store};
use crate::value::{Hold, HoldLocal, HoldLocked, HoldShared, probe};

/// Matchers see the argument as `S`.
pub struct MoveProbe<T, F = fn(&T), S: ?Sized = T>(PhantomData<fn(&T, F, &S)>);

fn clone<T: Clone, S: ?Sized, H: Hold<T>, R: Read<T, S>>(value: &T) -> KeptValue {
    store::<T, S, H, R>(value.clone())
}

macro_rules! moved {
    ($read:ident, NotStatic) => {
        layer!(T, NotStatic, None, debug!($read, Debug::fmt), None, None);
    };
    (Clone, $hold:ident, $read:ident) => {
        moved!($hold, $read, Some(clone::<T, S, $hold, $read>));
    };
    ($hold:ident, $read:ident) => {
        moved!($hold, $read, None);
    };
    ($hold:ident, $read:ident, $copy:expr) => {
        layer!(
            T,
            NotClone,
            Some(test::<T, S>),
            debug!($read, Debug::fmt),
            $copy,
            Some(store::<T, S, $hold, $read>)
        );
    };
}

probe! {
    [T, F, S: ?Sized][T, F, S]
    MoveProbe where [F: Plain, T: Owns<S> + Clone + Send + Sync + Debug, S: Debug + 'static] {
        pub const __PROBE: Abilities<T> = Abilities {
            test: Some(test::<T, S>),
            debug: Some(Debug::fmt),
            copy: Some(clone::<T, S, HoldShared, WithDebug>),
            keep: Some(store::<T, S, HoldShared, WithDebug>),
        };
    }
    IsSyncDebug where [F: Plain, T: Owns<S> + Send + Sync + Debug, S: Debug + 'static] { moved!(HoldShared, WithDebug); }
    IsCloneSync where [F: Plain, T: Owns<S> + Clone + Send + Sync, S: 'static] { moved!(Clone, HoldShared, NoDebug); }
    IsSync where [F: Plain, T: Owns<S> + Send + Sync, S: 'static] { moved!(HoldShared, NoDebug); }
    IsCloneSendDebug where [F: Plain, T: Owns<S> + Clone + Send + Debug, S: Debug + 'static] { moved!(Clone, HoldLocked, WithDebug); }
    IsSendDebug where [F: Plain, T: Owns<S> + Send + Debug, S: Debug + 'static] { moved!(HoldLocked, WithDebug); }
    IsCloneSend where [F: Plain, T: Owns<S> + Clone + Send, S: 'static] { moved!(Clone, HoldLocked, NoDebug); }
    IsSend where [F: Plain, T: Owns<S> + Send, S: 'static] { moved!(HoldLocked, NoDebug); }
    IsCloneDebug where [F: Plain, T: Owns<S> + Clone + Debug, S: Debug + 'static] { moved!(Clone, HoldLocal, WithDebug); }
    IsStaticDebug where [F: Plain, T: Owns<S> + Debug, S: Debug + 'static] { moved!(HoldLocal, WithDebug); }
    IsClone where [F: Plain, T: Owns<S> + Clone, S: 'static] { moved!(Clone, HoldLocal, NoDebug); }
    IsStatic where [F: Plain, T: Owns<S>, S: 'static] { moved!(HoldLocal, NoDebug); }
    IsDebug where [T: Debug] { moved!(WithDebug, NotStatic); }
    Otherwise where [] { moved!(NoDebug, NotStatic); }
}
