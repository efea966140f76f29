//! The *invocation*: the tuple struct that hands a call to the runtime. Its fields are the *site*, which says
//! which method of which double is called, then the wrapped arguments, and then what finds an answer.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::argument::Argument;
use super::writer::BodyWriter;
use crate::emit::{answer, names};
use crate::model::{Fallback, RUNTIME_ARITY};

impl BodyWriter<'_> {
    /// The statements that pack the call's arguments into a struct, and have the runtime look for a stub and
    /// run any answer. `scope` is the runtime's guard that notices a panic during the call.
    ///
    /// ```text
    /// let mut __invocation = Invocation1(…);
    /// let __outcome = Invoke::invoke(&mut __invocation, scope);
    /// ```
    pub(super) fn invoke(&self, scope: &TokenStream) -> TokenStream {
        let preparation = self.preparation();
        let constructor = self.invocation_constructor();
        let fields = self.invocation_fields();
        // rustc normally infers the type of `__outcome` from the code that takes the stub's value out of it.
        // A method that cannot be stubbed has no such code, so the type is written.
        let annotation =
            (!self.call.output.is_stubbable()).then(|| quote!(: __doubles::UnstubbableOutcome<'_>));
        quote! {
            #preparation
            let mut __invocation = #constructor(#fields);
            let __outcome #annotation = __doubles::Invoke::invoke(&mut __invocation, #scope);
        }
    }

    /// The name of the tuple struct that carries a call's arguments to the runtime: `Invocation2` for two
    /// arguments. If the runtime has no struct for so many, the body declares its own, `__Invocation`.
    pub(super) fn invocation_constructor(&self) -> TokenStream {
        if self.arguments.len() > RUNTIME_ARITY {
            return quote!(__Invocation);
        }
        let name = format_ident!("Invocation{}", self.arguments.len());
        quote!(__doubles::#name)
    }

    /// The `let`s and other statements that must run before the call is handed to the runtime, such as those
    /// that convert an argument. Most methods need none.
    ///
    /// ```text
    /// fn make<T: 'static>(name: impl AsRef<str>)   =>   let __handle = statics_handle(…);
    ///                                                   let __keys = &[GenericKey::of::<T>()];
    ///                                                   let __view0 = StandardAsRef::<str>::view(&__arg0);
    /// ```
    pub(super) fn preparation(&self) -> TokenStream {
        let mut statements = TokenStream::new();
        if self.arguments.len() > RUNTIME_ARITY {
            let names = (0..self.arguments.len()).map(names::argument);
            let types = (0..self.arguments.len()).map(|position| format_ident!("__Part{}", position));
            statements.extend(quote!(__doubles::invocation!(__Invocation #(#names: #types)*);));
        }
        // A method with no receiver looks up the `Handle` that holds its stubs. If it returns a future that
        // owns a clone of that handle (`is_detached`), `future_body` has declared `__handle` already.
        if self.method.is_static() && !self.call.is_detached() {
            let handle = self.handle();
            statements.extend(quote!(let __handle = #handle;));
        }
        if !self.call.keys.is_empty() {
            let keys = names::generic_keys(self.call);
            statements.extend(quote!(let __keys = #keys;));
        }
        for argument in &self.arguments {
            statements.extend(argument.preparation(&|| self.converter(&self.prepared_handle())));
        }
        statements
    }

    /// The expression for the runtime's `Handle`, which holds the stubs and recorded calls. It is the local
    /// `__handle` in the bodies that declare one, and otherwise `self.__double`.
    fn prepared_handle(&self) -> TokenStream {
        if self.method.is_static() || self.call.is_detached() { quote!(__handle) } else { self.handle() }
    }

    /// The values that describe a call to the runtime: which method of which double is called, then each
    /// argument in a wrapper that can match and record it, and last a value that can find an `answers`
    /// closure of this signature.
    ///
    /// ```text
    /// fn has(&self, id: u8) -> bool
    ///     =>   self.__double.__site(0),
    ///          <__UnkeptProbe<_, u8>>::__PROBE.__of(__arg0),
    ///          <__AnswerFinder<fn(__Call, u8) -> _>>::FIND
    /// ```
    pub(super) fn invocation_fields(&self) -> TokenStream {
        let site = self.site();
        let arguments = self.arguments.iter().map(Argument::wrapped);
        if self.call.output.is_stubbable() {
            let pointer = answer::function_pointer(self.call);
            quote!(#site, #(#arguments,)* <__AnswerFinder<#pointer>>::FIND)
        } else {
            quote!(#site, #(#arguments,)* __AnswerFinder::NONE)
        }
    }

    /// The expression that tells the runtime which method of which double is called, and what to do if no
    /// stub matches.
    ///
    /// ```text
    /// fn warn(&self) { … }   =>   self.__double.__site(0).or_default()
    /// fn honk(&self);        =>   <__Success<()>>::__fallback(self.__double.__site(1), Immediate_)
    /// ```
    fn site(&self) -> TokenStream {
        let handle = self.prepared_handle();
        let index = names::method_index(self.method);
        let mut site = quote!(#handle.__site(#index));
        if !self.call.keys.is_empty() {
            site.extend(quote!(.keyed(__keys)));
        }
        let output = &self.call.output;
        if !output.is_stubbable() {
            site.extend(quote!(.unstubbable()));
        }
        match self.plan.fallback {
            Fallback::DefaultBody(_) => quote!(#site.or_default()),
            Fallback::Fake | Fallback::ReturnSelf => quote!(#site.or_fake()),
            Fallback::DeclaredSuccess(result) => quote!(<__Success<#result>>::__unerased(#site)),
            Fallback::None if self.method.is_query() || output.stubbed_as().is_some() => site,
            // A command succeeds with no stub if its result is `()` or `Result<(), E>`. An alias may hide
            // that from the macro, so the runtime's `__Success` has the compiler decide.
            Fallback::None => match &output.stubbed {
                Ok(stubbed) => {
                    let stubbed = &stubbed.tokens;
                    let timing = answer::timing(self.call);
                    quote!(<__Success<#stubbed>>::__fallback(#site, #timing))
                }
                Err(_) => {
                    let result = &output.local_type;
                    quote!(<__Success<#result>>::__unerased(#site))
                }
            },
        }
    }

    /// The expression that takes what a stub gave out of `__outcome`, the result of looking for a stub. That
    /// is a value, or for an async method a `Step`, which says what is left to await. `None` if the method
    /// cannot be stubbed.
    pub(super) fn stubbed_outcome(&self) -> Option<TokenStream> {
        let stubbed = &self.call.output.stubbed.as_ref().ok()?.tokens;
        let is_async = self.call.future.is_some();
        if !self.call.result_borrows_arguments() {
            return Some(if is_async {
                quote!(__outcome.step())
            } else {
                quote!(<__doubles::Outcome<'_, #stubbed>>::value(__outcome))
            });
        }
        // An answer's result may borrow from an argument, while `returns` stored a `'static` value. The types
        // differ, so each case gets its own arm.
        let stored = if is_async {
            quote!(__doubles::BorrowingStep::Step(__call.step()))
        } else {
            quote!(__call.value::<#stubbed>())
        };
        Some(quote! {
            match __outcome {
                __doubles::Outcome::Answered(__result) => __result,
                __doubles::Outcome::Planned(__call) => #stored,
            }
        })
    }

    /// A block that moves the arguments back out of the struct that carried them to the runtime, and then
    /// evaluates `value`, which can pass them to a default body or a fake.
    ///
    /// ```text
    /// { let Invocation2(_, mut __arg0, _, _) = __invocation; value }
    /// ```
    pub(super) fn with_arguments_taken_back(&self, value: &TokenStream) -> TokenStream {
        let constructor = self.invocation_constructor();
        let patterns = self.arguments.iter().map(|argument| match argument.name_to_take_back() {
            Some(name) => quote!(mut #name),
            None => quote!(_),
        });
        quote!({ let #constructor(_, #(#patterns,)* _) = __invocation; #value })
    }
}
