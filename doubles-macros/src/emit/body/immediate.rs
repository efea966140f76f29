//! The body of a method that invokes the runtime as soon as it is called.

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

    /// The body of most methods, which is one call of the runtime.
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
        // Where the stubbed type is not the result's own, rustc cannot infer it from the result.
        let output = &self.call.output;
        if output.has_stand_in() || output.borrows || output.has_impl_trait {
            let stubbed = &stubbed.tokens;
            value = result::from_stub(output, &quote!({ let __value: #stubbed = #value; __value }));
        }
        quote!(#preparation #value)
    }

    /// The body of a method that looks at the outcome itself.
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

    /// Evaluates `value`, and then drops the arguments last first, as a function does. Left in the
    /// invocation, which is a struct, they would be dropped in the opposite order.
    fn then_dropping_arguments(&self, value: TokenStream) -> TokenStream {
        let moved_in = self.arguments.iter().filter_map(Argument::name_to_take_back).count();
        if moved_in < 2 || self.call.output.is_never {
            return value;
        }
        let result = self.with_arguments_taken_back(&quote!(__result));
        quote!({ let __result = #value; #result })
    }
}
