//! Questions about a list of bounds.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{
    GenericParam, Generics, LifetimeParam, PathArguments, Token, TraitBound, TypeParam, TypeParamBound,
    WherePredicate, parse_quote,
};

use super::types;

/// The bounds on one type, such as `Clone + ?Sized + 'a`.
#[derive(Clone, Default)]
pub(crate) struct Bounds(pub(crate) Vec<TypeParamBound>);

impl Bounds {
    pub(crate) fn new(bounds: &Punctuated<TypeParamBound, Token![+]>) -> Self {
        let mut all = Vec::new();
        for bound in bounds {
            all.push(bound.clone());
        }
        Self(all)
    }

    /// The bounds of a type parameter, from its declaration and from the `where` clause.
    pub(crate) fn of(name: &Ident, generics: &Generics) -> Self {
        let mut all = Self::default();
        for param in generics.type_params() {
            if param.ident == *name {
                all = Self::new(&param.bounds);
            }
        }
        let Some(clause) = &generics.where_clause else { return all };
        for predicate in &clause.predicates {
            let WherePredicate::Type(predicate) = predicate else { continue };
            if types::ident(&predicate.bounded_ty) == Some(name) {
                for mut bound in Self::new(&predicate.bounds).0 {
                    if let TypeParamBound::Trait(TraitBound { lifetimes: binder @ None, .. }) = &mut bound {
                        binder.clone_from(&predicate.lifetimes);
                    }
                    all.0.push(bound);
                }
            }
        }
        all
    }

    /// The bounds that require a trait, which leaves out lifetimes, `?Sized` and `use<…>`.
    pub(crate) fn traits(&self) -> Vec<&TraitBound> {
        let mut traits = Vec::new();
        for bound in &self.0 {
            match bound {
                TypeParamBound::Trait(bound) if bound.maybe.is_none() => traits.push(bound),
                _ => {}
            }
        }
        traits
    }

    /// The trait bounds other than the marker traits `Send`, `Sync`, `Unpin` and `Sized`.
    pub(crate) fn principals(&self) -> Vec<&TraitBound> {
        let mut traits = self.traits();
        traits.retain(|bound| !matches!(name(bound).as_str(), "Send" | "Sync" | "Unpin" | "Sized"));
        traits
    }

    /// The first of these bounds whose trait is called `wanted`: `std::marker::Send` for `"Send"`.
    pub(crate) fn find(&self, wanted: &str) -> Option<&TraitBound> {
        self.traits().into_iter().find(|bound| name(bound) == wanted)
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

    /// Whether one of the bounds is a `use<…>`, as in `impl Trait + use<'a>`.
    pub(crate) fn lists_captures(&self) -> bool {
        self.0.iter().any(|bound| matches!(bound, TypeParamBound::PreciseCapture(_)))
    }

    /// Whether there is a `?Sized`.
    pub(crate) fn is_unsized(&self) -> bool {
        self.0.iter().any(is_relaxed)
    }

    /// `Send +`, `Sync +`, both or neither, according to which of the two are among these bounds. The tokens
    /// go before the trait in a `dyn` type, as in `dyn Send + Trait`.
    pub(crate) fn send_and_sync(&self) -> TokenStream {
        let send = self.find("Send").into_iter();
        let sync = self.find("Sync").into_iter();
        quote!(#(#send +)* #(#sync +)*)
    }
}

/// The last name in the trait's path.
pub(crate) fn name(bound: &TraitBound) -> String {
    types::last_name(&bound.path)
}

/// False only for the standard traits that are known to have no associated type.
pub(crate) fn may_have_associated_types(bound: &TraitBound) -> bool {
    const WITHOUT: [&str; 16] = [
        "Clone",
        "Copy",
        "Debug",
        "Default",
        "Display",
        "Eq",
        "Hash",
        "Ord",
        "PartialEq",
        "PartialOrd",
        "RefUnwindSafe",
        "Send",
        "Sized",
        "Sync",
        "Unpin",
        "UnwindSafe",
    ];
    !WITHOUT.contains(&name(bound).as_str())
}

/// Whether the bound is `?Sized`.
pub(crate) fn is_relaxed(bound: &TypeParamBound) -> bool {
    matches!(bound, TypeParamBound::Trait(bound) if bound.maybe.is_some())
}

/// Every bound of the generics as a `where` predicate: first from the angle brackets, then from the clause.
pub(crate) fn predicates(generics: &Generics) -> Vec<WherePredicate> {
    let mut predicates = inline_predicates(generics);
    if let Some(clause) = &generics.where_clause {
        for predicate in &clause.predicates {
            predicates.push(predicate.clone());
        }
    }
    predicates
}

/// The bounds between the angle brackets, as they would be written in a `where` clause.
pub(crate) fn inline_predicates(generics: &Generics) -> Vec<WherePredicate> {
    let mut predicates = Vec::new();
    for param in &generics.params {
        let written = match param {
            GenericParam::Lifetime(LifetimeParam { lifetime, bounds, .. }) if !bounds.is_empty() => {
                quote!(#lifetime: #bounds)
            }
            GenericParam::Type(TypeParam { ident, bounds, .. }) if !bounds.is_empty() => {
                quote!(#ident: #bounds)
            }
            _ => continue,
        };
        predicates.push(parse_quote!(#written));
    }
    predicates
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

/// Whether the bound looks like one of the standard library's traits in `names`. It must have no generic
/// arguments, and its path must be a single name (`Write`) or end in `io::…` or `fmt::…`.
pub(crate) fn is_standard(bound: &TraitBound, names: &[&str]) -> bool {
    names.contains(&name(bound).as_str())
        && bound.path.segments.iter().all(|segment| segment.arguments.is_none())
        && types::module(&bound.path).is_none_or(|module| module == "io" || module == "fmt")
}

/// A predicate `for<'__any> ty: Bound` for each bound, which compiles even if the bound does not hold.
///
/// rustc rejects an item with a false bound on a concrete type, such as `where String: Copy`, unless the
/// bound has a `for<'a>`. With one, the item compiles, and only its uses are errors. `binder` is the user's
/// own `for<…>`, if any, which then serves instead.
pub(crate) fn deferred(
    ty: &dyn ToTokens,
    binder: Option<&syn::BoundLifetimes>,
    bounds: &Bounds,
) -> Vec<TokenStream> {
    let mut predicates = Vec::new();
    for bound in &bounds.0 {
        predicates.push(match bound {
            _ if is_relaxed(bound) => continue,
            TypeParamBound::Trait(TraitBound { lifetimes: None, .. }) if binder.is_none() => {
                quote!(for<'__any> #ty: #bound)
            }
            _ => quote!(#binder #ty: #bound),
        });
    }
    predicates
}

/// Splits a `where` predicate into one `for<'__any> Type: Bound` for each bound. With the `for<…>`, rustc
/// accepts a bound that is false for a concrete type, and rejects only the uses of the item that has it.
pub(crate) fn deferred_predicate(predicate: &syn::PredicateType) -> Vec<TokenStream> {
    deferred(&predicate.bounded_ty, predicate.lifetimes.as_ref(), &Bounds::new(&predicate.bounds))
}

/// The generics' bounds on types, such as `T: Clone` but not `'a: 'b`, from both the angle brackets and the
/// `where` clause.
pub(crate) fn type_predicates(generics: &Generics) -> Vec<syn::PredicateType> {
    let mut on_types = Vec::new();
    for predicate in predicates(generics) {
        if let WherePredicate::Type(predicate) = predicate {
            on_types.push(predicate);
        }
    }
    on_types
}
