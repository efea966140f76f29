//! The types by which a method's body finds what a stub left for it.
//!
//! `answers` stores a function pointer as `dyn Any`, and the method's body downcasts that pointer. So the
//! pointer type that this file writes must agree exactly with the signature of `answers` in
//! `chain/stubbing.rs`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::names::ident;
use crate::model::{AnswerSignature, Call};

/// The name of the type that tells the runtime whether the method is async: `Awaited_` if a stubbed value
/// becomes a future's output, and `Immediate_` if it is returned directly.
pub(super) fn timing(call: &Call) -> Ident {
    ident(if call.future.is_some() { "Awaited_" } else { "Immediate_" })
}

/// The type of the function pointer through which the method's body runs a test's `answers` closure. The stub
/// stores that pointer as `dyn Any`, and the body downcasts it to this type.
///
/// ```text
/// fn find(&self, name: &str) -> u8   =>   for<'a> fn(__Call<'_>, &'a str) -> _
/// ```
pub(super) fn function_pointer(call: &Call) -> TokenStream {
    let AnswerSignature { lifetimes, parameters, borrowed_result, .. } = &call.answer;
    let result: &dyn ToTokens = match (borrowed_result, &call.future) {
        (None, None) => &ident("_"),
        (None, Some(_)) => &ident("__Step"),
        (Some(result), None) => result,
        (Some(result), Some(_)) => &quote!(__doubles::BorrowingStep<#result>),
    };
    quote!(for<#(#lifetimes),*> fn(__Call<'_>, #(#parameters),*) -> #result)
}
