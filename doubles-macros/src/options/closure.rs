//! Parsing the closure in `#[double(seen_as = …)]`, which converts an argument to what a test sees of it, and
//! in `#[double(stubbed_as = …)]`, which converts a stub's value to the method's result.
//!
//! Only the closure's types are parsed. Its body stays tokens, so the double survives one that is half typed.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::parse::ParseStream;
use syn::visit_mut::VisitMut;
use syn::{Pat, Token, Type};

use super::errors::Fault;
use super::value;
use crate::syntax::spans;
use crate::syntax::substitute::Substitution;

/// The user's closure in a `#[double(…)]` option. For `seen_as` it converts an argument to the value that
/// matchers see. For `stubbed_as` it converts the value that a stub gives to the method's result.
#[derive(Clone)]
pub(crate) struct Converter {
    /// The option's name as the user wrote it, for errors to underline.
    pub(crate) option: Ident,
    /// The type that tests use in place of the one in the method's signature. It is the closure's result type
    /// in `#[double(seen_as = …)]`, and the closure's parameter type in `#[double(stubbed_as = …)]`.
    pub(crate) ty: Type,
    pub(crate) closure: TokenStream,
}

impl Converter {
    pub(super) fn seen_as(option: &Ident, input: ParseStream<'_>) -> Result<Self, Fault> {
        let WrittenClosure { result, tokens, .. } = WrittenClosure::parse(input)?;
        Ok(Self { option: option.clone(), ty: result.ok_or(Fault::Malformed)?, closure: tokens })
    }

    pub(super) fn stubbed_as(option: &Ident, input: ParseStream<'_>) -> Result<Self, Fault> {
        let WrittenClosure { parameter, tokens, .. } = WrittenClosure::parse(input)?;
        Ok(Self { option: option.clone(), ty: parameter.ok_or(Fault::Malformed)?, closure: tokens })
    }

    /// Replaces generic parameters by their arguments, in the closure and in `self.ty`. A closure written in
    /// `trait Base<T>` needs `u8` in place of `T` when it is copied into the double of `trait Sub: Base<u8>`.
    pub(crate) fn substitute(&mut self, substitution: &mut Substitution) {
        substitution.visit_type_mut(&mut self.ty);
        self.closure = substitution.in_expression(self.closure.clone());
    }
}

/// A closure of one parameter, with the types that are written in it.
struct WrittenClosure {
    parameter: Option<Type>,
    result: Option<Type>,
    tokens: TokenStream,
}

impl WrittenClosure {
    /// Parses `= |pattern: Parameter| -> Result { … }`, in which either type may be left out.
    fn parse(input: ParseStream<'_>) -> Result<Self, Fault> {
        input.parse::<Token![=]>()?;
        input.parse::<Option<Token![move]>>()?;
        let open = input.parse::<Token![|]>()?;
        let pattern = Pat::parse_single(input)?;
        let colon = input.parse::<Option<Token![:]>>()?;
        let parameter = colon.map(|_| parameter_type(input)).transpose()?;
        let close = input.parse::<Token![|]>()?;
        let arrow = input.parse::<Option<Token![->]>>()?;
        let (result, body) = if arrow.is_some() {
            let (result, block) = result_and_block(input.parse()?)?;
            (Some(result), block.into())
        } else {
            (None, value::expression(input.parse()?)?)
        };

        // The closure's `|…|` and `-> Type` get the macro's span, so that lints skip them. `#[double]` makes
        // the user write the result type, so Clippy must not complain of a needless `-> ()`.
        let open = spans::quiet(quote!(#open));
        let close_and_result = spans::quiet(quote!(#close #arrow #result));
        let tokens = quote!(#open #pattern #colon #parameter #close_and_result #body);
        Ok(Self { parameter, result, tokens })
    }
}

/// Parses the type before the `|` that ends a closure's parameters.
fn parameter_type(input: ParseStream<'_>) -> Result<Type, Fault> {
    let mut tokens = TokenStream::new();
    while !input.peek(Token![|]) {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    value::parse_type(tokens)
}

/// Splits the `Type { … }` after a closure's `->` into the result type and the body.
fn result_and_block(tokens: TokenStream) -> Result<(Type, TokenTree), Fault> {
    let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
    match tokens.pop().map(spans::without_invisible_group) {
        Some(TokenTree::Group(block)) if block.delimiter() == Delimiter::Brace => {
            Ok((value::parse_type(tokens.into_iter().collect())?, block.into()))
        }
        _ => Err(Fault::Malformed),
    }
}
