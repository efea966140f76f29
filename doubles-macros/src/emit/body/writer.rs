//! What the files that write a method's body have in common.

use proc_macro2::TokenStream;
use quote::quote;

use super::argument::Argument;
use crate::emit::emitter::Emitter;
use crate::emit::names;
use crate::model::{BodyPlan, Call, Method};

/// Writes the body of one method, for the plain double or for the double that wraps a fake.
pub(super) struct BodyWriter<'a> {
    pub(super) emitter: &'a Emitter<'a>,
    pub(super) plan: &'a BodyPlan<'a>,
    pub(super) method: &'a Method,
    pub(super) call: &'a Call,
    /// The position of the method's trait in `Double::traits`.
    pub(super) trait_position: usize,
    pub(super) arguments: Vec<Argument<'a>>,
}

impl<'a> BodyWriter<'a> {
    pub(super) fn new(emitter: &'a Emitter<'a>, plan: &'a BodyPlan<'a>, trait_position: usize) -> Self {
        let BodyPlan { method, call, .. } = *plan;
        let mut arguments = Vec::new();
        for position in 0..call.parameters.len() {
            arguments.push(Argument::new(method, call, position));
        }
        Self { emitter, plan, method, call, trait_position, arguments }
    }

    /// The expression for the runtime's `Handle`, which holds the stubs and recorded calls: `self.__double`,
    /// or for a method with no receiver `statics_handle(&__TABLE, …)`.
    pub(super) fn handle(&self) -> TokenStream {
        match &self.method.signature.self_token {
            Some(self_token) => quote!(#self_token.__double),
            None => {
                let key = self.emitter.statics_key();
                quote!(__doubles::statics_handle(&__TABLE, #key))
            }
        }
    }

    /// The expression for the runtime's `Converter`: `handle.__converter(3)`, for method number 3. The body
    /// runs a user's `#[double(seen_as = …)]` or `#[double(stubbed_as = …)]` closure through the converter,
    /// so that the double notes any panic in the closure.
    pub(super) fn converter(&self, handle: &TokenStream) -> TokenStream {
        let index = names::method_index(self.method);
        quote!(#handle.__converter(#index))
    }
}
