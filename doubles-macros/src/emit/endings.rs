//! The type that a stub's method returns, and the function pointer through which an answer is called.
//! The two must agree exactly, because one is downcast to the other.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};

use super::chain::Side;
use super::{Emitter, arguments, operand, spelt_out};
use crate::model::{Call, Closure, Key, Method, Passing, StaticType};
use crate::options::Kind;

/// What an answer gives back to the method.
fn returned(call: &Call, result: &TokenStream) -> TokenStream {
    if call.future.is_some() { quote!(__doubles::Step<#result>) } else { result.clone() }
}

/// Its result is inferred, unless it borrows from an argument.
pub(super) fn function_pointer(call: &Call) -> TokenStream {
    let inferred = returned(call, &quote!(_));
    let Some(Closure { lifetimes, parameters, result }) = &call.closure else {
        let parameters =
            call.parameters.iter().filter_map(|parameter| parameter.plain.as_ref()).map(|(passing, ty)| {
                let referent = operand(&ty.tokens);
                match passing {
                    Passing::Value => ty.tokens.clone(),
                    Passing::Shared => quote!(&#referent),
                    Passing::Mutable => quote!(&mut #referent),
                }
            });
        return quote!(fn(__doubles::Call<'_>, #(#parameters),*) -> #inferred);
    };
    let returned = result.as_ref().map_or(inferred, |result| returned(call, result));
    quote!(for<#(#lifetimes),*> fn(__doubles::Call<'_>, #(#parameters),*) -> #returned)
}

pub(super) struct Ending {
    pub(super) ty: TokenStream,
    /// Wraps the runtime's `Stubbing` into `ty`.
    pub(super) constructor: Option<TokenStream>,
    pub(super) items: Option<TokenStream>,
}

impl Emitter<'_> {
    pub(super) fn ending(&self, method: &Method, stubbed: &StaticType, side: &Side) -> Ending {
        let (call, stubbed) = (&method.call, spelt_out(stubbed));
        let kind = if method.kind == Kind::Query { quote!(Query) } else { quote!(Command) };
        let Some(Closure { lifetimes, parameters, result }) = &call.closure else {
            let markers = call.parameters.iter().filter_map(|parameter| parameter.plain.as_ref()).map(
                |(passing, ty)| {
                    let ty = spelt_out(ty);
                    match passing {
                        Passing::Value => quote!(__doubles::Val<#ty>),
                        Passing::Shared => quote!(__doubles::Ref<#ty>),
                        Passing::Mutable => quote!(__doubles::Mut<#ty>),
                    }
                },
            );
            let step = call.future.is_some().then(|| returned(call, &stubbed));
            return Ending {
                ty: quote!(__doubles::Stubbing<__doubles::#kind, (#(#markers,)*), #stubbed, #step>),
                constructor: None,
                items: None,
            };
        };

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
        let inner = returned(call, &quote!(__R));
        let inner = quote!(__doubles::Stubbing<__doubles::#kind, __Of, __R, #inner>);
        let result = result.as_ref().unwrap_or(&stubbed);
        let (out, step) = (returned(call, result), returned(call, &stubbed));
        let asynchronous = call.future.is_some().then(|| quote!(, async #stubbed => #step));
        let (keys, predicates) = (call.keys.iter().map(Key::declaration), &call.chain_predicates);
        let names = (0..parameters.len()).map(arguments::binding);
        let (Method { cfg, allowances, .. }, own) = (method, quote!(#name<__Of, __R, #(#constant_names),*>));
        let target =
            side.translate(call, quote!(impl<#params #(#keys),*> #ty where #bounds #(#predicates,)*));
        let signature = side.translate(
            call,
            quote!(for[#(#lifetimes),*] (#(#names: #parameters),*) -> #result => #out #asynchronous),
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
