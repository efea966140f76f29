//! The probe for a command's owned argument, which the record takes over unless an answer needs it.

use std::fmt::Debug;
use std::marker::PhantomData;

use super::layer::{Owns, Plain, debug, layer};
use crate::argument::live::{Passed, Shape};
use crate::argument::predicate::test;
use crate::argument::stored::{NoDebug, Read, Stored, WithDebug, store};
use crate::value::{Hold, Local, Locked, Shared, layers};

/// Matchers see the argument as `S`.
pub struct Moved<T, F = fn(&T), S: ?Sized = T>(PhantomData<fn(&T, F, &S)>);

fn clone<T: Clone, S: ?Sized, H: Hold<T>, R: Read<T, S>>(value: &T) -> Stored {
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

layers! {
    [T, F, S: ?Sized][T, F, S]
    Moved where [F: Plain, T: Owns<S> + Clone + Send + Sync + Debug, S: Debug + 'static] {
        pub const __PROBE: Shape<T> = Shape {
            test: Some(test::<T, S>),
            debug: Some(Debug::fmt),
            copy: Some(clone::<T, S, Shared, WithDebug>),
            keep: Some(store::<T, S, Shared, WithDebug>),
        };
    }
    IsSyncDebug where [F: Plain, T: Owns<S> + Send + Sync + Debug, S: Debug + 'static] { moved!(Shared, WithDebug); }
    IsCloneSync where [F: Plain, T: Owns<S> + Clone + Send + Sync, S: 'static] { moved!(Clone, Shared, NoDebug); }
    IsSync where [F: Plain, T: Owns<S> + Send + Sync, S: 'static] { moved!(Shared, NoDebug); }
    IsCloneSendDebug where [F: Plain, T: Owns<S> + Clone + Send + Debug, S: Debug + 'static] { moved!(Clone, Locked, WithDebug); }
    IsSendDebug where [F: Plain, T: Owns<S> + Send + Debug, S: Debug + 'static] { moved!(Locked, WithDebug); }
    IsCloneSend where [F: Plain, T: Owns<S> + Clone + Send, S: 'static] { moved!(Clone, Locked, NoDebug); }
    IsSend where [F: Plain, T: Owns<S> + Send, S: 'static] { moved!(Locked, NoDebug); }
    IsCloneDebug where [F: Plain, T: Owns<S> + Clone + Debug, S: Debug + 'static] { moved!(Clone, Local, WithDebug); }
    IsStaticDebug where [F: Plain, T: Owns<S> + Debug, S: Debug + 'static] { moved!(Local, WithDebug); }
    IsClone where [F: Plain, T: Owns<S> + Clone, S: 'static] { moved!(Clone, Local, NoDebug); }
    IsStatic where [F: Plain, T: Owns<S>, S: 'static] { moved!(Local, NoDebug); }
    IsDebug where [T: Debug] { moved!(WithDebug, NotStatic); }
    Otherwise where [] { moved!(NoDebug, NotStatic); }
}
