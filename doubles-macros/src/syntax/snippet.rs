//! A list of tokens that `quote!` can interpolate faster than a `TokenStream`.

use std::borrow::Cow;

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};

/// A few tokens that `quote!` pastes often, such as a method's `#[cfg]`.
///
/// Pasting a `TokenStream`, even an empty one, takes several calls into the compiler, and those calls are
/// much of the macro's run time. Pasting a snippet takes none.
#[derive(Clone)]
pub(crate) struct Snippet(Vec<TokenTree>);

impl Snippet {
    pub(crate) fn new(tokens: TokenStream) -> Self {
        Self(tokens.into_iter().collect())
    }

    /// The type in this snippet, made safe to put after a `&`, where `dyn A + B` needs parentheses.
    pub(crate) fn operand(&self) -> Cow<'_, Self> {
        match self.0.first() {
            Some(TokenTree::Ident(keyword)) if self.0.len() > 1 && keyword == "dyn" => {
                Cow::Owned(Self::new(quote!((#self))))
            }
            _ => Cow::Borrowed(self),
        }
    }
}

impl ToTokens for Snippet {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        for token in &self.0 {
            tokens.append(token.clone());
        }
    }
}
