//! The body of a method that returns a future: its invocation, inside one of the runtime's futures.

use std::borrow::Cow;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::arguments::{self, Argument};
use super::body::{Body, Delegate};
use super::{ident, result, shorthand};
use crate::model::{Form, Future, Parameter, Receiver, Sendness, Start};
use crate::syntax::snippet::Snippet;

/// Makes the output out of either side of an `Either` called `__output`.
fn either(stubbed: &TokenStream, delegated: &TokenStream) -> TokenStream {
    quote! {
        match __output {
            __doubles::Either::Stubbed(__output) => #stubbed,
            __doubles::Either::Delegated(__output) => #delegated,
        }
    }
}

impl Body<'_> {
    pub(super) fn future(&self, future: &Future) -> TokenStream {
        let arguments = self.arguments();
        let ((step, conversion), probe) = (self.step(&arguments), self.sending(future.start));
        let start = match self.fields_alone(&arguments) {
            Some(fields) => {
                if let Some(function) =
                    self.shorthand(future, probe.as_ref()).filter(|_| conversion.is_none())
                {
                    return quote!(#function(#fields));
                }
                let constructor = self.constructor();
                quote!(#constructor(#fields))
            }
            // A closure is much more to compile, so it is for methods with code to put off until the poll.
            None => {
                let dispatch = self.dispatch(&arguments, &quote!(__scope));
                let closure = quote!(move |__scope| { #dispatch #step });
                if self.call.borrows_arguments() { closure } else { quote!(__doubles::later(#closure)) }
            }
        };
        let whole = if future.form == Form::Boxed && future.start != Start::Eager && conversion.is_none() {
            let boxed = match probe {
                Some(probe) => quote!(#probe.__boxed),
                None if future.is_send => quote!(__doubles::boxed),
                None => quote!(__doubles::boxed_local),
            };
            quote!(#boxed(#start))
        } else {
            let (run, slot) =
                (probe.map_or_else(|| quote!(__doubles::lazy), |probe| quote!(#probe.__start)), self.slot());
            let mut whole = match self.delegate {
                _ if self.call.borrows_arguments() => {
                    quote!(__doubles::borrowing_future::<#slot, _, _, _>(#start))
                }
                Delegate::Nobody if conversion.is_none() && !self.call.output.has_impl_trait => {
                    quote!(#run(#start).stubbed())
                }
                Delegate::Nobody => quote!(#run(#start).stubbed::<#slot>()),
                _ => quote!(#run(#start).stubbed_or_delegated::<#slot>()),
            };
            if let Some(conversion) = conversion {
                whole = quote!(__doubles::then(#whole, |__output| #conversion));
            }
            if future.form == Form::Boxed { quote!(__doubles::Box::pin(#whole)) } else { whole }
        };
        let handle = (future.start == Start::Detached).then(|| self.handle());
        let handle = handle.map(|handle| quote!(let __handle = __doubles::Clone::clone(&#handle);));
        quote!(#handle #whole)
    }

    /// For a stub's future or else that of the delegate, which cannot be put inside another.
    pub(super) fn future_or_delegate(&self) -> TokenStream {
        let (arguments, probe, slot) = (self.arguments(), self.sending(Start::Eager), self.slot());
        let (dispatch, step) = (self.dispatch(&arguments, &quote!(__scope)), self.stubbed());
        let delegated = self.taking_back(&arguments, &self.delegated(&arguments));
        let step = self.branch(
            &quote!(__doubles::Step::with_delegate_type(#step)),
            &quote!(__doubles::Step::Delegated(#delegated)),
        );
        let conversion = result::stubbed(&self.call.output, &quote!(__output));
        quote! {
            match #probe.__start(__doubles::later(move |__scope| { #dispatch #step })).split_delegated() {
                __doubles::Either::Stubbed(__run) => {
                    __doubles::Box::pin(__doubles::then(__run.stubbed::<#slot>(), |__output| #conversion))
                }
                __doubles::Either::Delegated(__future) => __future,
            }
        }
    }

    /// The function that makes the whole future out of the invocation's fields, if there is one.
    fn shorthand(&self, future: &Future, probe: Option<&TokenStream>) -> Option<TokenStream> {
        let function = |name| shorthand(name, self.call.parameters.len());
        match (future.form, future.start) {
            (Form::Boxed, Start::Lazy | Start::LazyIfSend) if future.is_send => {
                let (probe, boxed) =
                    (probe.cloned().unwrap_or_else(|| quote!(__Lazy::NEW)), function("boxed")?);
                Some(quote!(#probe.#boxed))
            }
            (Form::Opaque, Start::Lazy) if !self.call.output.has_impl_trait => {
                function("lazy").map(ToTokens::into_token_stream)
            }
            _ => None,
        }
    }

    /// The invocation's fields, if there is no code to run before or after it and it borrows no local.
    fn fields_alone(&self, arguments: &[Argument<'_>]) -> Option<TokenStream> {
        let is_alone = self.is_only_invoked()
            && matches!(self.method.receiver, Receiver::Shared | Receiver::Mutable)
            && self.call.parameters.iter().all(Parameter::is_given_as_declared);
        let (statements, fields) = is_alone.then(|| self.fields(arguments))?;
        statements.is_empty().then_some(fields)
    }

    /// The type that a stub puts in the future's slot.
    fn slot(&self) -> Cow<'_, Snippet> {
        match &self.call.output.stubbed {
            Ok(stubbed) => Cow::Borrowed(&stubbed.tokens),
            Err(_) => Cow::Owned(Snippet::new(quote!(()))),
        }
    }

    /// The `Step` that follows from the `__outcome`, and the conversion of the future's `__output`.
    fn step(&self, arguments: &[Argument<'_>]) -> (TokenStream, Option<TokenStream>) {
        let (output, value) = (&self.call.output, quote!(__output));
        let delegated = || {
            let future = self.delegated(arguments);
            self.taking_back(arguments, &quote!(__doubles::Box::pin(#future)))
        };
        let fork = |future| quote!(__doubles::Step::Delegated(#future));
        let branch = |fork, stubbed| self.branch(&stubbed, &fork);
        let forked = match self.delegate {
            Delegate::Success => {
                let success = self.success();
                quote!(#success::__value())
            }
            _ => value.clone(),
        };
        match (self.stubbed(), self.delegate != Delegate::Nobody, self.call.borrows_arguments()) {
            (None, false, _) => (quote!(__outcome.passed()), Some(self.succeeded())),
            (None, true, _) => (fork(delegated()), Some(either(&quote!(__doubles::unreachable!()), &forked))),
            // A conversion, even an empty one, is where a `'static` borrow is shortened.
            (Some(step), false, false) => {
                (step, (output.has_stand_in() || output.borrows).then(|| result::stubbed(output, &value)))
            }
            (Some(reply), false, true) => {
                let stubbed = either(&value, &either(&value, &quote!(__doubles::unreachable!())));
                (reply, Some(result::stubbed(output, &stubbed)))
            }
            (Some(step), true, false) => (
                branch(fork(delegated()), quote!(__doubles::Step::with_delegate_type(#step))),
                Some(result::merged(output, &value, &forked, |stubbed, delegated| {
                    either(&stubbed, &delegated)
                })),
            ),
            (Some(reply), true, true) => {
                let fork = fork(delegated());
                let choose = |stubbed, delegated| either(&stubbed, &either(&stubbed, &delegated));
                (
                    branch(
                        quote!(__doubles::BorrowingStep::Step(#fork)),
                        quote!(__doubles::BorrowingStep::with_delegate_type(#reply)),
                    ),
                    Some(result::merged(output, &value, &value, choose)),
                )
            }
        }
    }

    /// The probe that chooses between a lazy and an eager future. `None` if it is lazy in any case.
    fn sending(&self, start: Start) -> Option<TokenStream> {
        let stubbed = self.slot();
        match start {
            Start::Lazy | Start::Detached => None,
            Start::Eager => Some(quote!(<__SendProbe<*const (), #stubbed>>::__PROBE)),
            Start::LazyIfSend => {
                // The bounds on a fake cover only the methods that it serves.
                let is_sync = self.call.future.as_ref().is_some_and(|future| future.is_sync);
                let is_unbounded = self.is_backed
                    && (self.delegate != Delegate::Fake || is_sync)
                    && self.receiver().is_some();
                let backed = is_unbounded.then(|| quote!((Self, &Self)));
                let mut named: Vec<&dyn ToTokens> = Vec::new();
                for ty in self.call.unusual_receiver.iter().chain(&backed) {
                    named.push(ty);
                }
                let mut unnamed = Vec::new();
                for (position, parameter) in self.call.parameters.iter().enumerate() {
                    match &parameter.sendness {
                        Sendness::Known => {}
                        Sendness::Named(ty) => named.push(ty),
                        Sendness::Unnamed => unnamed.push(arguments::binding(position)),
                    }
                }
                let probe = ident(if unnamed.is_empty() { "__PROBE" } else { "OPEN" });
                // A type is `Sync` if a reference to it is `Send`.
                Some(match is_sync {
                    true => {
                        quote!(<__SendProbe<(#(#named, &#named,)*), #stubbed>>::#probe #(.and(&#unnamed).and(&&#unnamed))*)
                    }
                    false => quote!(<__SendProbe<(#(#named,)*), #stubbed>>::#probe #(.and(&#unnamed))*),
                })
            }
        }
    }
}
