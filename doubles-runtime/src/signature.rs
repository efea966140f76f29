//! What the runtime knows about a doubled trait: names, and the types of a generic call.

use std::any::{TypeId, type_name};
use std::fmt;

/// One per double type. Calls, stubs and verifications name a method by its index here.
pub struct MethodTable {
    pub double: &'static str,
    pub methods: &'static [Method],
    /// Fails a call of an async or `extern` method at the method's name in the trait.
    ///
    /// A panic can be located only where code with that location runs, and such a method has no caller to
    /// track. So this function has one `raise_if` for each of them, written at that name.
    pub locate: fn(&dyn FailingCall),
}

/// A failed call that is about to panic.
pub trait FailingCall {
    /// Panics if the call is of that method.
    #[track_caller]
    fn raise_if(&self, method: usize);
}

pub struct Method {
    /// The trait that declares it, which under `extends` may be a supertrait.
    pub owner: &'static str,
    /// As a test would write it, so with its `r#`.
    pub written: &'static str,
    /// Empty for a parameter with no plain name.
    pub parameters: &'static [&'static str],
    /// True for the commands of a dependency that is not managed.
    pub is_recorded: bool,
    pub is_async: bool,
}

impl Method {
    pub(crate) fn name(&self) -> &'static str {
        self.written.strip_prefix("r#").unwrap_or(self.written)
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}::{}", self.owner, self.name())
    }
}

/// A generic argument that keeps calls of one method apart: `get::<u32>` is not `get::<bool>`.
#[derive(Clone, Copy, PartialEq)]
pub enum GenericKey {
    Type(TypeId, &'static str),
    Constant(i128),
}

impl GenericKey {
    pub fn of<T: ?Sized + 'static>() -> Self {
        Self::Type(TypeId::of::<T>(), type_name::<T>())
    }
}

impl fmt::Display for GenericKey {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match self {
            Self::Type(_, name) => name,
            Self::Constant(value) => return value.fmt(out),
        };
        // `alloc::vec::Vec<alloc::string::String>` as a test would write it: `Vec<String>`.
        let (mut written, mut path_start) = (String::new(), 0);
        for character in name.chars() {
            if character == ':' {
                written.truncate(path_start);
                continue;
            }
            written.push(character);
            if !character.is_alphanumeric() && character != '_' {
                path_start = written.len();
            }
        }
        out.write_str(&written)
    }
}

pub trait FnResult {
    type Type: ?Sized;
}

impl<T: ?Sized> FnResult for fn(&'static ()) -> *const T {
    type Type = T;
}

impl<T> FnResult for fn() -> T {
    type Type = T;
}

/// `Static<fn(&'static ()) -> *const Record>` is `Record<'static>`: elision fills in a
/// lifetime that the type's name hides from the macro.
pub type Static<F> = <F as FnResult>::Type;

/// `!`, which stable Rust lets us write only as a result.
pub type Never = Static<fn() -> !>;
