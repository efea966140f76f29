//! From the model to tokens. Nothing here inspects syntax, and nothing here can fail.
//!
//! Only the struct (and the backed struct) gets a name in the user's module. The rest is inside
//! `const _: () = { … };`, where `__doubles` is the runtime, and its commonest items are in scope with
//! `__` before their names. Those that an editor shows, in the signature of a chain's method, have one `_`
//! after them instead, which keeps clear of the user's names and is easier to read. Generated tokens have the
//! macro's own span, which keeps lints away from them without an `#[allow]` that a user's `forbid` would
//! reject.
//!
//! A name that is looked up on a type starts with `__` too, unless it is inherent and sure to be found
//! first. Otherwise an item of a user's blanket impl could take its place.

mod arguments;
mod backed;
mod body;
mod chain;
mod delegate;
mod endings;
mod future;
mod guesses;
mod handle;
mod immediate;
mod implementation;
mod refusal;
mod result;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::model::{AssociatedType, Double, Implemented, Predicate, StaticType};
use crate::syntax::expression::{Replacement, replace_free_names};
use crate::syntax::projection::Aliases;
use crate::syntax::snippet::Snippet;
use crate::syntax::spans::quiet;

pub(crate) fn double(double: &Double, projections: &Aliases) -> TokenStream {
    let emitter = Emitter::new(double);
    let Double { runtime, allowances, .. } = double;
    let (declaration, handle, chains) = (emitter.declaration(), emitter.handle(), emitter.chains());
    let (implementations, defaults) = (emitter.implementations(&emitter.plain), emitter.default_bodies());
    let (backed_declaration, backed) = double.backed.as_ref().map(|name| emitter.backed(name)).unzip();
    let backed_declaration = backed_declaration.map(|declaration| quote!(#allowances #declaration));
    let guesses = guesses::checks(double);
    let aliases = double.traits.iter().filter_map(|Implemented { path, aliased, .. }| {
        aliased.as_ref().map(|aliased| quote!(use #aliased as #path;))
    });
    quote! {
        #allowances #declaration
        #backed_declaration
        #allowances
        const _: () = {
            use #runtime::{self as __doubles, self as doubles_, common::*};
            #(#aliases)* #projections #guesses #handle #chains #defaults #implementations #backed
        };
    }
}

struct Emitter<'a> {
    double: &'a Double,
    visibility: Snippet,
    plain: Target,
}

/// A type that implements the traits: the double, or the double backed by a fake.
struct Target {
    name: Ident,
    /// Each with its comma.
    params: TokenStream,
    ty: TokenStream,
    /// What the fake must be, for a backed double.
    fake_bounds: Option<TokenStream>,
}

impl<'a> Emitter<'a> {
    fn new(double: &'a Double) -> Self {
        let (name, arguments) = (&double.name, double.generics.arguments());
        let plain = Target {
            name: name.clone(),
            params: double.generics.declarations(),
            ty: quote!(#name<#arguments>),
            fake_bounds: None,
        };
        let visibility = Snippet::new(quiet(double.visibility.to_token_stream()));
        Self { double, visibility, plain }
    }

    /// What the traits ask of the double's parameters, and that `subject` implements them as the double
    /// does. For a place where `Self` is not the double.
    fn bounds_with(&self, subject: &Ident, with_subject: bool) -> TokenStream {
        let mut bounds = TokenStream::new();
        for implemented in &self.double.traits {
            for Predicate { tokens, .. } in &implemented.predicates {
                bounds.extend(quote!(#tokens,));
            }
            if with_subject {
                bounds.extend(bound(subject, implemented));
            }
        }
        replace_self(bounds, subject)
    }
}

/// `subject: Trait<K, Item = u8>,`.
fn bound(subject: &Ident, implemented: &Implemented) -> TokenStream {
    let Implemented { path, arguments, .. } = implemented;
    let mut arguments = arguments.clone();
    for AssociatedType { name, generics, ty, .. } in &implemented.types {
        if generics.params.is_empty() {
            arguments.extend(quote!(#name = #ty,));
        }
    }
    quote!(#subject: #path<#arguments>,)
}

/// The type in a place where a lifetime cannot be left out.
fn spelt_out(ty: &StaticType) -> TokenStream {
    let tokens = &ty.tokens;
    if ty.may_hide_lifetime { made_static(&tokens.operand()) } else { quote!(#tokens) }
}

fn made_static(ty: &dyn ToTokens) -> TokenStream {
    quote!(Static_<fn(&'static ()) -> *const #ty>)
}

fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

fn replace_self(tokens: TokenStream, by: &Ident) -> TokenStream {
    replace_free_names(tokens, &mut |free| {
        (free.name == "Self").then(|| Replacement::Name(by.to_token_stream()))
    })
}

/// The runtime's shorthand of that name for this many arguments, if it has one.
fn shorthand(name: &str, arguments: usize) -> Option<Ident> {
    (arguments <= 4).then(|| ident(&format!("__{name}{arguments}")))
}
