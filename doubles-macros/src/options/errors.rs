//! The errors of one `#[double]`. They are collected, so that the double can still be emitted.

use proc_macro2::TokenStream;
use quote::{ToTokens, TokenStreamExt};
use syn::Error;

#[derive(Clone, Default)]
pub(crate) struct Errors(Vec<TokenStream>);

impl Errors {
    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn at(&mut self, tokens: impl ToTokens, message: impl std::fmt::Display) {
        self.0.push(error(&tokens, message.to_string()));
    }

    /// An error to put in place of something that an option should have supplied. After a bad option,
    /// which may be the very one, it repeats that error, and rustc prints it once.
    pub(crate) fn in_place(&self, tokens: impl ToTokens, message: String) -> TokenStream {
        self.0.first().cloned().unwrap_or_else(|| error(&tokens, message))
    }
}

fn error(tokens: &dyn ToTokens, message: String) -> TokenStream {
    Error::new_spanned(tokens, message).into_compile_error()
}

impl ToTokens for Errors {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append_all(&self.0);
    }
}
