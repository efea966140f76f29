//! Reports a method's options that are well formed, but are in the wrong place or do not suit the method.

use syn::visit_mut::{self, VisitMut};
use syn::{Generics, Signature, Type};

use super::context::{Delegates, TraitContext};
use super::declared::DeclaredMethod;
use crate::options::{self, Converter, Errors, MethodOptions};
use crate::syntax::attributes;
use crate::syntax::bounds::Bounds;
use crate::syntax::survey::Names;

/// Reports each `#[double(…)]` on `self` or on a generic parameter, where no option can go.
pub(super) fn report_misplaced(signature: &Signature, errors: &mut Errors) {
    if let Some(receiver) = signature.receiver() {
        options::refuse(&receiver.attrs, "`self`", "Put the option on the method", errors);
    }
    for param in &signature.generics.params {
        let fix = "Put `opaque` on the parameter that has this type";
        options::refuse(attributes::of_generic(param), "a generic parameter", fix, errors);
    }
}

/// Reports each of the `#[double(…)]` options `result`, `stubbed_as` and `seen_as` that does not suit the
/// method. A reported `stubbed_as` or `seen_as` is removed from `declared`, so that it causes no second
/// error.
pub(super) fn report_unsuitable(
    options: &MethodOptions,
    declared: &mut DeclaredMethod,
    delegates: Delegates,
    context: &TraitContext<'_>,
    errors: &mut Errors,
) {
    let has_impl_trait = Names::default().survey(&declared.written_output).impl_traits > 0;
    // `result` and `stubbed_as` can choose the concrete type behind an `impl Trait` result. That is an error
    // if a default body or a fake returns a type of its own there. The fake of a `skip` method does not
    // count: the plain double uses only the option's type, and the double that wraps the fake uses only the
    // fake's.
    let rivals = Delegates { has_fake: context.has_fake && !options.skip, ..delegates };

    if let Some((option, _)) = &options.result {
        if !has_impl_trait {
            let message =
                "`result` names the type behind an `impl Trait` result, and this method has none\nRemove it";
            errors.at(option, message);
        } else if let Some(message) = clash_over_result_type("`result`", rivals) {
            errors.at(option, message);
        }
    }

    if let Some(stubbed_as) = &declared.stubbed_as {
        let clash = if has_impl_trait && options.result.is_none() {
            clash_over_result_type("`stubbed_as` on an `impl Trait` result", rivals)
        } else if !has_impl_trait && options.skip {
            Some("`stubbed_as` contradicts `skip`: keep one".to_owned())
        } else {
            None
        };
        if let Some(message) = clash.or_else(|| unusable_type(stubbed_as, &declared.generics, context)) {
            errors.at(&stubbed_as.option, message);
            declared.stubbed_as = None;
        }
    }

    for parameter in &mut declared.parameters {
        let Some(seen_as) = &parameter.seen_as else { continue };
        let clash = options.skip.then(|| "`seen_as` contradicts the method's `skip`: keep one".to_owned());
        if let Some(message) = clash.or_else(|| unusable_type(seen_as, &declared.generics, context)) {
            errors.at(&seen_as.option, message);
            parameter.seen_as = None;
        }
    }
}

/// The error for an `option` of `#[double]` that chooses the concrete type behind an `impl Trait` result, if
/// `rivals` has a default body or a fake, which returns a concrete type of its own.
fn clash_over_result_type(option: &str, rivals: Delegates) -> Option<String> {
    if rivals.has_default_body {
        Some(format!(
            "{option} cannot go with a default body, which has a result type of its own\nRemove one of them"
        ))
    } else if rivals.has_fake {
        Some(format!(
            "{option} cannot go with `fake`, because the fake has a result type of its own\nAdd `skip` to leave this method to the fake, or remove `fake`"
        ))
    } else {
        None
    }
}

/// Checks the type that tests would deal in under `#[double(seen_as = …)]` or `#[double(stubbed_as = …)]`.
/// Returns an error message if tests could not name that type, or the double could not store it. `generics`
/// are the method's.
fn unusable_type(converter: &Converter, generics: &Generics, context: &TraitContext<'_>) -> Option<String> {
    let Converter { option, ty, .. } = converter;
    if has_placeholder(ty) {
        return Some(format!(
            "the type in `{option}` is what tests deal in, so it must be written in full\nName a type in place of each `_` or `impl Trait`"
        ));
    }
    let survey = context.double_generics.names().with_lifetimes_of(generics).survey(ty);
    if survey.borrows && option == "seen_as" {
        return Some("what `seen_as` gives is kept after the call, so it must own its data\nReturn an owned type, as in `seen_as = |text| -> String { text.to_owned() }`".to_owned());
    }
    let mut type_params = generics.type_params().map(|param| &param.ident);
    let name = type_params.find(|name| survey.mentions(name) && !Bounds::of(name, generics).is_static())?;
    Some(format!(
        "the type in `{option}` names `{name}`, which may not be `'static`, so it cannot be stored\nUse a type that does without `{name}`, or add `{name}: 'static`"
    ))
}

/// Whether the type has a `_` or an `impl Trait` in it.
fn has_placeholder(ty: &Type) -> bool {
    struct Finder {
        is_found: bool,
    }

    impl VisitMut for Finder {
        // A `_` in an expression, such as an array's length, is not part of the type, so expressions are
        // skipped.
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

        fn visit_type_mut(&mut self, ty: &mut Type) {
            self.is_found |= matches!(ty, Type::Infer(_) | Type::ImplTrait(_));
            visit_mut::visit_type_mut(self, ty);
        }
    }

    let mut finder = Finder { is_found: false };
    finder.visit_type_mut(&mut ty.clone());
    finder.is_found
}
