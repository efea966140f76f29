//! *Stand-ins*: the types that a test stubs in place of a result that it could not name or store.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{TraitBound, Type, parse_quote};

use super::guess::GuessedTrait;
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::survey::Names;
use crate::syntax::types;

/// The type that a test stubs in place of a method's result, where the test could not name or store the
/// result's own type.
pub(crate) enum StandIn {
    /// The test stubs the result's own type.
    None,
    /// For an `impl Iterator` or `impl IntoIterator` result, the test stubs a `Vec` of the items.
    Items { is_into_iterator: bool },
    /// For `Box<dyn Iterator<Item = &T>>`, the test stubs a boxed iterator whose items are `&'static T`.
    BoxedIterator,
    /// For a result such as `&mut dyn Trait`, the test stubs a `'static` reference. The body coerces that to
    /// the declared type, which this variant holds.
    Coerced(TokenStream),
    /// For an `impl Display`, `impl Debug`, `impl Read` or `impl BufRead` result, the test stubs a
    /// `Box<dyn Trait>`.
    Boxed,
    /// For an `impl Write` result, the test stubs a `Box<dyn Write>`.
    Writer,
    /// For an `impl Fn(…)`, `impl FnMut(…)` or `impl FnOnce(…)` result, the test stubs a boxed closure.
    Closure { closure_trait: ClosureTrait, arity: usize },
    /// For `impl Stream`, the test stubs a `Pin<Box<dyn Stream>>`. The tokens are the user's path to
    /// `Stream`.
    Stream(TokenStream),
    /// The test stubs the `T` of the method's `#[double(stubbed_as = |value: T| …)]`.
    StubbedAs(Box<StubbedAs>),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ClosureTrait {
    Fn,
    FnMut,
    FnOnce,
}

/// A method's `#[double(stubbed_as = closure)]`. Tests stub the type that the closure takes, and the closure
/// turns that into the method's result.
pub(crate) struct StubbedAs {
    pub(crate) closure: TokenStream,
    /// The type that the `stubbed_as` closure must return: the method's result, with `_` for each
    /// `impl Trait`.
    pub(crate) result: Type,
}

impl StandIn {
    /// The macro chose what tests stub for `impl bounds` by a trait's name alone, such as `Read`. This
    /// returns what generated code needs to check that the trait is the standard one. `None` if no check is
    /// needed or possible.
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

/// The type that tests will stub in place of a method's result, such as a `Vec` for an `impl Iterator`.
pub(super) struct Choice {
    pub(super) stand_in: StandIn,
    /// The type that tests stub, before its lifetimes are made `'static`.
    pub(super) ty: Type,
    /// Whether the chosen type is invariant in a lifetime, as `Vec<Cell<&'a str>>` is. A stub's `'static`
    /// value would not fit, so the method cannot be stubbed after all.
    pub(super) borrows_invariantly: bool,
}

/// Chooses a type for tests to stub in place of `ty`, such as a `Vec` for an `impl Iterator`. There may be
/// one for an `impl Trait`, a reference to a `dyn` type, or a boxed iterator. `None` if there is none.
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
            // A coercion can turn a stub's `dyn Trait + 'static` into `dyn Trait + 'a`, but not its
            // `dyn Trait<'static>` into `dyn Trait<'a>`. So look for lifetimes in the traits' arguments.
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

/// Chooses `Vec<item>` as what tests stub for an `impl Iterator` result. `None` if the result has other
/// `bounds` that the iterator of a `Vec` is not known to meet.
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

/// Chooses a `Box<dyn Trait>` as what tests stub for an `impl Trait` result. `None` unless the macro knows
/// that such a box implements the trait.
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

/// The bounds that the double's type parameters need for an `impl Iterator` result, which tests stub with the
/// `Vec` type `items`. That `Vec`'s iterator must meet the result's `bounds`, and is `Send`, `Clone` and so
/// on only if its items are.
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
