//! A trait in a result that the macro knows only by its name, and that may be the user's own.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::TraitBound;

use crate::syntax::types;

#[derive(Clone)]
pub(crate) struct Guess {
    pub(crate) name: String,
    pub(crate) path: TokenStream,
    /// A type like the one that the double returns. It implements the trait if the guess is right.
    pub(crate) witness: TokenStream,
}

impl Guess {
    /// `None` if the path leaves no doubt. `witness` is given that path.
    pub(super) fn new(bound: &TraitBound, witness: &dyn Fn(&TokenStream) -> TokenStream) -> Option<Self> {
        let (path, arguments) = types::without_bindings(&bound.path);
        let is_certain = ["std", "core", "__doubles"].iter().any(|root| path.segments[0].ident == root);
        let (name, path) = (types::last_name(&path), path.to_token_stream());
        (!is_certain && arguments.is_empty()).then(|| Self { name, witness: witness(&path), path })
    }

    pub(super) fn of_future(bound: &TraitBound) -> Option<Self> {
        Self::new(bound, &|_| quote!(::core::future::Ready<()>))
    }
}
