//! The types by which a method's body finds what a stub left for it.
//!
//! A stub's ending stores an erased function pointer, and the method's body downcasts that pointer. So what
//! this file writes must agree exactly with the stubbing type in `chain/stubbing.rs`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::names::ident;
use crate::model::{AnswerSignature, Call};

/// The runtime's marker for how a stubbed value reaches the method: at once, or as a future's output.
pub(super) fn timing(call: &Call) -> Ident {
    ident(if call.future.is_some() { "Awaited_" } else { "Immediate_" })
}

/// The type of the pointer through which the method calls an answer.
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
