//! How a method takes `self`.

use syn::{ReceiverKind, Signature, Type};

use crate::syntax::signature::SignatureExt;
use crate::syntax::types;

/// How a method takes `self`, whether the receiver is written as `&self` or as `self: &Self`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum SelfPassing {
    /// The method has no receiver.
    None,
    /// The method takes `&self`.
    Shared,
    /// The method takes `&mut self`.
    Mutable,
    /// The method takes `self` by value.
    Value,
    /// The method takes `self: Box<Self>`.
    Boxed,
    /// Any receiver that the other variants do not cover, such as `self: Arc<Self>` or
    /// `self: Pin<&mut Self>`. `is_exclusive` says whether the method may change or consume the double, as
    /// with the `Pin<&mut Self>`.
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

    /// Classifies a receiver that is written with its type, as `self: ty`.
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

/// Whether the method could return `self` as its `output`, as a builder's methods do: `self -> Self`,
/// `&self -> &Self` or `&mut self -> &mut Self`, with the same lifetime on both sides.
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
