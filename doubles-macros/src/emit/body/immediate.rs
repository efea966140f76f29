//! The body of a method that looks for its stub as soon as it is called, and not when a future is polled.

use proc_macro2::TokenStream;
use quote::quote;

use super::argument::Argument;
use super::result;
use super::writer::BodyWriter;
use crate::emit::names;
use crate::model::StaticType;

impl BodyWriter<'_> {
    pub(super) fn immediate_body(&self) -> TokenStream {
        match &self.call.output.stubbed {
            Ok(stubbed) if self.plan.runtime_does_whole_call() => self.one_call_body(stubbed),
            _ => self.branching_body(),
        }
    }

    /// The body of most methods: one call of a runtime function, which finds the stub and returns its value.
    /// That function takes which method of which double is called (`site`), each argument, and a value that
    /// can find an `answers` closure of this signature.
    ///
    /// ```text
    /// fn has(&self, id: u8) -> bool;   =>   __value1(site, wrapped argument, answer finder)
    /// ```
    fn one_call_body(&self, stubbed: &StaticType) -> TokenStream {
        let preparation = self.preparation();
        let fields = self.invocation_fields();
        let mut value = match names::shorthand("value", self.arguments.len()) {
            Some(shorthand) => quote!(#shorthand(#fields)),
            None => {
                let constructor = self.invocation_constructor();
                quote!(#constructor(#fields).__value())
            }
        };
        // rustc normally infers the type of the stub's value from the method's result. Where the two differ,
        // as a `Vec` does from an `impl Iterator`, the type must be written.
        let output = &self.call.output;
        if output.has_stand_in() || output.borrows || output.has_impl_trait {
            let stubbed = &stubbed.tokens;
            value = result::from_stub(output, &quote!({ let __value: #stubbed = #value; __value }));
        }
        quote!(#preparation #value)
    }

    /// The body of a method whose work no single runtime function can do, such as one with a default body.
    /// The body has the runtime look for a stub, keeps what was found in `__outcome`, and makes the method's
    /// result from that.
    ///
    /// ```text
    /// fn warn(&self) { … }   =>   let mut __scope = Scope::NEW;
    ///                             let __outcome = …;
    ///                             if __outcome.__is_delegated() { default body } else { stubbed value }
    /// ```
    fn branching_body(&self) -> TokenStream {
        let output = &self.call.output;
        let invoke = self.invoke(&quote!(&mut __scope));
        let fallback = || self.with_arguments_taken_back(&self.fallback_value());
        let stubbed = self.stubbed_outcome().map(|stubbed| self.then_dropping_arguments(stubbed));
        let result = match stubbed {
            Some(stubbed) if self.plan.has_fallback() => {
                let choose = |stubbed: &_, fallback: &_| self.stubbed_or_fallback(stubbed, fallback);
                result::from_stub_or_fallback(output, &stubbed, &fallback(), &choose)
            }
            Some(stubbed) => result::from_stub(output, &stubbed),
            None if self.plan.has_fallback() => fallback(),
            None => self.success_value(),
        };
        quote!(let mut __scope = __doubles::Scope::NEW; #invoke #result)
    }

    /// A block that evaluates `value`, and then drops the method's arguments last first, as any function
    /// does. The arguments have been moved into a struct for the runtime, and if left there would be dropped
    /// first to last.
    fn then_dropping_arguments(&self, value: TokenStream) -> TokenStream {
        let moved_in = self.arguments.iter().filter_map(Argument::name_to_take_back).count();
        if moved_in < 2 || self.call.output.is_never {
            return value;
        }
        let result = self.with_arguments_taken_back(&quote!(__result));
        quote!({ let __result = #value; #result })
    }
}
