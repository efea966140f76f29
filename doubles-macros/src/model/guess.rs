//! The macro sees names and not traits, so it can only guess that `impl Read` means the standard `Read`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::TraitBound;

use crate::syntax::types;

/// A trait in a method's result that was taken for the standard trait of that name, but may be the user's
/// own.
#[derive(Clone)]
pub(crate) struct GuessedTrait {
    pub(crate) name: String,
    pub(crate) path: TokenStream,
    /// A type that is known to implement the standard trait, such as `Box<dyn Read>`. Generated code checks
    /// that this type implements the trait at `path`, to show that the two traits are the same.
    pub(crate) witness: TokenStream,
}

impl GuessedTrait {
    /// Records the guess that `bound` is the standard trait of its name, so that generated code can check it.
    /// `None` if the path leaves no doubt, as `std::io::Read` does, or has generic arguments, which the check
    /// could not name. Given the trait's path, `witness` writes a type that implements the trait if the guess
    /// is right.
    pub(super) fn new(bound: &TraitBound, witness: &dyn Fn(&TokenStream) -> TokenStream) -> Option<Self> {
        let (path, arguments) = types::without_bindings(&bound.path);
        let is_certain = ["std", "core", "__doubles"].iter().any(|root| path.segments[0].ident == root);
        if is_certain || !arguments.is_empty() {
            return None;
        }
        let name = types::last_name(&path);
        let path = path.to_token_stream();
        Some(Self { name, witness: witness(&path), path })
    }

    /// The guess that a bound called `Future` is the standard `Future`.
    pub(super) fn of_future(bound: &TraitBound) -> Option<Self> {
        Self::new(bound, &|_| quote!(::core::future::Ready<()>))
    }
}
