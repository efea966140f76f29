//! Whether an argument is passed by value or by reference, and which of its bounds the double can then use.

use syn::{TraitBound, Type};

use crate::syntax::bounds::{self, Bounds};
use crate::syntax::types;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Passing {
    /// Passed by value, as `T`.
    Value,
    /// Passed as `&T`.
    Shared,
    /// Passed as `&mut T`.
    Mutable,
}

/// Splits `&mut T` into `T` and `Passing::Mutable`, and so on.
pub(super) fn split_reference(ty: &Type) -> (&Type, Passing) {
    match types::bare(ty) {
        Type::Reference(reference) if reference.mutability.is_some() => {
            (types::bare(&reference.elem), Passing::Mutable)
        }
        Type::Reference(reference) => (types::bare(&reference.elem), Passing::Shared),
        ty => (ty, Passing::Value),
    }
}

/// The bounds that let the double show a generic argument to matchers, or hand it to an answer, as a type
/// that a test can name: `AsRef<str>` gives a `&str`. If an argument has several, the earliest here is used.
const USABLE_TRAITS: [&str; 12] = [
    "AsRef",
    "Borrow",
    "Into",
    "Display",
    "IntoIterator",
    "Iterator",
    "Fn",
    "FnMut",
    "FnOnce",
    "BufRead",
    "Read",
    "Write",
];

/// Picks the bound through which the double turns a generic argument into a type that a test can name, as
/// `AsRef<str>` gives a `&str`. `None` if no bound serves for an argument that is passed as `passing`.
pub(super) fn usable_bound(bounds: &Bounds, passing: Passing) -> Option<&TraitBound> {
    for name in USABLE_TRAITS {
        for bound in bounds.traits() {
            if bounds::name(bound) == name && is_usable(bound, passing) {
                return Some(bound);
            }
        }
    }
    None
}

/// Whether the double can call the methods of `bound` on an argument. The bound must look like the standard
/// trait of its name, and `passing` must allow the call: `Into`, for example, needs the argument by value.
fn is_usable(bound: &TraitBound, passing: Passing) -> bool {
    let is_owned = passing == Passing::Value;
    let is_exclusive = passing != Passing::Shared;
    match bounds::name(bound).as_str() {
        "AsRef" | "Borrow" => types::type_arguments(&bound.path).len() == 1,
        "Into" => is_owned && types::type_arguments(&bound.path).len() == 1,
        "Display" => passing != Passing::Mutable && bounds::is_standard(bound, &["Display"]),
        "IntoIterator" | "Iterator" => is_owned && types::binding(&bound.path, "Item").is_some(),
        "Fn" => bounds::closure_arity(bound).is_some(),
        "FnMut" => is_exclusive && bounds::closure_arity(bound).is_some(),
        "FnOnce" => is_owned && bounds::closure_arity(bound).is_some(),
        _ => is_exclusive && bounds::is_standard(bound, &["BufRead", "Read", "Write"]),
    }
}
