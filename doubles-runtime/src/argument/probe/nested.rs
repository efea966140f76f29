//! The probe for an argument with references nested inside it: `Option<&U>` or a list of `&U`.
//!
//! Such a type is not `'static`, so it cannot go through `dyn Any` as matching needs. Matchers and the record
//! see an owned copy in its place: `Option<String>` for `Option<&str>`, and `[String]` for `[&str]`.

use std::any::Any;
use std::fmt::{self, Debug, Formatter};
use std::marker::PhantomData;
use std::ops::Deref;

use super::rung::{HidesNoLifetime, Owns, debug_if, of_method};
use crate::argument::kept::{KeptValue, NoDebug, ReadAs, WithDebug, keep};
use crate::argument::live::{Abilities, LiveArgument};
use crate::argument::predicate::ask;
use crate::argument::standard::with_standard_name_error;
use crate::failure::Doubt;
use crate::value::{Hold, HoldLocal, HoldLocked, HoldShared, probe};

/// Finds out how an argument with references inside, such as `Option<&str>` or `Vec<&str>`, can be matched,
/// printed and copied for `verify`, from the traits of what the references point to.
///
/// `V` is the argument's type, and `T` is the container that it is viewed as: `Option<&U>`, `Option<&mut U>`
/// or `[&U]`. `F` is `fn(&U)`, by which `HidesNoLifetime` detects an elided lifetime in `U`.
pub struct NestedProbe<V, T: ?Sized, F>(PhantomData<fn(V, &T, F)>);

with_standard_name_error! {
    /// Views an argument as the container `T`: an option as itself, and a vector, an array or a slice as a
    /// slice.
    pub trait AsContainer<T: ?Sized> {
        fn as_container(&self) -> &T;
    }
    impl<V: AsRef<[U]>, U> AsContainer<[U]> for V {
        fn as_container(&self) -> &[U] {
            self.as_ref()
        }
    }
}

#[diagnostic::do_not_recommend]
impl<U> AsContainer<Option<U>> for Option<U> {
    fn as_container(&self) -> &Self {
        self
    }
}

/// A container of references that can be copied into a container of owned values.
pub trait DeepCopy {
    /// The copy, such as `Vec<String>` for `[&str]`.
    type Owned: Owns<Self::Seen>;
    /// The type that matchers borrow the owned copy as, such as `[String]` for a copy of a `[&str]`.
    type Seen: ?Sized + 'static;

    fn deep_copy(&self) -> Self::Owned;
}

impl<P: Deref<Target: ToOwned + 'static>> DeepCopy for Option<P> {
    type Owned = Option<<P::Target as ToOwned>::Owned>;
    type Seen = Self::Owned;

    fn deep_copy(&self) -> Self::Owned {
        self.as_deref().map(ToOwned::to_owned)
    }
}

impl<U: ?Sized + ToOwned + 'static> DeepCopy for [&U] {
    type Owned = Vec<U::Owned>;
    type Seen = [U::Owned];

    fn deep_copy(&self) -> Self::Owned {
        self.iter().copied().map(U::to_owned).collect()
    }
}

/// Runs a stub's matcher on an owned copy of the argument, such as an `Option<String>` for an `Option<&str>`.
fn ask_about_copy<V: AsContainer<T>, T: ?Sized + DeepCopy>(
    value: &V,
    predicate: &dyn Any,
) -> Result<bool, Doubt> {
    ask::<_, T::Seen>(&value.as_container().deep_copy(), predicate)
}

fn debug_container<V: AsContainer<T>, T: ?Sized + Debug>(value: &V, out: &mut Formatter<'_>) -> fmt::Result {
    value.as_container().fmt(out)
}

fn keep_deep_copy<
    V: AsContainer<T>,
    T: ?Sized + DeepCopy,
    H: Hold<T::Owned>,
    R: ReadAs<T::Owned, T::Seen>,
>(
    value: &V,
) -> KeptValue {
    keep::<_, T::Seen, H, R>(value.as_container().deep_copy())
}

/// Writes the method `__of`, which wraps an option or a list of references whose targets can be copied, so
/// that it can be matched and stored for `verify`. `hold` says how threads may share the copy (`HoldShared`,
/// `HoldLocked` or `HoldLocal`), and `debug` says whether it can be printed (`WithDebug` or `NoDebug`).
macro_rules! copying_rung {
    (hold: $hold:ident, debug: $debug:ident) => {
        of_method! {
            argument: V: AsContainer<T>,
            doubt: NotClone,
            abilities: Abilities {
                ask: Some(ask_about_copy::<V, T>),
                debug: debug_if!($debug, debug_container::<V, T>),
                keep_copy: Some(keep_deep_copy::<V, T, $hold, $debug>),
                keep_moved: None,
            }
        }
    };
}

/// Writes the method `__of`, which wraps an option or a list of references whose targets cannot be copied.
/// Such an argument cannot be matched by value or stored. It can be printed if `debug` is `WithDebug`.
macro_rules! not_clone_rung {
    (debug: $debug:ident) => {
        of_method! {
            argument: V: AsContainer<T>,
            doubt: NotClone,
            abilities: Abilities {
                ask: None,
                debug: debug_if!($debug, debug_container::<V, T>),
                keep_copy: None,
                keep_moved: None,
            }
        }
    };
}

probe! {
    generics: [V, T: ?Sized, F], arguments: [V, T, F],

    NestedProbe where [
        F: HidesNoLifetime, V: AsContainer<T>, T: DeepCopy<Owned: Send + Sync, Seen: Debug> + Debug
    ] {
        pub const __PROBE: Abilities<V> = Abilities {
            ask: Some(ask_about_copy::<V, T>),
            debug: Some(debug_container::<V, T>),
            keep_copy: Some(keep_deep_copy::<V, T, HoldShared, WithDebug>),
            keep_moved: None,
        };
    }
    IsCloneSync where [F: HidesNoLifetime, T: DeepCopy<Owned: Send + Sync>] {
        copying_rung!(hold: HoldShared, debug: NoDebug);
    }
    IsCloneSendDebug where [F: HidesNoLifetime, T: DeepCopy<Owned: Send, Seen: Debug> + Debug] {
        copying_rung!(hold: HoldLocked, debug: WithDebug);
    }
    IsCloneSend where [F: HidesNoLifetime, T: DeepCopy<Owned: Send>] {
        copying_rung!(hold: HoldLocked, debug: NoDebug);
    }
    IsCloneDebug where [F: HidesNoLifetime, T: DeepCopy<Seen: Debug> + Debug] {
        copying_rung!(hold: HoldLocal, debug: WithDebug);
    }
    IsClone where [F: HidesNoLifetime, T: DeepCopy] {
        copying_rung!(hold: HoldLocal, debug: NoDebug);
    }
    IsDebug where [T: Debug] {
        not_clone_rung!(debug: WithDebug);
    }
    Otherwise where [] {
        not_clone_rung!(debug: NoDebug);
    }
}
