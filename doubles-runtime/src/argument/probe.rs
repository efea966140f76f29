//! The probes that turn an argument into a [`Passed`]. See `layers.rs`.
//!
//! Each takes `F = fn(&T)`, written out by the macro so that elision applies to `T`. If `T` hides a
//! lifetime (`Formatter` for `Formatter<'_>`), `F` is generic over it and is not [`Plain`]. So the
//! layers that need `T: 'static` are passed over, where they would otherwise fail to compile.

use std::any::Any;
use std::borrow::Borrow;
use std::fmt::{self, Debug, Formatter};
use std::marker::PhantomData;
use std::ops::Deref;

use super::Doubt;
use super::brief::brief;
use super::kept::{Loud, Mute, Read, Stored};
use super::passed::{Passed, Shape};
use crate::held::{Hold, OnThread, Sendable, Shared};
use crate::layers::layers;
use crate::matcher::test_retained;

pub trait Plain {}

impl<T: ?Sized> Plain for fn(&T) {}

fn store<O, T: ?Sized, H: Hold<O>, R: Read<O, T>>(value: O) -> Stored {
    Stored { held: H::hold(value), lens: R::LENS }
}

fn print<V: Borrow<T>, T: ?Sized + Debug>(value: &V, out: &mut Formatter<'_>) -> fmt::Result {
    value.borrow().fmt(out)
}

macro_rules! debug {
    (Loud, $debug:expr) => {
        Some($debug)
    };
    (Mute, $debug:expr) => {
        None
    };
}

/// The method of a layer in the stack, which is like [`Shape::__of`].
macro_rules! layer {
    ($passed:ty $(: $bound:path)?, $doubt:ident, $test:expr, $debug:expr, $copy:expr, $keep:expr) => {
        pub fn __of(self, value: $passed) -> Passed<$passed> $(where $passed: $bound)? {
            let shape = Shape { test: $test, debug: $debug, copy: $copy, keep: $keep };
            Passed { value: Some(value), shape, untested: Doubt::$doubt, uncopied: Doubt::$doubt }
        }
    };
}

/// For an argument `V` that the record does not take over: a `T`, or a pointer to one.
macro_rules! lent {
    ($read:ident, NotStatic) => {
        layer!(V: Borrow<T>, NotStatic, None, debug!($read, print::<V, T>), None, None);
    };
    ($read:ident, $copy:expr) => {
        layer!(V: Borrow<T>, NotClone, Some(test_retained::<V, T>), debug!($read, print::<V, T>), $copy, None);
    };
}

/// For an argument that is not kept.
pub struct Seen<V, T: ?Sized, F = fn(&T)>(PhantomData<fn(V, &T, F)>);

layers! {
    [V, T: ?Sized, F][V, T, F]
    Seen where [F: Plain, V: Borrow<T>, T: Debug + 'static] {
        pub const __PROBE: Shape<V> = Shape {
            test: Some(test_retained::<V, T>),
            debug: Some(print::<V, T>),
            copy: None,
            keep: None,
        };
    }
    Seen1 where [F: Plain, T: 'static] { lent!(Mute, None); }
    Seen2 where [T: Debug] { lent!(Loud, NotStatic); }
    Seen3 where [] { lent!(Mute, NotStatic); }
}

/// For an argument that has a lifetime inside or a type with no name.
pub fn printed<V, T>(_: &T) -> Seen2<V, T, ()> {
    Seen2(PhantomData)
}

/// For a command's borrowed argument.
pub struct Copied<V, T: ?Sized, F = fn(&T)>(PhantomData<fn(V, &T, F)>);

fn copy<V: Borrow<T>, T: ?Sized + ToOwned, H: Hold<T::Owned>, R: Read<T::Owned, T>>(value: &V) -> Stored {
    store::<_, T, H, R>(value.borrow().to_owned())
}

fn brief_or_copy<V: Borrow<T>, T: ?Sized + ToOwned<Owned: Send + Sync> + Debug + 'static>(
    value: &V,
) -> Stored {
    match brief::<T>(value.borrow()) {
        Some(stored) => stored,
        None => copy::<V, T, Shared, Loud>(value),
    }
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
            test: Some(test_retained::<V, T>),
            debug: Some(print::<V, T>),
            copy: Some(brief_or_copy::<V, T>),
            keep: None,
        };
    }
    Copied1 where [F: Plain, T: ToOwned<Owned: Send + Sync> + 'static] { copied!(Shared, Mute); }
    Copied2 where [F: Plain, T: ToOwned<Owned: Send> + Debug + 'static] { copied!(Sendable, Loud); }
    Copied3 where [F: Plain, T: ToOwned<Owned: Send> + 'static] { copied!(Sendable, Mute); }
    Copied4 where [F: Plain, T: ToOwned + Debug + 'static] { copied!(OnThread, Loud); }
    Copied5 where [F: Plain, T: ToOwned + 'static] { copied!(OnThread, Mute); }
    Copied6 where [F: Plain, T: Debug + 'static] { lent!(Loud, None); }
    Copied7 where [F: Plain, T: 'static] { lent!(Mute, None); }
    Copied8 where [T: Debug] { lent!(Loud, NotStatic); }
    Copied9 where [] { lent!(Mute, NotStatic); }
}

/// For a command's owned argument, which matchers see as `S`.
pub struct Moved<T, F = fn(&T), S: ?Sized = T>(PhantomData<fn(&T, F, &S)>);

fn clone<T: Clone, S: ?Sized, H: Hold<T>, R: Read<T, S>>(value: &T) -> Stored {
    store::<T, S, H, R>(value.clone())
}

fn brief_or_store<T: Whole<S> + Send + Sync, S: ?Sized + Debug + 'static>(value: T) -> Stored {
    match brief::<S>(value.borrow()) {
        Some(stored) => stored,
        None => store::<T, S, Shared, Loud>(value),
    }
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
            Some(test_retained::<T, S>),
            debug!($read, Debug::fmt),
            $copy,
            Some(store::<T, S, $hold, $read>)
        );
    };
}

/// A `'static` value that can be seen as `S`.
pub trait Whole<S: ?Sized>: Borrow<S> + 'static {}

impl<T: Borrow<S> + 'static, S: ?Sized> Whole<S> for T {}

layers! {
    [T, F, S: ?Sized][T, F, S]
    Moved where [F: Plain, T: Whole<S> + Clone + Send + Sync + Debug, S: Debug + 'static] {
        pub const __PROBE: Shape<T> = Shape {
            test: Some(test_retained::<T, S>),
            debug: Some(Debug::fmt),
            copy: Some(clone::<T, S, Shared, Loud>),
            keep: Some(brief_or_store::<T, S>),
        };
    }
    Moved1 where [F: Plain, T: Whole<S> + Send + Sync + Debug, S: Debug + 'static] { moved!(Shared, Loud); }
    Moved2 where [F: Plain, T: Whole<S> + Clone + Send + Sync, S: 'static] { moved!(Clone, Shared, Mute); }
    Moved3 where [F: Plain, T: Whole<S> + Send + Sync, S: 'static] { moved!(Shared, Mute); }
    Moved4 where [F: Plain, T: Whole<S> + Clone + Send + Debug, S: Debug + 'static] { moved!(Clone, Sendable, Loud); }
    Moved5 where [F: Plain, T: Whole<S> + Send + Debug, S: Debug + 'static] { moved!(Sendable, Loud); }
    Moved6 where [F: Plain, T: Whole<S> + Clone + Send, S: 'static] { moved!(Clone, Sendable, Mute); }
    Moved7 where [F: Plain, T: Whole<S> + Send, S: 'static] { moved!(Sendable, Mute); }
    Moved8 where [F: Plain, T: Whole<S> + Clone + Debug, S: Debug + 'static] { moved!(Clone, OnThread, Loud); }
    Moved9 where [F: Plain, T: Whole<S> + Debug, S: Debug + 'static] { moved!(OnThread, Loud); }
    Moved10 where [F: Plain, T: Whole<S> + Clone, S: 'static] { moved!(Clone, OnThread, Mute); }
    Moved11 where [F: Plain, T: Whole<S>, S: 'static] { moved!(OnThread, Mute); }
    Moved12 where [T: Debug] { moved!(Loud, NotStatic); }
    Moved13 where [] { moved!(Mute, NotStatic); }
}

/// For `Option<&U>` and `[&U]`, which matchers see as an owned copy. `F` is `fn(&U)`.
pub struct Nested<V, T: ?Sized, F>(PhantomData<fn(V, &T, F)>);

/// An argument that is a `T`, or for a slice any list of its elements.
pub trait Nest<T: ?Sized> {
    fn nested(&self) -> &T;
}

impl<U> Nest<Option<U>> for Option<U> {
    fn nested(&self) -> &Self {
        self
    }
}

impl<V: AsRef<[U]>, U> Nest<[U]> for V {
    fn nested(&self) -> &[U] {
        self.as_ref()
    }
}

pub trait Detach {
    type Copy: Whole<Self::Seen>;
    type Seen: ?Sized + 'static;

    fn detach(&self) -> Self::Copy;
}

impl<P: Deref<Target: ToOwned + 'static>> Detach for Option<P> {
    type Copy = Option<<P::Target as ToOwned>::Owned>;
    type Seen = Self::Copy;

    fn detach(&self) -> Self::Copy {
        self.as_deref().map(ToOwned::to_owned)
    }
}

impl<U: ?Sized + ToOwned + 'static> Detach for [&U] {
    type Copy = Vec<U::Owned>;
    type Seen = [U::Owned];

    fn detach(&self) -> Self::Copy {
        self.iter().copied().map(U::to_owned).collect()
    }
}

fn test_detached<V: Nest<T>, T: ?Sized + Detach>(value: &V, matcher: &dyn Any) -> Result<bool, Doubt> {
    test_retained::<_, T::Seen>(&value.nested().detach(), matcher)
}

fn print_nested<V: Nest<T>, T: ?Sized + Debug>(value: &V, out: &mut Formatter<'_>) -> fmt::Result {
    value.nested().fmt(out)
}

fn detach<V: Nest<T>, T: ?Sized + Detach, H: Hold<T::Copy>, R: Read<T::Copy, T::Seen>>(value: &V) -> Stored {
    store::<_, T::Seen, H, R>(value.nested().detach())
}

macro_rules! nested {
    ($read:ident, NotClone) => {
        nested!($read, None, None);
    };
    ($hold:ident, $read:ident) => {
        nested!($read, Some(test_detached::<V, T>), Some(detach::<V, T, $hold, $read>));
    };
    ($read:ident, $test:expr, $copy:expr) => {
        layer!(V: Nest<T>, NotClone, $test, debug!($read, print_nested::<V, T>), $copy, None);
    };
}

layers! {
    [V, T: ?Sized, F][V, T, F]
    Nested where [F: Plain, V: Nest<T>, T: Detach<Copy: Send + Sync, Seen: Debug> + Debug] {
        pub const __PROBE: Shape<V> = Shape {
            test: Some(test_detached::<V, T>),
            debug: Some(print_nested::<V, T>),
            copy: Some(detach::<V, T, Shared, Loud>),
            keep: None,
        };
    }
    Nested1 where [F: Plain, T: Detach<Copy: Send + Sync>] { nested!(Shared, Mute); }
    Nested2 where [F: Plain, T: Detach<Copy: Send, Seen: Debug> + Debug] { nested!(Sendable, Loud); }
    Nested3 where [F: Plain, T: Detach<Copy: Send>] { nested!(Sendable, Mute); }
    Nested4 where [F: Plain, T: Detach<Seen: Debug> + Debug] { nested!(OnThread, Loud); }
    Nested5 where [F: Plain, T: Detach] { nested!(OnThread, Mute); }
    Nested6 where [T: Debug] { nested!(Loud, NotClone); }
    Nested7 where [] { nested!(Mute, NotClone); }
}
