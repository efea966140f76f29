//! The body of a method that returns a future. It has up to four layers, from the inside out:
//!
//! 1. The *invoker*, which does the call and gives the runtime's `Step`: an invocation, or a closure.
//! 2. One of the runtime's futures. That runs the invoker, and lends the stub a *slot* for its value.
//! 3. A *conversion* from that future's output to the method's.
//! 4. A `Box::pin`, if the method returns a boxed future.
//!
//! ```text
//! Box::pin(then(lazy(invoker).stubbed::<Slot>(), |__output| conversion))
//! ```

use std::borrow::Cow;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::result;
use super::writer::BodyWriter;
use crate::emit::names::{self, ident};
use crate::model::{Fallback, FutureForm, FuturePlan, Sendness, Start};
use crate::syntax::snippet::Snippet;

impl BodyWriter<'_> {
    pub(super) fn future_body(&self, future: &FuturePlan) -> TokenStream {
        let whole_future = match self.output_conversion() {
            Some(conversion) => {
                let unconverted = self.runtime_future(future, SlotType::Written);
                boxed_if_declared(future, quote!(__doubles::then(#unconverted, |__output| #conversion)))
            }
            None => self.shorthand_future(future).unwrap_or_else(|| self.unconverted_future(future)),
        };
        if !self.call.is_detached() {
            return whole_future;
        }
        let handle = self.handle();
        quote!(let __handle = __doubles::Clone::clone(&#handle); #whole_future)
    }

    /// The method's whole future as one call of a runtime function, which is the quickest form to compile.
    /// `None` if the runtime has no such function for this method. The function takes which method of which
    /// double is called (`site`), each argument, and a value that can find an `answers` closure of this
    /// signature.
    ///
    /// ```text
    /// async fn has(&self, id: u8) -> bool;   =>   __lazy1(site, argument, answer finder)
    /// that method under `#[async_trait]`     =>   __Lazy::NEW.__boxed1(site, argument, answer finder)
    /// ```
    fn shorthand_future(&self, future: &FuturePlan) -> Option<TokenStream> {
        if !self.plan.invocation_stands_alone() {
            return None;
        }
        let arity = self.arguments.len();
        let function = match (future.form, future.start) {
            (FutureForm::Boxed, Start::Lazy | Start::LazyIfSend) if future.is_send => {
                let boxed = names::shorthand("boxed", arity)?;
                let starter = self.start_probe(future).unwrap_or_else(|| quote!(__Lazy::NEW));
                quote!(#starter.#boxed)
            }
            (FutureForm::Opaque, Start::Lazy) if !self.call.output.has_impl_trait => {
                names::shorthand("lazy", arity)?.into_token_stream()
            }
            _ => return None,
        };
        let fields = self.invocation_fields();
        Some(quote!(#function(#fields)))
    }

    /// The expression for the whole future of a method whose output is exactly what a stub supplies, so that
    /// no conversion has to follow the runtime's future.
    fn unconverted_future(&self, future: &FuturePlan) -> TokenStream {
        if future.form == FutureForm::Boxed && future.start != Start::Eager {
            let boxed = match self.start_probe(future) {
                Some(probe) => quote!(#probe.__boxed),
                None if future.is_send => quote!(__doubles::boxed),
                None => quote!(__doubles::boxed_local),
            };
            let invoker = self.invoker();
            return quote!(#boxed(#invoker));
        }
        let slot_type = if self.call.output.has_impl_trait { SlotType::Written } else { SlotType::Inferred };
        boxed_if_declared(future, self.runtime_future(future, slot_type))
    }

    /// The expression for the runtime's future, which looks for a stub and yields the output, before any
    /// conversion or boxing: `lazy(…).stubbed::<u8>()`, for example.
    fn runtime_future(&self, future: &FuturePlan, slot_type: SlotType) -> TokenStream {
        let invoker = self.invoker();
        let slot = self.slot();
        if self.call.result_borrows_arguments() {
            return quote!(__doubles::borrowing_future::<#slot, _, _, _>(#invoker));
        }
        let started = match self.start_probe(future) {
            Some(probe) => quote!(#probe.__start(#invoker)),
            None => quote!(__doubles::lazy(#invoker)),
        };
        match slot_type {
            _ if self.plan.has_fallback() => quote!(#started.stubbed_or_delegated::<#slot>()),
            SlotType::Written => quote!(#started.stubbed::<#slot>()),
            SlotType::Inferred => quote!(#started.stubbed()),
        }
    }

    /// The value that the runtime's future runs in order to look for a stub. Usually that is a struct of the
    /// call's arguments, as in the first line below. A method that has code of its own to run then, such as
    /// converting an argument, needs the closure in the second line, which is much more to compile.
    ///
    /// ```text
    /// Invocation1(site, wrapped argument, answer finder)
    /// later(move |__scope| { let __outcome = …; step })
    /// ```
    fn invoker(&self) -> TokenStream {
        if self.plan.invocation_stands_alone() {
            let constructor = self.invocation_constructor();
            let fields = self.invocation_fields();
            return quote!(#constructor(#fields));
        }
        let invoke = self.invoke(&quote!(__scope));
        let step = self.step();
        let closure = quote!(move |__scope| { #invoke #step });
        if self.call.result_borrows_arguments() { closure } else { quote!(__doubles::later(#closure)) }
    }

    /// The expression that says what an async call has left to await, as a runtime `Step`. It reads
    /// `__outcome`, the result of looking for a stub, and starts the default body or the fake if none
    /// matched.
    ///
    /// ```text
    /// if __outcome.__is_delegated() { Step::Delegated(Box::pin(default body)) } else { __outcome.step() }
    /// ```
    fn step(&self) -> TokenStream {
        let stubbed = self.stubbed_outcome();
        if !self.plan.has_fallback() {
            return stubbed.unwrap_or_else(|| quote!(__outcome.passed()));
        }
        let fallback_future = self.fallback_value();
        let pinned = self.with_arguments_taken_back(&quote!(__doubles::Box::pin(#fallback_future)));
        let delegated = quote!(__doubles::Step::Delegated(#pinned));
        match stubbed {
            None => delegated,
            Some(stubbed) if self.call.result_borrows_arguments() => self.stubbed_or_fallback(
                &quote!(__doubles::BorrowingStep::with_delegate_type(#stubbed)),
                &quote!(__doubles::BorrowingStep::Step(#delegated)),
            ),
            Some(stubbed) => {
                self.stubbed_or_fallback(&quote!(__doubles::Step::with_delegate_type(#stubbed)), &delegated)
            }
        }
    }

    /// The expression that makes the method's output from `__output`, the output of the runtime's future.
    /// `None` if the two are the same.
    ///
    /// ```text
    /// async fn count(&self) -> u8 { … }
    ///     =>   match __output { Stubbed(__output) => __output, Delegated(__output) => __output }
    /// ```
    fn output_conversion(&self) -> Option<TokenStream> {
        let output = &self.call.output;
        let value = || quote!(__output);
        let unreachable = || quote!(__doubles::unreachable!());

        if !self.plan.has_fallback() {
            return if !output.is_stubbable() {
                Some(self.success_value())
            } else if self.call.result_borrows_arguments() {
                Some(result::from_stub(output, &match_borrowing_output(&value(), &unreachable())))
            } else {
                // A stub's `&'static str` must become the method's `&'a str`. A closure `|__output| __output`
                // looks idle, but gives rustc a place to shorten the lifetime.
                (output.has_stand_in() || output.borrows).then(|| result::from_stub(output, &value()))
            };
        }
        let fallback = match self.plan.fallback {
            Fallback::DeclaredSuccess(result) => quote!(<__Success<#result>>::__value()),
            _ => value(),
        };
        Some(if !output.is_stubbable() {
            match_output(&unreachable(), &fallback)
        } else if self.call.result_borrows_arguments() {
            result::from_stub_or_fallback(output, &value(), &fallback, &match_borrowing_output)
        } else {
            result::from_stub_or_fallback(output, &value(), &fallback, &match_output)
        })
    }

    /// The body of a method whose result type allows no wrapper around the future of its default body or
    /// fake. The body looks for a stub as soon as it is called. It returns a boxed future of the stub's
    /// output if one matches, and otherwise the future of the default body or fake as it is.
    pub(super) fn stubbed_or_delegated_future_body(&self) -> TokenStream {
        let invoke = self.invoke(&quote!(__scope));
        let stubbed = self.stubbed_outcome();
        let delegated = self.with_arguments_taken_back(&self.fallback_value());
        let step = self.stubbed_or_fallback(
            &quote!(__doubles::Step::with_delegate_type(#stubbed)),
            &quote!(__doubles::Step::Delegated(#delegated)),
        );
        let probe = self.eager_probe();
        let slot = self.slot();
        let conversion = result::from_stub(&self.call.output, &quote!(__output));
        quote! {
            match #probe.__start(__doubles::later(move |__scope| { #invoke #step })).split_delegated() {
                __doubles::Either::Stubbed(__run) => {
                    __doubles::Box::pin(__doubles::then(__run.stubbed::<#slot>(), |__output| #conversion))
                }
                __doubles::Either::Delegated(__future) => __future,
            }
        }
    }

    /// The type of the value that a stub gives to the method's future, or `()` if the method cannot be
    /// stubbed.
    fn slot(&self) -> Cow<'_, Snippet> {
        match &self.call.output.stubbed {
            Ok(stubbed) => Cow::Borrowed(&stubbed.tokens),
            Err(_) => Cow::Owned(Snippet::new(quote!(()))),
        }
    }

    /// The expression for the `__SendProbe` that builds the method's future, if the stub may have to be
    /// looked for as soon as the method is called, as when a `Send` future cannot hold the arguments. `None`
    /// if the future always waits for its first poll, which needs no `__SendProbe`.
    fn start_probe(&self, future: &FuturePlan) -> Option<TokenStream> {
        match future.start {
            Start::Lazy | Start::Detached => None,
            Start::Eager => Some(self.eager_probe()),
            Start::LazyIfSend => Some(self.send_probe(future)),
        }
    }

    /// The expression for a `__SendProbe` that always looks for the stub as soon as the method is called, and
    /// not at the future's first poll. A `__SendProbe` does that for arguments that are not `Send`, so it is
    /// told that the arguments are a `*const ()`.
    fn eager_probe(&self) -> TokenStream {
        let slot = self.slot();
        quote!(<__SendProbe<*const (), #slot>>::__PROBE)
    }

    /// The expression for a `__SendProbe`, which builds the method's future in one of two ways, chosen by the
    /// compiler. If the arguments and the receiver are `Send`, the future holds them and looks for a stub at
    /// its first poll. If not, the stub is looked for at once, so that the future is still `Send`.
    ///
    /// ```text
    /// async fn save(&self, user: User)                   =>   <__SendProbe<(User,), ()>>::__PROBE
    /// async fn save(&self, user: User, tag: impl Debug)  =>   <__SendProbe<(User,), ()>>::OPEN.and(&__arg1)
    /// ```
    fn send_probe(&self, future: &FuturePlan) -> TokenStream {
        let backed_double = self.plan.holds_unbounded_fake(future).then(|| quote!((Self, &Self)));
        let mut types: Vec<&dyn ToTokens> = Vec::new();
        for ty in self.call.typed_receiver.iter().chain(&backed_double) {
            types.push(ty);
        }
        let mut values = Vec::new();
        for (position, parameter) in self.call.parameters.iter().enumerate() {
            match &parameter.sendness {
                Sendness::Known => {}
                Sendness::AskOfType(ty) => types.push(ty),
                Sendness::AskOfValue => values.push(names::argument(position)),
            }
        }
        let slot = self.slot();
        let probe = ident(if values.is_empty() { "__PROBE" } else { "OPEN" });
        if future.is_sync {
            // A type is `Sync` if a reference to that type is `Send`.
            quote!(<__SendProbe<(#(#types, &#types,)*), #slot>>::#probe #(.and(&#values).and(&&#values))*)
        } else {
            quote!(<__SendProbe<(#(#types,)*), #slot>>::#probe #(.and(&#values))*)
        }
    }
}

/// Whether generated code writes the type of a future's stubbed output, as in `.stubbed::<u8>()`, or leaves
/// rustc to infer that type from the method's result.
#[derive(Clone, Copy)]
enum SlotType {
    Written,
    Inferred,
}

/// `Box::pin(expression)` if the method is declared to return a boxed future, and else `expression`.
fn boxed_if_declared(future: &FuturePlan, expression: TokenStream) -> TokenStream {
    match future.form {
        FutureForm::Boxed => quote!(__doubles::Box::pin(#expression)),
        FutureForm::Opaque => expression,
    }
}

/// A `match` on `__output`, an `Either` that says whether a future's output came from a stub, or from a
/// default body or a fake. The arms evaluate `stubbed` and `delegated`, with the inner value bound as
/// `__output` again.
fn match_output(stubbed: &TokenStream, delegated: &TokenStream) -> TokenStream {
    quote! {
        match __output {
            __doubles::Either::Stubbed(__output) => #stubbed,
            __doubles::Either::Delegated(__output) => #delegated,
        }
    }
}

/// A `match` on the output of a future whose result may borrow from an argument. That output is one `Either`
/// inside another, with three cases. A value from `answers` and a value from `returns` both take the arm
/// `stubbed`. A value from a default body or a fake takes the arm `delegated`.
fn match_borrowing_output(stubbed: &TokenStream, delegated: &TokenStream) -> TokenStream {
    match_output(stubbed, &match_output(stubbed, delegated))
}
