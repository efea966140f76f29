//! `__TABLE`, from which the runtime learns the names that its messages print.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

use super::names::{self, ident};
use crate::model::{Double, Method};

/// Declares the static that describes the double and its methods to the runtime, mainly for failure messages.
///
/// ```text
/// trait Store { … }
///     =>   static __TABLE: MethodTable = MethodTable { double: "StoreDouble", methods: &[…], … };
/// ```
pub(super) fn method_table(double: &Double) -> TokenStream {
    let name = double.name.to_string();
    let rows = double.methods().into_iter().map(row);
    let locate = locate_body(double);
    quote! {
        static __TABLE: __doubles::MethodTable =
            __doubles::MethodTable { double: #name, methods: &[#(#rows),*], locate: |__failure| { #locate } };
    }
}

/// Describes one method to the runtime: the names that failure messages print, and whether the method is a
/// command, is recorded and is async.
///
/// ```text
/// fn remove(&mut self, id: u8)   =>   __Method { owner: "Store", written: "remove", parameters: &["id"], … }
/// ```
fn row(method: &Method) -> TokenStream {
    let owner = &method.trait_name;
    let written = method.signature.name.to_string();
    let parameters = method.call.parameters.iter().map(|parameter| match &parameter.name {
        Some(name) => name.unraw().to_string(),
        None => String::new(),
    });
    let is_command = !method.is_query();
    let is_recorded = method.is_recorded();
    let is_async = method.call.future.is_some();
    quote!(__Method {
        owner: #owner, written: #written, parameters: &[#(#parameters),*],
        is_command: #is_command, is_recorded: #is_recorded, is_async: #is_async,
    })
}

/// The body of the closure through which the runtime panics when it cannot serve a call, as when no stub
/// matches, and the method cannot be `#[track_caller]`, as an async one cannot. Each such method gets a
/// statement that panics if the call was to that method. The statement has the method's span, so the panic
/// points at the method in the trait.
///
/// ```text
/// async fn fetch(&self);   =>   FailingCall::raise_if(__failure, 0);
/// ```
fn locate_body(double: &Double) -> TokenStream {
    let failure = ident("__failure");
    let mut statements = TokenStream::new();
    for method in double.methods() {
        if !method.can_track_caller() {
            let index = names::method_index(method);
            let span = method.signature.name.span();
            statements.extend(quote_spanned!(span=> __doubles::FailingCall::raise_if(#failure, #index);));
        }
    }
    statements
}
