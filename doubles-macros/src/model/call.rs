//! A method's parameters and result together: everything about how one call is doubled.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{FnArg, GenericParam, Pat, ReceiverKind, Signature, Type};

use super::closure::Closure;
use super::future::{Circumstances, Future, Shape, Start};
use super::keys::{self, Key, Roles};
use super::method::Context;
use super::output::{Output, Unstubbable};
use super::parameter::{Parameter, Sendness, Setting};
use crate::options::{self, Errors, MethodOptions};
use crate::syntax::lifetimes;
use crate::syntax::survey::Names;
use crate::syntax::types;

/// A signature with its future unwrapped and `Self::Item` resolved.
pub(super) struct Declared {
    pub(super) name: Ident,
    pub(super) generics: syn::Generics,
    pub(super) inputs: Vec<Input>,
    pub(super) shape: Option<Shape>,
    /// The future's output, or else the result.
    pub(super) written_output: Type,
    /// In a parameter or the result.
    pub(super) names_self: bool,
    receiver: Option<ReceiverKind>,
}

pub(super) struct Input {
    pub(super) name: Option<Ident>,
    pub(super) ty: Type,
    pub(super) is_opaque: bool,
}

impl Declared {
    pub(super) fn new(
        signature: &Signature,
        shape: Option<Shape>,
        mut output: Type,
        options: &MethodOptions,
        context: &Context<'_>,
        errors: &mut Errors,
    ) -> Self {
        let typed = signature
            .inputs
            .iter()
            .filter_map(|input| if let FnArg::Typed(typed) = input { Some(typed) } else { None });
        let input = |typed: &syn::PatType| Input {
            name: plain_name(&typed.pat),
            ty: (*typed.ty).clone(),
            is_opaque: options::is_opaque(&typed.attrs, errors) || options.skip,
        };
        let mut inputs: Vec<_> = typed.map(input).collect();
        let mut generics = signature.generics.clone();
        let mut visit_types = |visitor: &mut dyn VisitMut| {
            inputs
                .iter_mut()
                .map(|input| &mut input.ty)
                .chain([&mut output])
                .for_each(|ty| visitor.visit_type_mut(ty));
        };
        if !context.associated.types.is_empty() {
            let mut resolver = context.associated.within(context.owner);
            visit_types(&mut resolver);
            resolver.visit_generics_mut(&mut generics);
        }
        let names_self = Names::default().survey_with(visit_types).names_self();
        let receiver = signature.receiver().map(|receiver| receiver.kind.clone());
        Self {
            name: signature.ident.clone(),
            generics,
            inputs,
            shape,
            written_output: output,
            names_self,
            receiver,
        }
    }

    /// If so, an elided lifetime in the result is that of `self`.
    pub(super) fn borrows_self(&self) -> bool {
        match &self.receiver {
            Some(ReceiverKind::Reference(..)) => true,
            Some(ReceiverKind::Typed(_, ty)) => [Some(&**ty), types::inside(ty, "Pin")]
                .into_iter()
                .flatten()
                .any(|ty| matches!(types::bare(ty), Type::Reference(_))),
            _ => false,
        }
    }
}

fn plain_name(pattern: &Pat) -> Option<Ident> {
    // `async_trait` calls a parameter `__arg1` if it had a pattern.
    let is_made_up = |name: &Ident| {
        name.to_string().strip_prefix("__arg").is_some_and(|rest| rest.parse::<usize>().is_ok())
    };
    match pattern {
        Pat::Ident(pattern) if !is_made_up(&pattern.ident) => Some(pattern.ident.clone()),
        _ => None,
    }
}

pub(crate) struct Call {
    pub(crate) keys: Vec<Key>,
    /// The generic parameters of a method that only refuses, so that a test's turbofish still fits.
    pub(crate) written_generics: Vec<Key>,
    /// The generic arguments with which to call the default body or the fake.
    pub(crate) forwarded_generics: Vec<TokenStream>,
    pub(crate) chain_predicates: Vec<TokenStream>,
    pub(crate) names_self: bool,
    pub(crate) parameters: Vec<Parameter>,
    /// The type of a receiver that may not be `Send`.
    pub(crate) unusual_receiver: Option<TokenStream>,
    pub(crate) future: Option<Future>,
    pub(crate) output: Output,
    pub(crate) closure: Closure,
}

impl Call {
    /// Whether an answer's result may borrow from an argument.
    pub(crate) fn borrows_arguments(&self) -> bool {
        self.closure.result.is_some()
    }

    pub(super) fn new(
        declared: &Declared,
        options: &MethodOptions,
        (has_default, has_fake): (bool, bool),
        self_is_static: bool,
        context: &Context<'_>,
        errors: &Errors,
    ) -> Self {
        let has_fallback = has_default || has_fake;
        let roles = Roles::new(declared);
        let mut names = context.generics.names();
        names.lifetimes.extend(declared.generics.lifetimes().map(|param| param.lifetime.ident.clone()));
        names.erased.extend(
            roles
                .erased
                .iter()
                .cloned()
                .chain((!self_is_static).then(|| Ident::new("Self", Span::call_site()))),
        );

        let setting = Setting {
            names: &names,
            roles: &roles,
            generics: context.generics,
            method_generics: &declared.generics,
            has_fallback,
        };
        let parameters: Vec<_> =
            declared.inputs.iter().map(|input| Parameter::new(input, &setting)).collect();
        let (mut output, borrowed_result) =
            Output::new(declared, options, &names, (has_default, has_fake), context, errors);
        let closure = |result| Closure::new(declared, &parameters, result, &names);
        let borrowing = closure(borrowed_result);

        let unusual_receiver = match &declared.receiver {
            Some(ReceiverKind::Typed(_, ty)) => Some(ty.to_token_stream()),
            _ => None,
        };
        let future = declared.shape.as_ref().map(|shape| {
            shape.decide(&Circumstances {
                has_fallback,
                is_generic: matches!(output.stubbed, Err(Unstubbable::Generic)),
                borrows_arguments: borrowing.result.is_some(),
                is_known_send: unusual_receiver.is_none()
                    && !context.fake
                    && parameters.iter().all(|parameter| matches!(parameter.sendness, Sendness::Known)),
                only_borrows_for: &|lifetime| only_borrows_for(declared, lifetime, &names),
            })
        });
        let is_eager = matches!(future, Some(Future { start: Start::Eager, .. }));
        let closure = if is_eager && borrowing.result.is_some() { closure(None) } else { borrowing };
        if options.skip {
            output.stubbed = Err(Unstubbable::Skipped);
        }

        let is_replaced =
            |name: &Ident| parameters.iter().any(|parameter| parameter.replaces.as_ref() == Some(name));
        let forwarded_generics = declared.generics.params.iter().filter_map(|param| match param {
            GenericParam::Lifetime(_) => None,
            GenericParam::Type(param) if is_replaced(&param.ident) => Some(quote!(_)),
            GenericParam::Type(syn::TypeParam { ident, .. })
            | GenericParam::Const(syn::ConstParam { ident, .. }) => Some(quote!(#ident)),
        });
        Self {
            forwarded_generics: forwarded_generics.collect(),
            chain_predicates: keys::chain_predicates(declared, &roles.keys, &names),
            names_self: declared.names_self,
            keys: roles.keys,
            written_generics: roles.written,
            parameters,
            unusual_receiver,
            future,
            output,
            closure,
        }
    }
}

fn only_borrows_for(declared: &Declared, lifetime: &Ident, names: &Names) -> bool {
    let only = Names { lifetimes: vec![lifetime.clone()], ..Names::default() };
    let outlives = |input: &Input| {
        let mut ty = input.ty.clone();
        lifetimes::make_declared_static(&only, &mut ty);
        names.survey(&ty).is_static()
    };
    declared.inputs.iter().all(outlives)
}
