//! The part of a method's body for a call that matches no stub.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::arguments::Argument;
use super::body::{Body, Delegate};
use super::result;
use crate::model::{Implemented, Receiver};

pub(super) fn defaults_trait(position: usize) -> Ident {
    format_ident!("__Defaults{}", position, span = Span::call_site())
}

impl Body<'_> {
    /// The result of a call that went through with no stub and no delegate: a command's success.
    pub(super) fn succeeded(&self) -> TokenStream {
        let local = &self.call.output.local;
        result::stubbed(&self.call.output, &quote!(<__Success<#local>>::__value()))
    }

    /// Chooses by the `__outcome`.
    pub(super) fn branch(&self, stubbed: &TokenStream, delegated: &TokenStream) -> TokenStream {
        let test =
            if self.delegate == Delegate::Success { quote!(__succeeds) } else { quote!(__is_delegated) };
        quote!(if __outcome.#test() { #delegated } else { #stubbed })
    }

    pub(super) fn delegated(&self, arguments: &[Argument<'_>]) -> TokenStream {
        let Implemented { path, arguments: trait_arguments, defaults, .. } =
            &self.emitter.double.traits[self.position];
        let receiver = self.receiver();
        let (function, receiver) = match &self.method.default {
            // A future holds no output, which need not be `Send`.
            _ if self.delegate == Delegate::Success && self.call.future.is_some() => {
                return quote!(::core::future::ready(()));
            }
            _ if self.delegate == Delegate::Success => {
                let success = self.success();
                return quote!(#success::__value());
            }
            _ if self.delegate == Delegate::Receiver && self.call.future.is_some() => {
                return quote!(::core::future::ready(#receiver));
            }
            _ if self.delegate == Delegate::Receiver => return quote!(#receiver),
            Some(default) if self.delegate == Delegate::DefaultBody => {
                let (trait_arguments, name) = (&defaults.arguments, &default.name);
                let defaults = defaults_trait(self.position);
                (
                    quote!(<Self as #defaults<#trait_arguments>>::#name),
                    receiver.map(|receiver| quote!(#receiver)),
                )
            }
            _ => {
                let name = &self.method.signature.ident;
                let fake = match self.method.receiver {
                    Receiver::Shared => quote!(&#receiver.__fake),
                    Receiver::Mutable => quote!(&mut #receiver.__fake),
                    Receiver::Boxed => quote!(__doubles::Box::new(#receiver.__fake)),
                    _ => quote!(#receiver.__fake),
                };
                (quote!(<__F as #path<#trait_arguments>>::#name), Some(fake))
            }
        };
        let (generics, inputs) = (
            &self.call.forwarded_generics,
            receiver.into_iter().chain(arguments.iter().map(Argument::forwarded)),
        );
        let call = quote!(#function::<#generics>(#(#inputs),*));
        if self.method.is_unsafe() { quote!(unsafe { #call }) } else { call }
    }
}
