//! What the runtime knows about a doubled trait: names, and the types of a generic call.

use std::any::{TypeId, type_name};
use std::fmt;
use std::sync::OnceLock;

use crate::call::Failure;

/// One per double type. Calls, stubs and verifications name a method by its index here.
pub struct Table {
    pub(crate) double: &'static str,
    listing: &'static str,
    methods: OnceLock<Vec<Method>>,
    pub(crate) locate: Option<Locate>,
}

/// Raises the failure of an async or `extern` method at its name in the trait. For another it returns.
type Locate = fn(&Failure<'_>);

pub(crate) struct Method {
    /// The trait that declares it, which under `extends` may be a supertrait.
    pub(crate) owner: &'static str,
    /// As a test would write it, so with its `r#`.
    pub(crate) written: &'static str,
    /// Empty for a parameter with no plain name.
    pub(crate) parameters: Vec<&'static str>,
    /// True for the commands of a dependency that is not managed.
    pub(crate) recorded: bool,
    pub(crate) is_async: bool,
}

impl Table {
    /// `listing` has a line for each method, as one text is much less to compile than a list of structs.
    /// Its words are the owner, the name, `recorded` or `-`, `async` or `-`, and the parameters' names.
    pub const fn new(double: &'static str, listing: &'static str, locate: Option<Locate>) -> Self {
        Self { double, listing, methods: OnceLock::new(), locate }
    }

    pub(crate) fn methods(&self) -> &[Method] {
        let method = |line: &'static str| match *line.split(' ').collect::<Vec<_>>() {
            [owner, written, recorded, timing, ref parameters @ ..] => Method {
                owner,
                written,
                parameters: parameters.to_vec(),
                recorded: recorded == "recorded",
                is_async: timing == "async",
            },
            _ => unreachable!("the macro writes at least four words"),
        };
        self.methods.get_or_init(|| self.listing.lines().map(method).collect())
    }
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

impl<T: ?Sized> Returned for fn(&'static ()) -> *const T {
    type Type = T;
}

impl<T> Returned for fn() -> T {
    type Type = T;
}

/// `Static<fn(&'static ()) -> *const Record>` is `Record<'static>`: elision fills in a
/// lifetime that the type's name hides from the macro.
pub type Static<F> = <F as Returned>::Type;

/// `!`, which stable Rust lets us write only as a result.
pub type Never = Static<fn() -> !>;
