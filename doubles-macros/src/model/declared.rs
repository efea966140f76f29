//! What a method declares, brought into the one form that the decisions about the method start from.

use proc_macro2::Ident;
use syn::visit_mut::VisitMut;
use syn::{Generics, ReceiverKind, Signature, Type};

use super::context::TraitContext;
use super::declared_future::{DeclaredFuture, DeclaredResult};
use crate::options::{Converter, Errors, MethodOptions, ParameterOptions};
use crate::syntax::signature::{SignatureExt, parameter_name};
use crate::syntax::substitute::Substitution;
use crate::syntax::survey::Names;
use crate::syntax::{bounds, lifetimes, types};

/// A method's signature and options, with its future unwrapped and each `Self::Item` replaced by its value.
pub(super) struct DeclaredMethod {
    pub(super) name: Ident,
    pub(super) generics: Generics,
    pub(super) receiver: Option<ReceiverKind>,
    /// The parameters other than `self`.
    pub(super) parameters: Vec<DeclaredParameter>,
    pub(super) future: Option<DeclaredFuture>,
    /// The output of the method's future, or the method's result if that is no future.
    pub(super) written_output: Type,
    pub(super) stubbed_as: Option<Converter>,
    /// Whether `Self` is in a parameter's type, in the result, or in a type parameter's bounds.
    pub(super) names_self: bool,
}

pub(super) struct DeclaredParameter {
    /// `None` if the parameter has a pattern in place of a name.
    pub(super) name: Option<Ident>,
    pub(super) ty: Type,
    /// Whether matchers are kept from seeing the argument, by `#[double(opaque)]` on the parameter or
    /// `#[double(skip)]` on its method.
    pub(super) is_opaque: bool,
    pub(super) seen_as: Option<Converter>,
}

impl DeclaredParameter {
    /// The type that a test's matchers deal in. That is the parameter's own type, unless
    /// `#[double(seen_as = closure)]` converts the argument to the closure's result type.
    pub(super) fn type_in_tests(&self) -> &Type {
        self.seen_as.as_ref().map_or(&self.ty, |seen_as| &seen_as.ty)
    }
}

impl DeclaredMethod {
    /// `substitution` is for a supertrait's method, and replaces that trait's generic parameters: `T` by
    /// `u8`, given `extends(Base<u8>)`. It has been applied to `signature` already, and is applied here to
    /// the closures in the method's `#[double(…)]` attributes.
    pub(super) fn new(
        signature: &Signature,
        result: DeclaredResult,
        options: &MethodOptions,
        mut substitution: Option<Substitution>,
        context: &TraitContext<'_>,
        errors: &mut Errors,
    ) -> Self {
        let mut substituted = |mut converter: Converter| {
            if let Some(substitution) = &mut substitution {
                converter.substitute(substitution);
            }
            converter
        };
        let mut parameters = Vec::new();
        for parameter in signature.parameters() {
            let ParameterOptions { opaque, seen_as } = ParameterOptions::parse(&parameter.attrs, errors);
            parameters.push(DeclaredParameter {
                name: parameter_name(parameter).filter(|name| !is_invented_by_async_trait(name)),
                ty: (*parameter.ty).clone(),
                is_opaque: opaque || options.skip,
                seen_as: seen_as.map(&mut substituted),
            });
        }
        let mut declared = Self {
            name: signature.ident.clone(),
            generics: signature.generics.clone(),
            receiver: signature.receiver_kind().cloned(),
            parameters,
            future: result.future,
            written_output: result.output,
            stubbed_as: options.stubbed_as.clone().map(substituted),
            names_self: false,
        };
        if !context.associated.types.is_empty() {
            let mut resolver = context.associated.within(context.trait_name);
            declared.for_each_type(&mut |ty| resolver.visit_type_mut(ty));
            resolver.visit_generics_mut(&mut declared.generics);
        }
        let survey = Names::default()
            .survey_with(|surveyor| declared.for_each_type(&mut |ty| surveyor.visit_type_mut(ty)));
        declared.names_self = survey.names_self() || bounds_name_self(&declared.generics);
        declared
    }

    /// Calls `visit` with the type of each parameter and of the output, and with each type that
    /// `#[double(seen_as = …)]` or `#[double(stubbed_as = …)]` shows to tests in their place.
    fn for_each_type(&mut self, visit: &mut dyn FnMut(&mut Type)) {
        for parameter in &mut self.parameters {
            visit(&mut parameter.ty);
            if let Some(seen_as) = &mut parameter.seen_as {
                visit(&mut seen_as.ty);
            }
        }
        visit(&mut self.written_output);
        if let Some(stubbed_as) = &mut self.stubbed_as {
            visit(&mut stubbed_as.ty);
        }
    }

    /// The type that a test's stubs supply. That is the method's own output, unless
    /// `#[double(stubbed_as = |value: T| …)]` makes the output from a stubbed `T`.
    pub(super) fn output_in_tests(&self) -> &Type {
        self.stubbed_as.as_ref().map_or(&self.written_output, |stubbed_as| &stubbed_as.ty)
    }

    /// The type that the method really gives, if its signature gave the output as `written`. That is
    /// `written` itself, except under an alias such as `BoxFuture<T>`, which a user may have defined to yield
    /// `Result<T, E>`.
    pub(super) fn real_output(&self, written: &Type) -> Type {
        self.future.as_ref().map_or_else(|| written.clone(), |future| future.real_output(written))
    }

    /// Whether the receiver is a reference. If so, an elided lifetime in the result is the lifetime of
    /// `self`.
    pub(super) fn borrows_self(&self) -> bool {
        match &self.receiver {
            Some(ReceiverKind::Reference(..)) => true,
            Some(ReceiverKind::Typed(_, ty)) => {
                let unpinned = types::inside(ty, "Pin").unwrap_or(ty);
                matches!(types::bare(unpinned), Type::Reference(_))
            }
            _ => false,
        }
    }

    /// Whether the parameters borrow for no lifetime but `lifetime`, so that a future bounded by `lifetime`
    /// can hold the arguments.
    pub(super) fn parameters_only_borrow_for(&self, lifetime: &Ident, names: &Names) -> bool {
        let only_that_lifetime = Names { lifetimes: vec![lifetime.clone()], ..Names::default() };
        self.parameters.iter().all(|parameter| {
            let mut ty = parameter.ty.clone();
            lifetimes::make_declared_static(&only_that_lifetime, &mut ty);
            names.survey(&ty).is_static()
        })
    }
}

/// Whether the name is like `__arg1`, which `async_trait` gives to a parameter that had a pattern.
fn is_invented_by_async_trait(name: &Ident) -> bool {
    name.to_string().strip_prefix("__arg").is_some_and(|rest| rest.parse::<usize>().is_ok())
}

/// Whether `Self` is in the bounds on some other type, as in `T: From<Self>`.
fn bounds_name_self(generics: &Generics) -> bool {
    bounds::type_predicates(generics).iter().any(|predicate| {
        !types::is_self(&predicate.bounded_ty) && Names::default().survey_predicate(predicate).names_self()
    })
}
