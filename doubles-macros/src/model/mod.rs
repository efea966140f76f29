//! What the double will be, as plain data. Every decision about syntax is made here, once, and `emit`
//! only matches on the result.

mod associated;
mod call;
mod closure;
mod future;
mod generics;
mod implemented;
mod keys;
mod method;
mod output;
mod parameter;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{ItemTrait, Type, Visibility};

use crate::options::{Errors, TraitOptions};
use crate::syntax::attributes;
use crate::syntax::snippet::Snippet;
use crate::syntax::survey::Survey;

pub(crate) use call::Call;
pub(crate) use closure::{Closure, Marker, MarkerKind, RUNTIME_ARITY};
pub(crate) use future::{Form, Future, Start};
pub(crate) use generics::Generics;
pub(crate) use implemented::{Implemented, Standard};
pub(crate) use keys::Key;
pub(crate) use method::{DefaultBody, Method, Receiver};
pub(crate) use output::{Output, StandIn, Unstubbable};
pub(crate) use parameter::{Access, Conversion, Given, Parameter, Passing, Sendness, Sight};

/// A doubled trait, or a supertrait that it extends.
#[derive(Clone)]
pub(crate) struct Source {
    pub(crate) item: ItemTrait,
    pub(crate) options: TraitOptions,
}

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
    pub(crate) fn new(sources: Vec<Source>, errors: &mut Errors) -> Self {
        let Source { item, options } = &sources[0];
        // The macro's own span keeps lints, `dead_code` above all, away from these names.
        let span = Span::call_site().located_at(options.name.as_ref().unwrap_or(&item.ident).span());
        let name = match &options.name {
            Some(name) => format_ident!("{}", name, span = span),
            None => format_ident!("{}Double", item.ident, span = span),
        };
        let backed = format_ident!("{}Backed", options.name.as_ref().unwrap_or(&item.ident), span = span);
        let mut allowances: TokenStream =
            sources.iter().map(|source| attributes::allowances(&source.item.attrs)).collect();
        if sources.iter().any(|source| attributes::has(&source.item.attrs, "deprecated")) {
            allowances.extend(quote!(#[allow(deprecated)]));
        }
        let (runtime, visibility, managed) = (options.runtime(), item.vis.clone(), options.managed);
        let (backed, is_doc_hidden) =
            (options.fake.then_some(backed), attributes::is_doc_hidden(&item.attrs));
        let (generics, traits) = implemented::all(sources, errors);
        Self { runtime, visibility, name, backed, managed, is_doc_hidden, allowances, generics, traits }
    }

    pub(crate) fn methods(&self) -> impl Iterator<Item = &Method> {
        self.traits.iter().flat_map(|implemented| &implemented.methods)
    }

    pub(crate) fn has_statics(&self) -> bool {
        self.methods().any(|method| method.receiver == Receiver::None)
    }
}

/// A type with no lifetime that the macro can see.
#[derive(Clone)]
pub(crate) struct StaticType {
    pub(crate) tokens: Snippet,
    /// It has a name in it that could stand for `Name<'_>`.
    pub(crate) may_hide_lifetime: bool,
}

impl StaticType {
    fn new(ty: &Type, survey: &Survey) -> Self {
        Self {
            tokens: Snippet::new(crate::syntax::types::bare(ty).to_token_stream()),
            may_hide_lifetime: survey.has_unknown,
        }
    }
}
