//! The probe for a command's borrowed argument, of which the record keeps a copy.

use std::borrow::Borrow;
use std::fmt::Debug;
use std::marker::PhantomData;

use super::layer::{Plain, debug, layer, lent, print};
use crate::argument::live::{Passed, Shape};
use crate::argument::predicate::test;
use crate::argument::stored::{NoDebug, Read, Stored, WithDebug, store};
use crate::value::{Hold, Local, Locked, Shared, layers};

pub struct Copied<V, T: ?Sized, F = fn(&T)>(PhantomData<fn(V, &T, F)>);

fn copy<V: Borrow<T>, T: ?Sized + ToOwned, H: Hold<T::Owned>, R: Read<T::Owned, T>>(value: &V) -> Stored {
    store::<_, T, H, R>(value.borrow().to_owned())
}

macro_rules! copied {
    ($hold:ident, $read:ident) => {
        lent!($read, Some(copy::<V, T, $hold, $read>));
    };
}

layers! {
    [V, T: ?Sized, F][V, T, F]
    Copied where [F: Plain, V: Borrow<T>, T: ToOwned<Owned: Send + Sync> + Debug + 'static] {
        pub const __PROBE: Shape<V> = Shape {
            test: Some(test::<V, T>),
            debug: Some(print::<V, T>),
            copy: Some(copy::<V, T, Shared, WithDebug>),
            keep: None,
        };
    }
    IsCloneSync where [F: Plain, T: ToOwned<Owned: Send + Sync> + 'static] { copied!(Shared, NoDebug); }
    IsCloneSendDebug where [F: Plain, T: ToOwned<Owned: Send> + Debug + 'static] { copied!(Locked, WithDebug); }
    IsCloneSend where [F: Plain, T: ToOwned<Owned: Send> + 'static] { copied!(Locked, NoDebug); }
    IsCloneDebug where [F: Plain, T: ToOwned + Debug + 'static] { copied!(Local, WithDebug); }
    IsClone where [F: Plain, T: ToOwned + 'static] { copied!(Local, NoDebug); }
    IsStaticDebug where [F: Plain, T: Debug + 'static] { lent!(WithDebug, None); }
    IsStatic where [F: Plain, T: 'static] { lent!(NoDebug, None); }
    IsDebug where [T: Debug] { lent!(WithDebug, NotStatic); }
    Otherwise where [] { lent!(NoDebug, NotStatic); }
}
