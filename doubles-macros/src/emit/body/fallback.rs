//! The branch of a method's body for a call that matches no stub.

use proc_macro2::TokenStream;
use quote::quote;

use super::argument::Argument;
use super::result;
use super::writer::BodyWriter;
use crate::emit::names;
use crate::model::{DefaultBody, Fallback, ImplementedTrait, SelfPassing};

impl BodyWriter<'_> {
    /// An `if` that evaluates `fallback` when the runtime's `__outcome` says that no stub matched the call,
    /// and `stubbed` otherwise.
    pub(super) fn stubbed_or_fallback(&self, stubbed: &TokenStream, fallback: &TokenStream) -> TokenStream {
        let is_unmatched = match self.plan.fallback {
            Fallback::DeclaredSuccess(_) => quote!(__succeeds),
            _ => quote!(__is_delegated),
        };
        quote!(if __outcome.#is_unmatched() { #fallback } else { #stubbed })
    }

    /// The expression that serves a call with no stub. For an async method, its value is a future.
    pub(super) fn fallback_value(&self) -> TokenStream {
        let self_token = &self.method.signature.self_token;
        let is_async = self.call.future.is_some();
        match self.plan.fallback {
            Fallback::None => self.success_value(),
            Fallback::DefaultBody(default) => self.default_body_call(default),
            Fallback::Fake => self.fake_call(),
            Fallback::ReturnSelf if is_async => quote!(::core::future::ready(#self_token)),
            Fallback::ReturnSelf => quote!(#self_token),
            // The result's type, such as `Result<(), E>`, need not be `Send`, so the future must not hold the
            // `Ok(())`. It yields `()`, and the code from `future.rs` makes the real result afterwards.
            Fallback::DeclaredSuccess(_) if is_async => quote!(::core::future::ready(())),
            Fallback::DeclaredSuccess(result) => quote!(<__Success<#result>>::__value()),
        }
    }

    /// The expression for the `()` or `Ok(())` that a command returns when no stub, default body or fake
    /// serves it: `<__Success<R>>::__value()`. It compiles for any result type `R`, but for other types the
    /// runtime has panicked before it is reached.
    pub(super) fn success_value(&self) -> TokenStream {
        let result = &self.call.output.local_type;
        result::from_stub(&self.call.output, &quote!(<__Success<#result>>::__value()))
    }

    /// The call of the copy of the method's default body: `<Self as __Defaults0>::__default_3(self, …)`.
    fn default_body_call(&self, default: &DefaultBody) -> TokenStream {
        let defaults_trait = names::defaults_trait(self.trait_position);
        let trait_arguments = &self.implemented_trait().defaults.arguments;
        let name = &default.name;
        let receiver = self.method.signature.self_token.map(|self_token| quote!(#self_token));
        self.delegate_call(&quote!(<Self as #defaults_trait<#trait_arguments>>::#name), receiver)
    }

    /// The call of the same method on the fake: `<__F as Store>::remove(&mut self.__fake, …)`.
    fn fake_call(&self) -> TokenStream {
        let ImplementedTrait { path, arguments, .. } = self.implemented_trait();
        let name = &self.method.signature.name;
        let self_token = &self.method.signature.self_token;
        let fake = match self.method.self_passing {
            SelfPassing::Shared => quote!(&#self_token.__fake),
            SelfPassing::Mutable => quote!(&mut #self_token.__fake),
            SelfPassing::Boxed => quote!(__doubles::Box::new(#self_token.__fake)),
            _ => quote!(#self_token.__fake),
        };
        self.delegate_call(&quote!(<__F as #path<#arguments>>::#name), Some(fake))
    }

    /// A call of `function`, which is a default body or a fake's method, with this method's own arguments:
    /// `function::<T>(receiver, arguments…)`.
    fn delegate_call(&self, function: &TokenStream, receiver: Option<TokenStream>) -> TokenStream {
        let generics = &self.call.forwarded_generics;
        let inputs = receiver.into_iter().chain(self.arguments.iter().map(Argument::forwarded));
        let call = quote!(#function::<#generics>(#(#inputs),*));
        if self.method.is_unsafe() { quote!(unsafe { #call }) } else { call }
    }

    fn implemented_trait(&self) -> &ImplementedTrait {
        &self.emitter.double.traits[self.trait_position]
    }
}
