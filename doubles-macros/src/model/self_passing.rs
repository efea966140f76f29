//! How a method takes `self`.

use syn::{ReceiverKind, Signature, Type};

use crate::syntax::signature::SignatureExt;
use crate::syntax::types;

/// How a method takes `self`, whether the receiver is written as `&self` or as `self: &Self`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum SelfPassing {
    /// The method has no receiver.
    None,
    /// `&self`.
    Shared,
    /// `&mut self`.
    Mutable,
    /// `self`.
    Value,
    /// `self: Box<Self>`.
    Boxed,
    /// `self: Arc<Self>`, `self: Pin<&mut Self>` and the rest.
    Other { is_exclusive: bool },
}

impl SelfPassing {
    pub(super) fn new(signature: &Signature) -> Self {
        match signature.receiver_kind() {
            None => Self::None,
            Some(ReceiverKind::Reference(_, _, None)) => Self::Shared,
            Some(ReceiverKind::Reference(..)) => Self::Mutable,
            Some(ReceiverKind::Typed(_, ty)) => Self::of_type(ty),
            Some(_) => Self::Value,
        }
    }

    /// Reads the type in `self: ty`.
    fn of_type(ty: &Type) -> Self {
        match types::bare(ty) {
            Type::Reference(reference) if !types::is_self(&reference.elem) => {
                Self::Other { is_exclusive: reference.mutability.is_some() }
            }
            Type::Reference(reference) if reference.mutability.is_some() => Self::Mutable,
            Type::Reference(_) => Self::Shared,
            ty if types::is_self(ty) => Self::Value,
            ty if types::inside(ty, "Box").is_some_and(types::is_self) => Self::Boxed,
            ty => {
                let pinned = types::inside(ty, "Pin");
                Self::Other {
                    is_exclusive: pinned.is_some_and(|pointer| Self::of_type(pointer).is_exclusive()),
                }
            }
        }
    }

    /// Whether the method may change or consume its receiver, which makes it a command by default.
    pub(super) fn is_exclusive(self) -> bool {
        matches!(self, Self::Mutable | Self::Value | Self::Boxed | Self::Other { is_exclusive: true })
    }
}

/// Whether the receiver has the type `output`: `self` for `Self`, or a reference to `self` for the same kind
/// of reference to `Self`, with the same lifetime.
pub(super) fn can_return_receiver(signature: &Signature, self_passing: SelfPassing, output: &Type) -> bool {
    let Type::Reference(result) = types::bare(output) else {
        return self_passing == SelfPassing::Value && types::is_self(output);
    };
    let receiver_lifetime = match signature.receiver_kind() {
        Some(ReceiverKind::Reference(_, lifetime, _)) => lifetime,
        Some(ReceiverKind::Typed(_, ty)) => match types::bare(ty) {
            Type::Reference(reference) => &reference.lifetime,
            _ => return false,
        },
        _ => return false,
    };
    let is_elided = result.lifetime.as_ref().is_none_or(|lifetime| lifetime.ident == "_");
    let result_passing = if result.mutability.is_some() { SelfPassing::Mutable } else { SelfPassing::Shared };
    self_passing == result_passing
        && types::is_self(&result.elem)
        && (is_elided || result.lifetime == *receiver_lifetime)
}
