//! The impls of the user's traits, and the private traits that hold their default bodies.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ReturnType;

use super::{Emitter, Target, arguments};
use crate::model::{DefaultBody, Defaults, Implemented, Method};
use crate::syntax::asynchrony::{Boxing, future_lifetime};
use crate::syntax::signature::{Receiver, Signature};
use crate::syntax::{captures, types};

pub(super) fn defaults_trait(position: usize) -> Ident {
    format_ident!("__Defaults{}", position, span = Span::call_site())
}

fn default_bodies(implemented: &Implemented) -> impl Iterator<Item = (&Method, &DefaultBody)> {
    implemented
        .methods
        .iter()
        .filter(|method| !method.skip || method.is_foreign)
        .filter_map(|method| Some((method, method.default.as_ref()?)))
}

impl Emitter<'_> {
    /// An override cannot call the body that it overrides, so the bodies are copied into a subtrait.
    /// There `Self` is still generic, and a call cannot land on the double's own `new` or `clone`.
    pub(super) fn default_bodies(&self) -> TokenStream {
        let one = |(position, implemented): (usize, &Implemented)| {
            let methods: Vec<_> = default_bodies(implemented)
                .map(|(Method { cfg, allowances, .. }, DefaultBody { copy, .. })| quote!(#cfg #allowances #copy))
                .collect();
            let Implemented { path, defaults: Defaults { generics, passed_up, rewriter, .. }, .. } =
                implemented;
            let (name, clause) = (defaults_trait(position), &generics.where_clause);
            (!methods.is_empty() || rewriter.is_some())
                .then(|| quote!(#rewriter trait #name #generics: #path #passed_up #clause { #(#methods)* }))
        };
        self.double
            .traits
            .iter()
            .enumerate()
            .filter(|(_, implemented)| implemented.is_complete)
            .filter_map(one)
            .collect()
    }

    pub(super) fn implementations(&self, target: &Target) -> TokenStream {
        let traits = self.double.traits.iter().enumerate().filter(|(_, implemented)| implemented.is_complete);
        traits.map(|(position, implemented)| self.implementation(position, implemented, target)).collect()
    }

    fn implementation(&self, position: usize, implemented: &Implemented, target: &Target) -> TokenStream {
        let Implemented { path, arguments, .. } = implemented;
        let (Target { params, ty, .. }, bounds) = (target, self.implementation_bounds(position, target));
        let unsafety = implemented.is_unsafe.then(|| quote!(unsafe));
        let types = implemented.types.iter().map(|item| {
            let (attributes, name, ty, (params, _, clause)) =
                (&item.attributes, &item.name, &item.ty, item.generics.split_for_impl());
            quote!(#attributes type #name #params = #ty #clause;)
        });
        let constants = implemented.constants.iter().filter_map(|constant| {
            let (attributes, name, ty) = (&constant.attributes, &constant.name, &constant.ty);
            let of_fake = target.fake_bounds.as_ref().map(|_| quote!(<__F as #path<#arguments>>::#name));
            constant
                .value
                .clone()
                .or(of_fake)
                .or_else(|| constant.restated.clone())
                .map(|value| quote!(#attributes const #name: #ty = #value;))
        });
        let mut captured = self.double.generics.types_and_constants();
        captured.extend(target.fake_bounds.as_ref().map(|_| quote!(__F)));
        let methods = implemented.methods.iter().filter_map(|method| {
            Some(function(method, target, &captured, &self.body(method, position, target)?))
        });
        let defaults = default_bodies(implemented).next().map(|_| {
            let (name, arguments) = (defaults_trait(position), &implemented.defaults.arguments);
            quote!(impl<#params> #name<#arguments> for #ty where #bounds {})
        });
        quote! {
            #unsafety impl<#params> #path<#arguments> for #ty where #bounds { #(#types)* #(#constants)* #(#methods)* }
            #defaults
        }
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
            let predicates =
                implemented.predicates.iter().filter(|predicate| is_inherited || !predicate.names_self);
            let predicates = predicates.map(|predicate| &predicate.tokens);
            let supertraits = implemented.supertraits.required.iter().filter(|_| is_inherited);
            let recorded = implemented.methods.iter().filter(|method| method.is_recorded());
            let asks =
                recorded.flat_map(|method| &method.call.parameters).flat_map(|parameter| &parameter.asks);
            let asks = asks.chain(implemented.methods.iter().flat_map(|method| &method.call.output.asks));
            bounds.extend(quote!(#(#predicates,)* #(#supertraits,)* #(#asks,)*));
        }
        bounds
    }
}

fn function(method: &Method, target: &Target, captured: &[TokenStream], body: &TokenStream) -> TokenStream {
    let Method { cfg, allowances, predicates, signature, .. } = method;
    let Signature { unsafety, abi, fn_token, ident, generics, output, .. } = signature;
    let receiver = signature.receiver.as_ref().map(Receiver::plain);
    let receiver = receiver.iter();
    let types = signature.inputs.iter().map(|input| &input.ty);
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
    let outliving = method.boxing.iter().flat_map(|boxing| &boxing.outliving);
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
