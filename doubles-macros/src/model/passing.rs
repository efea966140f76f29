//! Whether an argument is passed by value or by reference, and what its bounds then allow.

use syn::{TraitBound, Type};

use crate::syntax::bounds::{self, Bounds};
use crate::syntax::types;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Passing {
    Value,
    Shared,
    Mutable,
}

pub(super) fn unreferenced(ty: &Type) -> (&Type, Passing) {
    match types::bare(ty) {
        Type::Reference(reference) if reference.mutability.is_some() => {
            (types::bare(&reference.elem), Passing::Mutable)
        }
        Type::Reference(reference) => (types::bare(&reference.elem), Passing::Shared),
        ty => (ty, Passing::Value),
    }
}

/// The bound through which a generic argument can be looked at or used. The first kind that fits decides.
pub(super) fn fitting_bound(bounds: &Bounds, passing: Passing) -> Option<&TraitBound> {
    let (is_value, is_shared) = (passing == Passing::Value, passing == Passing::Shared);
    let fits = |bound: &TraitBound| match bounds::name(bound).as_str() {
        "AsRef" | "Borrow" => types::type_arguments(&bound.path).len() == 1,
        "Into" => is_value && types::type_arguments(&bound.path).len() == 1,
        "Display" => passing != Passing::Mutable && bounds::is_standard(bound, &["Display"]),
        "IntoIterator" | "Iterator" => is_value && types::binding(&bound.path, "Item").is_some(),
        "Fn" => bounds::closure_arity(bound).is_some(),
        "FnMut" => !is_shared && bounds::closure_arity(bound).is_some(),
        "FnOnce" => is_value && bounds::closure_arity(bound).is_some(),
        _ => !is_shared && bounds::is_standard(bound, &["BufRead", "Read", "Write"]),
    };
    let order = [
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
    order
        .into_iter()
        .find_map(|name| bounds.traits().into_iter().find(|bound| bounds::name(bound) == name && fits(bound)))
}
