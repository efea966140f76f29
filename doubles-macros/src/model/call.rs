//! A method's parameters and result together: how a call of the method is matched, answered and returned.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericParam, ReceiverKind};

use super::answer::AnswerSignature;
use super::context::{Delegates, TraitContext};
use super::declared::DeclaredMethod;
use super::future_plan::{CallFacts, FuturePlan, Start};
use super::guess::GuessedTrait;
use super::keys::{self, GenericRoles, Key};
use super::output::Output;
use super::parameter::{Parameter, ParameterContext, Sendness};
use crate::options::{Errors, MethodOptions};

/// How a call of one method is matched, answered and returned.
pub(crate) struct Call {
    /// The generic parameters whose arguments tell one call of the method from another.
    pub(crate) keys: Vec<Key>,
    /// The generic parameters that a test would fill in a turbofish. A chain method that is only a compile
    /// error declares these, so that the turbofish causes no second error.
    pub(crate) turbofish_params: Vec<Key>,
    /// The generic arguments with which to call the default body or the fake.
    pub(crate) forwarded_generics: TokenStream,
    /// The `where` predicates of the chain's method.
    pub(crate) chain_predicates: Vec<TokenStream>,
    /// Whether `Self` is in a parameter's type, in the result, or in a type parameter's bounds.
    pub(crate) names_self: bool,
    pub(crate) parameters: Vec<Parameter>,
    /// `Rc<Self>`, for `self: Rc<Self>`. A receiver whose type is written out may not be `Send`.
    pub(crate) typed_receiver: Option<TokenStream>,
    /// `None` unless the method returns a future.
    pub(crate) future: Option<FuturePlan>,
    pub(crate) output: Output,
    pub(crate) answer: AnswerSignature,
    /// The traits in the result that were recognised only by name, and that the double relies on.
    pub(crate) guesses: Vec<GuessedTrait>,
}

/// Whether the type that implements the trait is sure to be `'static`. A type that names `Self` can be
/// stubbed and recorded only if so.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum SelfLifetime {
    Static,
    MayBorrow,
}

impl Call {
    pub(super) fn new(
        declared: &DeclaredMethod,
        options: &MethodOptions,
        delegates: Delegates,
        self_lifetime: SelfLifetime,
        context: &TraitContext<'_>,
        errors: &Errors,
    ) -> Self {
        let roles = GenericRoles::new(declared);
        let mut names = context.double_generics.names().with_lifetimes_of(&declared.generics);
        names.erased = roles.erased.clone();
        if self_lifetime == SelfLifetime::MayBorrow {
            names.erased.push(Ident::new("Self", Span::call_site()));
        }

        let parameter_context = ParameterContext {
            names: &names,
            roles: &roles,
            double_generics: context.double_generics,
            method_generics: &declared.generics,
            has_delegate: delegates.any(),
        };
        let mut parameters = Vec::new();
        for parameter in &declared.parameters {
            parameters.push(Parameter::new(parameter, &parameter_context));
        }
        let typed_receiver = match &declared.receiver {
            Some(ReceiverKind::Typed(_, ty)) => Some(ty.to_token_stream()),
            _ => None,
        };
        let mut output = Output::new(declared, options, &names, delegates, context, errors);
        let borrowing_answer = output
            .stubbed_with_lifetimes
            .take()
            .and_then(|result| AnswerSignature::borrowing(declared, &parameters, result, &names));

        let future = declared.future.as_ref().map(|future| {
            let arguments_are_send =
                parameters.iter().all(|parameter| matches!(parameter.sendness, Sendness::Known));
            let facts = CallFacts {
                has_delegate: delegates.any(),
                result_borrows_arguments: borrowing_answer.is_some(),
                is_known_send: arguments_are_send && typed_receiver.is_none() && !context.has_fake,
                output_is_generic: output.is_generic,
                has_stubbed_as: output.stubbed_as().is_some(),
                arguments_only_borrow_for: &|lifetime| declared.parameters_only_borrow_for(lifetime, &names),
            };
            FuturePlan::new(future, &facts)
        });
        // An eager future keeps its output in an erased slot until it is polled, and a slot holds no borrow.
        let is_eager = matches!(future, Some(FuturePlan { start: Start::Eager, .. }));
        let answer = match borrowing_answer {
            Some(answer) if !is_eager => answer,
            _ => AnswerSignature::independent(&parameters, &names),
        };
        let guesses = if options.skip {
            output.make_skipped();
            Vec::new()
        } else {
            guesses_relied_on(declared, future.as_ref(), &output, delegates)
        };

        Self {
            forwarded_generics: forwarded_generics(declared, &parameters),
            chain_predicates: keys::chain_predicates(declared, &roles.keys, &names),
            names_self: declared.names_self,
            keys: roles.keys,
            turbofish_params: roles.turbofish_params,
            parameters,
            typed_receiver,
            future,
            output,
            answer,
            guesses,
        }
    }

    /// Whether an answer's result may borrow from an argument.
    pub(crate) fn result_borrows_arguments(&self) -> bool {
        self.answer.borrowed_result.is_some()
    }

    /// Whether the method's future holds a clone of the double's handle, and no borrow of `self`.
    pub(crate) fn is_detached(&self) -> bool {
        matches!(self.future, Some(FuturePlan { start: Start::Detached, .. }))
    }
}

/// The guessed traits of a method's result for which the double supplies a type of its own.
fn guesses_relied_on(
    declared: &DeclaredMethod,
    future: Option<&FuturePlan>,
    output: &Output,
    delegates: Delegates,
) -> Vec<GuessedTrait> {
    let mut guesses = Vec::new();
    if let (Some(declared_future), Some(future)) = (&declared.future, future) {
        if !delegates.has_default_body || future.can_wrap_delegate {
            guesses.extend(declared_future.guess.clone());
        }
    }
    if output.is_stubbable() {
        guesses.extend(output.guess.clone());
    }
    guesses
}

/// The method's type and constant parameters, as generic arguments for a call of a delegate. A type parameter
/// becomes `_` if the delegate gets a converted value in place of the argument of that type.
fn forwarded_generics(declared: &DeclaredMethod, parameters: &[Parameter]) -> TokenStream {
    let is_replaced = |name: &Ident| {
        parameters.iter().any(|parameter| parameter.replaced_type_param.as_ref() == Some(name))
    };
    let arguments = declared.generics.params.iter().filter_map(|param| match param {
        GenericParam::Lifetime(_) => None,
        GenericParam::Type(param) if is_replaced(&param.ident) => Some(quote!(_)),
        GenericParam::Type(param) => Some(param.ident.to_token_stream()),
        GenericParam::Const(param) => Some(param.ident.to_token_stream()),
    });
    quote!(#(#arguments),*)
}
