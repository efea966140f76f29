//! What the runtime knows about a doubled trait: names, and the types of a generic call.

use std::any::{TypeId, type_name};
use std::fmt;
use std::marker::PhantomData;

/// One per double type. Calls, stubs and verifications name a method by its index here.
pub struct Table {
    pub double: &'static str,
    pub methods: &'static [Method],
}

pub struct Method {
    /// The trait that declares it, which under `extends` may be a supertrait.
    pub owner: &'static str,
    /// As a test would write it, so with its `r#`.
    pub written: &'static str,
    /// Empty for a parameter with no plain name.
    pub parameters: &'static [&'static str],
    /// True for the commands of a dependency that is not managed.
    pub recorded: bool,
    pub is_async: bool,
}

impl Method {
    pub(crate) fn name(&self) -> &'static str {
        self.written.trim_start_matches("r#")
    }
}

impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}::{}", self.owner, self.name())
    }
}

/// A generic argument that keeps calls of one method apart: `get::<u32>` is not `get::<bool>`.
#[derive(Clone, Copy, PartialEq)]
pub enum Key {
    Type(TypeId, &'static str),
    Constant(i128),
}

/// Cheaper to compile than `&[]`, which is a constant of its own in every method.
pub const NO_KEYS: &[Key] = &[];

impl Key {
    pub fn of<T: ?Sized + 'static>() -> Self {
        Self::Type(TypeId::of::<T>(), type_name::<T>())
    }
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // `alloc::vec::Vec<alloc::string::String>` as a test would write it: `Vec<String>`.
            Self::Type(_, name) => name
                .split_inclusive(|next: char| !(next.is_alphanumeric() || next == '_' || next == ':'))
                .try_for_each(|path| out.write_str(path.rsplit("::").next().unwrap_or(path))),
            Self::Constant(value) => value.fmt(out),
        }
    }
}

pub trait Returned {
    type Type: ?Sized;
}

impl<T: ?Sized> Returned for fn(&'static ()) -> PhantomData<T> {
    type Type = T;
}

impl<T> Returned for fn() -> T {
    type Type = T;
}

/// `Static<fn(&'static ()) -> PhantomData<Record>>` is `Record<'static>`: elision fills in a
/// lifetime that the type's name hides from the macro.
pub type Static<F> = <F as Returned>::Type;

/// `!`, which stable Rust lets us write only as a result.
pub type Never = Static<fn() -> !>;
