//! The double as a whole, and the questions that span all of its traits.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Visibility;

use super::generics::DoubleGenerics;
use super::implemented::ImplementedTrait;
use super::method::Method;
use super::refusal::ChainScope;
use super::source::Source;
use super::supertrait::StandardTrait;
use super::traits;
use crate::options::Errors;
use crate::syntax::attributes;
use crate::syntax::cfg::Configuration;

pub(crate) struct Double {
    /// The path by which generated code reaches the runtime.
    pub(crate) runtime: TokenStream,
    pub(crate) visibility: Visibility,
    pub(crate) name: Ident,
    /// The name of the struct that `double.backed_by(fake)` returns, such as `StoreBacked`. `None` unless the
    /// trait is marked `#[double(fake)]`.
    pub(crate) backed_name: Option<Ident>,
    pub(crate) is_managed: bool,
    pub(crate) is_doc_hidden: bool,
    /// An `#[allow]` for each lint that the user has silenced on the traits.
    pub(crate) allowances: TokenStream,
    pub(crate) generics: DoubleGenerics,
    /// The traits to implement: first the one being doubled, and then each supertrait listed in its
    /// `#[double(extends(…))]`.
    pub(crate) traits: Vec<ImplementedTrait>,
}

impl Double {
    pub(crate) fn new(sources: Vec<Source>, configuration: &Configuration, errors: &mut Errors) -> Self {
        let Source { item, options } = &sources[0];
        // The names `StoreDouble` and `StoreBacked` get the span of the name that they are made from, so that
        // an editor renames them along with the trait.
        let stem = options.name.as_ref().unwrap_or(&item.ident);
        let suffix = if options.name.is_some() { "" } else { "Double" };
        let name = format_ident!("{}{}", stem, suffix, span = stem.span());
        let backed_name = options.fake.then(|| format_ident!("{}Backed", stem, span = stem.span()));

        let runtime = options.runtime();
        let visibility = item.vis.clone();
        let is_managed = options.managed;
        let is_doc_hidden = attributes::is_doc_hidden(&item.attrs);
        let allowances = allowances(&sources);
        let (generics, traits) = traits::generics_and_traits(sources, configuration, errors);
        Self {
            runtime,
            visibility,
            name,
            backed_name,
            is_managed,
            is_doc_hidden,
            allowances,
            generics,
            traits,
        }
    }

    /// The methods of all the double's traits. A method's position in this list is its `index`.
    pub(crate) fn methods(&self) -> Vec<&Method> {
        let mut methods = Vec::new();
        for implemented in &self.traits {
            for method in &implemented.methods {
                methods.push(method);
            }
        }
        methods
    }

    /// The methods that a test can name after `stub(…)` or `verify(…)`. Where two of the traits have a method
    /// of one name, the name means the earlier trait's method.
    pub(crate) fn chain_methods(&self, scope: ChainScope) -> Vec<&Method> {
        let mut methods = Vec::new();
        let mut names_in_earlier_traits = Vec::new();
        for implemented in &self.traits {
            for method in &implemented.methods {
                let is_in_scope = scope == ChainScope::Instance || method.is_static();
                if is_in_scope && !names_in_earlier_traits.contains(&method.name()) {
                    methods.push(method);
                }
            }
            names_in_earlier_traits.extend(implemented.methods.iter().map(Method::name));
        }
        methods
    }

    /// Whether any method has no receiver.
    pub(crate) fn has_statics(&self) -> bool {
        self.methods().into_iter().any(Method::is_static)
    }

    /// Whether a supertrait requires the double to implement `standard`.
    pub(crate) fn needs(&self, standard: StandardTrait) -> bool {
        self.traits.iter().any(|implemented| implemented.supertraits.standard.contains(&standard))
    }

    /// Whether `Self` is in the signature of any method, or in the `where` predicates of any of the double's
    /// traits.
    pub(crate) fn names_self(&self) -> bool {
        self.traits.iter().any(|implemented| {
            implemented.methods.iter().any(|method| method.call.names_self)
                || implemented.predicates.iter().any(|predicate| predicate.names_self)
        })
    }

    /// The `where` predicates of the double's impl of `self.traits[position]`.
    pub(crate) fn impl_predicates(&self, position: usize) -> Vec<TokenStream> {
        let mut predicates = Vec::new();
        if self.traits.iter().any(ImplementedTrait::needs_static_lifetimes) {
            for lifetime in self.generics.lifetimes() {
                predicates.push(quote!(#lifetime: 'static));
            }
        }
        for (other_position, other) in self.traits.iter().enumerate() {
            // Position 0 is the doubled trait, and the others are its supertraits. A supertrait's impl leaves
            // out the doubled trait's bounds on `Self`, because meeting one of those may need that very impl,
            // which would be a cycle.
            let takes_demands_on_self = position == 0 || other_position > 0;
            for predicate in &other.predicates {
                if takes_demands_on_self || !predicate.names_self {
                    predicates.push(predicate.tokens.clone());
                }
            }
            if takes_demands_on_self {
                predicates.extend_from_slice(&other.supertraits.predicates);
            }
            for method in &other.methods {
                method.add_predicates_on_double_params(&mut predicates);
            }
        }
        predicates
    }
}

/// An `#[allow]` for each lint that is silenced on one of the traits or on one of their generic parameters.
fn allowances(sources: &[Source]) -> TokenStream {
    let mut allowances = TokenStream::new();
    for Source { item, .. } in sources {
        allowances.extend(attributes::allowances(&item.attrs));
        for param in &item.generics.params {
            allowances.extend(attributes::allowances(attributes::of_generic(param)));
        }
    }
    if sources.iter().any(|source| attributes::has(&source.item.attrs, "deprecated")) {
        allowances.extend(quote!(#[allow(deprecated)]));
    }
    allowances
}
