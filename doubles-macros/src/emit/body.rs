//! The body of a method. Every one has the same outline:
//!
//! ```text
//! let outcome = Invocation(site, arguments…, answer).invoke();
//! if outcome.falls_through() { default body or fake } else { outcome.value() }
//! ```
//!
//! For a future, the runtime's future does the invoking.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::arguments::{self, Argument};
use super::implementation::defaults_trait;
use super::{Emitter, Target, chain, endings, result, shorthand};
use crate::model::{Call, Form, Future, Given, Implemented, Method, RUNTIME_ARITY, Receiver, Start};
use crate::options::Kind;

/// What serves a call that matches no stub.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Delegate {
    Nobody,
    DefaultBody,
    Fake,
    /// A builder method returns it.
    Receiver,
    /// A command with `stubbed_as` makes its own success, since no stubbed value stands for that.
    Success,
}

pub(super) struct Body<'a> {
    emitter: &'a Emitter<'a>,
    pub(super) method: &'a Method,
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
        // A fake need not be `Send`, so such a future cannot hold a backed double.
        let can_hold_receiver = call
            .future
            .as_ref()
            .is_none_or(|future| future.can_wrap_delegate && !(is_backed && future.is_send));
        let is_converted = call.output.converted().is_some();
        let delegate = match (method.is_served_by_fake, &method.default) {
            (true, _) if is_backed => Delegate::Fake,
            (_, Some(_)) => Delegate::DefaultBody,
            (_, None) if method.is_builder && !method.skip && can_hold_receiver => Delegate::Receiver,
            (_, None) if is_converted && method.kind == Kind::Command && !call.output.has_impl_trait => {
                Delegate::Success
            }
            (_, None) => Delegate::Nobody,
        };
        let body = Body { emitter: self, method, call, position, delegate, is_backed };
        let is_delegated = !matches!(delegate, Delegate::Nobody | Delegate::Success);
        let code = match (&call.output.missing, &call.future) {
            (Some(error), _) if !is_delegated => error.clone(),
            _ if method.skip => body.skipped()?,
            (_, Some(future)) if !is_delegated || future.can_wrap_delegate => body.future(future),
            (_, Some(_)) if call.output.stubbed.is_ok() => body.future_or_delegate(),
            _ => body.immediate(),
        };
        if !is_converted {
            return Some(code);
        }
        let converter = body.converter();
        Some(quote!(let __converter = #converter; #code))
    }
}

impl Body<'_> {
    pub(super) fn receiver(&self) -> Option<syn::token::SelfValue> {
        self.method.signature.receiver.as_ref().map(|receiver| receiver.self_token)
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

    /// What runs the closures of the method's options.
    fn converter(&self) -> TokenStream {
        let (handle, index) = (self.handle(), Literal::usize_unsuffixed(self.method.index));
        quote!(#handle.__converter(#index))
    }

    pub(super) fn arguments(&self) -> Vec<Argument<'_>> {
        let (is_recorded, is_stubbable) = (self.method.is_recorded(), self.call.output.stubbed.is_ok());
        let index = Literal::usize_unsuffixed(self.method.index);
        let converter = || match (self.receiver(), &self.call.future) {
            (None, _) | (_, Some(Future { start: Start::Detached, .. })) => {
                quote!(__handle.__converter(#index))
            }
            _ => self.converter(),
        };
        let mut arguments = Vec::new();
        for parameter in &self.call.parameters {
            arguments.push(Argument::new(arguments.len(), parameter, is_recorded, is_stubbable, &converter));
        }
        arguments
    }

    pub(super) fn constructor(&self) -> TokenStream {
        let name = format_ident!("Invocation{}", self.call.parameters.len());
        if self.call.parameters.len() > RUNTIME_ARITY {
            quote!(__Invocation)
        } else {
            quote!(__doubles::#name)
        }
    }

    /// What the invocation is made of, and the statements that must come before it.
    pub(super) fn fields(&self, arguments: &[Argument<'_>]) -> (TokenStream, TokenStream) {
        let mut statements = TokenStream::new();
        if arguments.len() > RUNTIME_ARITY {
            let names = (0..arguments.len()).map(arguments::binding);
            let types = (0..arguments.len()).map(|position| format_ident!("__Part{}", position));
            statements.extend(quote!(__doubles::invocation!(__Invocation #(#names: #types)*);));
        }
        let site = self.site(&mut statements);
        for argument in arguments {
            statements.extend(argument.prepare.clone());
        }
        let parts = arguments.iter().map(|argument| &argument.part);
        let fields = match self.call.output.stubbed {
            Ok(_) => {
                let function = endings::function_pointer(self.call);
                quote!(#site, #(#parts,)* <__Answer<#function>>::FIND)
            }
            Err(_) => quote!(#site, #(#parts,)* __Answer::NONE),
        };
        (statements, fields)
    }

    /// Whether the outcome of the invocation is all there is to the call, so that the runtime can do the rest.
    pub(super) fn is_only_invoked(&self) -> bool {
        self.delegate == Delegate::Nobody
            && self.call.output.stubbed.is_ok()
            && !self.call.borrows_arguments()
            && self.call.parameters.len() <= RUNTIME_ARITY
            && self.call.parameters.iter().all(|parameter| matches!(parameter.given, Given::Subject))
    }

    /// Adds to `statements` the locals that the site borrows.
    fn site(&self, statements: &mut TokenStream) -> TokenStream {
        let index = Literal::usize_unsuffixed(self.method.index);
        let mut site = match (self.receiver(), &self.call.future) {
            (_, Some(Future { start: Start::Detached, .. })) => quote!(__handle.__site(#index)),
            (None, _) => {
                let handle = self.handle();
                statements.extend(quote!(let __handle = #handle;));
                quote!(__handle.__site(#index))
            }
            (Some(receiver), _) => quote!(#receiver.__double.__site(#index)),
        };
        if !self.call.keys.is_empty() {
            let keys = chain::keys(self.call);
            statements.extend(quote!(let __keys = #keys;));
            site.extend(quote!(.keyed(__keys)));
        }
        let output = &self.call.output;
        if output.stubbed.is_err() {
            site.extend(quote!(.unstubbable()));
        }
        match (self.delegate, &output.stubbed, &output.local) {
            (Delegate::DefaultBody, ..) => quote!(#site.or_default()),
            (Delegate::Fake | Delegate::Receiver, ..) => quote!(#site.or_fake()),
            (Delegate::Success, ..) => {
                let success = self.success();
                quote!(#success::__unerased(#site))
            }
            _ if self.method.kind == Kind::Query || output.converted().is_some() => site,
            (_, Ok(stubbed), _) => {
                let (stubbed, timing) = (&stubbed.tokens, endings::giving(self.call));
                quote!(<__Success<#stubbed>>::__fallback(#site, #timing))
            }
            (_, Err(_), local) => quote!(<__Success<#local>>::__unerased(#site)),
        }
    }

    /// The statements that end in `let __outcome = …;`.
    pub(super) fn dispatch(&self, arguments: &[Argument<'_>], scope: &TokenStream) -> TokenStream {
        let ((statements, fields), constructor) = (self.fields(arguments), self.constructor());
        let ty = self.call.output.stubbed.is_err().then(|| quote!(: __doubles::Unanswerable<'_>));
        quote! {
            #statements
            let mut __invocation = #constructor(#fields);
            let __outcome #ty = __doubles::Invoke::invoke(&mut __invocation, #scope);
        }
    }

    /// What the stub gives: a value, or for a future a `Step`. `None` if the method cannot be stubbed.
    pub(super) fn stubbed(&self) -> Option<TokenStream> {
        let stubbed = &self.call.output.stubbed.as_ref().ok()?.tokens;
        let unanswered = match (&self.call.future, self.call.borrows_arguments()) {
            (None, false) => return Some(quote!(<__doubles::Outcome<'_, #stubbed>>::value(__outcome))),
            (Some(_), false) => return Some(quote!(__outcome.step())),
            (None, true) => quote!(__call.value::<#stubbed>()),
            (Some(_), true) => quote!(__doubles::LentStep::Step(__call.step())),
        };
        Some(quote! {
            match __outcome {
                __doubles::Outcome::Answered(__result) => __result,
                __doubles::Outcome::Unanswered(__call) => #unanswered,
            }
        })
    }

    /// `value`, after taking the arguments back out of the invocation.
    pub(super) fn taking_back(&self, arguments: &[Argument<'_>], value: &TokenStream) -> TokenStream {
        let pattern = |argument: &Argument<'_>| match argument.taken_back() {
            Some(name) => quote!(mut #name),
            None => quote!(_),
        };
        let (constructor, parts) = (self.constructor(), arguments.iter().map(pattern));
        quote!({ let #constructor(_, #(#parts,)* _) = __invocation; #value })
    }

    /// `value`, after which the arguments are dropped last first, as a function's are and a struct's are not.
    fn dropping_in_reverse(&self, arguments: &[Argument<'_>], value: TokenStream) -> TokenStream {
        if arguments.iter().filter_map(Argument::taken_back).count() < 2 || self.call.output.is_never {
            return value;
        }
        let result = self.taking_back(arguments, &quote!(__result));
        quote!({ let __result = #value; #result })
    }

    /// The result of a call that went through with no stub and no delegate: a command's success.
    pub(super) fn succeeded(&self) -> TokenStream {
        let local = &self.call.output.local;
        result::stubbed(&self.call.output, &quote!(<__Success<#local>>::__value()))
    }

    /// The probe for the success of a method with `stubbed_as`.
    pub(super) fn success(&self) -> TokenStream {
        let result = self.call.output.converted().map(|converted| &converted.result);
        quote!(<__Success<#result>>)
    }

    /// Chooses by the `__outcome`.
    pub(super) fn branch(&self, stubbed: &TokenStream, delegated: &TokenStream) -> TokenStream {
        let test =
            if self.delegate == Delegate::Success { quote!(__succeeds) } else { quote!(__falls_through) };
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

    fn immediate(&self) -> TokenStream {
        let (arguments, output) = (self.arguments(), &self.call.output);
        if let (true, Ok(stubbed), None) = (self.is_only_invoked(), &output.stubbed, &self.call.future) {
            let ((statements, fields), invocation) = (self.fields(&arguments), self.constructor());
            let mut value = match shorthand("value", arguments.len()) {
                Some(function) => quote!(#function(#fields)),
                None => quote!(#invocation(#fields).__value()),
            };
            if output.has_stand_in() || output.borrows || output.has_impl_trait {
                let stubbed = &stubbed.tokens;
                value = result::stubbed(output, &quote!({ let __value: #stubbed = #value; __value }));
            }
            return quote!(#statements #value);
        }
        let dispatch = self.dispatch(&arguments, &quote!(&mut __scope));
        let delegated = || self.taking_back(&arguments, &self.delegated(&arguments));
        let stubbed = self.stubbed().map(|stubbed| self.dropping_in_reverse(&arguments, stubbed));
        let result = match (stubbed, self.delegate) {
            (None, Delegate::Nobody) => self.succeeded(),
            (None, _) => delegated(),
            (Some(stubbed), Delegate::Nobody) => result::stubbed(output, &stubbed),
            (Some(stubbed), _) => result::merged(output, &stubbed, &delegated(), |stubbed, delegated| {
                self.branch(&stubbed, &delegated)
            }),
        };
        quote!(let mut __scope = __doubles::Scope::NEW; #dispatch #result)
    }

    fn skipped(&self) -> Option<TokenStream> {
        let (handle, index) = (self.handle(), Literal::usize_unsuffixed(self.method.index));
        let fail = match self.method.signature.output {
            syn::ReturnType::Default if self.call.future.is_none() => quote!(#handle.__skipped_unit(#index)),
            _ => quote!(#handle.__skipped(#index)),
        };
        // An `impl Trait` result needs a concrete type, although the call never returns one.
        let never = match &self.call.future {
            Some(Future { form: Form::Opaque, .. }) => {
                let output = self.succeeded();
                let future = quote!(__doubles::lazy(__doubles::later(|_| __doubles::Step::Done)).typed());
                Some(quote!(__doubles::then(#future, |()| #output)))
            }
            _ => self.call.output.has_impl_trait.then(|| self.succeeded()),
        };
        match self.delegate {
            Delegate::DefaultBody if !self.method.is_foreign => None,
            Delegate::DefaultBody | Delegate::Fake => Some(self.delegated(&self.arguments())),
            Delegate::Nobody | Delegate::Receiver | Delegate::Success => {
                Some(never.map_or_else(|| fail.clone(), |never| quote!(let () = #fail; #never)))
            }
        }
    }
}
