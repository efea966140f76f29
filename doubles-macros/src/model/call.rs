//! A method's parameters and result together: everything about how one call is doubled.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::GenericParam;

use super::closure::Closure;
use super::context::Context;
use super::declared::{Declared, Input};
use super::future::{Circumstances, Future, Start};
use super::guess::Guess;
use super::keys::{self, Key, Roles};
use super::output::{Output, Unstubbable};
use super::parameter::{Parameter, Sendness, Setting};
use crate::options::{Errors, MethodOptions};
use crate::syntax::lifetimes;
use crate::syntax::survey::Names;

pub(crate) struct Call {
    pub(crate) keys: Vec<Key>,
    /// The generic parameters of a method that only refuses, so that a test's turbofish still fits.
    pub(crate) written_generics: Vec<Key>,
    /// The generic arguments with which to call the default body or the fake.
    pub(crate) forwarded_generics: TokenStream,
    pub(crate) chain_predicates: Vec<TokenStream>,
    pub(crate) names_self: bool,
    pub(crate) parameters: Vec<Parameter>,
    /// The type of a receiver that may not be `Send`.
    pub(crate) unusual_receiver: Option<TokenStream>,
    pub(crate) future: Option<Future>,
    pub(crate) output: Output,
    pub(crate) closure: Closure,
    pub(crate) guesses: Vec<Guess>,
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
        let mut names = context.generics.names().with_lifetimes_of(&declared.generics);
        names.erased = roles.erased.clone();
        if !self_is_static {
            names.erased.push(Ident::new("Self", Span::call_site()));
        }

        let setting = Setting {
            names: &names,
            roles: &roles,
            generics: context.generics,
            method_generics: &declared.generics,
            has_fallback,
        };
        let mut parameters = Vec::new();
        for input in &declared.inputs {
            parameters.push(Parameter::new(input, &setting));
        }
        let (mut output, borrowed_result) =
            Output::new(declared, options, &names, (has_default, has_fake), context, errors);
        let closure = |result| Closure::new(declared, &parameters, result, &names);
        let borrowing = closure(borrowed_result);

        let unusual_receiver = match &declared.receiver {
            Some(syn::ReceiverKind::Typed(_, ty)) => Some(ty.to_token_stream()),
            _ => None,
        };
        let future = declared.shape.as_ref().map(|shape| {
            shape.decide(&Circumstances {
                has_fallback,
                is_generic: output.is_generic,
                is_converted: output.converted().is_some(),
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

        let mut guesses = Vec::new();
        if !options.skip {
            let is_wrapped = !has_default || future.as_ref().is_some_and(|future| future.can_wrap_delegate);
            guesses
                .extend(declared.shape.as_ref().filter(|_| is_wrapped).and_then(|shape| shape.guess.clone()));
            guesses.extend(output.guess.take().filter(|_| output.stubbed.is_ok()));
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
            forwarded_generics: quote!(#(#forwarded_generics),*),
            chain_predicates: keys::chain_predicates(declared, &roles.keys, &names),
            names_self: declared.names_self,
            keys: roles.keys,
            written_generics: roles.written,
            parameters,
            unusual_receiver,
            future,
            output,
            closure,
            guesses,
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
