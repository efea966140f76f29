//! The probes that turn a typed argument into an [`Argument`](super::Argument). See `layers.rs`.
//!
//! Each takes `F = fn(&T)`, written out by the macro so that elision applies to `T`. If `T` hides a
//! lifetime (`Formatter` for `Formatter<'_>`), `F` is generic over it and is not [`Plain`]. So the
//! layers that need `T: 'static` are passed over, where they would otherwise fail to compile.

use std::any::Any;
use std::borrow::Borrow;
use std::fmt::Debug;
use std::marker::PhantomData;

use super::kept::{Loud, Mute, Read, Stored};
use super::{Doubt, Lent, Owned, Shape};
use crate::held::{Hold, Inline, OnThread, Sendable, Shared, ShortText, Unboxed};
use crate::layers::layers;
use crate::matcher::test_retained;

pub trait Plain {}

impl<T: ?Sized> Plain for fn(&T) {}

fn store<O, T: ?Sized, H: Hold<O>, R: Read<O, T>>(value: O) -> Stored {
    Stored { held: H::hold(value), lens: R::LENS }
}

macro_rules! debug {
    (Loud) => {
        Some(Debug::fmt)
    };
    (Mute) => {
        None
    };
}

/// The method of a layer for a borrowed argument.
macro_rules! lent {
    ($read:ident, $test:expr, $copy:expr) => {
        pub fn of<'a>(self, value: &'a T) -> Lent<'a, T> {
            Lent { value, shape: const { Shape { test: $test, debug: debug!($read), copy: $copy } } }
        }
    };
}

/// For an argument that is not kept.
pub struct Seen<T: ?Sized, F = fn(&T), const LAYER: u8 = 0>(PhantomData<fn(&T, F)>);

layers! {
    Seen[T: ?Sized, F][T, F]
    0 where [F: Plain, T: Debug + 'static] { lent!(Loud, Ok(test_retained), Err(Doubt::NotClone)); }
    1 where [F: Plain, T: 'static] { lent!(Mute, Ok(test_retained), Err(Doubt::NotClone)); }
    2 where [T: Debug] { lent!(Loud, Err(Doubt::NotStatic), Err(Doubt::NotStatic)); }
    3 where [] { lent!(Mute, Err(Doubt::NotStatic), Err(Doubt::NotStatic)); }
}

/// For an argument that has a lifetime inside or a type with no name.
pub fn printed<T>(_: &T) -> Seen<T, ()> {
    Seen::PROBE
}

/// For a command's borrowed argument.
pub struct Copied<T: ?Sized, F = fn(&T), const LAYER: u8 = 0>(PhantomData<fn(&T, F)>);

fn copy<T: ?Sized + ToOwned, H: Hold<T::Owned>, R: Read<T::Owned, T>>(value: &T) -> Stored {
    store::<_, T, H, R>(value.to_owned())
}

/// A number or a text, which is recorded without a box.
pub trait Brief: Debug + 'static {
    fn store(&self) -> Stored;
}

impl<T: Inline> Brief for T {
    fn store(&self) -> Stored {
        copy::<T, Unboxed, Loud>(self)
    }
}

impl Brief for str {
    fn store(&self) -> Stored {
        match ShortText::new(self) {
            Some(short) => store::<_, str, Unboxed, Loud>(short),
            None => copy::<str, Unboxed, Loud>(self),
        }
    }
}

macro_rules! copied {
    ($hold:ident, $read:ident) => {
        lent!($read, Ok(test_retained), Ok(copy::<T, $hold, $read>));
    };
}

layers! {
    Copied[T: ?Sized, F][T, F]
    0 where [F: Plain, T: Brief] { lent!(Loud, Ok(test_retained), Ok(T::store)); }
    1 where [F: Plain, T: ToOwned<Owned: Send + Sync> + Debug + 'static] { copied!(Shared, Loud); }
    2 where [F: Plain, T: ToOwned<Owned: Send + Sync> + 'static] { copied!(Shared, Mute); }
    3 where [F: Plain, T: ToOwned<Owned: Send> + Debug + 'static] { copied!(Sendable, Loud); }
    4 where [F: Plain, T: ToOwned<Owned: Send> + 'static] { copied!(Sendable, Mute); }
    5 where [F: Plain, T: ToOwned + Debug + 'static] { copied!(OnThread, Loud); }
    6 where [F: Plain, T: ToOwned + 'static] { copied!(OnThread, Mute); }
}

impl<T: ?Sized, F> std::ops::Deref for Copied<T, F, 7> {
    type Target = Seen<T, F>;

    fn deref(&self) -> &Seen<T, F> {
        &Seen::PROBE
    }
}

/// For a command's owned argument, which matchers see as `S`.
pub struct Moved<T, F = fn(&T), S: ?Sized = T, const LAYER: u8 = 0>(PhantomData<fn(&T, F, &S)>);

fn test_as<T: Borrow<S>, S: ?Sized + 'static>(value: &T, matcher: &dyn Any) -> Result<bool, Doubt> {
    test_retained(value.borrow(), matcher)
}

fn clone<T: Clone, S: ?Sized, H: Hold<T>, R: Read<T, S>>(value: &T) -> Stored {
    store::<T, S, H, R>(value.clone())
}

macro_rules! moved {
    (Clone, $hold:ident, $read:ident) => {
        moved!(
            $read,
            Ok(test_as::<T, S>),
            Ok(clone::<T, S, $hold, $read>),
            Some(store::<T, S, $hold, $read>)
        );
    };
    ($hold:ident, $read:ident) => {
        moved!($read, Ok(test_as::<T, S>), Err(Doubt::NotClone), Some(store::<T, S, $hold, $read>));
    };
    ($read:ident, $test:expr, $copy:expr, $keep:expr) => {
        pub fn of(self, value: T) -> Owned<T> {
            Owned {
                value: Some(value),
                shape: Shape { test: $test, debug: debug!($read), copy: $copy },
                keep: $keep,
            }
        }
    };
}

/// A `'static` value that can be seen as `S`.
pub trait Whole<S: ?Sized>: Borrow<S> + 'static {}

impl<T: Borrow<S> + 'static, S: ?Sized> Whole<S> for T {}

layers! {
    Moved[T, F, S: ?Sized][T, F, S]
    0 where [F: Plain, T: Whole<S> + Inline, S: Debug + 'static] { moved!(Clone, Unboxed, Loud); }
    1 where [F: Plain, T: Whole<S> + Clone + Send + Sync + Debug, S: Debug + 'static] { moved!(Clone, Shared, Loud); }
    2 where [F: Plain, T: Whole<S> + Send + Sync + Debug, S: Debug + 'static] { moved!(Shared, Loud); }
    3 where [F: Plain, T: Whole<S> + Clone + Send + Sync, S: 'static] { moved!(Clone, Shared, Mute); }
    4 where [F: Plain, T: Whole<S> + Send + Sync, S: 'static] { moved!(Shared, Mute); }
    5 where [F: Plain, T: Whole<S> + Clone + Send + Debug, S: Debug + 'static] { moved!(Clone, Sendable, Loud); }
    6 where [F: Plain, T: Whole<S> + Send + Debug, S: Debug + 'static] { moved!(Sendable, Loud); }
    7 where [F: Plain, T: Whole<S> + Clone + Send, S: 'static] { moved!(Clone, Sendable, Mute); }
    8 where [F: Plain, T: Whole<S> + Send, S: 'static] { moved!(Sendable, Mute); }
    9 where [F: Plain, T: Whole<S> + Clone + Debug, S: Debug + 'static] { moved!(Clone, OnThread, Loud); }
    10 where [F: Plain, T: Whole<S> + Debug, S: Debug + 'static] { moved!(OnThread, Loud); }
    11 where [F: Plain, T: Whole<S> + Clone, S: 'static] { moved!(Clone, OnThread, Mute); }
    12 where [F: Plain, T: Whole<S>, S: 'static] { moved!(OnThread, Mute); }
    13 where [T: Debug] { moved!(Loud, Err(Doubt::NotStatic), Err(Doubt::NotStatic), None); }
    14 where [] { moved!(Mute, Err(Doubt::NotStatic), Err(Doubt::NotStatic), None); }
}

/// For `Option<&U>` and `[&U]`, which matchers see as an owned copy. `F` is `fn(&U)`.
pub struct Nested<T: ?Sized, F, const LAYER: u8 = 0>(PhantomData<fn(&T, F)>);

pub trait Detach {
    type Copy: Whole<Self::Seen>;
    type Seen: ?Sized + 'static;

    fn detach(&self) -> Self::Copy;
}

impl<U: ?Sized + ToOwned + 'static> Detach for Option<&U> {
    type Copy = Option<U::Owned>;
    type Seen = Option<U::Owned>;

    fn detach(&self) -> Self::Copy {
        self.map(U::to_owned)
    }
}

impl<U: ?Sized + ToOwned + 'static> Detach for [&U] {
    type Copy = Vec<U::Owned>;
    type Seen = [U::Owned];

    fn detach(&self) -> Self::Copy {
        self.iter().copied().map(U::to_owned).collect()
    }
}

macro_rules! nested {
    ($hold:ident, $read:ident) => {
        lent!(
            $read,
            Ok(|value, matcher| test_as::<_, T::Seen>(&value.detach(), matcher)),
            Ok(|value| store::<_, T::Seen, $hold, $read>(value.detach()))
        );
    };
}

layers! {
    Nested[T: ?Sized, F][T, F]
    0 where [F: Plain, T: Detach<Copy: Send + Sync, Seen: Debug> + Debug] { nested!(Shared, Loud); }
    1 where [F: Plain, T: Detach<Copy: Send + Sync>] { nested!(Shared, Mute); }
    2 where [F: Plain, T: Detach<Copy: Send, Seen: Debug> + Debug] { nested!(Sendable, Loud); }
    3 where [F: Plain, T: Detach<Copy: Send>] { nested!(Sendable, Mute); }
    4 where [F: Plain, T: Detach<Seen: Debug> + Debug] { nested!(OnThread, Loud); }
    5 where [F: Plain, T: Detach] { nested!(OnThread, Mute); }
    6 where [T: Debug] { lent!(Loud, Err(Doubt::NotClone), Err(Doubt::NotClone)); }
    7 where [] { lent!(Mute, Err(Doubt::NotClone), Err(Doubt::NotClone)); }
}
