//! Reading and adjusting a method's signature.

use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::{Attribute, FnArg, Pat, PatType, Receiver, ReceiverKind, ReturnType, Safety, Signature, Type};

use super::{attributes, spans, types};

pub(crate) trait SignatureExt {
    fn receiver_kind(&self) -> Option<&ReceiverKind>;

    /// The parameters other than `self`.
    fn parameters(&self) -> Vec<&PatType>;

    /// The parameters other than `self`, to change in place.
    fn parameters_mut(&mut self) -> Vec<&mut PatType>;

    /// The result type, which is `()` if none is written.
    fn result(&self) -> Type;

    fn unsafety(&self) -> Option<&syn::Token![unsafe]>;

    /// Calls `visit` with the attributes of each generic parameter, of `self` and of each other parameter.
    fn each_attributes(&self, visit: &mut dyn FnMut(&[Attribute]));

    /// Gives the types of the parameters and the result the macro's span, so that lints pass over them.
    fn quiet_types(&mut self);

    /// Gives the first keyword the macro's span, so that lints take the whole function for generated code.
    fn quiet_start(&mut self);
}

impl SignatureExt for Signature {
    fn receiver_kind(&self) -> Option<&ReceiverKind> {
        self.receiver().map(|receiver| &receiver.kind)
    }

    fn parameters(&self) -> Vec<&PatType> {
        let mut parameters = Vec::new();
        for input in &self.inputs {
            if let FnArg::Typed(parameter) = input {
                parameters.push(parameter);
            }
        }
        parameters
    }

    fn parameters_mut(&mut self) -> Vec<&mut PatType> {
        let mut parameters = Vec::new();
        for input in &mut self.inputs {
            if let FnArg::Typed(parameter) = input {
                parameters.push(parameter);
            }
        }
        parameters
    }

    fn result(&self) -> Type {
        match &self.output {
            ReturnType::Default => types::unit(),
            ReturnType::Type(_, ty) => (**ty).clone(),
        }
    }

    fn unsafety(&self) -> Option<&syn::Token![unsafe]> {
        if let Safety::Unsafe(keyword) = &self.safety { Some(keyword) } else { None }
    }

    fn each_attributes(&self, visit: &mut dyn FnMut(&[Attribute])) {
        for param in &self.generics.params {
            visit(attributes::of_generic(param));
        }
        for input in &self.inputs {
            visit(attributes::of_input(input));
        }
    }

    fn quiet_types(&mut self) {
        let quiet = |ty: &mut Type| *ty = Type::Verbatim(spans::quiet(ty.to_token_stream()));
        for input in &mut self.inputs {
            match input {
                FnArg::Receiver(Receiver { kind: ReceiverKind::Typed(_, ty), .. }) => quiet(ty),
                FnArg::Receiver(_) => {}
                FnArg::Typed(parameter) => quiet(&mut parameter.ty),
            }
        }
        if let ReturnType::Type(_, ty) = &mut self.output {
            quiet(ty);
        }
    }

    fn quiet_start(&mut self) {
        let first = if let Some(keyword) = &mut self.asyncness {
            &mut keyword.span
        } else if let Safety::Unsafe(keyword) = &mut self.safety {
            &mut keyword.span
        } else if let Some(abi) = &mut self.abi {
            &mut abi.extern_token.span
        } else {
            &mut self.fn_token.span
        };
        *first = Span::call_site().located_at(*first);
    }
}

/// The receiver in its shortest form, with no `mut` binding and no attributes: `&self` for `self: &Self`.
pub(crate) fn plain_receiver(receiver: &Receiver) -> Receiver {
    let mut kind = receiver.kind.clone();
    if let ReceiverKind::Typed(_, ty) = &receiver.kind {
        match types::bare(ty) {
            Type::Reference(ty) if types::is_self(&ty.elem) => {
                kind = ReceiverKind::Reference(ty.and_token, ty.lifetime.clone(), ty.mutability);
            }
            ty if types::is_self(ty) => kind = ReceiverKind::Value,
            _ => {}
        }
    }
    Receiver { attrs: Vec::new(), mutability: None, self_token: receiver.self_token, kind }
}

/// `x`, if the parameter's pattern is `x`, `mut x`, `ref x` or `x @ …`.
pub(crate) fn parameter_name(parameter: &PatType) -> Option<Ident> {
    if let Pat::Ident(pattern) = &*parameter.pat { Some(pattern.ident.clone()) } else { None }
}
