//! The body of a method that is invoked as soon as it is called, or that is skipped.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::arguments::Argument;
use super::body::{Body, Delegate};
use super::{result, shorthand};
use crate::model::{Form, Future};

impl Body<'_> {
    pub(super) fn immediate(&self) -> TokenStream {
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

    /// `value`, after which the arguments are dropped last first, as a function's are and a struct's are not.
    fn dropping_in_reverse(&self, arguments: &[Argument<'_>], value: TokenStream) -> TokenStream {
        if arguments.iter().filter_map(Argument::taken_back).count() < 2 || self.call.output.is_never {
            return value;
        }
        let result = self.taking_back(arguments, &quote!(__result));
        quote!({ let __result = #value; #result })
    }

    pub(super) fn skipped(&self) -> Option<TokenStream> {
        let (handle, index) = (self.handle(), Literal::usize_unsuffixed(self.method.index));
        let fail = match self.method.signature.output {
            syn::ReturnType::Default if self.call.future.is_none() => quote!(#handle.__skipped_unit(#index)),
            _ => quote!(#handle.__skipped(#index)),
        };
        // An `impl Trait` result needs a concrete type, although the call never returns one.
        let never = match &self.call.future {
            Some(Future { form: Form::Opaque, .. }) => {
                let output = self.succeeded();
                let future = quote!(__doubles::lazy(__doubles::later(|_| __doubles::Step::Done)).stubbed());
                Some(quote!(__doubles::then(#future, |()| #output)))
            }
            _ => self.call.output.has_impl_trait.then(|| self.succeeded()),
        };
        match self.delegate {
            Delegate::DefaultBody if self.method.copied_default().is_none() => None,
            Delegate::DefaultBody | Delegate::Fake => Some(self.delegated(&self.arguments())),
            Delegate::Nobody | Delegate::Receiver | Delegate::Success => {
                Some(never.map_or_else(|| fail.clone(), |never| quote!(let () = #fail; #never)))
            }
        }
    }
}
