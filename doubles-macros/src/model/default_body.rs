//! The copy of a default body, which the double can call although it overrides the original.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::context::Context;
use crate::syntax::asynchrony::AsyncAttribute;
use crate::syntax::item::Function;
use crate::syntax::signature::SignatureExt;
use crate::syntax::{attributes, types};

pub(crate) struct DefaultBody {
    /// One that nothing in a body can mean.
    pub(crate) name: Ident,
    /// The whole function.
    pub(crate) copy: TokenStream,
}

impl DefaultBody {
    pub(super) fn new(function: &Function, index: usize, context: &Context<'_>) -> Option<Self> {
        let (block, mut signature) = (function.body.as_ref()?, function.signature.clone());
        let name = format_ident!("__default_{}", index, span = Span::call_site());
        // The attribute may be out of reach where its trait is extended.
        if let (AsyncAttribute::TraitVariant(_), Some(_)) = (context.rewriter, context.arguments) {
            context.rewriter.apply(&mut signature, context.owner_generics);
        }
        // A parameter that is configured out stays, since an attribute macro may name it.
        for input in signature.parameters_mut() {
            attributes::keep_conditions(&mut input.attrs);
        }
        for param in &mut signature.generics.params {
            attributes::keep_conditions(attributes::of_generic_mut(param));
        }
        // Clippy spares a public trait some lints that it would report on this private copy.
        let returns_box = types::name(&signature.result()) == "Box";
        let allowed = returns_box.then(|| quote!(#[allow(clippy::unnecessary_box_returns)]));
        signature.quiet_types();
        signature.quiet_start();
        let mut attributes = attributes::for_default_body(&function.attrs, context.owner_attributes);
        // An attribute macro may use the method's name, as `tracing::instrument` does, so it runs first.
        match attributes.is_empty() {
            true => signature.ident = name.clone(),
            false => attributes.extend(quote!(#[__doubles::renamed(#name)])),
        }
        let copy = quote!(#allowed #attributes #signature #block);
        Some(Self { name, copy })
    }
}
