//! The double as a whole.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Visibility;

use super::generics::Generics;
use super::implemented::Implemented;
use super::method::Method;
use super::receiver::Receiver;
use super::source::Source;
use super::traits;
use crate::options::Errors;
use crate::syntax::attributes;
use crate::syntax::cfg::Configuration;

pub(crate) struct Double {
    pub(crate) runtime: TokenStream,
    pub(crate) visibility: Visibility,
    pub(crate) name: Ident,
    /// The name of the type that `backed_by` gives, under `fake`.
    pub(crate) backed: Option<Ident>,
    pub(crate) managed: bool,
    pub(crate) is_doc_hidden: bool,
    /// The lints that are silenced on the traits.
    pub(crate) allowances: TokenStream,
    pub(crate) generics: Generics,
    /// The trait itself, then the supertraits it extends.
    pub(crate) traits: Vec<Implemented>,
}

impl Double {
    pub(crate) fn new(sources: Vec<Source>, configuration: &Configuration, errors: &mut Errors) -> Self {
        let Source { item, options } = &sources[0];
        // With the user's own span, an editor renames these along with the trait.
        let span = options.name.as_ref().unwrap_or(&item.ident).span();
        let name = match &options.name {
            Some(name) => format_ident!("{}", name, span = span),
            None => format_ident!("{}Double", item.ident, span = span),
        };
        let backed = format_ident!("{}Backed", options.name.as_ref().unwrap_or(&item.ident), span = span);
        let mut allowances = TokenStream::new();
        for Source { item, .. } in &sources {
            allowances.extend(attributes::allowances(&item.attrs));
            for param in &item.generics.params {
                allowances.extend(attributes::allowances(attributes::of_generic(param)));
            }
        }
        if sources.iter().any(|source| attributes::has(&source.item.attrs, "deprecated")) {
            allowances.extend(quote!(#[allow(deprecated)]));
        }
        let (runtime, visibility, managed) = (options.runtime(), item.vis.clone(), options.managed);
        let (backed, is_doc_hidden) =
            (options.fake.then_some(backed), attributes::is_doc_hidden(&item.attrs));
        let (generics, traits) = traits::all(sources, configuration, errors);
        Self { runtime, visibility, name, backed, managed, is_doc_hidden, allowances, generics, traits }
    }

    pub(crate) fn methods(&self) -> Vec<&Method> {
        let mut methods = Vec::new();
        for implemented in &self.traits {
            for method in &implemented.methods {
                methods.push(method);
            }
        }
        methods
    }

    pub(crate) fn has_statics(&self) -> bool {
        self.methods().into_iter().any(|method| method.receiver == Receiver::None)
    }
}
