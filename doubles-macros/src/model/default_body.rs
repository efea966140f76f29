//! The copy of a default body, which the double can call although it overrides the original.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::syntax::signature::Signature;
use crate::syntax::{attributes, cfg, spans, types};

pub(crate) struct DefaultBody {
    pub(crate) attributes: TokenStream,
    /// As the user wrote it, under a name that nothing in a body can mean.
    pub(crate) signature: Signature,
    pub(crate) block: TokenTree,
}

impl DefaultBody {
    pub(super) fn new(
        attributes: &[syn::Attribute],
        signature: &Signature,
        block: TokenTree,
        index: usize,
    ) -> Self {
        let mut signature = signature.clone();
        signature.ident = format_ident!("__default_{}", index, span = Span::call_site());
        for input in &mut signature.inputs {
            input.attrs.clear();
        }
        cfg::clear_attributes(&mut signature.generics);
        // Clippy spares a public trait some lints that it would report on this private copy.
        let returns_box = types::name(&signature.result()) == "Box";
        let allowed = returns_box.then(|| quote!(#[allow(clippy::unnecessary_box_returns)]));
        spans::quiet_types(&mut signature);
        spans::quiet_start(&mut signature);
        let attributes = attributes::of_body(attributes);
        Self { attributes: quote!(#allowed #attributes), signature, block }
    }
}
