//! How a method takes `self`.

use syn::{ReceiverKind, Signature, Type};

use crate::syntax::signature::SignatureExt;
use crate::syntax::types;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Receiver {
    None,
    Shared,
    Mutable,
    Value,
    Boxed,
    /// `Arc<Self>`, `Pin<&mut Self>` and the rest.
    Other {
        is_exclusive: bool,
    },
}

impl Receiver {
    pub(super) fn new(signature: &Signature) -> Self {
        match signature.receiver_kind() {
            None => Self::None,
            Some(ReceiverKind::Reference(_, _, None)) => Self::Shared,
            Some(ReceiverKind::Reference(..)) => Self::Mutable,
            Some(ReceiverKind::Typed(_, ty)) => Self::of_type(ty),
            Some(_) => Self::Value,
        }
    }

    fn of_type(ty: &Type) -> Self {
        match types::bare(ty) {
            Type::Reference(reference) => {
                match (types::is_self(&reference.elem), reference.mutability.is_some()) {
                    (true, false) => Self::Shared,
                    (true, true) => Self::Mutable,
                    (false, is_exclusive) => Self::Other { is_exclusive },
                }
            }
            ty if types::is_self(ty) => Self::Value,
            ty if types::inside(ty, "Box").is_some_and(types::is_self) => Self::Boxed,
            ty => Self::Other {
                is_exclusive: types::inside(ty, "Pin")
                    .is_some_and(|pointer| Self::of_type(pointer).is_exclusive()),
            },
        }
    }

    pub(super) fn is_exclusive(self) -> bool {
        matches!(self, Self::Mutable | Self::Value | Self::Boxed | Self::Other { is_exclusive: true })
    }
}

/// `self` to `Self`, or `&mut self` to a `&mut Self` of the same lifetime.
pub(super) fn returns_receiver(signature: &Signature, receiver: Receiver, output: &Type) -> bool {
    let Type::Reference(result) = types::bare(output) else {
        return receiver == Receiver::Value && types::is_self(output);
    };
    let borrowed_for = match signature.receiver_kind() {
        Some(ReceiverKind::Reference(_, lifetime, _)) => lifetime,
        Some(ReceiverKind::Typed(_, ty)) => match types::bare(ty) {
            Type::Reference(reference) => &reference.lifetime,
            _ => return false,
        },
        _ => return false,
    };
    receiver == Receiver::Mutable
        && result.mutability.is_some()
        && types::is_self(&result.elem)
        && (result.lifetime == *borrowed_for || result.lifetime.as_ref().is_none_or(|it| it.ident == "_"))
}
