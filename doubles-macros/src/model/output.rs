//! The type that a stub supplies for a method's result, or why there can be none.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Type, parse_quote};

use super::context::{Delegates, TraitContext};
use super::declared::DeclaredMethod;
use super::declared_future::DeclaredFuture;
use super::guess::GuessedTrait;
use super::stand_in::{self, StandIn, StubbedAs};
use super::static_type::StaticType;
use crate::options::{Converter, Errors, MethodOptions};
use crate::syntax::bounds::Bounds;
use crate::syntax::survey::Names;
use crate::syntax::{lifetimes, types};

/// The decisions about a method's result, or about the output of its future.
pub(crate) struct Output {
    /// The *stubbed type*, which `returns` takes. Every lifetime in that type has been made `'static`.
    pub(crate) stubbed: Result<StaticType, Unstubbable>,
    /// The stubbed type with its lifetimes as written, if an answer could give it with a shorter lifetime.
    pub(super) stubbed_with_lifetimes: Option<Type>,
    /// The stubbed type as the method's body can name it, even if no stub can store it. `None` for an
    /// `impl Trait` that has no stand-in.
    pub(crate) local_type: Option<TokenStream>,
    pub(crate) stand_in: StandIn,
    /// How many layers of `Option` or `Result` lie around the stand-in.
    pub(crate) stand_in_depth: usize,
    /// The predicates that the double's type parameters must meet for the stand-in to have the result's
    /// bounds.
    pub(super) stand_in_predicates: Vec<TokenStream>,
    /// The trait for which the stand-in was chosen, if that could be a trait of the user's.
    pub(super) guess: Option<GuessedTrait>,
    pub(crate) has_impl_trait: bool,
    /// Whether the declared result is `!`.
    pub(crate) is_never: bool,
    /// Whether the result has a type parameter that may not be `'static`.
    pub(super) is_generic: bool,
    /// Whether the result has a lifetime. If so, the stubbed type is a subtype of the result, and not the
    /// same.
    pub(crate) borrows: bool,
    /// A compile error to put in place of the body, if the method needs the option `result` and lacks it.
    pub(super) missing_type_error: Option<TokenStream>,
}

/// Why a method cannot be stubbed.
#[derive(Clone, Copy)]
pub(crate) enum Unstubbable {
    /// The method is marked `skip`.
    Skipped,
    /// The result has a type parameter that may not be `'static`.
    Generic,
    /// The result has a borrow in a place where `'static` data cannot stand in for that borrow.
    Invariant,
    /// The result is an `impl Trait` whose type is that of the default body or the fake.
    ChosenByDelegate,
}

impl Output {
    pub(super) fn new(
        declared: &DeclaredMethod,
        options: &MethodOptions,
        names: &Names,
        delegates: Delegates,
        context: &TraitContext<'_>,
        errors: &Errors,
    ) -> Self {
        let mut ty = declared.written_output.clone();
        let mut survey = names.survey(&ty);
        let mut output = Self {
            stubbed: Err(Unstubbable::ChosenByDelegate),
            stubbed_with_lifetimes: None,
            local_type: None,
            stand_in: StandIn::None,
            stand_in_depth: 0,
            stand_in_predicates: Vec::new(),
            guess: None,
            has_impl_trait: survey.impl_traits > 0,
            is_never: matches!(types::bare(&ty), Type::Never(_)),
            is_generic: false,
            borrows: survey.borrows,
            missing_type_error: None,
        };
        if output.is_never {
            ty = Type::Verbatim(quote!(__doubles::Never));
        }

        let delegate_chooses_type = delegates.has_default_body || (delegates.has_fake && !options.skip);
        if let Some((_, concrete)) = &options.result {
            if output.has_impl_trait && !delegate_chooses_type {
                apply_result_option(&mut ty, concrete, survey.impl_traits);
                context.associated.within(context.trait_name).visit_type_mut(&mut ty);
                survey = names.survey(&ty);
            }
        }
        if let Some(converter) = &declared.stubbed_as {
            output.use_stubbed_as(converter, declared.real_output(&ty), names);
            return output;
        }

        let mut is_invariant = survey.borrows_invariantly;
        if survey.impl_traits > 0 || (is_invariant && !output.has_impl_trait) {
            if let Some(remaining) = output.insert_stand_in(&mut ty, names) {
                is_invariant = remaining.borrows_invariantly;
                survey = names.survey(&ty);
            }
        }
        if survey.impl_traits > 0 {
            output.stand_in = StandIn::None;
            if !delegates.has_default_body {
                output.missing_type_error = Some(missing_type_error(declared, context, errors));
            }
            return output;
        }

        ty = declared.real_output(&ty);
        // What an alias such as `BoxFuture` really yields may hide a lifetime.
        survey.has_unknown |= declared.future.as_ref().is_some_and(DeclaredFuture::is_aliased);
        output.local_type = Some(ty.to_token_stream());
        output.is_generic = survey.is_generic;

        // The closure that calls either a stub's closure or a delegate's gets its signature only from being
        // the method's result itself. So that closure cannot be inside an `Option`, a `Result` or a future.
        let merges_closures = matches!(output.stand_in, StandIn::Closure { .. }) && delegates.any();
        let is_nested = output.stand_in_depth > 0 || declared.future.is_some();
        output.stubbed = if survey.is_generic {
            Err(Unstubbable::Generic)
        } else if is_invariant {
            Err(Unstubbable::Invariant)
        } else if merges_closures && is_nested {
            Err(Unstubbable::ChosenByDelegate)
        } else {
            if survey.borrows && matches!(output.stand_in, StandIn::None | StandIn::Items { .. }) {
                output.stubbed_with_lifetimes = Some(ty.clone());
            }
            lifetimes::make_static(names, |replacer| replacer.visit_type_mut(&mut ty));
            Ok(StaticType::new(&ty, &survey))
        };
        output
    }

    /// Makes the parameter of a `stubbed_as` closure the stubbed type. `result` is what that closure returns.
    fn use_stubbed_as(&mut self, converter: &Converter, mut result: Type, names: &Names) {
        let mut ty = converter.ty.clone();
        let survey = names.survey(&ty);
        lifetimes::make_static(names, |replacer| replacer.visit_type_mut(&mut ty));
        self.stubbed =
            if survey.is_generic { Err(Unstubbable::Generic) } else { Ok(StaticType::new(&ty, &survey)) };
        self.local_type = Some(ty.to_token_stream());

        replace_each_impl_trait(&mut result, &parse_quote!(_));
        self.is_generic = names.survey(&result).is_generic;
        self.stand_in =
            StandIn::StubbedAs(Box::new(StubbedAs { closure: converter.closure.clone(), result }));
    }

    /// Replaces what lies inside the `Option`s and `Result`s of `ty` by its stand-in. `None` if it has none.
    ///
    /// ```text
    /// Option<impl Iterator<Item = u8>>   =>   Option<Vec<u8>>
    /// ```
    fn insert_stand_in(&mut self, ty: &mut Type, names: &Names) -> Option<AfterStandIn> {
        let mut wrappers = ty.clone();
        with_content(&mut wrappers, 0, &mut |content, _| *content = types::unit());

        let mut after = None;
        with_content(ty, 0, &mut |content, depth| {
            let Some(choice) = stand_in::choose(content, names) else { return };
            if let Type::ImplTrait(opaque) = types::bare(content) {
                let bounds = Bounds::new(&opaque.bounds);
                self.guess = choice.stand_in.guess(&bounds);
                if let StandIn::Items { .. } = choice.stand_in {
                    self.stand_in_predicates = stand_in::predicates_for_items(&bounds, &choice.ty, names);
                }
            }
            self.stand_in = choice.stand_in;
            self.stand_in_depth = depth;
            *content = choice.ty;
            let borrows_invariantly =
                choice.borrows_invariantly || names.survey(&wrappers).borrows_invariantly;
            after = Some(AfterStandIn { borrows_invariantly });
        });
        after
    }

    /// Forbids stubbing, for a method that is marked `skip`.
    pub(super) fn make_skipped(&mut self) {
        self.stubbed = Err(Unstubbable::Skipped);
    }

    pub(crate) fn is_stubbable(&self) -> bool {
        self.stubbed.is_ok()
    }

    pub(crate) fn has_stand_in(&self) -> bool {
        !matches!(self.stand_in, StandIn::None)
    }

    pub(crate) fn stubbed_as(&self) -> Option<&StubbedAs> {
        if let StandIn::StubbedAs(stubbed_as) = &self.stand_in { Some(stubbed_as) } else { None }
    }
}

/// What still stands in the way of stubbing a result, once the result has been given a stand-in.
struct AfterStandIn {
    /// Whether the stand-in, or the rest of the result, has a borrow that `'static` data cannot stand in for.
    borrows_invariantly: bool,
}

/// Calls `change` with the type inside the `Option`s and `Result`s of `ty`, and with `depth` plus their
/// number.
fn with_content(ty: &mut Type, depth: usize, change: &mut dyn FnMut(&mut Type, usize)) {
    match types::content_mut(ty) {
        Some(inner) => with_content(inner, depth + 1, change),
        None => change(ty, depth),
    }
}

/// Puts the type from the option `result = concrete` into `ty`, which has `impl_traits` of `impl Trait`.
/// For `Option<impl Trait>`, both `result = u8` and `result = Option<u8>` give `Option<u8>`.
fn apply_result_option(ty: &mut Type, concrete: &Type, impl_traits: usize) {
    let has_same_outer_type = types::path(ty).is_some() && types::name(ty) == types::name(concrete);
    if impl_traits > 1 || has_same_outer_type {
        *ty = concrete.clone();
    } else {
        replace_each_impl_trait(ty, concrete);
    }
}

fn replace_each_impl_trait(ty: &mut Type, replacement: &Type) {
    struct Replacer<'a> {
        replacement: &'a Type,
    }

    impl VisitMut for Replacer<'_> {
        // An expression inside a type is a scope of its own, and is left as it is.
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

        fn visit_type_mut(&mut self, ty: &mut Type) {
            match ty {
                Type::ImplTrait(_) => *ty = self.replacement.clone(),
                _ => visit_mut::visit_type_mut(self, ty),
            }
        }
    }

    Replacer { replacement }.visit_type_mut(ty);
}

/// The compile error for an `impl Trait` result that has no stand-in and no option to give it a type.
fn missing_type_error(declared: &DeclaredMethod, context: &TraitContext<'_>, errors: &Errors) -> TokenStream {
    let options = if context.has_fake { "skip, result = Type" } else { "result = Type" };
    let stubbed_as =
        if context.has_fake { "" } else { "make one from a stubbed value with `stubbed_as`, or " };
    let message = format!(
        "the double needs a concrete type for the `impl Trait` result of `{}`\nName one on the method: `#[double({options})]`. Or {stubbed_as}give the method a default body",
        declared.name
    );
    errors.in_place(&declared.written_output, message)
}
