//! The probe for `Option<&U>` and `[&U]`, which matchers see as an owned copy.

use std::any::Any;
use std::fmt::{self, Debug, Formatter};
use std::marker::PhantomData;
use std::ops::Deref;

use super::layer::{Owns, Plain, debug, layer};
use crate::argument::live::{Abilities, LiveArgument};
use crate::argument::predicate::test;
use crate::argument::standard::standard;
use crate::argument::stored::{KeptValue, NoDebug, Read, WithDebug, store};
use crate::failure::Doubt;
use crate::value::{Hold, HoldLocal, HoldLocked, HoldShared, probe};

/// `F` is `fn(&U)`.
pub struct NestedProbe<V, T: ?Sized, F>(PhantomData<fn(V, &T, F)>);

standard! {
    /// An argument that is a `T`, or for a slice any list of its elements.
    pub trait Nest<T: ?Sized> {
        fn nested(&self) -> &T;
    }
    impl<V: AsRef<[U]>, U> Nest<[U]> for V {
        fn nested(&self) -> &[U] {
            self.as_ref()
        }
    }
}

#[diagnostic::do_not_recommend]
impl<U> Nest<Option<U>> for Option<U> {
    fn nested(&self) -> &Self {
        self
    }
}

pub trait Detach {
    type Copy: Owns<Self::Seen>;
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

fn test_detached<V: Nest<T>, T: ?Sized + Detach>(value: &V, predicate: &dyn Any) -> Result<bool, Doubt> {
    test::<_, T::Seen>(&value.nested().detach(), predicate)
}

fn print_nested<V: Nest<T>, T: ?Sized + Debug>(value: &V, out: &mut Formatter<'_>) -> fmt::Result {
    value.nested().fmt(out)
}

fn detach<V: Nest<T>, T: ?Sized + Detach, H: Hold<T::Copy>, R: Read<T::Copy, T::Seen>>(
    value: &V,
) -> KeptValue {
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

probe! {
    [V, T: ?Sized, F][V, T, F]
    NestedProbe where [F: Plain, V: Nest<T>, T: Detach<Copy: Send + Sync, Seen: Debug> + Debug] {
        pub const __PROBE: Abilities<V> = Abilities {
            test: Some(test_detached::<V, T>),
            debug: Some(print_nested::<V, T>),
            copy: Some(detach::<V, T, HoldShared, WithDebug>),
            keep: None,
        };
    }
    IsCloneSync where [F: Plain, T: Detach<Copy: Send + Sync>] { nested!(HoldShared, NoDebug); }
    IsCloneSendDebug where [F: Plain, T: Detach<Copy: Send, Seen: Debug> + Debug] { nested!(HoldLocked, WithDebug); }
    IsCloneSend where [F: Plain, T: Detach<Copy: Send>] { nested!(HoldLocked, NoDebug); }
    IsCloneDebug where [F: Plain, T: Detach<Seen: Debug> + Debug] { nested!(HoldLocal, WithDebug); }
    IsClone where [F: Plain, T: Detach] { nested!(HoldLocal, NoDebug); }
    IsDebug where [T: Debug] { nested!(WithDebug, NotClone); }
    Otherwise where [] { nested!(NoDebug, NotClone); }
}
