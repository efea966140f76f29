//! Questions about a list of bounds.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{
    GenericParam, Generics, LifetimeParam, PathArguments, TraitBound, TypeParam, TypeParamBound,
    WherePredicate, parse_quote,
};

use super::types;

#[derive(Clone, Default)]
pub(crate) struct Bounds(pub(crate) Vec<TypeParamBound>);

impl Bounds {
    pub(crate) fn new<'a>(bounds: impl IntoIterator<Item = &'a TypeParamBound>) -> Self {
        Self(bounds.into_iter().cloned().collect())
    }

    /// The bounds of a type parameter, from its declaration and from the `where` clause.
    pub(crate) fn of(name: &Ident, generics: &Generics) -> Self {
        let declared =
            generics.type_params().filter(|param| param.ident == *name).flat_map(|param| &param.bounds);
        let mut all = Self::new(declared);
        for predicate in predicates(generics) {
            let WherePredicate::Type(predicate) = predicate else { continue };
            if types::ident(&predicate.bounded_ty) == Some(name) {
                all.0.extend(predicate.bounds.iter().cloned().map(|mut bound| {
                    if let TypeParamBound::Trait(bound) = &mut bound {
                        bound.lifetimes = bound.lifetimes.take().or_else(|| predicate.lifetimes.clone());
                    }
                    bound
                }));
            }
        }
        all
    }

    /// The traits that are required, so not `?Sized` or `use<…>`.
    pub(crate) fn traits(&self) -> impl Iterator<Item = &TraitBound> {
        self.0.iter().filter_map(|bound| match bound {
            TypeParamBound::Trait(bound) if bound.maybe.is_none() && !is_capture(bound) => Some(bound),
            _ => None,
        })
    }

    /// The traits that have methods of their own, as opposed to `Send` and its like.
    pub(crate) fn principals(&self) -> Vec<&TraitBound> {
        self.traits()
            .filter(|bound| !matches!(name(bound).as_str(), "Send" | "Sync" | "Unpin" | "Sized"))
            .collect()
    }

    /// The trait that `T::Name` most likely comes from, without its `Name = Type` arguments.
    pub(crate) fn source_of_associated_types(&self) -> Option<syn::Path> {
        const WITHOUT: [&str; 9] =
            ["Clone", "Copy", "Debug", "Default", "Display", "Eq", "Hash", "Ord", "PartialEq"];
        let source = self.principals().into_iter().find(|bound| !WITHOUT.contains(&name(bound).as_str()))?;
        let (path, arguments) = types::without_bindings(&source.path);
        Some(parse_quote!(#path<#(#arguments),*>))
    }

    pub(crate) fn find(&self, wanted: &str) -> Option<&TraitBound> {
        self.traits().find(|bound| name(bound) == wanted)
    }

    pub(crate) fn has(&self, wanted: &str) -> bool {
        self.find(wanted).is_some()
    }

    pub(crate) fn lifetimes(&self) -> impl Iterator<Item = &syn::Lifetime> {
        self.0.iter().filter_map(|bound| {
            if let TypeParamBound::Lifetime(lifetime) = bound { Some(lifetime) } else { None }
        })
    }

    pub(crate) fn is_static(&self) -> bool {
        self.has("Any") || self.lifetimes().any(|lifetime| lifetime.ident == "static")
    }

    pub(crate) fn lists_captures(&self) -> bool {
        self.0.iter().any(|bound| matches!(bound, TypeParamBound::Trait(bound) if is_capture(bound)))
    }

    pub(crate) fn is_unsized(&self) -> bool {
        self.0.iter().any(is_relaxed)
    }

    /// `Send + Sync +`, as far as they are declared, to go before a trait in a `dyn` type.
    pub(crate) fn threading(&self) -> TokenStream {
        let declared = ["Send", "Sync"].into_iter().filter_map(|name| self.find(name));
        quote!(#(#declared +)*)
    }
}

pub(crate) fn name(bound: &TraitBound) -> String {
    types::last_name(&bound.path)
}

/// `use<…>`.
pub(crate) fn is_capture(bound: &TraitBound) -> bool {
    bound.path.segments.first().is_some_and(|segment| segment.ident == "use")
}

pub(crate) fn is_relaxed(bound: &TypeParamBound) -> bool {
    matches!(bound, TypeParamBound::Trait(bound) if bound.maybe.is_some())
}

pub(crate) fn predicates(generics: &Generics) -> impl Iterator<Item = &WherePredicate> {
    generics.where_clause.iter().flat_map(|clause| &clause.predicates)
}

/// The bounds between the angle brackets, as they would be written in a `where` clause.
pub(crate) fn inline_predicates(generics: &Generics) -> impl Iterator<Item = WherePredicate> {
    generics.params.iter().filter_map(|param| match param {
        GenericParam::Lifetime(LifetimeParam { lifetime, bounds, .. }) if !bounds.is_empty() => {
            Some(parse_quote!(#lifetime: #bounds))
        }
        GenericParam::Type(TypeParam { ident, bounds, .. }) if !bounds.is_empty() => {
            Some(parse_quote!(#ident: #bounds))
        }
        _ => None,
    })
}

/// How many parameters a closure bound has, or `None` for any other bound.
pub(crate) fn closure_arity(bound: &TraitBound) -> Option<usize> {
    match &bound.path.segments.last()?.arguments {
        PathArguments::Parenthesized(list) if matches!(name(bound).as_str(), "Fn" | "FnMut" | "FnOnce") => {
            Some(list.inputs.len())
        }
        _ => None,
    }
}

/// Whether it is one of `names`, with no arguments, and not from a module other than `io` or `fmt`.
pub(crate) fn is_standard(bound: &TraitBound, names: &[&str]) -> bool {
    names.contains(&name(bound).as_str())
        && bound.path.segments.iter().all(|segment| segment.arguments.is_none())
        && types::module(&bound.path).is_none_or(|module| module == "io" || module == "fmt")
}

/// `ty: bounds`, written so that it compiles even if it does not hold.
///
/// rustc rejects a false bound on a concrete type at once, unless it has a `for<'a>`. With one, only
/// the uses of the item are errors.
pub(crate) fn deferred(
    ty: &dyn ToTokens,
    binder: Option<&syn::BoundLifetimes>,
    bounds: &Bounds,
) -> Vec<TokenStream> {
    let predicate = |bound: &TypeParamBound| match bound {
        TypeParamBound::Trait(TraitBound { lifetimes: None, .. }) if binder.is_none() => {
            quote!(for<'__any> #ty: #bound)
        }
        _ => quote!(#binder #ty: #bound),
    };
    bounds.0.iter().filter(|bound| !is_relaxed(bound)).map(predicate).collect()
}

/// [`deferred`], for a predicate of a `where` clause.
pub(crate) fn deferred_predicate(predicate: &syn::PredicateType) -> Vec<TokenStream> {
    deferred(&predicate.bounded_ty, predicate.lifetimes.as_ref(), &Bounds::new(&predicate.bounds))
}

/// The bounds on types, wherever they were written.
pub(crate) fn type_predicates(generics: &Generics) -> impl Iterator<Item = syn::PredicateType> {
    inline_predicates(generics).chain(predicates(generics).cloned()).filter_map(|predicate| match predicate {
        WherePredicate::Type(predicate) => Some(predicate),
        _ => None,
    })
}
