//! The impls of the user's traits, and the private traits that hold their default bodies.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::ReturnType;

use super::body::{Body, Delegate};
use super::delegate::defaults_trait;
use super::{Emitter, Target, arguments};
use crate::model::{AssociatedType, Constant, DefaultBody, Defaults, Implemented, Method, Predicate};
use crate::syntax::asynchrony::{Boxing, future_lifetime};
use crate::syntax::signature::{SignatureExt, plain_receiver};
use crate::syntax::{captures, types};

fn default_bodies(implemented: &Implemented) -> TokenStream {
    let mut copies = TokenStream::new();
    for method @ Method { cfg, allowances, .. } in &implemented.methods {
        if let Some(DefaultBody { copy, .. }) = method.copied_default() {
            copies.extend(quote!(#cfg #allowances #copy));
        }
    }
    copies
}

impl Emitter<'_> {
    /// An override cannot call the body that it overrides, so the bodies are copied into a subtrait.
    /// There `Self` is still generic, and a call cannot land on the double's own `new` or `clone`.
    pub(super) fn default_bodies(&self) -> TokenStream {
        let mut traits = TokenStream::new();
        for (position, implemented) in self.double.traits.iter().enumerate() {
            let Implemented { path, defaults: Defaults { generics, passed_up, rewriter, .. }, .. } =
                implemented;
            let (name, clause, methods) =
                (defaults_trait(position), &generics.where_clause, default_bodies(implemented));
            if implemented.is_complete && (!methods.is_empty() || rewriter.is_some()) {
                traits.extend(quote!(#rewriter trait #name #generics: #path #passed_up #clause { #methods }));
            }
        }
        traits
    }

    pub(super) fn implementations(&self, target: &Target) -> TokenStream {
        let mut impls = TokenStream::new();
        for (position, implemented) in self.double.traits.iter().enumerate() {
            if implemented.is_complete {
                impls.extend(self.implementation(position, implemented, target));
            }
        }
        impls
    }

    fn implementation(&self, position: usize, implemented: &Implemented, target: &Target) -> TokenStream {
        let Implemented { path, arguments, .. } = implemented;
        let (Target { params, ty, .. }, bounds) = (target, self.implementation_bounds(position, target));
        let unsafety = implemented.is_unsafe.then(|| quote!(unsafe));
        let mut items = TokenStream::new();
        for AssociatedType { attributes, name, generics, ty } in &implemented.types {
            let (params, _, clause) = generics.split_for_impl();
            items.extend(quote!(#attributes type #name #params = #ty #clause;));
        }
        for Constant { attributes, name, ty, value, restated } in &implemented.constants {
            let value = match (value, &target.fake_bounds, restated) {
                (None, Some(_), _) => &quote!(<__F as #path<#arguments>>::#name),
                (Some(value), ..) | (.., Some(value)) => value,
                (None, None, None) => continue,
            };
            items.extend(quote!(#attributes const #name: #ty = #value;));
        }
        let mut captured = self.double.generics.types_and_constants();
        captured.extend(target.fake_bounds.as_ref().map(|_| quote!(__F)));
        for method in &implemented.methods {
            if let Some(body) = self.body(method, position, target) {
                items.extend(function(method, target, &captured, &body));
            }
        }
        let defaults =
            implemented.methods.iter().any(|method| method.copied_default().is_some()).then(|| {
                let (name, arguments) = (defaults_trait(position), &implemented.defaults.arguments);
                quote!(impl<#params> #name<#arguments> for #ty where #bounds {})
            });
        quote! {
            #unsafety impl<#params> #path<#arguments> for #ty where #bounds { #items }
            #defaults
        }
    }

    /// `None` if the trait's own default body is to stay.
    fn body(&self, method: &Method, position: usize, target: &Target) -> Option<TokenStream> {
        let body = Body::new(self, method, position, target);
        let Body { call, delegate, .. } = body;
        let is_delegated = !matches!(delegate, Delegate::Nobody | Delegate::Success);
        let code = match (&call.output.missing, &call.future) {
            (Some(error), _) if !is_delegated => error.clone(),
            _ if method.skip => body.skipped()?,
            (_, Some(future)) if !is_delegated || future.can_wrap_delegate => body.future(future),
            (_, Some(_)) if call.output.stubbed.is_ok() => body.future_or_delegate(),
            _ => body.immediate(),
        };
        if call.output.converted().is_none() {
            return Some(code);
        }
        let converter = body.converter();
        Some(quote!(let __converter = #converter; #code))
    }

    fn implementation_bounds(&self, position: usize, target: &Target) -> TokenStream {
        let mut bounds = target.fake_bounds.clone().unwrap_or_default();
        if self.double.traits.iter().any(Implemented::needs_static_lifetimes) {
            let lifetimes = self.double.generics.lifetimes();
            bounds.extend(quote!(#(#lifetimes: 'static,)*));
        }
        for (other, implemented) in self.double.traits.iter().enumerate() {
            // A supertrait's impl must not lean on the subtrait's other supertraits, which may need it.
            let is_inherited = position == 0 || other > 0;
            for Predicate { tokens, names_self } in &implemented.predicates {
                if is_inherited || !names_self {
                    bounds.extend(quote!(#tokens,));
                }
            }
            let mut asks = if is_inherited { implemented.supertraits.required.clone() } else { Vec::new() };
            for method in &implemented.methods {
                if method.is_recorded() {
                    for parameter in &method.call.parameters {
                        asks.extend_from_slice(&parameter.asks);
                    }
                }
                asks.extend_from_slice(&method.call.output.asks);
            }
            bounds.extend(quote!(#(#asks,)*));
        }
        bounds
    }
}

fn function(method: &Method, target: &Target, captured: &[TokenStream], body: &TokenStream) -> TokenStream {
    let Method { cfg, allowances, predicates, signature, .. } = method;
    let syn::Signature { abi, fn_token, ident, generics, output, .. } = signature;
    let unsafety = signature.unsafety();
    let receiver = signature.receiver().map(plain_receiver);
    let receiver = receiver.iter();
    let types = signature.parameters().into_iter().map(|input| &input.ty);
    let names = (0..).map(arguments::binding);
    let inputs = quote!(#(#receiver,)* #(#names: #types,)*);
    let output = &captures::in_impl(output, generics, captured);
    let awaited: &dyn ToTokens = match output {
        _ if method.call.output.is_never => &quote!(__doubles::Never),
        ReturnType::Type(_, ty) => ty,
        ReturnType::Default => &types::unit(),
    };
    let lifetime = future_lifetime();
    let output: &dyn ToTokens = match (&method.boxing, signature.asyncness) {
        (None, None) => output,
        (None, Some(_)) => &quote!(-> impl __doubles::Future<Output = #awaited>),
        (Some(Boxing { send: true, .. }), _) => &quote!(-> __BoxedSend<#lifetime, #awaited>),
        (Some(_), _) => &quote!(-> __doubles::BoxedLocal<#lifetime, #awaited>),
    };
    let outliving = method.boxing.as_ref().map_or(&[][..], |boxing| &boxing.outliving);
    let outlives = quote!(#(#outliving: #lifetime,)*);
    let tracked = method.can_track_caller().then(|| quote!(#[track_caller]));
    let deprecated =
        (method.is_deprecated && target.fake_bounds.is_some()).then(|| quote!(#[allow(deprecated)]));
    // rustc checks a definition for this, but not the trait's declaration.
    let foreign = abi.as_ref().map(|_| quote!(#[allow(improper_ctypes_definitions)]));
    // With the user's span on the function, a failure through `dyn` is located at the method in the trait.
    let function = quote_spanned! {ident.span()=>
        #unsafety #abi #fn_token #ident #generics(#inputs) #output where #(#predicates,)* #outlives { #body }
    };
    quote!(#cfg #allowances #deprecated #foreign #[inline] #tracked #function)
}
