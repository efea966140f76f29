//! A trait and its members. Default bodies stay tokens.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Generics, Token, Type, TypeParamBound, Visibility, braced, token};

use super::bounds::Bounds;
use super::signature::Signature;
use super::walk::Visitor;
use super::{disguise, nesting};

#[derive(Clone)]
pub(crate) struct Trait {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) vis: Visibility,
    pub(crate) is_unsafe: bool,
    pub(crate) ident: Ident,
    pub(crate) generics: Generics,
    pub(crate) supertraits: Punctuated<TypeParamBound, Token![+]>,
    pub(crate) functions: Vec<Function>,
    pub(crate) types: Vec<TypeMember>,
    pub(crate) constants: Vec<ConstMember>,
    pub(crate) macro_calls: Vec<syn::Macro>,
}

#[derive(Clone)]
pub(crate) struct Function {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) signature: Signature,
    pub(crate) body: Option<TokenTree>,
}

#[derive(Clone)]
pub(crate) struct TypeMember {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) ident: Ident,
    pub(crate) generics: Generics,
    pub(crate) bounds: Punctuated<TypeParamBound, Token![+]>,
    pub(crate) default: Option<Type>,
}

#[derive(Clone)]
pub(crate) struct ConstMember {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) ident: Ident,
    pub(crate) ty: Type,
    pub(crate) default: Option<TokenStream>,
}

impl Trait {
    pub(crate) fn read(tokens: TokenStream) -> syn::Result<Self> {
        let is_deep = nesting::depth(tokens.clone(), 0)? > nesting::SHALLOW;
        let disguised = disguise::put_on(tokens.clone(), true);
        let (is_disguised, tokens) = (disguised.is_some(), disguised.unwrap_or(tokens));
        let mut this: Self = syn::parse2(if is_deep { nesting::fold(tokens, false, true) } else { tokens })?;
        if is_deep {
            let mut unfold = nesting::Unfold(Ok(()));
            this.visit(&mut unfold);
            unfold.0?;
        }
        if is_disguised {
            this.visit(&mut disguise::TakeOff);
        }
        Ok(this)
    }

    /// With those in `where Self: …`.
    pub(crate) fn all_supertraits(&self) -> Bounds {
        let mut all = Bounds::new(&self.supertraits);
        all.0.extend(Bounds::of(&Ident::new("Self", self.ident.span()), &self.generics).0);
        all
    }

    /// Whether a type parameter, of the trait or of a method, has this name.
    pub(crate) fn has_type_parameter(&self, name: &Ident) -> bool {
        let declares = |generics: &Generics| generics.type_params().any(|param| param.ident == *name);
        declares(&self.generics)
            || self.functions.iter().any(|function| declares(&function.signature.generics))
    }

    pub(crate) fn has_async_body(&self) -> bool {
        self.functions
            .iter()
            .any(|function| function.body.is_some() && function.signature.asyncness.is_some())
    }

    fn visit(&mut self, visitor: &mut dyn Visitor) {
        visitor.generics(&mut self.generics);
        visitor.bounds(&mut self.supertraits);
        for function in &mut self.functions {
            function.signature.visit(visitor);
        }
        for member in &mut self.types {
            member.visit(visitor);
        }
        for member in &mut self.constants {
            visitor.ty(&mut member.ty);
        }
    }

    fn parse_member(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let attrs = Attribute::parse_outer(input)?;
        // rustc reports one that is not empty.
        input.parse::<Visibility>()?;
        if input.parse::<Option<Token![type]>>()?.is_some() {
            let (ident, mut generics, bounds) = (input.parse()?, input.parse::<Generics>()?, bounds(input)?);
            generics.where_clause = input.parse()?;
            let default =
                if input.parse::<Option<Token![=]>>()?.is_some() { Some(input.parse()?) } else { None };
            generics.where_clause = generics.where_clause.take().or(input.parse()?);
            input.parse::<Token![;]>()?;
            self.types.push(TypeMember { attrs, ident, generics, bounds, default });
        } else if input.peek(Token![const]) && input.peek2(syn::Ident) {
            input.parse::<Token![const]>()?;
            let (ident, _, ty) = (input.parse()?, input.parse::<Token![:]>()?, input.parse()?);
            self.constants.push(ConstMember { attrs, ident, ty, default: default(input)? });
        } else if input.fork().call(syn::Path::parse_mod_style).is_ok() {
            self.macro_calls.push(input.parse()?);
            input.parse::<Option<Token![;]>>()?;
        } else {
            let signature = input.parse()?;
            let body = if input.parse::<Option<Token![;]>>()?.is_some() { None } else { Some(block(input)?) };
            self.functions.push(Function { attrs, signature, body });
        }
        Ok(())
    }
}

impl TypeMember {
    pub(crate) fn visit(&mut self, visitor: &mut dyn Visitor) {
        visitor.generics(&mut self.generics);
        visitor.bounds(&mut self.bounds);
        if let Some(default) = &mut self.default {
            visitor.ty(default);
        }
    }
}

impl Parse for Trait {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (attrs, vis) = (Attribute::parse_outer(input)?, input.parse()?);
        let is_unsafe = input.parse::<Option<Token![unsafe]>>()?.is_some();
        input.parse::<Token![trait]>()?;
        let mut this = Self {
            attrs,
            vis,
            is_unsafe,
            ident: input.parse()?,
            generics: input.parse()?,
            supertraits: bounds(input)?,
            functions: Vec::new(),
            types: Vec::new(),
            constants: Vec::new(),
            macro_calls: Vec::new(),
        };
        this.generics.where_clause = input.parse()?;
        let members;
        braced!(members in input);
        this.attrs.extend(Attribute::parse_inner(&members)?);
        while !members.is_empty() {
            this.parse_member(&members)?;
        }
        Ok(this)
    }
}

/// `: A + B`, or nothing.
fn bounds(input: ParseStream<'_>) -> syn::Result<Punctuated<TypeParamBound, Token![+]>> {
    let mut bounds = Punctuated::new();
    let is_over = || {
        input.peek(Token![where])
            || input.peek(Token![;])
            || input.peek(Token![=])
            || input.peek(token::Brace)
    };
    let mut has_more = input.parse::<Option<Token![:]>>()?.is_some();
    while has_more && !is_over() {
        bounds.push(input.parse()?);
        has_more = input.parse::<Option<Token![+]>>()?.is_some();
    }
    Ok(bounds)
}

/// `= value;` or `;`.
fn default(input: ParseStream<'_>) -> syn::Result<Option<TokenStream>> {
    let has_value = input.parse::<Option<Token![=]>>()?.is_some();
    let mut value = TokenStream::new();
    while input.parse::<Option<Token![;]>>()?.is_none() {
        value.extend([input.parse::<TokenTree>()?]);
    }
    Ok(has_value.then(|| disguise::take_off(value)))
}

/// Without the invisible group around a `$body:block`.
fn block(input: ParseStream<'_>) -> syn::Result<TokenTree> {
    if !input.peek(token::Brace) {
        return Err(input.error("expected `{`"));
    }
    let mut block = input.parse()?;
    while let TokenTree::Group(group) = &block {
        match group.stream().into_iter().next() {
            Some(inner) if group.delimiter() == Delimiter::None => block = inner,
            _ => break,
        }
    }
    Ok(block)
}

/// The function under another name.
pub(crate) fn renamed(name: TokenStream, function: TokenStream) -> TokenStream {
    let (mut tokens, mut renamed) = (function.into_iter(), TokenStream::new());
    for token in &mut tokens {
        let is_keyword = matches!(&token, TokenTree::Ident(keyword) if keyword == "fn");
        renamed.extend([token]);
        if is_keyword {
            renamed.extend(name);
            break;
        }
    }
    renamed.extend(tokens.skip(1));
    renamed
}
