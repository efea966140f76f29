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
    /// The generic parameters whose arguments tell calls apart, so that a stub of `get::<u8>` does not match
    /// a call of `get::<u16>`.
    pub(crate) keys: Vec<Key>,
    /// The generic parameters that a test might fill in a turbofish, as in `verify(&double).get::<u8>()`. If
    /// stubbing or verifying the method is forbidden, the method that gives that compile error declares
    /// these, so that the turbofish causes no second error.
    pub(crate) turbofish_params: Vec<Key>,
    /// The generic arguments with which to call the default body or the fake.
    pub(crate) forwarded_generics: TokenStream,
    /// The `where` predicates of the generated method that a test calls as `stub(&double).method(…)` or
    /// `verify(&double).method(…)`.
    pub(crate) chain_predicates: Vec<TokenStream>,
    /// Whether `Self` is in a parameter's type, in the result, or in a type parameter's bounds.
    pub(crate) names_self: bool,
    pub(crate) parameters: Vec<Parameter>,
    /// The receiver's type if it is written out: `Rc<Self>` for `self: Rc<Self>`. Such a type may not be
    /// `Send`, so it is checked before a future that must be `Send` holds the receiver.
    pub(crate) typed_receiver: Option<TokenStream>,
    /// `None` unless the method returns a future.
    pub(crate) future: Option<FuturePlan>,
    pub(crate) output: Output,
    pub(crate) answer: AnswerSignature,
    /// The traits in the result that the macro took for standard ones by name alone, such as the `Read` of
    /// `impl Read`. Generated code checks each guess, to give a clear error if it is wrong.
    pub(crate) guesses: Vec<GuessedTrait>,
}

/// Whether `Self`, the struct that implements the trait, is sure to be `'static`. The runtime stores values
/// as `dyn Any`, so a type such as `Option<Self>` can be stubbed or recorded only if it is.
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
        // An eager future runs the answer as soon as the method is called, and stores the output as `dyn Any`
        // until it is polled. That output must be `'static`, so the answer may not borrow from an argument.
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

    /// Whether the method returns a future that may not borrow `self`, and so holds its own `Arc` of the
    /// double's stubs and recorded calls.
    pub(crate) fn is_detached(&self) -> bool {
        matches!(self.future, Some(FuturePlan { start: Start::Detached, .. }))
    }
}

/// The traits in a method's result that the macro took for standard ones by name alone, such as `Future` or
/// `Read`, and that generated code must check. A guess is left out if the double never returns a type of its
/// own for that trait, since a wrong guess then does no harm.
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

/// The generic arguments with which the double calls a default body or a fake: `T, N` for
/// `fn get<T, const N: usize>`. A type parameter becomes `_` if its argument has been converted to another
/// type by then, as an `S: Into<String>` is to a `String`.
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
