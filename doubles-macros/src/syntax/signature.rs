//! A method's signature. Its types are parsed, and its patterns stay tokens.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Abi, Attribute, Generics, Lifetime, ReturnType, Token, Type, parenthesized, token};

use super::walk::Visitor;
use super::{attributes, types};

#[derive(Clone)]
pub(crate) struct Signature {
    pub(crate) asyncness: Option<Token![async]>,
    pub(crate) unsafety: Option<Token![unsafe]>,
    pub(crate) abi: Option<Abi>,
    pub(crate) fn_token: Token![fn],
    pub(crate) ident: Ident,
    pub(crate) generics: Generics,
    parentheses: token::Paren,
    pub(crate) receiver: Option<Receiver>,
    pub(crate) inputs: Vec<Input>,
    pub(crate) output: ReturnType,
}

#[derive(Clone)]
pub(crate) struct Receiver {
    pub(crate) attrs: Vec<Attribute>,
    /// As in `mut self`.
    pub(crate) mutability: Option<Token![mut]>,
    pub(crate) self_token: Token![self],
    pub(crate) kind: ReceiverKind,
}

#[derive(Clone)]
pub(crate) enum ReceiverKind {
    Value,
    Reference(Token![&], Option<Lifetime>, Option<Token![mut]>),
    Typed(Token![:], Box<Type>),
}

#[derive(Clone)]
pub(crate) struct Input {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) pattern: Vec<TokenTree>,
    colon: Token![:],
    pub(crate) ty: Type,
}

impl Signature {
    pub(crate) fn receiver_kind(&self) -> Option<&ReceiverKind> {
        self.receiver.as_ref().map(|receiver| &receiver.kind)
    }

    /// `()` if none is written.
    pub(crate) fn result(&self) -> Type {
        match &self.output {
            ReturnType::Default => types::unit(),
            ReturnType::Type(_, ty) => (**ty).clone(),
        }
    }

    pub(crate) fn visit(&mut self, visitor: &mut dyn Visitor) {
        visitor.generics(&mut self.generics);
        if let Some(Receiver { kind: ReceiverKind::Reference(_, Some(lifetime), _), .. }) = &mut self.receiver
        {
            visitor.lifetime(lifetime);
        }
        self.each_type(&mut |ty| visitor.ty(ty));
    }

    /// Those on the generic parameters, the receiver and the other parameters.
    pub(crate) fn each_attributes(&self, visit: &mut dyn FnMut(&[Attribute])) {
        for param in &self.generics.params {
            visit(attributes::of_generic(param));
        }
        if let Some(receiver) = &self.receiver {
            visit(&receiver.attrs);
        }
        for input in &self.inputs {
            visit(&input.attrs);
        }
    }

    /// Those of the receiver, the parameters and the result.
    pub(crate) fn each_type(&mut self, visit: &mut dyn FnMut(&mut Type)) {
        if let Some(Receiver { kind: ReceiverKind::Typed(_, ty), .. }) = &mut self.receiver {
            visit(ty);
        }
        for input in &mut self.inputs {
            visit(&mut input.ty);
        }
        if let ReturnType::Type(_, ty) = &mut self.output {
            visit(ty);
        }
    }
}

impl Receiver {
    /// `&self` for `self: &Self`, with no `mut` and no attributes.
    pub(crate) fn plain(&self) -> Self {
        let kind = match &self.kind {
            ReceiverKind::Typed(_, ty) => match types::bare(ty) {
                Type::Reference(ty) if types::is_self(&ty.elem) => {
                    ReceiverKind::Reference(ty.and_token, ty.lifetime.clone(), ty.mutability)
                }
                ty if types::is_self(ty) => ReceiverKind::Value,
                _ => self.kind.clone(),
            },
            kind => kind.clone(),
        };
        Self { attrs: Vec::new(), mutability: None, self_token: self.self_token, kind }
    }
}

impl Input {
    /// `x`, if the pattern is `x`, `mut x`, `ref x` or `x @ …`.
    pub(crate) fn name(&self) -> Option<Ident> {
        name_in(&self.pattern)
    }
}

fn name_in(pattern: &[TokenTree]) -> Option<Ident> {
    match pattern {
        [TokenTree::Group(group)] if group.delimiter() == proc_macro2::Delimiter::None => {
            name_in(&group.stream().into_iter().collect::<Vec<_>>())
        }
        [TokenTree::Ident(name)] if name != "_" => Some(name.clone()),
        [TokenTree::Ident(name), TokenTree::Punct(at), ..] if at.as_char() == '@' => Some(name.clone()),
        [TokenTree::Ident(mode), rest @ ..] if mode == "mut" || mode == "ref" => name_in(rest),
        _ => None,
    }
}

/// Takes the tokens before the `:` that ends a pattern.
fn pattern(input: ParseStream<'_>) -> syn::Result<Vec<TokenTree>> {
    let mut pattern = Vec::new();
    loop {
        if input.peek(Token![::]) {
            pattern.push(input.parse()?);
        } else if input.peek(Token![:]) {
            return Ok(pattern);
        }
        pattern.push(input.parse()?);
    }
}

impl Parse for Signature {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        // rustc reports a `const fn` in a trait.
        input.parse::<Option<Token![const]>>()?;
        let list;
        let mut this = Self {
            asyncness: input.parse()?,
            unsafety: input.parse()?,
            abi: input.parse()?,
            fn_token: input.parse()?,
            ident: input.parse()?,
            generics: input.parse()?,
            parentheses: parenthesized!(list in input),
            receiver: None,
            inputs: Vec::new(),
            output: input.parse()?,
        };
        this.generics.where_clause = input.parse()?;
        while !list.is_empty() {
            let attrs = Attribute::parse_outer(&list)?;
            if this.receiver.is_none() && receiver(&list.fork()).is_ok() {
                this.receiver = Some(Receiver { attrs, ..receiver(&list)? });
            } else {
                this.inputs.push(Input {
                    attrs,
                    pattern: pattern(&list)?,
                    colon: list.parse()?,
                    ty: list.parse()?,
                });
            }
            if !list.is_empty() {
                list.parse::<Token![,]>()?;
            }
        }
        Ok(this)
    }
}

fn receiver(input: ParseStream<'_>) -> syn::Result<Receiver> {
    let mut kind = match input.parse()? {
        Some(and) => ReceiverKind::Reference(and, input.parse()?, input.parse()?),
        None => ReceiverKind::Value,
    };
    let (mutability, self_token) = (input.parse()?, input.parse()?);
    if input.peek(Token![::]) {
        return Err(input.error("this `self` starts a path"));
    }
    if let Some(colon) = input.parse()? {
        kind = ReceiverKind::Typed(colon, input.parse()?);
    }
    Ok(Receiver { attrs: Vec::new(), mutability, self_token, kind })
}

impl ToTokens for Receiver {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { attrs, mutability, self_token, kind } = self;
        tokens.extend(match kind {
            ReceiverKind::Value => quote!(#(#attrs)* #mutability #self_token),
            ReceiverKind::Reference(and, lifetime, exclusive) => {
                quote!(#(#attrs)* #and #lifetime #exclusive #self_token)
            }
            ReceiverKind::Typed(colon, ty) => quote!(#(#attrs)* #mutability #self_token #colon #ty),
        });
    }
}

impl ToTokens for Signature {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { asyncness, unsafety, abi, fn_token, ident, generics, output, .. } = self;
        tokens.extend(quote!(#asyncness #unsafety #abi #fn_token #ident #generics));
        self.parentheses.surround(tokens, |list| {
            if let Some(receiver) = &self.receiver {
                list.extend(quote!(#receiver,));
            }
            for Input { attrs, pattern, colon, ty } in &self.inputs {
                list.extend(quote!(#(#attrs)* #(#pattern)* #colon #ty,));
            }
        });
        output.to_tokens(tokens);
        generics.where_clause.to_tokens(tokens);
    }
}
