//! The closure of `seen_as` or `stubbed_as`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::visit_mut::VisitMut;
use syn::{Token, Type};

use crate::syntax::spans;
use crate::syntax::substitute::Substitution;

#[derive(Clone)]
pub(crate) struct Converter {
    /// The option's own token, for errors.
    pub(crate) option: Ident,
    /// The type that a test deals in: the result for `seen_as`, and the parameter for `stubbed_as`.
    pub(crate) ty: Type,
    pub(crate) closure: TokenStream,
}

impl Converter {
    pub(super) fn seen_as(option: &Ident, input: ParseStream<'_>) -> syn::Result<Self> {
        let Written { result, closure, .. } = written(input)?;
        let ty = result.ok_or_else(|| input.error("the result has no type"))?;
        Ok(Self { option: option.clone(), ty, closure })
    }

    pub(super) fn stubbed_as(option: &Ident, input: ParseStream<'_>) -> syn::Result<Self> {
        let Written { parameter, closure, .. } = written(input)?;
        let ty = parameter.ok_or_else(|| input.error("the parameter has no type"))?;
        Ok(Self { option: option.clone(), ty, closure })
    }

    /// Puts it in the terms of a subtrait.
    pub(crate) fn substitute(&mut self, arguments: &mut Substitution) {
        arguments.visit_type_mut(&mut self.ty);
        self.closure = arguments.in_expression(self.closure.clone());
    }
}

struct Written {
    parameter: Option<Type>,
    result: Option<Type>,
    closure: TokenStream,
}

/// `= |pattern: Parameter| -> Result { … }`, with or without each type.
fn written(input: ParseStream<'_>) -> syn::Result<Written> {
    input.parse::<Token![=]>()?;
    input.parse::<Option<Token![move]>>()?;
    let (open, mut pattern) = (input.parse::<Token![|]>()?, TokenStream::new());
    while pattern.is_empty() || !(input.peek(Token![|]) || input.peek(Token![:])) {
        if input.peek(Token![,]) || input.peek(Token![|]) {
            return Err(input.error("it takes one parameter"));
        }
        pattern.extend([input.parse::<TokenTree>()?]);
        while let Some(separator) = input.parse::<Option<Token![::]>>()? {
            separator.to_tokens(&mut pattern);
        }
    }
    let colon = input.parse::<Option<Token![:]>>()?;
    let parameter = colon.map(|_| input.parse::<Type>()).transpose()?;
    let (close, arrow) = (input.parse::<Token![|]>()?, input.parse::<Option<Token![->]>>()?);
    let result = arrow.map(|_| input.parse::<Type>()).transpose()?;
    let body = match result {
        Some(_) => TokenStream::from(input.parse::<TokenTree>()?),
        None => input.parse::<syn::Expr>()?.to_token_stream(),
    };
    // The form is prescribed, so a lint such as Clippy's on `-> ()` must not apply to it.
    let (open, close) = (spans::quiet(quote!(#open)), spans::quiet(quote!(#close #arrow #result)));
    let closure = quote!(#open #pattern #colon #parameter #close #body);
    Ok(Written { parameter, result, closure })
}
