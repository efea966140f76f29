//! A method's signature as the double's impl must write it.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Abi, Generics, Receiver, ReturnType, Signature, Token, Type, WherePredicate};

use super::output::Output;
use crate::syntax::asynchrony::{Boxing, future_lifetime};
use crate::syntax::signature::{SignatureExt, plain_receiver};
use crate::syntax::{attributes, bounds, captures, types};

/// The parts of a method's signature, ready to be pasted into the double's impl.
pub(crate) struct ImplSignature {
    pub(crate) unsafety: Option<Token![unsafe]>,
    pub(crate) abi: Option<Abi>,
    pub(crate) fn_token: Token![fn],
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    pub(crate) receiver: Option<Receiver>,
    /// The user's own `self`. Hygiene hides the receiver from a `self` that has the macro's span.
    pub(crate) self_token: Option<Token![self]>,
    /// The type of each parameter other than `self`.
    pub(crate) input_types: Vec<Type>,
    /// The `where` clause.
    pub(crate) predicates: Vec<TokenStream>,
    written_result: ReturnType,
    result_form: ResultForm,
    /// Whether the written result is `!`.
    never_returns: bool,
}

/// How the return type in the double's impl is made from `T`, the return type that the user wrote in the
/// trait.
#[derive(Clone, Copy, PartialEq)]
enum ResultForm {
    /// The impl has the return type that the user wrote.
    AsWritten,
    /// The user wrote `async fn … -> T`, and the impl returns `impl Future<Output = T>`.
    OpaqueFuture,
    /// The impl returns a `Pin<Box<dyn Future + Send>>`, as `#[async_trait]` requires.
    BoxedSendFuture,
    /// The impl returns a `Pin<Box<dyn Future>>`, as `#[async_trait(?Send)]` requires.
    BoxedLocalFuture,
}

impl ImplSignature {
    /// Takes `signature` apart for the double's impl. `boxing` is `Some` if `async_trait` makes the trait's
    /// method return a boxed future, which the impl must then return too.
    pub(super) fn new(mut signature: Signature, boxing: Option<&Boxing>, output: &Output) -> Self {
        let mut predicates = where_predicates(&signature);
        if let Some(boxing) = boxing {
            let lifetime = future_lifetime();
            for outliving in &boxing.outliving {
                predicates.push(quote!(#outliving: #lifetime));
            }
        }
        let result_form = match boxing {
            Some(Boxing { send: true, .. }) => ResultForm::BoxedSendFuture,
            Some(Boxing { send: false, .. }) => ResultForm::BoxedLocalFuture,
            None if signature.asyncness.is_some() => ResultForm::OpaqueFuture,
            None => ResultForm::AsWritten,
        };
        let mut input_types = Vec::new();
        for parameter in signature.parameters() {
            input_types.push((*parameter.ty).clone());
        }
        attributes::clear_in(&mut signature.generics);
        Self {
            unsafety: signature.unsafety().copied(),
            receiver: signature.receiver().map(plain_receiver),
            self_token: signature.receiver().map(|receiver| receiver.self_token),
            abi: signature.abi,
            fn_token: signature.fn_token,
            name: signature.ident,
            generics: signature.generics,
            input_types,
            predicates,
            written_result: signature.output,
            result_form,
            never_returns: output.is_never,
        }
    }

    /// Whether the method is not async and has no `->`.
    pub(crate) fn has_no_result(&self) -> bool {
        self.result_form == ResultForm::AsWritten && matches!(self.written_result, ReturnType::Default)
    }

    /// The method's return type in the double's impl, with its `->`. `impl_params` names the impl's type and
    /// constant parameters, which an `impl Trait + use<…>` has to list.
    ///
    /// ```text
    /// async fn count(&self) -> u8   =>   -> impl Future<Output = u8>
    /// ```
    pub(crate) fn output(&self, impl_params: &[TokenStream]) -> TokenStream {
        let result = captures::in_impl(&self.written_result, &self.generics, impl_params);
        let awaited: &dyn ToTokens = match &result {
            _ if self.result_form == ResultForm::AsWritten => return result.to_token_stream(),
            // Stable Rust does not allow `!` as a generic argument.
            _ if self.never_returns => &quote!(__doubles::Never),
            ReturnType::Type(_, ty) => ty,
            ReturnType::Default => &types::unit(),
        };
        let lifetime = future_lifetime();
        match self.result_form {
            ResultForm::BoxedSendFuture => quote!(-> __BoxedSend<#lifetime, #awaited>),
            ResultForm::BoxedLocalFuture => quote!(-> __doubles::BoxedLocal<#lifetime, #awaited>),
            _ => quote!(-> impl __doubles::Future<Output = #awaited>),
        }
    }
}

/// The method's `where` predicates, for the double's impl. There a bound such as `Self: Copy` is on a
/// concrete type, and rustc would reject the whole impl if it were false. So each bound that is not on one of
/// the method's own type parameters gets a `for<'a>`, which puts off the check until the method is called.
fn where_predicates(signature: &Signature) -> Vec<TokenStream> {
    let is_method_parameter = |ty: &Type| {
        types::ident(ty)
            .is_some_and(|name| signature.generics.type_params().any(|param| param.ident == *name))
    };
    let mut predicates = Vec::new();
    let Some(clause) = &signature.generics.where_clause else { return predicates };
    for predicate in &clause.predicates {
        match predicate {
            WherePredicate::Type(predicate) if !is_method_parameter(&predicate.bounded_ty) => {
                predicates.extend(bounds::deferred_predicate(predicate));
            }
            other => predicates.push(other.to_token_stream()),
        }
    }
    predicates
}
