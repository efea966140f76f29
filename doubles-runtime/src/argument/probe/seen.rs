//! The probe for an argument that is not kept.

use std::borrow::Borrow;
use std::fmt::Debug;
use std::marker::PhantomData;

use super::layer::{Plain, debug, layer, lent, print};
use crate::argument::live::{Passed, Shape};
use crate::argument::predicate::test;
use crate::value::layers;

pub struct Seen<V, T: ?Sized, F = fn(&T)>(PhantomData<fn(V, &T, F)>);

layers! {
    [V, T: ?Sized, F][V, T, F]
    Seen where [F: Plain, V: Borrow<T>, T: Debug + 'static] {
        pub const __PROBE: Shape<V> = Shape {
            test: Some(test::<V, T>),
            debug: Some(print::<V, T>),
            copy: None,
            keep: None,
        };
    }
    IsStatic where [F: Plain, T: 'static] { lent!(NoDebug, None); }
    IsDebug where [T: Debug] { lent!(WithDebug, NotStatic); }
    Otherwise where [] { lent!(NoDebug, NotStatic); }
}

/// For an argument that has a lifetime inside or a type with no name.
pub fn printed<V, T>(_: &T) -> IsDebug<V, T, ()> {
    IsDebug(PhantomData)
}
