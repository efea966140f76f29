//! A copy of a method's default body, under another name. The double's impl overrides the method and so
//! cannot call the original. It calls the copy when no stub matches.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Signature;

use super::context::TraitContext;
use crate::syntax::asynchrony::AsyncAttribute;
use crate::syntax::item::Function;
use crate::syntax::signature::SignatureExt;
use crate::syntax::{attributes, types};

pub(crate) struct DefaultBody {
    /// The name of the function that holds a copy of the default body, such as `__default_3`. It differs from
    /// the method's name, so that a call of the method inside a default body still goes to the double.
    pub(crate) name: Ident,
    /// A whole function, with its attributes, that repeats the method's default body. The double overrides
    /// the method, and so calls this function to run that body when no stub matches.
    pub(crate) copy: TokenStream,
}

impl DefaultBody {
    /// Copies the default body of `function` under a new name, so that the double can call it while
    /// overriding the original. `None` if there is no default body. `index` numbers the method among all the
    /// double's methods.
    ///
    /// ```text
    /// fn warn(&self) { self.honk(3) }   =>   fn __default_1(&self) { self.honk(3) }
    /// ```
    pub(super) fn new(function: &Function, index: usize, context: &TraitContext<'_>) -> Option<Self> {
        let block = hidden_from_coverage(function.body.clone()?);
        let name = format_ident!("__default_{}", index, span = Span::call_site());
        let mut signature = copied_signature(function, context);

        // Clippy does not report `unnecessary_box_returns` on a public trait's method, but would on the
        // private function that the default body is copied into.
        let returns_box = types::name(&signature.result()) == "Box";
        let allow_box = returns_box.then(|| quote!(#[allow(clippy::unnecessary_box_returns)]));
        signature.quiet_types();
        signature.quiet_start();

        let mut attributes = attributes::for_default_body(&function.attrs, context.trait_attributes);
        if attributes.is_empty() {
            signature.ident = name.clone();
        } else {
            // An attribute macro may use the method's name, as `tracing::instrument` does. So the function
            // that the default body is copied into keeps that name until one more attribute, which runs last,
            // renames it.
            attributes.extend(quote!(#[__doubles::renamed(#name)]));
        }
        Some(Self { name, copy: quote!(#allow_box #attributes #signature #block) })
    }
}

/// The signature for the copy of the default body of `function`. Its parameters lose attributes such as
/// `#[double(…)]`, and keep their `#[cfg]`.
fn copied_signature(function: &Function, context: &TraitContext<'_>) -> Signature {
    let mut signature = function.signature.clone();
    // The default bodies of a trait in `extends(…)` are copied into the module of the trait being doubled,
    // where `trait_variant::make` may not be in scope. So the signature is rewritten here as that attribute
    // would rewrite it.
    let is_extended = context.substitution.is_some();
    if is_extended && matches!(context.async_attribute, AsyncAttribute::TraitVariant(_)) {
        context.async_attribute.apply(&mut signature, context.trait_generics);
    }
    // A parameter is kept, with its `#[cfg]`, even if that `#[cfg]` is false, because the arguments of an
    // attribute macro on the method may refer to the parameter by name.
    for parameter in signature.parameters_mut() {
        attributes::keep_conditions(&mut parameter.attrs);
    }
    for param in &mut signature.generics.params {
        attributes::keep_conditions(attributes::of_generic_mut(param));
    }
    signature
}

/// Moves the braces of a copied body to the `#[double]` attribute, so that the copy does not count against
/// the user's code coverage. The braces keep the user's hygiene, and with that the user's edition.
///
/// rustc counts only the code that lies between a function's braces, which leaves nothing of the copy. A
/// closure in the copy still counts, but starts where the original closure does, so `llvm-cov` merges the
/// two. `#[automatically_derived]` cannot do this job, because the copy is in a trait and not in an impl.
fn hidden_from_coverage(mut block: TokenTree) -> TokenTree {
    block.set_span(block.span().located_at(Span::call_site()));
    block
}
