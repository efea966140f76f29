//! The body of a method. Every one has the same outline:
//!
//! ```text
//! let call = self.double.call(index, keys, [arguments…], fallback);
//! if call.falls_through() { default body or fake }
//! else if the stub has an answer { answer(call, arguments…) }
//! else { call.value() }
//! ```
//!
//! For a future, that is a closure, which the runtime's future calls.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::arguments::Argument;
use super::implementation::defaults_trait;
use super::{Emitter, Target, chain, endings, result};
use crate::model::{Call, Form, Future, Implemented, Method, Receiver, Start};
use crate::options::Kind;

/// What serves a call that matches no stub.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Delegate {
    Nobody,
    DefaultBody,
    Fake,
}

pub(super) struct Body<'a> {
    emitter: &'a Emitter<'a>,
    method: &'a Method,
    pub(super) call: &'a Call,
    /// Of its trait among the double's.
    position: usize,
    pub(super) delegate: Delegate,
    pub(super) is_backed: bool,
}

impl Emitter<'_> {
    /// `None` if the trait's own default body is to stay.
    pub(super) fn body(&self, method: &Method, position: usize, target: &Target) -> Option<TokenStream> {
        let is_backed = target.fake_bounds.is_some();
        let call = method.backed_call.as_ref().filter(|_| is_backed).unwrap_or(&method.call);
        let delegate = match (method.is_served_by_fake, &method.default) {
            (true, _) if is_backed => Delegate::Fake,
            (_, Some(_)) => Delegate::DefaultBody,
            (_, None) => Delegate::Nobody,
        };
        let body = Body { emitter: self, method, call, position, delegate, is_backed };
        match (&call.output.missing, &call.future) {
            (Some(error), _) if delegate == Delegate::Nobody => Some(error.clone()),
            _ if method.skip => body.skipped(),
            (_, Some(future)) if delegate == Delegate::Nobody || future.can_wrap_delegate => {
                Some(body.future(future))
            }
            _ => Some(body.immediate()),
        }
    }
}

impl Body<'_> {
    pub(super) fn receiver(&self) -> Option<syn::token::SelfValue> {
        self.method.signature.receiver().map(|receiver| receiver.self_token)
    }

    pub(super) fn handle(&self) -> TokenStream {
        match self.receiver() {
            Some(receiver) => quote!(#receiver.__double),
            None => {
                let key = self.emitter.statics_key();
                quote!(__doubles::statics_handle(&__TABLE, #key))
            }
        }
    }

    pub(super) fn arguments(&self) -> Vec<Argument> {
        let parameters = self.call.parameters.iter().enumerate();
        parameters
            .map(|(position, parameter)| Argument::new(position, parameter, self.method.is_recorded()))
            .collect()
    }

    /// The statements that end in `let __call = …;`.
    pub(super) fn dispatch(&self, arguments: &[Argument], in_future: bool) -> TokenStream {
        let (index, keys) = (Literal::usize_unsuffixed(self.method.index), chain::keys(self.call));
        let (prepare, erased) = (
            arguments.iter().map(|argument| &argument.prepare),
            arguments.iter().map(|argument| &argument.erased),
        );
        let output = &self.call.output;
        let fallback = match (self.delegate, &output.stubbed, &output.local) {
            (Delegate::DefaultBody, ..) => quote!(__doubles::Fallback::Default(&mut __scope)),
            (Delegate::Fake, ..) => quote!(__doubles::Fallback::Fake),
            _ if self.method.kind == Kind::Query => quote!(__doubles::Fallback::Nothing),
            (_, Ok(stubbed), _) => {
                let (stubbed, timing) = (&stubbed.tokens, endings::giving(self.call));
                quote!(<__doubles::Success<#stubbed>>::PROBE.fallback::<#timing>())
            }
            (_, Err(_), local) => quote!(<__doubles::Success<#local>>::PROBE.unerased()),
        };
        let fallback =
            if output.stubbed.is_ok() { fallback } else { quote!(__doubles::Fallback::Only(&mut #fallback)) };
        let scope = (self.delegate == Delegate::DefaultBody)
            .then(|| quote!(let mut __scope = __doubles::Scope::NEW;));
        let (own_handle, handle) = match (self.receiver(), &self.call.future) {
            (_, Some(Future { start: Start::Detached, .. })) => (None, quote!(__handle)),
            (None, _) => (Some(self.handle()), quote!(__handle)),
            _ => (None, self.handle()),
        };
        let own_handle = own_handle.map(|handle| quote!(let __handle = #handle;));
        let inputs = quote!(#index, #keys, &mut [#(#erased),*], #fallback);
        // The user's span locates a failure inside a future at the method in the trait.
        let span = self.method.signature.ident.span();
        let call = match in_future {
            true => {
                let inputs = quote!(__moment, #inputs);
                quote_spanned!(span=> .call_at(#inputs))
            }
            false => quote_spanned!(span=> .call(#inputs)),
        };
        quote!(#own_handle #(#prepare)* #scope let __call = #handle #call;)
    }

    /// What the stub gives: a value, or for a future a `Step`. `None` if the method cannot be stubbed.
    pub(super) fn stubbed(&self, arguments: &[Argument]) -> Option<TokenStream> {
        let stubbed = self.call.output.stubbed.as_ref().ok()?;
        let (function, stubbed) = (endings::function_pointer(self.call), &stubbed.tokens);
        let given = arguments.iter().map(|argument| &argument.given);
        let value = match &self.call.future {
            None => quote!(__call.value::<#stubbed>()),
            Some(_) if self.call.borrows_arguments() => quote!(__doubles::Reply::Step(__call.step())),
            Some(_) => quote!(__call.step()),
        };
        Some(quote! {
            match __call.function.downcast_ref::<#function>() {
                __doubles::Some(__answer) => __answer(__call, #(#given),*),
                __doubles::None => #value,
            }
        })
    }

    /// The result of a call that went through with no stub and no delegate: a command's success.
    pub(super) fn succeeded(&self) -> TokenStream {
        let local = &self.call.output.local;
        result::stubbed(&self.call.output, &quote!(<__doubles::Success<#local>>::PROBE.value()))
    }

    pub(super) fn delegated(&self, arguments: &[Argument]) -> TokenStream {
        let Implemented { path, arguments: trait_arguments, .. } = &self.emitter.double.traits[self.position];
        let receiver = self.receiver();
        let (function, receiver) = match &self.method.default {
            Some(default) if self.delegate == Delegate::DefaultBody => {
                let (defaults, name) = (defaults_trait(self.position), &default.signature.ident);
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
            receiver.iter().chain(arguments.iter().map(|argument| &argument.forwarded)),
        );
        let call = quote!(#function::<#(#generics),*>(#(#inputs),*));
        if matches!(self.method.signature.safety, syn::Safety::Unsafe(_)) {
            quote!(unsafe { #call })
        } else {
            call
        }
    }

    fn immediate(&self) -> TokenStream {
        let arguments = self.arguments();
        let (dispatch, output) = (self.dispatch(&arguments, false), &self.call.output);
        let result = match (self.stubbed(&arguments), self.delegate) {
            (None, Delegate::Nobody) => self.succeeded(),
            (None, _) => self.delegated(&arguments),
            (Some(stubbed), Delegate::Nobody) => result::stubbed(output, &stubbed),
            (Some(stubbed), _) => result::merged(
                output,
                &stubbed,
                &self.delegated(&arguments),
                |stubbed, delegated| quote!(if __call.falls_through() { #delegated } else { #stubbed }),
            ),
        };
        quote!(#dispatch #result)
    }

    fn skipped(&self) -> Option<TokenStream> {
        let (handle, index) = (self.handle(), Literal::usize_unsuffixed(self.method.index));
        let fail = quote_spanned!(self.method.signature.ident.span()=> #handle.skipped(#index));
        // An `impl Trait` result needs a concrete type, although the call never returns one.
        let never = match &self.call.future {
            Some(Future { form: Form::Opaque, .. }) => {
                let output = self.succeeded();
                Some(
                    quote!(__doubles::then(__doubles::lazy(|_| __doubles::Step::Done).typed(), |()| #output)),
                )
            }
            _ => self.call.output.has_impl_trait.then(|| self.succeeded()),
        };
        match self.delegate {
            Delegate::DefaultBody => None,
            Delegate::Fake => Some(self.delegated(&self.arguments())),
            Delegate::Nobody => {
                Some(never.map_or_else(|| fail.clone(), |never| quote!(let () = #fail; #never)))
            }
        }
    }
}
