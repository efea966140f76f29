//! The errors of one `#[double]`. They are collected, so that the double can still be emitted.

use proc_macro2::TokenStream;
use quote::{ToTokens, TokenStreamExt};
use syn::Error;

use crate::syntax::nesting::TooDeep;

/// The errors found while expanding one `#[double]`. `ToTokens` writes a `compile_error!` for each.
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

    /// A `compile_error!` to write in place of a type or a value that the user should have given in a
    /// `#[double(…)]` option, such as `const LIMIT = 3`.
    ///
    /// If an error has been reported already, the user may have written that option and mistyped it, so
    /// `message` could mislead. The first error is then repeated instead, and rustc prints identical errors
    /// once.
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
    /// The value is not written as the option requires, as in `name = 3`. The user is shown the correct form,
    /// such as `name = OtherName`, and not syn's parse error.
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
