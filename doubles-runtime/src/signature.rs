//! What generated code tells the runtime about a doubled trait: its methods, and the generic arguments of a
//! call. Also two type aliases for types that generated code cannot write directly.

use std::any::{TypeId, type_name};
use std::fmt;

/// The methods of one type of double. Generated code has one table for each doubled trait.
pub struct MethodTable {
    /// The name of the double's struct, such as `MailerDouble`.
    pub double: &'static str,
    /// Calls, stubs and verifications name a method by its index in this list.
    pub methods: &'static [Method],
    /// Panics for a call of an async or `extern` method that the double could not serve, so that the panic's
    /// file and line are those of the method in the user's trait.
    ///
    /// Such a method cannot be `#[track_caller]`, and there is no way to hand `panic!` a location. So the
    /// macro generates this function, with one `raise_if` for each such method, spanned at the method's name.
    /// Only the `raise_if` for the method that was called panics.
    pub locate: fn(&dyn FailingCall),
}

/// A call that the double could not serve, and is about to panic on. It is passed to generated code
/// ([`MethodTable::locate`]), which raises the panic with the file and line of the method in the user's
/// trait.
pub trait FailingCall {
    /// Panics at the caller's location if `method` is the index of the method whose call the double could not
    /// serve. Otherwise does nothing.
    #[track_caller]
    fn raise_if(&self, method: usize);
}

/// One method of a doubled trait.
pub struct Method {
    /// The name of the trait that declares the method. With `#[double(extends(…))]`, that may be a
    /// supertrait.
    pub owner: &'static str,
    /// The method's name as a test writes it, so with any `r#`.
    pub written: &'static str,
    /// The name of each parameter after `self`. The name is empty if the parameter is `_` or another pattern.
    pub parameters: &'static [&'static str],
    pub is_command: bool,
    /// Whether the double stores the method's calls for `verify`. True for a command, unless the trait is
    /// marked `#[double(managed)]`, which forbids `verify`.
    pub is_recorded: bool,
    pub is_async: bool,
}

impl Method {
    /// The method's name without any `r#`.
    pub(crate) fn name(&self) -> &'static str {
        self.written.strip_prefix("r#").unwrap_or(self.written)
    }

    /// Whether `self` and `other` are the same method of the same type of double. Compares their addresses.
    pub(crate) fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}::{}", self.owner, self.name())
    }
}

/// A type or const argument of a call to a generic method. Stubs and verifications compare it, so that a stub
/// for `get::<u32>` does not serve a call of `get::<bool>`.
#[derive(Clone, Copy, PartialEq)]
pub enum GenericKey {
    /// A type argument, with the name that `type_name` gives it.
    Type(TypeId, &'static str),
    /// The value of a const argument.
    Constant(i128),
}

impl GenericKey {
    pub fn of<T: ?Sized + 'static>() -> Self {
        Self::Type(TypeId::of::<T>(), type_name::<T>())
    }
}

impl fmt::Display for GenericKey {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Type(_, name) => out.write_str(&without_modules(name)),
            Self::Constant(value) => value.fmt(out),
        }
    }
}

/// A type's name as a test writes it: `alloc::vec::Vec<alloc::string::String>` becomes `Vec<String>`.
fn without_modules(type_name: &str) -> String {
    let mut written = String::new();
    let mut path_start = 0;
    for character in type_name.chars() {
        if character == ':' {
            written.truncate(path_start);
            continue;
        }
        written.push(character);
        if !character.is_alphanumeric() && character != '_' {
            path_start = written.len();
        }
    }
    written
}

/// Extracts `T` from the function pointer type `fn() -> T` or `fn(&'static ()) -> *const T`. The aliases
/// [`Static`] and [`Never`] use this to name types that can be written only as a function's result.
pub trait FnResult {
    type Type: ?Sized;
}

impl<T: ?Sized> FnResult for fn(&'static ()) -> *const T {
    type Type = T;
}

impl<T> FnResult for fn() -> T {
    type Type = T;
}

/// Fills in a type's elided lifetimes with `'static`. The macro cannot do that itself, because it cannot see
/// that a type written as `Request` is really `Request<'_>`.
///
/// `Static<fn(&'static ()) -> *const Request>` is `Request<'static>`, because elision gives a function's
/// result the lifetime of its only parameter. The pointer is there so that the type may be unsized.
pub type Static<F> = <F as FnResult>::Type;

/// A name for the type `!` that can be used anywhere. Stable Rust allows `!` itself only as a function's
/// result.
pub type Never = Static<fn() -> !>;
