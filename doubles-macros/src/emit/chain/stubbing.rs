//! The *stubbing type*: what a chain method returns under `stub`. Its methods are the *endings*, such as
//! `returns` and `answers`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::signature::{
    ChainGenerics, with_double_for_self, with_hidden_lifetimes_static, without_hidden_lifetimes,
};
use crate::emit::answer;
use crate::emit::emitter::Emitter;
use crate::emit::names::{self, ident};
use crate::model::{AnswerSignature, Key, Marker, MarkerForm, Method, Passing, StaticType};

pub(super) struct StubbingType {
    pub(super) ty: TokenStream,
    /// The generated struct and impls that declare `ty`. `None` if `ty` is the runtime's own `Stubbing`,
    /// which needs no declaration.
    pub(super) items: Option<TokenStream>,
}

/// The type that `stub(&double).method(…)` returns, which has `returns` and `answers`. `stubbed` is the type
/// that `returns` takes.
pub(super) fn stubbing_type(
    emitter: &Emitter<'_>,
    generics: &ChainGenerics,
    method: &Method,
    stubbed: &StaticType,
) -> StubbingType {
    match &method.call.answer.markers {
        Some(markers) => StubbingType { ty: runtime_stubbing(method, markers, stubbed), items: None },
        None => own_stubbing(emitter, generics, method, &without_hidden_lifetimes(stubbed)),
    }
}

/// The type that `stub(&double).method(…)` returns for most methods: the runtime's generic `Stubbing`. Its
/// arguments give the method's kind, its parameters, its result and whether it is async.
///
/// ```text
/// fn find(&self, name: &str) -> u8;   =>   Stubbing_<Query_, (Ref_<str>,), u8, Immediate_>
/// ```
fn runtime_stubbing(method: &Method, markers: &[Marker], stubbed: &StaticType) -> TokenStream {
    let kind = kind_marker(method);
    let marker_types = markers.iter().map(marker_type);
    let result = &stubbed.tokens;
    let timing = answer::timing(&method.call);
    let ty = quote!(Stubbing_<#kind, (#(#marker_types,)*), #result, #timing>);
    let may_hide_lifetime =
        stubbed.may_hide_lifetime || markers.iter().any(|marker| marker.ty.may_hide_lifetime);
    if may_hide_lifetime { with_hidden_lifetimes_static(&ty) } else { ty }
}

/// The `'static` type that describes one parameter of an answer to the runtime: `Ref_<str>` for a `&str`.
fn marker_type(marker: &Marker) -> TokenStream {
    let ty = &marker.ty.tokens;
    match &marker.form {
        MarkerForm::Plain(Passing::Value) => quote!(Val_<#ty>),
        MarkerForm::Plain(Passing::Shared) => quote!(Ref_<#ty>),
        MarkerForm::Plain(Passing::Mutable) => quote!(Mut_<#ty>),
        MarkerForm::WithLifetimes([first, second]) => {
            let with = quote!(doubles_::With<#first, #second, Type = #ty>);
            quote!(doubles_::WithLifetimes<dyn for<#first, #second> #with>)
        }
    }
}

/// Declares the type that `stub(&double).method(…)` returns, for a method whose `answers` closure has a
/// signature that the runtime's generic `Stubbing` cannot express. The new type has its own `answers`, and
/// derefs to a `Stubbing` for `returns` and the rest.
///
/// ```text
/// fn first<'a>(&self, text: &'a str) -> &'a str;
///     =>   struct Stubbing0_<__Of, __R>(Stubbing_<Query_, __Of, __R, Immediate_>);
///          impl Stubbing0_<(TextDouble, …), &'static str> {
///              answers!(… for['a] (__arg0: &'a str) -> &'a str);
///          }
/// ```
fn own_stubbing(
    emitter: &Emitter<'_>,
    generics: &ChainGenerics,
    method: &Method,
    stubbed: &TokenStream,
) -> StubbingType {
    let Method { cfg, allowances, call, .. } = method;
    let mut phantom_keys = Vec::new();
    let mut constant_params = Vec::new();
    let mut constant_names = Vec::new();
    for key in &call.keys {
        match key {
            Key::Type { name, .. } => phantom_keys.push(quote!(__doubles::PhantomData<#name>)),
            Key::Constant { name, .. } => {
                constant_params.push(key.declaration());
                constant_names.push(name);
            }
        }
    }
    let name = format_ident!("Stubbing{}_", method.index, span = Span::call_site());
    // The generated struct, such as `Stubbing0_`, takes the double's type and the method's type parameters as
    // one tuple, `__Of`. So it declares none of them, and need not repeat their bounds.
    let double_type = &emitter.plain.ty;
    let ty = quote!(#name<(#double_type, Double_, #(#phantom_keys),*), #stubbed, #(#constant_names),*>);
    let struct_params = quote!(__Of, __R, #(#constant_params),*);
    let struct_type = quote!(#name<__Of, __R, #(#constant_names),*>);

    let kind = kind_marker(method);
    let timing = answer::timing(call);
    let runtime_type = quote!(Stubbing_<#kind, __Of, __R, #timing>);

    let ChainGenerics { params, bounds } = generics;
    let keys = call.keys.iter().map(Key::declaration);
    let predicates = &call.chain_predicates;
    let impl_header = quote!(impl<#params #(#keys),*> #ty where #bounds #(#predicates,)*);
    let impl_header = with_double_for_self(call, impl_header);
    let answers = answers_endings(method, stubbed);
    let allow_unreachable = call.output.is_never.then(|| quote!(#[allow(unreachable_code)]));
    let visibility = &emitter.visibility;
    let items = quote! {
        /// A stub that waits for its ending.
        #cfg #allowances #[must_use = "end the stub with `.returns(…)` or `.answers(…)`"]
        #visibility struct #name<#struct_params>(#runtime_type);

        #cfg #allowances
        impl<#struct_params> __doubles::Deref for #struct_type {
            type Target = #runtime_type;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        #cfg #allowances
        impl<#struct_params> __doubles::Drafted for #struct_type {
            fn __drafted(__draft: __doubles::Draft) -> Self {
                Self(__doubles::Drafted::__drafted(__draft))
            }
        }

        #cfg #allowances #allow_unreachable
        #impl_header { #answers }
    };
    StubbingType { ty, items: Some(items) }
}

/// A call of the runtime's macro that declares `answers`, and the other stub methods that take a closure,
/// with this method's signature.
///
/// ```text
/// answers!(Query Immediate_, for['a] (__arg0: &'a str) -> &'a str);
/// ```
fn answers_endings(method: &Method, stubbed: &TokenStream) -> TokenStream {
    let call = &method.call;
    let AnswerSignature { lifetimes, parameters, borrowed_result, .. } = &call.answer;
    let is_async = call.future.is_some();
    let timing = if is_async && borrowed_result.is_some() {
        quote!(__doubles::Borrowing)
    } else {
        let timing = answer::timing(call);
        quote!(#timing)
    };
    let names = (0..parameters.len()).map(names::argument);
    let result = borrowed_result.as_ref().unwrap_or(stubbed);
    let async_output = is_async.then(|| quote!(, async #stubbed));
    let signature = quote!(#timing, for[#(#lifetimes),*] (#(#names: #parameters),*) -> #result #async_output);
    let signature = with_double_for_self(call, signature);
    let kind = ident(if method.is_query() { "Query" } else { "Command" });
    quote!(__doubles::answers!(#kind #signature);)
}

/// The type that tells the runtime's `Stubbing` whether `method` is a query or a command.
fn kind_marker(method: &Method) -> Ident {
    ident(if method.is_query() { "Query_" } else { "Command_" })
}
