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

/// How a test stubs a method's result, or the output of the method's future, and how the stubbed value
/// becomes that result.
pub(crate) struct Output {
    /// The type that a test passes to `returns`, with every lifetime made `'static`, or else the reason why
    /// the method cannot be stubbed.
    pub(crate) stubbed: Result<StaticType, Unstubbable>,
    /// The type that a stub supplies, with its lifetimes as written: `&'a str` where `returns` takes
    /// `&'static str`. It lets an `answers` closure return a borrow of an argument. `None` if the type has no
    /// borrow, or is of a kind that an answer may only give as `'static`.
    pub(super) stubbed_with_lifetimes: Option<Type>,
    /// The type that a stub would supply, as written inside the method's body, where it may name lifetimes
    /// and type parameters that no stub could store. `None` for an `impl Trait` for which the macro has no
    /// concrete type.
    pub(crate) local_type: Option<TokenStream>,
    pub(crate) stand_in: StandIn,
    /// How many layers of `Option` or `Result` lie around the part of the result that tests stub as another
    /// type. It is 1 for `Option<impl Iterator>`, which is stubbed as an `Option<Vec<_>>`.
    pub(crate) stand_in_depth: usize,
    /// The bounds that the double's type parameters need for a stubbed value to fit an `impl Trait` result.
    /// `impl Iterator<Item = K> + Send` is stubbed with a `Vec<K>`, and so needs `K: Send`.
    pub(super) stand_in_predicates: Vec<TokenStream>,
    /// The trait of an `impl Trait` result, such as `Read`, if the macro took it for the standard trait by
    /// its name alone. Generated code checks that guess.
    pub(super) guess: Option<GuessedTrait>,
    pub(crate) has_impl_trait: bool,
    /// Whether the declared result is `!`.
    pub(crate) is_never: bool,
    /// Whether the result has a type parameter that may not be `'static`.
    pub(super) is_generic: bool,
    /// Whether the result has a lifetime other than `'static`. If so, a stub supplies a slightly different
    /// type, such as `&'static str` for `&'a str`, which the body must coerce.
    pub(crate) borrows: bool,
    /// A compile error to put in place of the body, if the method returns an `impl Trait` for which the macro
    /// knows no concrete type. The error asks the user to name one with `#[double(result = Type)]`.
    pub(super) missing_type_error: Option<TokenStream>,
}

/// Why a method cannot be stubbed.
#[derive(Clone, Copy)]
pub(crate) enum Unstubbable {
    /// The method is marked `#[double(skip)]`.
    Skipped,
    /// The result has a type parameter that may not be `'static`, and a stub can store only `'static` values.
    Generic,
    /// The result is invariant in a lifetime, as `Cell<&'a str>` is. A stub stores `'static` values, and a
    /// `Cell<&'static str>` cannot be returned as that type.
    Invariant,
    /// The result is an `impl Trait` whose concrete type comes from the default body or the fake, so a test
    /// cannot supply a value of that type.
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
        // The macro cannot see how an alias such as `BoxFuture` is defined, so it must assume that the
        // future's output may have a lifetime which the signature does not show.
        survey.has_unknown |= declared.future.as_ref().is_some_and(DeclaredFuture::is_aliased);
        output.local_type = Some(ty.to_token_stream());
        output.is_generic = survey.is_generic;

        // An `impl Fn` result that may come from a stub, or from a default body or a fake, is returned as a
        // new closure that calls one or the other. rustc infers that closure's signature only if the closure
        // is the method's whole result, and not inside an `Option`, a `Result` or a future.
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

    /// Applies `#[double(stubbed_as = |value: T| …)]`: tests stub a `T`, and the closure turns that into
    /// `result`, the method's own result type.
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

    /// Rewrites `ty` to a type that tests can stub in its place, looking inside any `Option` or `Result`.
    /// `None`, with `ty` unchanged, if the macro knows no such type.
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

/// What may still prevent stubbing, once a result's type has been replaced by one that tests can name, as
/// `impl Iterator` is by `Vec`.
struct AfterStandIn {
    /// Whether the type that tests would stub is invariant in a lifetime, as `Vec<Cell<&'a str>>` is, so that
    /// a stub's `'static` value would not fit.
    borrows_invariantly: bool,
}

/// Calls `change` with the type inside the `Option`s and `Result`s of `ty`, and with the number of those
/// layers added to `depth`. For `Option<Result<u8, E>>` and a `depth` of 0, that is `u8` and 2.
fn with_content(ty: &mut Type, depth: usize, change: &mut dyn FnMut(&mut Type, usize)) {
    match types::content_mut(ty) {
        Some(inner) => with_content(inner, depth + 1, change),
        None => change(ty, depth),
    }
}

/// Applies `#[double(result = concrete)]`, which names the type behind an `impl Trait` result, to the result
/// type `ty`. `impl_traits` counts the `impl Trait`s in `ty`. The user may name the whole result or only that
/// part: for `Option<impl Trait>`, both `result = u8` and `result = Option<u8>` give `Option<u8>`.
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
        // An `impl Trait` in an expression, such as an array's length, is not part of the type, so
        // expressions are skipped.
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

/// The compile error for an `impl Trait` result for which the macro knows no concrete type to return. It asks
/// the user to name one with `#[double(result = Type)]`.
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
