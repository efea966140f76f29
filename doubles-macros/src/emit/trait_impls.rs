//! The impls of the user's traits. `body/` writes the body of each method.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::emitter::{Emitter, Target};
use super::{body, default_bodies, names};
use crate::model::{AssociatedType, Constant, ImplSignature, ImplementedTrait, Method};

impl Emitter<'_> {
    /// The impls, for the struct `target`, of the trait being doubled and of each supertrait in its
    /// `#[double(extends(…))]`.
    pub(super) fn trait_impls(&self, target: &Target) -> TokenStream {
        let mut impls = TokenStream::new();
        for (position, implemented) in self.double.traits.iter().enumerate() {
            if implemented.can_be_implemented {
                impls.extend(self.trait_impl(position, implemented, target));
            }
        }
        impls
    }

    /// The impl of one trait for the struct `target`. `position` is the trait's position among those that the
    /// double implements.
    ///
    /// ```text
    /// trait Cache<K: Hash> { type Item; fn get(&self, key: K); }
    ///     =>   impl<K, __Item> Cache<K> for CacheDouble<K, __Item> where K: Hash {
    ///              type Item = __Item;
    ///              fn get(&self, __arg0: K) { … }
    ///          }
    /// ```
    fn trait_impl(&self, position: usize, implemented: &ImplementedTrait, target: &Target) -> TokenStream {
        let mut items = TokenStream::new();
        for AssociatedType { attributes, name, generics, ty } in &implemented.types {
            let (params, _, where_clause) = generics.split_for_impl();
            items.extend(quote!(#attributes type #name #params = #ty #where_clause;));
        }
        for constant in &implemented.constants {
            items.extend(constant_item(constant, implemented, target).unwrap_or_default());
        }
        let mut impl_params = self.double.generics.types_and_constants();
        if target.is_backed() {
            impl_params.push(quote!(__F));
        }
        for method in &implemented.methods {
            if let Some(body) = body::of_method(self, method, position, target.implementor) {
                items.extend(method_item(method, target, &impl_params, &body));
            }
        }

        let ImplementedTrait { path, arguments, .. } = implemented;
        let Target { params, ty, fake_bounds, .. } = target;
        let unsafety = implemented.is_unsafe.then(|| quote!(unsafe));
        let predicates = self.double.impl_predicates(position);
        let bounds = quote!(#fake_bounds #(#predicates,)*);
        let defaults_impl = default_bodies::impl_for(target, implemented, position, &bounds);
        // `automatically_derived` keeps the impl out of the user's code coverage. Without it, closures copied
        // from the user's `#[double(seen_as = …)]` and `#[double(stubbed_as = …)]` would be counted.
        quote! {
            #[automatically_derived]
            #unsafety impl<#params> #path<#arguments> for #ty where #bounds { #items }
            #defaults_impl
        }
    }
}

/// An associated constant in the double's impl: `const LIMIT: u8 = …;`. The value comes from
/// `#[double(const LIMIT = …)]`, or else from the fake if `target` wraps one. `None` if the impl keeps the
/// trait's default.
fn constant_item(
    constant: &Constant,
    implemented: &ImplementedTrait,
    target: &Target,
) -> Option<TokenStream> {
    let Constant { attributes, name, ty, .. } = constant;
    let ImplementedTrait { path, arguments, .. } = implemented;
    let value = match &constant.value {
        Some(value) => value,
        None if target.is_backed() => &quote!(<__F as #path<#arguments>>::#name),
        None => constant.restated_default.as_ref()?,
    };
    Some(quote!(#attributes const #name: #ty = #value;))
}

/// One method of the double's impl: its attributes and signature, around `body`. `impl_params` names the
/// impl's type and constant parameters.
///
/// ```text
/// async fn get(&self, key: u8) -> bool;   =>   fn get(&self, __arg0: u8) -> impl Future<Output = bool> { … }
/// ```
fn method_item(
    method: &Method,
    target: &Target,
    impl_params: &[TokenStream],
    body: &TokenStream,
) -> TokenStream {
    let Method { cfg, allowances, signature, .. } = method;
    let ImplSignature { unsafety, abi, fn_token, name, generics, input_types, predicates, .. } = signature;
    let receiver = signature.receiver.iter();
    let input_names = (0..).map(names::argument);
    let inputs = quote!(#(#receiver,)* #(#input_names: #input_types,)*);
    let output = signature.output(impl_params);

    let track_caller = method.can_track_caller().then(|| quote!(#[track_caller]));
    // A double that wraps a fake calls the same deprecated method on the fake, which would warn.
    let allow_deprecated = (method.is_deprecated && target.is_backed()).then(|| quote!(#[allow(deprecated)]));
    // rustc warns of types that are not FFI-safe where an `extern` function has a body, but not where a trait
    // only declares it. So the double's impl would add a warning that the user's trait does not have.
    let allow_ctypes = abi.as_ref().map(|_| quote!(#[allow(improper_ctypes_definitions)]));
    // When a method is called through `dyn Trait`, `#[track_caller]` reports the function's own location.
    // With the user's span on the function, that is the method in the trait and not the `#[double]`
    // attribute.
    let function = quote_spanned! {name.span()=>
        #unsafety #abi #fn_token #name #generics(#inputs) #output where #(#predicates,)* { #body }
    };
    quote!(#cfg #allowances #allow_deprecated #allow_ctypes #[inline] #track_caller #function)
}
