//! The types that a test stubs in place of a result that it could not write down.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Type, parse_quote};

use super::guess::Guess;
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::survey::Names;
use crate::syntax::types;

/// What is stubbed in place of a type that cannot be.
pub(crate) enum StandIn {
    /// The type itself.
    None,
    /// A `Vec`, for `impl Iterator`, or with `true` for `impl IntoIterator`.
    Items(bool),
    /// A box of `'static` borrows, for `Box<dyn Iterator<Item = &T>>`.
    BoxedIterator,
    /// `&'static mut dyn Trait`, which must be coerced to this type.
    Coerced(TokenStream),
    /// A box, for `impl Display`, `Debug` or `Read`.
    Boxed,
    Writer,
    Converted(Box<Converted>),
    /// A box, for a closure with this name and arity.
    Closure(String, usize),
    /// A pinned box, for the `Stream` trait at this path.
    Stream(TokenStream),
}

/// `stubbed_as`.
pub(crate) struct Converted {
    pub(crate) closure: TokenStream,
    /// What it returns, with `_` for each `impl Trait`.
    pub(crate) result: Type,
}

impl StandIn {
    pub(super) fn guess(&self, bounds: &Bounds) -> Option<Guess> {
        let threading = bounds.send_and_sync();
        let witness: &dyn Fn(&TokenStream) -> TokenStream = match self {
            Self::Items(_) => &|_| quote!(<__doubles::Vec<()> as __doubles::IntoIterator>::IntoIter),
            Self::Boxed => &|path| quote!(__doubles::Box<dyn #threading #path>),
            Self::Writer => {
                &|path| quote!(__doubles::Either<__doubles::Box<dyn #threading #path>, __doubles::NoWriter>)
            }
            Self::Stream(_) => {
                &|path| quote!(__doubles::Pin<__doubles::Box<dyn #threading #path<Item = ()>>>)
            }
            _ => return None,
        };
        Guess::new(bounds.principals().first()?, witness)
    }
}

/// The stand-in, its type, and whether even that has a borrow that `'static` cannot stand in for.
pub(super) fn stand_in(ty: &Type, names: &Names) -> Option<(StandIn, Type, bool)> {
    let is_invariant = |ty: &Type| names.survey(ty).borrows_invariantly;
    match types::bare(ty) {
        Type::ImplTrait(opaque) => {
            let (stand_in, ty) = of_impl_trait(&Bounds::new(&opaque.bounds))?;
            let is_invariant = is_invariant(&ty);
            Some((stand_in, ty, is_invariant))
        }
        Type::Reference(reference) => {
            let Type::TraitObject(object) = types::bare(&reference.elem) else { return None };
            let survey = names.survey_with(|survey| {
                for bound in Bounds::new(&object.bounds).traits() {
                    survey.visit_trait_bound_mut(&mut bound.clone());
                }
            });
            Some((StandIn::Coerced(ty.to_token_stream()), ty.clone(), survey.borrows))
        }
        _ => {
            let Type::TraitObject(object) = types::bare(types::inside(ty, "Box")?) else { return None };
            let bounds = Bounds::new(&object.bounds);
            let item = types::binding(&bounds.find("Iterator")?.path, "Item")?;
            Some((StandIn::BoxedIterator, ty.clone(), is_invariant(item)))
        }
    }
}

/// The iterator of a `Vec` is `Send`, or `Clone`, only if its items are.
pub(super) fn asks_of_items(bounds: &Bounds, items: &Type, names: &Names) -> Vec<TokenStream> {
    let survey = names.survey(items);
    let mut asks = Vec::new();
    for name in &["Send", "Sync", "Unpin", "Clone", "Debug"] {
        let bound = match (*name, bounds.find(name)) {
            ("Send", Some(_)) if survey.borrows => quote!(__doubles::Sync),
            ("Unpin" | "Clone", _) if survey.borrows => continue,
            (_, Some(bound)) => bound.to_token_stream(),
            (_, None) => continue,
        };
        for parameter in &names.parameters {
            if survey.mentions(parameter) {
                asks.push(quote!(#parameter: #bound));
            }
        }
    }
    asks
}

fn of_impl_trait(bounds: &Bounds) -> Option<(StandIn, Type)> {
    const ITERATORS: [&str; 5] =
        ["Iterator", "DoubleEndedIterator", "ExactSizeIterator", "FusedIterator", "IntoIterator"];
    let principals = bounds.principals();
    let is_iterator = |bound: &syn::TraitBound| ITERATORS.contains(&bounds::name(bound).as_str());
    if let Some(item) = principals
        .iter()
        .filter(|bound| is_iterator(bound))
        .find_map(|bound| types::binding(&bound.path, "Item"))
    {
        let is_collection = bounds.has("IntoIterator");
        let is_met = |bound: &&syn::TraitBound| {
            is_iterator(bound) || matches!(bounds::name(bound).as_str(), "Clone" | "Debug")
        };
        return principals
            .iter()
            .all(is_met)
            .then(|| (StandIn::Items(is_collection), parse_quote!(__doubles::Vec<#item>)));
    }
    let [bound] = *principals else { return None };
    let (name, threading) = (bounds::name(bound), bounds.send_and_sync());
    let boxed: Type = parse_quote!(__doubles::Box<dyn #threading #bound>);
    if let Some(arity) = bounds::closure_arity(bound) {
        Some((StandIn::Closure(name, arity), boxed))
    } else if bounds::is_standard(bound, &["Display", "Debug", "Read", "BufRead"]) {
        Some((StandIn::Boxed, boxed))
    } else if bounds::is_standard(bound, &["Write"]) {
        Some((StandIn::Writer, boxed))
    } else if name == "Stream" && types::binding(&bound.path, "Item").is_some() {
        let path = types::without_bindings(&bound.path).0;
        Some((StandIn::Stream(path.to_token_stream()), parse_quote!(__doubles::Pin<#boxed>)))
    } else {
        None
    }
}
