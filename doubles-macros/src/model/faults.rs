//! Options that are well formed, but do not suit their method.

use syn::visit_mut::{self, VisitMut};
use syn::{Generics, Signature, Type};

use super::context::Context;
use super::declared::Declared;
use crate::options::{self, Converter, Errors, MethodOptions};
use crate::syntax::attributes;
use crate::syntax::bounds::Bounds;
use crate::syntax::survey::Names;

pub(super) fn in_placement(signature: &Signature, errors: &mut Errors) {
    if let Some(receiver) = signature.receiver() {
        options::refuse(&receiver.attrs, "`self`", "Put the option on the method", errors);
    }
    for param in &signature.generics.params {
        let instead = "Put `opaque` on the parameter that has this type";
        options::refuse(attributes::of_generic(param), "a generic parameter", instead, errors);
    }
}

/// Removes each closure that is at fault.
pub(super) fn in_options(
    options: &MethodOptions,
    declared: &mut Declared,
    has_default: bool,
    context: &Context<'_>,
    errors: &mut Errors,
) {
    let has_impl_trait = Names::default().survey(&declared.written_output).impl_traits > 0;
    let has_fake = context.fake && !options.skip;
    if let Some((option, _)) = &options.result {
        let fault = match has_impl_trait {
            true => rival_result("`result`", has_default, has_fake),
            false => Some(
                "`result` names the type behind an `impl Trait` result, and this method has none\nRemove it"
                    .to_owned(),
            ),
        };
        fault.into_iter().for_each(|fault| errors.at(option, fault));
    }
    if let Some(stubbed) = &declared.stubbed_as {
        let fault = match has_impl_trait {
            true if options.result.is_none() => {
                rival_result("`stubbed_as` on an `impl Trait` result", has_default, has_fake)
            }
            false if options.skip => Some("`stubbed_as` contradicts `skip`: keep one".to_owned()),
            _ => None,
        };
        if report(stubbed, fault, &declared.generics, context, errors) {
            declared.stubbed_as = None;
        }
    }
    for input in &mut declared.inputs {
        let fault = options.skip.then(|| "`seen_as` contradicts the method's `skip`: keep one".to_owned());
        input.seen_as.take_if(|seen| report(seen, fault, &declared.generics, context, errors));
    }
}

/// An `impl Trait` result is one type, so only one thing can choose it.
fn rival_result(option: &str, has_default: bool, has_fake: bool) -> Option<String> {
    if has_default {
        Some(format!(
            "{option} cannot go with a default body, which has a result type of its own\nRemove one of them"
        ))
    } else {
        has_fake.then(|| format!("{option} cannot go with `fake`, because the fake has a result type of its own\nAdd `skip` to leave this method to the fake, or remove `fake`"))
    }
}

/// Reports `fault`, or else what is wrong with the closure's type. False if nothing is.
fn report(
    converter: &Converter,
    fault: Option<String>,
    generics: &Generics,
    context: &Context<'_>,
    errors: &mut Errors,
) -> bool {
    let Converter { option, ty, .. } = converter;
    let survey = context.generics.names().with_lifetimes_of(generics).survey(ty);
    let is_unbounded = |name: &&syn::Ident| survey.mentions(name) && !Bounds::of(name, generics).is_static();
    let fault = if fault.is_some() {
        fault
    } else if !is_whole(ty) {
        Some(format!(
            "the type in `{option}` is what tests deal in, so it must be written in full\nName a type in place of each `_` or `impl Trait`"
        ))
    } else if survey.borrows && option == "seen_as" {
        Some("what `seen_as` gives is kept after the call, so it must own its data\nReturn an owned type, as in `seen_as = |text| -> String { text.to_owned() }`".to_owned())
    } else {
        generics.type_params().map(|param| &param.ident).find(is_unbounded).map(|name| {
            format!("the type in `{option}` names `{name}`, which may not be `'static`, so it cannot be stored\nUse a type that does without `{name}`, or add `{name}: 'static`")
        })
    };
    fault.map(|fault| errors.at(option, fault)).is_some()
}

/// Whether it has no `_` and no `impl Trait`.
fn is_whole(ty: &Type) -> bool {
    struct Whole(bool);

    impl VisitMut for Whole {
        // An expression inside a type is a scope of its own, and is left as it is.
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

        fn visit_type_mut(&mut self, ty: &mut Type) {
            self.0 &= !matches!(ty, Type::Infer(_) | Type::ImplTrait(_));
            visit_mut::visit_type_mut(self, ty);
        }
    }

    let mut whole = Whole(true);
    whole.visit_type_mut(&mut ty.clone());
    whole.0
}
