//! *Stand-ins*: the types that a test stubs in place of a result that it could not name or store.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{TraitBound, Type, parse_quote};

use super::guess::GuessedTrait;
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::survey::Names;
use crate::syntax::types;

/// What a test stubs in place of a method's result.
pub(crate) enum StandIn {
    /// The test stubs the result's own type.
    None,
    /// A `Vec` of the items, for `impl Iterator` or `impl IntoIterator`.
    Items { is_into_iterator: bool },
    /// A boxed iterator of `'static` borrows, for `Box<dyn Iterator<Item = &T>>`.
    BoxedIterator,
    /// A `'static` reference to a `dyn` type, which has to be coerced to the declared reference type given
    /// here.
    Coerced(TokenStream),
    /// A `Box<dyn Trait>`, for `impl Display`, `impl Debug`, `impl Read` or `impl BufRead`.
    Boxed,
    /// A `Box<dyn Write>`, for `impl Write`.
    Writer,
    /// A boxed closure, for `impl Fn(…)`, `impl FnMut(…)` or `impl FnOnce(…)`.
    Closure { closure_trait: ClosureTrait, arity: usize },
    /// A `Pin<Box<dyn Stream>>`, for an `impl Stream` whose trait has the path given here.
    Stream(TokenStream),
    /// The type that the user's `stubbed_as` closure takes.
    StubbedAs(Box<StubbedAs>),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ClosureTrait {
    Fn,
    FnMut,
    FnOnce,
}

/// A method's `stubbed_as` option.
pub(crate) struct StubbedAs {
    pub(crate) closure: TokenStream,
    /// The type that the closure must return, with `_` for each `impl Trait`.
    pub(crate) result: Type,
}

impl StandIn {
    /// The guess that was made in choosing this stand-in for an `impl` with these `bounds`, if one was.
    pub(super) fn guess(&self, bounds: &Bounds) -> Option<GuessedTrait> {
        let send_and_sync = bounds.send_and_sync();
        let witness: &dyn Fn(&TokenStream) -> TokenStream = match self {
            Self::Items { .. } => &|_| quote!(<__doubles::Vec<()> as __doubles::IntoIterator>::IntoIter),
            Self::Boxed => &|path| quote!(__doubles::Box<dyn #send_and_sync #path>),
            Self::Writer => &|path| {
                let boxed = quote!(__doubles::Box<dyn #send_and_sync #path>);
                quote!(__doubles::Either<#boxed, __doubles::NoWriter>)
            },
            Self::Stream(_) => {
                &|path| quote!(__doubles::Pin<__doubles::Box<dyn #send_and_sync #path<Item = ()>>>)
            }
            _ => return None,
        };
        GuessedTrait::new(bounds.principals().first()?, witness)
    }
}

/// The stand-in that [`choose`] found for a type.
pub(super) struct Choice {
    pub(super) stand_in: StandIn,
    /// The stand-in's type, with its lifetimes as written.
    pub(super) ty: Type,
    /// Whether even the stand-in has a borrow that `'static` data cannot stand in for.
    pub(super) borrows_invariantly: bool,
}

/// The stand-in for an `impl Trait`, a reference to a `dyn` type, or a boxed iterator. `None` if `ty` has
/// none.
pub(super) fn choose(ty: &Type, names: &Names) -> Option<Choice> {
    match types::bare(ty) {
        Type::ImplTrait(opaque) => {
            let bounds = Bounds::new(&opaque.bounds);
            let (stand_in, ty) = match iterator_item(&bounds) {
                Some(item) => for_iterator(&bounds, item)?,
                None => for_single_trait(&bounds)?,
            };
            let borrows_invariantly = names.survey(&ty).borrows_invariantly;
            Some(Choice { stand_in, ty, borrows_invariantly })
        }
        Type::Reference(reference) => {
            let Type::TraitObject(object) = types::bare(&reference.elem) else { return None };
            // A coercion shortens the lifetime of the `dyn` itself, but none in its traits' arguments.
            let traits = names.survey_with(|surveyor| {
                for bound in Bounds::new(&object.bounds).traits() {
                    surveyor.visit_trait_bound_mut(&mut bound.clone());
                }
            });
            let stand_in = StandIn::Coerced(ty.to_token_stream());
            Some(Choice { stand_in, ty: ty.clone(), borrows_invariantly: traits.borrows })
        }
        _ => {
            let Type::TraitObject(object) = types::bare(types::inside(ty, "Box")?) else { return None };
            let bounds = Bounds::new(&object.bounds);
            let item = types::binding(&bounds.find("Iterator")?.path, "Item")?;
            let borrows_invariantly = names.survey(item).borrows_invariantly;
            Some(Choice { stand_in: StandIn::BoxedIterator, ty: ty.clone(), borrows_invariantly })
        }
    }
}

fn is_iterator_trait(bound: &TraitBound) -> bool {
    matches!(
        bounds::name(bound).as_str(),
        "Iterator" | "DoubleEndedIterator" | "ExactSizeIterator" | "FusedIterator" | "IntoIterator"
    )
}

/// `T`, if one of the bounds is like `Iterator<Item = T>`.
fn iterator_item(bounds: &Bounds) -> Option<&Type> {
    let mut iterators = bounds.principals().into_iter().filter(|bound| is_iterator_trait(bound));
    iterators.find_map(|bound| types::binding(&bound.path, "Item"))
}

/// `Vec<item>` as the stand-in for an `impl Iterator`. `None` if the iterator of a `Vec` lacks one of
/// `bounds`.
fn for_iterator(bounds: &Bounds, item: &Type) -> Option<(StandIn, Type)> {
    let is_met = |bound: &TraitBound| {
        is_iterator_trait(bound) || matches!(bounds::name(bound).as_str(), "Clone" | "Debug")
    };
    if !bounds.principals().into_iter().all(is_met) {
        return None;
    }
    let stand_in = StandIn::Items { is_into_iterator: bounds.has("IntoIterator") };
    Some((stand_in, parse_quote!(__doubles::Vec<#item>)))
}

/// A `Box<dyn Trait>` as the stand-in for an `impl Trait`. `None` unless the macro knows that such a box
/// implements the trait.
fn for_single_trait(bounds: &Bounds) -> Option<(StandIn, Type)> {
    let [bound] = *bounds.principals() else { return None };
    let name = bounds::name(bound);
    let send_and_sync = bounds.send_and_sync();
    let boxed: Type = parse_quote!(__doubles::Box<dyn #send_and_sync #bound>);
    if let Some(arity) = bounds::closure_arity(bound) {
        let closure_trait = match name.as_str() {
            "Fn" => ClosureTrait::Fn,
            "FnMut" => ClosureTrait::FnMut,
            _ => ClosureTrait::FnOnce,
        };
        Some((StandIn::Closure { closure_trait, arity }, boxed))
    } else if bounds::is_standard(bound, &["Display", "Debug", "Read", "BufRead"]) {
        Some((StandIn::Boxed, boxed))
    } else if bounds::is_standard(bound, &["Write"]) {
        Some((StandIn::Writer, boxed))
    } else if name == "Stream" && types::binding(&bound.path, "Item").is_some() {
        let (path, _) = types::without_bindings(&bound.path);
        Some((StandIn::Stream(path.to_token_stream()), parse_quote!(__doubles::Pin<#boxed>)))
    } else {
        None
    }
}

/// The predicates on the double's type parameters under which the iterator of the `Vec` type `items` meets
/// `bounds`. That iterator is `Send`, `Clone` and so on only if its items are.
///
/// ```text
/// -> impl Iterator<Item = K> + Send    =>   K: Send
/// -> impl Iterator<Item = &K> + Send   =>   K: Sync
/// ```
pub(super) fn predicates_for_items(bounds: &Bounds, items: &Type, names: &Names) -> Vec<TokenStream> {
    let survey = names.survey(items);
    let mut predicates = Vec::new();
    for name in ["Send", "Sync", "Unpin", "Clone", "Debug"] {
        let Some(declared) = bounds.find(name) else { continue };
        let bound = match name {
            "Send" if survey.borrows => quote!(__doubles::Sync),
            "Unpin" | "Clone" if survey.borrows => continue,
            _ => declared.to_token_stream(),
        };
        for parameter in &names.parameters {
            if survey.mentions(parameter) {
                predicates.push(quote!(#parameter: #bound));
            }
        }
    }
    predicates
}
