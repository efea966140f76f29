//! The type that a stub's method returns, and the function pointer through which an answer is called.
//! The two must agree exactly, because one is downcast to the other.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::chain::Side;
use super::{Emitter, arguments, ident, made_static, spelt_out};
use crate::model::{Call, Closure, Key, Marker, MarkerKind, Method, Passing, StaticType};
use crate::options::MethodKind;

/// How a stubbed value gets to the method.
pub(super) fn giving(call: &Call) -> Ident {
    ident(if call.future.is_some() { "Awaited_" } else { "Immediate_" })
}

pub(super) fn function_pointer(call: &Call) -> TokenStream {
    let Closure { lifetimes, parameters, result, .. } = &call.closure;
    let returned: &dyn ToTokens = match (result, &call.future) {
        (None, None) => &ident("_"),
        (None, Some(_)) => &ident("__Step"),
        (Some(result), None) => result,
        (Some(result), Some(_)) => &quote!(__doubles::BorrowingStep<#result>),
    };
    quote!(for<#(#lifetimes),*> fn(__Call<'_>, #(#parameters),*) -> #returned)
}

impl ToTokens for Marker {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let ty = &self.ty.tokens;
        tokens.extend(match &self.kind {
            MarkerKind::Plain(Passing::Value) => quote!(Val_<#ty>),
            MarkerKind::Plain(Passing::Shared) => quote!(Ref_<#ty>),
            MarkerKind::Plain(Passing::Mutable) => quote!(Mut_<#ty>),
            MarkerKind::Lending([first, second]) => {
                quote!(doubles_::WithLifetimes<dyn for<#first, #second> doubles_::With<#first, #second, Type = #ty>>)
            }
        });
    }
}

pub(super) struct Ending {
    pub(super) ty: TokenStream,
    pub(super) items: Option<TokenStream>,
}

impl Emitter<'_> {
    pub(super) fn ending(&self, method: &Method, result_type: &StaticType, side: &Side) -> Ending {
        let call = &method.call;
        let kind = ident(if method.kind == MethodKind::Query { "Query_" } else { "Command_" });
        let (Closure { lifetimes, parameters, result, markers }, giving) = (&call.closure, giving(call));
        if let Some(markers) = markers {
            let may_hide_lifetime =
                result_type.may_hide_lifetime || markers.iter().any(|marker| marker.ty.may_hide_lifetime);
            let result = &result_type.tokens;
            let ty = quote!(Stubbing_<#kind, (#(#markers,)*), #result, #giving>);
            return Ending { ty: if may_hide_lifetime { made_static(&ty) } else { ty }, items: None };
        }

        let stubbed = spelt_out(result_type);
        // The struct takes the double and the keys as one parameter, so that it needs none of their bounds.
        let name = format_ident!("Stubbing{}_", method.index, span = Span::call_site());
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
        let ty = quote!(#name<(#double, Double_, #(#phantoms),*), #stubbed, #(#constant_names),*>);
        let inner = quote!(Stubbing_<#kind, __Of, __R, #giving>);
        let timing = if call.future.is_some() && result.is_some() {
            quote!(__doubles::Borrowing)
        } else {
            quote!(#giving)
        };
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
        let kind = ident(if method.kind == MethodKind::Query { "Query" } else { "Command" });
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

            #cfg #allowances
            impl<__Of, __R, #(#constants),*> __doubles::Drafted for #own {
                fn __drafted(__draft: __doubles::Draft) -> Self {
                    Self(__doubles::Drafted::__drafted(__draft))
                }
            }

            #cfg #allowances #diverging
            #target {
                __doubles::answers!(#kind #signature);
            }
        };
        Ending { ty, items: Some(items) }
    }
}
