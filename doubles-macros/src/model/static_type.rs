//! A type that looks `'static`, so that the runtime can store its values as `dyn Any`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::Type;

use crate::syntax::snippet::Snippet;
use crate::syntax::survey::Survey;
use crate::syntax::types;

/// A type that borrows nothing as far as the macro can see, so that the runtime can store its values as
/// `dyn Any`.
#[derive(Clone)]
pub(crate) struct StaticType {
    pub(crate) tokens: Snippet,
    /// Whether the type has a name in it that the macro does not know, since `Name` may stand for `Name<'_>`.
    pub(crate) may_hide_lifetime: bool,
}

impl StaticType {
    /// `survey` is what a scan of `ty` found. It tells whether `ty` names a type that the macro does not
    /// know, which may hide a lifetime, as `Name` may mean `Name<'_>`.
    pub(super) fn new(ty: &Type, survey: &Survey) -> Self {
        Self {
            tokens: Snippet::new(types::bare(ty).to_token_stream()),
            may_hide_lifetime: survey.has_unknown,
        }
    }

    /// A type that the macro itself has written, and that hides no lifetime.
    pub(super) fn known(tokens: TokenStream) -> Self {
        Self { tokens: Snippet::new(tokens), may_hide_lifetime: false }
    }
}
