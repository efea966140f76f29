//! The body of a method. Every one has the same outline:
//!
//! ```text
//! let outcome = Invocation(site, arguments…, answer).invoke();
//! if outcome.falls_through() { default body or fake } else { outcome.value() }
//! ```
//!
//! This file has the invocation. `delegate.rs` has the other branch, and `immediate.rs` and `future.rs` put
//! them together. For a future, the runtime's future does the invoking.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::arguments::{self, Argument};
use super::{Emitter, Target, chain, endings};
use crate::model::{Call, Future, Given, Method, RUNTIME_ARITY, Start};
use crate::options::MethodKind;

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
    pub(super) emitter: &'a Emitter<'a>,
    pub(super) method: &'a Method,
    pub(super) call: &'a Call,
    /// Of its trait among the double's.
    pub(super) position: usize,
    pub(super) delegate: Delegate,
    pub(super) is_backed: bool,
}

impl<'a> Body<'a> {
    pub(super) fn new(
        emitter: &'a Emitter<'a>,
        method: &'a Method,
        position: usize,
        target: &Target,
    ) -> Self {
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
            (_, None)
                if is_converted && method.kind == MethodKind::Command && !call.output.has_impl_trait =>
            {
                Delegate::Success
            }
            (_, None) => Delegate::Nobody,
        };
        Self { emitter, method, call, position, delegate, is_backed }
    }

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

    /// What runs the closures of the method's options.
    pub(super) fn converter(&self) -> TokenStream {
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
                quote!(#site, #(#parts,)* <__AnswerFinder<#function>>::FIND)
            }
            Err(_) => quote!(#site, #(#parts,)* __AnswerFinder::NONE),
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

    /// The probe for the success of a method with `stubbed_as`.
    pub(super) fn success(&self) -> TokenStream {
        let result = self.call.output.converted().map(|converted| &converted.result);
        quote!(<__Success<#result>>)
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
            _ if self.method.kind == MethodKind::Query || output.converted().is_some() => site,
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
        let ty = self.call.output.stubbed.is_err().then(|| quote!(: __doubles::UnstubbableOutcome<'_>));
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
            (Some(_), true) => quote!(__doubles::BorrowingStep::Step(__call.step())),
        };
        Some(quote! {
            match __outcome {
                __doubles::Outcome::Answered(__result) => __result,
                __doubles::Outcome::Planned(__call) => #unanswered,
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
}
