//! The type that a stub's method returns, and the function pointer through which an answer is called.
//! The two must agree exactly, because one is downcast to the other.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};

use super::chain::Side;
use super::{Emitter, arguments, spelt_out};
use crate::model::{Call, Closure, Key, Marker, MarkerKind, Method, Passing, StaticType};
use crate::options::Kind;

/// How a stubbed value gets to the method.
pub(super) fn giving(call: &Call) -> TokenStream {
    if call.future.is_some() { quote!(__doubles::Awaited) } else { quote!(__doubles::Immediate) }
}

pub(super) fn function_pointer(call: &Call) -> TokenStream {
    let Closure { lifetimes, parameters, result, .. } = &call.closure;
    let returned = match (result, &call.future) {
        (None, None) => quote!(_),
        (None, Some(_)) => quote!(__doubles::Step),
        (Some(result), None) => quote!(#result),
        (Some(result), Some(_)) => quote!(__doubles::Reply<#result>),
    };
    quote!(for<#(#lifetimes),*> fn(__doubles::Call<'_>, #(#parameters),*) -> #returned)
}

fn marker(marker: &Marker) -> TokenStream {
    let ty = &marker.ty.tokens;
    match &marker.kind {
        MarkerKind::Plain(Passing::Value) => quote!(__doubles::Val<#ty>),
        MarkerKind::Plain(Passing::Shared) => quote!(__doubles::Ref<#ty>),
        MarkerKind::Plain(Passing::Mutable) => quote!(__doubles::Mut<#ty>),
        MarkerKind::Lending([first, second]) => {
            quote!(__doubles::Lending<dyn for<#first, #second> __doubles::With<#first, #second, Type = #ty>>)
        }
    }
}

pub(super) struct Ending {
    pub(super) ty: TokenStream,
    /// Wraps the runtime's `Stubbing` into `ty`.
    pub(super) constructor: Option<TokenStream>,
    pub(super) items: Option<TokenStream>,
}

impl Emitter<'_> {
    pub(super) fn ending(&self, method: &Method, result_type: &StaticType, side: &Side) -> Ending {
        let call = &method.call;
        let kind = if method.kind == Kind::Query { quote!(Query) } else { quote!(Command) };
        let (Closure { lifetimes, parameters, result, markers }, giving) = (&call.closure, giving(call));
        if let Some(markers) = markers {
            let may_hide_lifetime =
                result_type.may_hide_lifetime || markers.iter().any(|marker| marker.ty.may_hide_lifetime);
            let (markers, result) = (markers.iter().map(marker), &result_type.tokens);
            let tokens = quote!(__doubles::Stubbing<__doubles::#kind, (#(#markers,)*), #result, #giving>);
            let ty = spelt_out(&StaticType { tokens, may_hide_lifetime });
            return Ending { ty, constructor: None, items: None };
        }

        let stubbed = spelt_out(result_type);
        // The struct takes the double and the keys as one parameter, so that it needs none of their bounds.
        let name = format_ident!("__Stubbing{}", method.index, span = Span::call_site());
        let (mut phantoms, mut constants, mut constant_names) = (Vec::new(), Vec::new(), Vec::new());
        for key in &call.keys {
            match key {
                Key::Type { name, .. } => phantoms.push(quote!(__doubles::PhantomData<#name>)),
                Key::Constant { name, .. } => {
                    constants.push(key.declaration());
                    constant_names.push(name);
                }
            }
        }
        let (double, visibility, Side { params, bounds }) = (&self.plain.ty, &self.visibility, side);
        let ty = quote!(#name<(#double, __S, #(#phantoms),*), #stubbed, #(#constant_names),*>);
        let inner = quote!(__doubles::Stubbing<__doubles::#kind, __Of, __R, #giving>);
        let timing =
            if call.future.is_some() && result.is_some() { quote!(__doubles::Borrowing) } else { giving };
        let result = result.as_ref().unwrap_or(&stubbed);
        let asynchronous = call.future.is_some().then(|| quote!(, async #stubbed));
        let (keys, predicates) = (call.keys.iter().map(Key::declaration), &call.chain_predicates);
        let names = (0..parameters.len()).map(arguments::binding);
        let (Method { cfg, allowances, .. }, own) = (method, quote!(#name<__Of, __R, #(#constant_names),*>));
        let target =
            side.translate(call, quote!(impl<#params #(#keys),*> #ty where #bounds #(#predicates,)*));
        let signature = side.translate(
            call,
            quote!(#timing, for[#(#lifetimes),*] (#(#names: #parameters),*) -> #result #asynchronous),
        );
        let diverging = call.output.is_never.then(|| quote!(#[allow(unreachable_code)]));
        let items = quote! {
            /// A stub that waits for its ending.
            #cfg #allowances #[must_use = "end the stub with `.returns(…)` or `.answers(…)`"]
            #visibility struct #name<__Of, __R, #(#constants),*>(#inner);

            #cfg #allowances
            impl<__Of, __R, #(#constants),*> __doubles::Deref for #own {
                type Target = #inner;

                fn deref(&self) -> &Self::Target {
                    &self.0
                }
            }

            #cfg #allowances #diverging
            #target {
                __doubles::answers!(#kind #signature);
            }
        };
        Ending { ty, constructor: Some(quote!(#name)), items: Some(items) }
    }
}
