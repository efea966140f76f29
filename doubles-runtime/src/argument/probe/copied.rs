//! The probe for a command's borrowed argument, of which the record keeps a copy.

use std::borrow::Borrow;
use std::fmt::Debug;
use std::marker::PhantomData;

use super::layer::{Plain, borrowed_layer, debug, layer, print};
use crate::argument::live::{Abilities, LiveArgument};
use crate::argument::predicate::test;
use crate::argument::stored::{KeptValue, NoDebug, Read, WithDebug, store};
use crate::value::{Hold, HoldLocal, HoldLocked, HoldShared, probe};

pub struct CopyProbe<V, T: ?Sized, F = fn(&T)>(PhantomData<fn(V, &T, F)>);

fn copy<V: Borrow<T>, T: ?Sized + ToOwned, H: Hold<T::Owned>, R: Read<T::Owned, T>>(value: &V) -> KeptValue {
    store::<_, T, H, R>(value.borrow().to_owned())
}

macro_rules! copied {
    ($hold:ident, $read:ident) => {
        borrowed_layer!($read, Some(copy::<V, T, $hold, $read>));
    };
}

probe! {
    [V, T: ?Sized, F][V, T, F]
    CopyProbe where [F: Plain, V: Borrow<T>, T: ToOwned<Owned: Send + Sync> + Debug + 'static] {
        pub const __PROBE: Abilities<V> = Abilities {
            test: Some(test::<V, T>),
            debug: Some(print::<V, T>),
            copy: Some(copy::<V, T, HoldShared, WithDebug>),
            keep: None,
        };
    }
    IsCloneSync where [F: Plain, T: ToOwned<Owned: Send + Sync> + 'static] { copied!(HoldShared, NoDebug); }
    IsCloneSendDebug where [F: Plain, T: ToOwned<Owned: Send> + Debug + 'static] { copied!(HoldLocked, WithDebug); }
    IsCloneSend where [F: Plain, T: ToOwned<Owned: Send> + 'static] { copied!(HoldLocked, NoDebug); }
    IsCloneDebug where [F: Plain, T: ToOwned + Debug + 'static] { copied!(HoldLocal, WithDebug); }
    IsClone where [F: Plain, T: ToOwned + 'static] { copied!(HoldLocal, NoDebug); }
    IsStaticDebug where [F: Plain, T: Debug + 'static] { borrowed_layer!(WithDebug, None); }
    IsStatic where [F: Plain, T: 'static] { borrowed_layer!(NoDebug, None); }
    IsDebug where [T: Debug] { borrowed_layer!(WithDebug, NotStatic); }
    Otherwise where [] { borrowed_layer!(NoDebug, NotStatic); }
}
