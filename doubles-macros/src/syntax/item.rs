//! A trait, with its members sorted by kind.
//!
//! syn parses the trait's header, and each signature, type and macro call. The loop over the members is ours,
//! for the one thing that `syn::ItemTrait` cannot do: it leaves default bodies and the values of constants as
//! tokens. So the double survives a body that is half typed, or that has syntax newer than syn, and no time
//! goes into parsing code that is only copied.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut;
use syn::{
    Attribute, Error, Generics, ItemTrait, Signature, Token, TraitItemType, Type, TypeParamBound, Visibility,
    token,
};

use super::bounds::Bounds;
use super::copying::{CopyPreparer, parenthesise_fragments};
use super::nesting::{self, Region, Unfolder};
use super::spans;

#[derive(Clone)]
pub(crate) struct Trait {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) vis: Visibility,
    pub(crate) is_unsafe: bool,
    pub(crate) ident: Ident,
    pub(crate) generics: Generics,
    pub(crate) supertraits: Punctuated<TypeParamBound, Token![+]>,
    pub(crate) functions: Vec<Function>,
    pub(crate) types: Vec<TraitItemType>,
    pub(crate) constants: Vec<ConstMember>,
    pub(crate) macro_calls: Vec<syn::Macro>,
}

#[derive(Clone)]
pub(crate) struct Function {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) signature: Signature,
    /// The default body, with its braces.
    pub(crate) body: Option<TokenTree>,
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
        let (header, members) = take_out_members(tokens);
        let folded_header = nesting::fold(header.clone(), Region::Type)?;
        let folded_members = nesting::fold(members.clone(), Region::Members)?;
        let is_folded = folded_header.is_some() || folded_members.is_some();

        let mut this = Self::without_members(syn::parse2(folded_header.unwrap_or(header))?);
        let parse_members = |input: ParseStream<'_>| this.parse_members(input);
        parse_members.parse2(folded_members.unwrap_or(members))?;
        if is_folded {
            Unfolder::run(|unfolder| this.visit_types(unfolder))?;
        }
        this.visit_types(&mut CopyPreparer);
        Ok(this)
    }

    /// The supertraits after the trait's `:`, and the bounds in its `where Self: …`.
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

    fn without_members(header: ItemTrait) -> Self {
        Self {
            attrs: header.attrs,
            vis: header.vis,
            is_unsafe: header.unsafety.is_some(),
            ident: header.ident,
            generics: header.generics,
            supertraits: header.supertraits,
            functions: Vec::new(),
            types: Vec::new(),
            constants: Vec::new(),
            macro_calls: Vec::new(),
        }
    }

    fn parse_members(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        self.attrs.extend(Attribute::parse_inner(input)?);
        while !input.is_empty() {
            let attrs = Attribute::parse_outer(input)?;
            // Rust allows no `pub` on a trait's member. One is skipped here without an error, because rustc
            // reports it on the user's trait anyway.
            input.parse::<Visibility>()?;
            if input.peek(Token![type]) {
                let mut member: TraitItemType = input.parse()?;
                member.attrs = attrs;
                self.types.push(member);
            } else if input.peek(Token![const]) && input.peek2(syn::Ident) {
                self.constants.push(parse_constant(attrs, input)?);
            } else if input.fork().call(syn::Path::parse_mod_style).is_ok() {
                self.macro_calls.push(input.parse()?);
                input.parse::<Option<Token![;]>>()?;
            } else {
                self.functions.push(Function { attrs, signature: input.parse()?, body: parse_body(input)? });
            }
        }
        Ok(())
    }

    /// Runs the visitor over every part of the trait that can have a type in it, except bodies and the values
    /// of constants.
    fn visit_types(&mut self, visitor: &mut impl VisitMut) {
        visitor.visit_generics_mut(&mut self.generics);
        for bound in &mut self.supertraits {
            visitor.visit_type_param_bound_mut(bound);
        }
        for function in &mut self.functions {
            visitor.visit_signature_mut(&mut function.signature);
        }
        for member in &mut self.types {
            visitor.visit_trait_item_type_mut(member);
        }
        for member in &mut self.constants {
            visitor.visit_type_mut(&mut member.ty);
        }
    }
}

/// Splits `trait Name { members }` into `trait Name {}` and `members`.
fn take_out_members(item: TokenStream) -> (TokenStream, TokenStream) {
    let mut header: Vec<TokenTree> = item.into_iter().collect();
    let mut members = TokenStream::new();
    while let Some(TokenTree::Group(last)) = header.last().cloned() {
        match last.delimiter() {
            // `macro_rules!` puts an invisible group around an `$item`.
            Delimiter::None => {
                header.pop();
                header.extend(last.stream());
            }
            Delimiter::Brace => {
                members = last.stream();
                header.pop();
                header.push(spans::refill(&last, TokenStream::new()));
                break;
            }
            _ => break,
        }
    }
    (header.into_iter().collect(), members)
}

/// Parses `const NAME: Type;` or `const NAME: Type = value;`.
fn parse_constant(attrs: Vec<Attribute>, input: ParseStream<'_>) -> syn::Result<ConstMember> {
    input.parse::<Token![const]>()?;
    let ident = input.parse()?;
    input.parse::<Token![:]>()?;
    let ty = input.parse()?;
    let has_default = input.parse::<Option<Token![=]>>()?.is_some();
    let mut value = TokenStream::new();
    while input.parse::<Option<Token![;]>>()?.is_none() {
        value.extend([input.parse::<TokenTree>()?]);
    }
    Ok(ConstMember { attrs, ident, ty, default: has_default.then(|| parenthesise_fragments(value)) })
}

/// Parses what follows a signature: a `;`, or a default body.
fn parse_body(input: ParseStream<'_>) -> syn::Result<Option<TokenTree>> {
    if input.parse::<Option<Token![;]>>()?.is_some() {
        return Ok(None);
    }
    if !input.peek(token::Brace) {
        return Err(Error::new(input.span(), "expected `{`"));
    }
    Ok(Some(spans::without_invisible_group(input.parse()?)))
}

/// The function with `name` in place of its own name.
pub(crate) fn renamed(name: TokenStream, function: TokenStream) -> TokenStream {
    let mut tokens = function.into_iter();
    let mut renamed = TokenStream::new();
    for token in &mut tokens {
        let is_keyword = matches!(&token, TokenTree::Ident(keyword) if keyword == "fn");
        renamed.extend([token]);
        if is_keyword {
            renamed.extend(name);
            break;
        }
    }
    let after_old_name = tokens.skip(1);
    renamed.extend(after_old_name);
    renamed
}
