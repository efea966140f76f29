//! The probe for an argument that is not kept.

use std::borrow::Borrow;
use std::fmt::Debug;
use std::marker::PhantomData;

use super::layer::{Plain, borrowed_layer, debug, layer, print};
use crate::argument::live::{Abilities, LiveArgument};
use crate::argument::predicate::test;
use crate::value::probe;

pub struct UnkeptProbe<V, T: ?Sized, F = fn(&T)>(PhantomData<fn(V, &T, F)>);

probe! {
    [V, T: ?Sized, F][V, T, F]
    UnkeptProbe where [F: Plain, V: Borrow<T>, T: Debug + 'static] {
        pub const __PROBE: Abilities<V> = Abilities {
            test: Some(test::<V, T>),
            debug: Some(print::<V, T>),
            copy: None,
            keep: None,
        };
    }
    IsStatic where [F: Plain, T: 'static] { borrowed_layer!(NoDebug, None); }
    IsDebug where [T: Debug] { borrowed_layer!(WithDebug, NotStatic); }
    Otherwise where [] { borrowed_layer!(NoDebug, NotStatic); }
}

/// For an argument that has a lifetime inside or a type with no name.
pub fn printed<V, T>(_: &T) -> IsDebug<V, T, ()> {
    IsDebug(PhantomData)
}
