//! The errors of one `#[double]`. They are collected, so that the double can still be emitted.

use proc_macro2::TokenStream;
use quote::{ToTokens, TokenStreamExt};
use syn::Error;

use crate::syntax::nesting::TooDeep;

/// As tokens, this is a `compile_error!` for each error.
#[derive(Clone, Default)]
pub(crate) struct Errors(Vec<TokenStream>);

impl Errors {
    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    pub(super) fn push(&mut self, error: Error) {
        self.0.push(error.into_compile_error());
    }

    /// Adds an error that underlines `tokens`.
    pub(crate) fn at(&mut self, tokens: impl ToTokens, message: impl std::fmt::Display) {
        self.push(Error::new_spanned(tokens, message));
    }

    /// A `compile_error!` to write in place of a type or a value that an option should have supplied.
    ///
    /// If there is an error already, that option may only be mistyped. The first error is then repeated in
    /// place of `message`, and rustc prints it once.
    pub(crate) fn in_place(&self, tokens: impl ToTokens, message: String) -> TokenStream {
        self.0.first().cloned().unwrap_or_else(|| Error::new_spanned(tokens, message).into_compile_error())
    }
}

impl ToTokens for Errors {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append_all(&self.0);
    }
}

/// What is wrong with the value of one option.
pub(super) enum Fault {
    /// The value does not have the option's form. The message shows the form, in place of syn's own error.
    Malformed,
    /// The value clashes with the trait or with another option, as this message says.
    Conflict(String),
    TooDeep(TooDeep),
}

impl From<Error> for Fault {
    fn from(_: Error) -> Self {
        Self::Malformed
    }
}

impl From<TooDeep> for Fault {
    fn from(error: TooDeep) -> Self {
        Self::TooDeep(error)
    }
}
