//! A type that the runtime can store and find again.

use quote::ToTokens;
use syn::Type;

use crate::syntax::snippet::Snippet;
use crate::syntax::survey::Survey;
use crate::syntax::types;

/// A type with no lifetime that the macro can see.
#[derive(Clone)]
pub(crate) struct StaticType {
    pub(crate) tokens: Snippet,
    /// It has a name in it that could stand for `Name<'_>`.
    pub(crate) may_hide_lifetime: bool,
}

impl StaticType {
    pub(super) fn new(ty: &Type, survey: &Survey) -> Self {
        Self {
            tokens: Snippet::new(types::bare(ty).to_token_stream()),
            may_hide_lifetime: survey.has_unknown,
        }
    }
}
