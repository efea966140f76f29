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

use super::arguments::{self, Argument};
use super::implementation::defaults_trait;
use super::{Emitter, Target, chain, endings, result};
use crate::model::{Call, Form, Future, Implemented, Method, Receiver, Sendness, Start};
use crate::options::Kind;

/// What serves a call that matches no stub.
#[derive(Clone, Copy, PartialEq)]
enum Delegate {
    Nobody,
    DefaultBody,
    Fake,
}

struct Body<'a> {
    emitter: &'a Emitter<'a>,
    method: &'a Method,
    call: &'a Call,
    /// Of its trait among the double's.
    position: usize,
    delegate: Delegate,
    is_backed: bool,
}

impl Emitter<'_> {
    /// `None` if the trait's own default body is to stay.
    pub(super) fn body(&self, method: &Method, position: usize, target: &Target) -> Option<TokenStream> {
        let is_backed = target.fake_bounds.is_some();
        let call = method.backed_call.as_ref().filter(|_| is_backed).unwrap_or(&method.call);
        let delegate = match (&method.fake_bounds, &method.default) {
            (Some(_), _) if is_backed => Delegate::Fake,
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
    fn receiver(&self) -> Option<syn::token::SelfValue> {
        self.method.signature.receiver().map(|receiver| receiver.self_token)
    }

    fn handle(&self) -> TokenStream {
        match self.receiver() {
            Some(receiver) => quote!(#receiver.__double),
            None => {
                let key = self.emitter.statics_key();
                quote!(__doubles::statics_handle(&__TABLE, #key))
            }
        }
    }

    fn arguments(&self) -> Vec<Argument> {
        let parameters = self.call.parameters.iter().enumerate();
        parameters
            .map(|(position, parameter)| Argument::new(position, parameter, self.method.is_recorded()))
            .collect()
    }

    /// The statements that end in `let __call = …;`.
    fn dispatch(&self, arguments: &[Argument], in_future: bool) -> TokenStream {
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
                let stubbed = &stubbed.tokens;
                quote!(<__doubles::Success<#stubbed>>::PROBE.fallback())
            }
            (_, Err(_), local) => quote!(<__doubles::Success<#local>>::PROBE.unerased()),
        };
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
    fn stubbed(&self, arguments: &[Argument]) -> Option<TokenStream> {
        let stubbed = self.call.output.stubbed.as_ref().ok()?;
        let (function, stubbed) = (endings::function_pointer(self.call), &stubbed.tokens);
        let given = arguments.iter().map(|argument| &argument.given);
        let value = if self.call.future.is_some() { quote!(step) } else { quote!(value) };
        Some(quote! {
            match __call.function.downcast_ref::<#function>() {
                __doubles::Some(__answer) => __answer(__call, #(#given),*),
                __doubles::None => __call.#value::<#stubbed>(),
            }
        })
    }

    /// The result of a call that went through with no stub and no delegate: a command's success.
    fn succeeded(&self) -> TokenStream {
        let local = &self.call.output.local;
        result::stubbed(&self.call.output, &quote!(<__doubles::Success<#local>>::PROBE.value()))
    }

    fn delegated(&self, arguments: &[Argument]) -> TokenStream {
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

    fn future(&self, future: &Future) -> TokenStream {
        let arguments = self.arguments();
        let (dispatch, output) = (self.dispatch(&arguments, true), &self.call.output);
        let delegated = || {
            let scope =
                if self.delegate == Delegate::Fake { quote!(__doubles::Scope::NEW) } else { quote!(__scope) };
            let future = self.delegated(&arguments);
            quote!(delegated(#scope.around(#future)))
        };
        let either = |stubbed, delegated| quote!(match __output { __doubles::Either::Stubbed(__output) => #stubbed, __doubles::Either::Delegated(__output) => #delegated });
        let value = quote!(__output);
        let (step, conversion) = match (self.stubbed(&arguments), self.delegate) {
            (None, Delegate::Nobody) => (quote!(<__doubles::Step<()>>::Ready(())), Some(self.succeeded())),
            (None, _) => {
                let delegated = delegated();
                (
                    quote!(<__doubles::Step<()>>::#delegated),
                    Some(either(quote!(__doubles::unreachable!()), value)),
                )
            }
            (Some(step), Delegate::Nobody) => {
                {
                    // With a conversion, even an empty one, the future holds only the `'static` form of a borrow.
                    (step, (output.has_stand_in() || output.borrows).then(|| result::stubbed(output, &value)))
                }
            }
            (Some(step), _) => {
                let delegated = delegated();
                let step = quote!(if __call.falls_through() { __doubles::Step::#delegated } else { __doubles::Step::stubbed(#step) });
                (step, Some(result::merged(output, &value, &value, either)))
            }
        };
        let closure = quote!(move |__moment| { #dispatch #step });
        let whole = match (self.sending(future.start), future.form == Form::Boxed && conversion.is_none()) {
            (Some(probe), true) => quote!(#probe.boxed(__doubles::Box::new(#closure))),
            (None, true) if future.is_send => quote!(__doubles::boxed(__doubles::Box::new(#closure))),
            (None, true) => quote!(__doubles::boxed_local(__doubles::Box::new(#closure))),
            (Some(probe), false) => finished(future.form, &quote!(#probe.start(#closure)), conversion),
            (None, false) => finished(future.form, &quote!(__doubles::lazy(#closure)), conversion),
        };
        if future.start != Start::Detached {
            return whole;
        }
        let handle = self.handle();
        quote!(let __handle = __doubles::Clone::clone(&#handle); #whole)
    }

    /// The probe that chooses between a lazy and an eager future. `None` if it is lazy in any case.
    fn sending(&self, start: Start) -> Option<TokenStream> {
        let stubbed =
            self.call.output.stubbed.as_ref().map_or_else(|_| quote!(()), |stubbed| stubbed.tokens.clone());
        match start {
            Start::Lazy | Start::Detached => None,
            Start::Eager => Some(quote!(<__doubles::Sending<*const (), #stubbed>>::PROBE)),
            Start::LazyIfSend => {
                // The bounds on a fake cover only the methods that it serves.
                let is_unbounded =
                    self.is_backed && self.delegate != Delegate::Fake && self.receiver().is_some();
                let backed = is_unbounded.then(|| quote!((Self, &Self)));
                let mut named: Vec<_> = self.call.unusual_receiver.iter().chain(&backed).collect();
                let mut unnamed = Vec::new();
                for (position, parameter) in self.call.parameters.iter().enumerate() {
                    match &parameter.sendness {
                        Sendness::Known => {}
                        Sendness::Named(ty) => named.push(ty),
                        Sendness::Unnamed => unnamed.push(arguments::binding(position)),
                    }
                }
                Some(quote!(<__doubles::Sending<(#(#named,)*), #stubbed>>::PROBE #(.and(&#unnamed))*))
            }
        }
    }

    fn skipped(&self) -> Option<TokenStream> {
        let form = self.call.future.as_ref().map(|future| future.form);
        let (handle, index) = (self.handle(), Literal::usize_unsuffixed(self.method.index));
        let fail = quote_spanned!(self.method.signature.ident.span()=> #handle.skipped(#index));
        Some(match self.delegate {
            Delegate::DefaultBody => return None,
            Delegate::Fake => {
                let (delegated, awaited) =
                    (self.delegated(&self.arguments()), (form == Some(Form::Native)).then(|| quote!(.await)));
                quote!(#delegated #awaited)
            }
            // An `impl Trait` result needs a concrete type, although the call never returns one.
            Delegate::Nobody if form == Some(Form::Opaque) => {
                let future = finished(Form::Opaque, &quote!(__waiting), Some(self.succeeded()));
                quote!(let __waiting: __doubles::Waiting<()> = #fail; #future)
            }
            Delegate::Nobody if self.call.output.has_impl_trait => {
                let result = self.succeeded();
                quote!(let () = #fail; #result)
            }
            Delegate::Nobody => fail,
        })
    }
}

/// The runtime's future as the method's result. `conversion` makes the output out of `__output`.
fn finished(form: Form, future: &TokenStream, conversion: Option<TokenStream>) -> TokenStream {
    let future = conversion.map_or_else(
        || future.clone(),
        |conversion| quote!(__doubles::then(#future, |__output| #conversion)),
    );
    match form {
        Form::Native => quote!(#future.await),
        Form::Opaque => future,
        Form::Boxed => quote!(__doubles::Box::pin(#future)),
    }
}
