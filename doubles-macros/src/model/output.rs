//! What a stub supplies for a method's result, and how that becomes the result.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Type, parse_quote};

use super::context::Context;
use super::declared::Declared;
use super::future::Shape;
use super::guess::Guess;
use super::stand_in::{Converted, StandIn, asks_of_items, stand_in};
use super::static_type::StaticType;
use crate::options::{Converter, Errors, MethodOptions};
use crate::syntax::bounds::Bounds;
use crate::syntax::survey::Names;
use crate::syntax::{lifetimes, types};

pub(crate) struct Output {
    /// The type that `returns` takes.
    pub(crate) stubbed: Result<StaticType, Unstubbable>,
    /// That type in the method's own terms. `None` for an `impl Trait` that only the default body knows.
    pub(crate) local: Option<TokenStream>,
    pub(crate) stand_in: StandIn,
    /// How many `Option`s and `Result`s lie around the stand-in.
    pub(crate) depth: usize,
    pub(super) guess: Option<Guess>,
    pub(crate) has_impl_trait: bool,
    pub(crate) is_never: bool,
    /// It has a type parameter that may not be `'static`.
    pub(super) is_generic: bool,
    /// If so, the stubbed type is a subtype of the result, and not the same type.
    pub(crate) borrows: bool,
    /// An error to put in place of the body, if the method needs the `result` option.
    pub(crate) missing: Option<TokenStream>,
    /// What the double's parameters must be for the stand-in to have the result's bounds.
    pub(crate) asks: Vec<TokenStream>,
}

#[derive(Clone, Copy)]
pub(crate) enum Unstubbable {
    Skipped,
    Generic,
    /// `'static` data cannot stand in for it.
    Invariant,
    /// An `impl Trait` whose type is that of the default body or the fake.
    Hidden,
}

impl Output {
    pub(crate) fn converted(&self) -> Option<&Converted> {
        if let StandIn::Converted(converted) = &self.stand_in { Some(converted) } else { None }
    }

    pub(crate) fn has_stand_in(&self) -> bool {
        !matches!(self.stand_in, StandIn::None)
    }

    /// With the stubbed type as written, if it has a lifetime.
    pub(super) fn new(
        declared: &Declared,
        options: &MethodOptions,
        names: &Names,
        (has_default, has_fake): (bool, bool),
        context: &Context<'_>,
        errors: &Errors,
    ) -> (Self, Option<Type>) {
        let mut ty = declared.written_output.clone();
        let mut survey = names.survey(&ty);
        let mut this = Self {
            stubbed: Err(Unstubbable::Hidden),
            local: None,
            stand_in: StandIn::None,
            depth: 0,
            guess: None,
            has_impl_trait: survey.impl_traits > 0,
            is_never: matches!(types::bare(&ty), Type::Never(_)),
            is_generic: false,
            borrows: survey.borrows,
            missing: None,
            asks: Vec::new(),
        };
        if this.is_never {
            ty = Type::Verbatim(quote!(__doubles::Never));
        }
        let mut is_invariant = survey.borrows_invariantly;
        if let Some((_, concrete)) = options
            .result
            .as_ref()
            .filter(|_| this.has_impl_trait && !has_default && (!has_fake || options.skip))
        {
            replace_impl_trait(&mut ty, concrete, survey.impl_traits);
            context.associated.within(context.owner).visit_type_mut(&mut ty);
            survey = names.survey(&ty);
            is_invariant = survey.borrows_invariantly;
        }
        if let Some(converter) = &declared.stubbed_as {
            return (this.converting(converter, declared.output(&ty), names), None);
        }
        if survey.impl_traits > 0 || (is_invariant && !this.has_impl_trait) {
            // What lies around the stand-in is judged apart from it.
            let mut around = ty.clone();
            with_content(&mut around, 0, &mut |content, _| *content = types::unit());
            with_content(&mut ty, 0, &mut |content, depth| {
                if let Some((stand_in, stubbed, content_is_invariant)) = stand_in(content, names) {
                    if let Type::ImplTrait(opaque) = types::bare(content) {
                        let bounds = Bounds::new(&opaque.bounds);
                        this.guess = stand_in.guess(&bounds);
                        if let StandIn::Items(_) = stand_in {
                            this.asks = asks_of_items(&bounds, &stubbed, names);
                        }
                    }
                    (this.stand_in, this.depth, *content) = (stand_in, depth, stubbed);
                    is_invariant = content_is_invariant || names.survey(&around).borrows_invariantly;
                }
            });
            survey = names.survey(&ty);
        }
        if survey.impl_traits > 0 {
            this.stand_in = StandIn::None;
            this.missing = (!has_default).then(|| missing_result(declared, context.fake, errors));
            return (this, None);
        }
        ty = declared.output(&ty);
        survey.has_unknown |= declared.shape.as_ref().is_some_and(Shape::is_aliased);
        this.local = Some(ty.to_token_stream());

        // A closure that merges two closures gets its signature only from being the result itself.
        let is_merged_closure = matches!(this.stand_in, StandIn::Closure(..)) && (has_default || has_fake);
        this.is_generic = survey.is_generic;
        let borrowed = survey.borrows.then(|| ty.clone());
        this.stubbed = if survey.is_generic {
            Err(Unstubbable::Generic)
        } else if is_invariant {
            Err(Unstubbable::Invariant)
        } else if is_merged_closure && (this.depth > 0 || declared.shape.is_some()) {
            Err(Unstubbable::Hidden)
        } else {
            lifetimes::make_static(names, |rewriter| rewriter.visit_type_mut(&mut ty));
            Ok(StaticType::new(&ty, &survey))
        };
        let borrowed = borrowed
            .filter(|_| this.stubbed.is_ok() && matches!(this.stand_in, StandIn::None | StandIn::Items(_)));
        (this, borrowed)
    }

    fn converting(self, converter: &Converter, mut result: Type, names: &Names) -> Self {
        replace_each_impl_trait(&mut result, &parse_quote!(_));
        let mut ty = converter.ty.clone();
        let survey = names.survey(&ty);
        lifetimes::make_static(names, |rewriter| rewriter.visit_type_mut(&mut ty));
        Self {
            stubbed: if survey.is_generic {
                Err(Unstubbable::Generic)
            } else {
                Ok(StaticType::new(&ty, &survey))
            },
            local: Some(ty.to_token_stream()),
            is_generic: names.survey(&result).is_generic,
            stand_in: StandIn::Converted(Box::new(Converted { closure: converter.closure.clone(), result })),
            ..self
        }
    }
}

/// Calls `change` with what lies inside the `Option`s and `Result`s, and how many there are.
fn with_content(ty: &mut Type, depth: usize, change: &mut dyn FnMut(&mut Type, usize)) {
    match types::content_mut(ty) {
        Some(inner) => with_content(inner, depth + 1, change),
        None => change(ty, depth),
    }
}

/// `result = u8` fills the one `impl Trait` in `Option<impl Trait>`. `result = Option<u8>` is understood too.
fn replace_impl_trait(ty: &mut Type, concrete: &Type, impl_traits: usize) {
    let is_whole = impl_traits > 1 || (types::path(ty).is_some() && types::name(ty) == types::name(concrete));
    if is_whole { *ty = concrete.clone() } else { replace_each_impl_trait(ty, concrete) }
}

fn replace_each_impl_trait(ty: &mut Type, by: &Type) {
    struct Replacer<'a>(&'a Type);

    impl VisitMut for Replacer<'_> {
        // An expression inside a type is a scope of its own, and is left as it is.
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

        fn visit_type_mut(&mut self, ty: &mut Type) {
            match ty {
                Type::ImplTrait(_) => *ty = self.0.clone(),
                _ => visit_mut::visit_type_mut(self, ty),
            }
        }
    }

    Replacer(by).visit_type_mut(ty);
}

fn missing_result(declared: &Declared, fake: bool, errors: &Errors) -> TokenStream {
    let options = if fake { "skip, result = Type" } else { "result = Type" };
    let converted = if fake { "" } else { "make one from a stubbed value with `stubbed_as`, or " };
    let message = format!(
        "the double needs a concrete type for the `impl Trait` result of `{}`\nName one on the method: `#[double({options})]`. Or {converted}give the method a default body",
        declared.name
    );
    errors.in_place(&declared.written_output, message)
}
