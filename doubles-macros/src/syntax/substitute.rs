//! Replacing generic parameters, such as those of a supertrait, by their arguments.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, GenericArgument, GenericParam, Generics, Lifetime, Type, TypePath, parse_quote};

use super::bounds::Bounds;
use super::{spans, types};

/// Generic parameters and their arguments.
#[derive(Clone, Default)]
pub(crate) struct Substitution {
    lifetimes: Vec<(Ident, Lifetime)>,
    /// With the trait that `T::Assoc` is taken to come from.
    values: Vec<(Ident, GenericArgument, Option<syn::Path>)>,
}

impl Substitution {
    /// Pairs them in order with those of `path`. A parameter that is left out gets its default.
    pub(crate) fn new(generics: &Generics, path: &syn::Path) -> Self {
        let (mut this, mut others, mut lifetimes) = (Self::default(), Vec::new(), generics.lifetimes());
        for argument in types::without_bindings(path).1 {
            match argument {
                GenericArgument::Lifetime(lifetime) => {
                    if let Some(param) = lifetimes.next() {
                        this.lifetimes.push((param.lifetime.ident.clone(), lifetime));
                    }
                }
                argument => others.push(argument),
            }
        }
        let mut others = others.iter();
        for param in &generics.params {
            let (name, default) = match param {
                GenericParam::Lifetime(_) => continue,
                GenericParam::Type(param) => {
                    (&param.ident, param.default.clone().map(|(_, ty)| GenericArgument::Type(ty)))
                }
                GenericParam::Const(param) => {
                    (&param.ident, param.default.clone().map(|(_, value)| GenericArgument::Const(value)))
                }
            };
            let default = default.map(|mut default| {
                this.visit_generic_argument_mut(&mut default);
                default
            });
            if let Some(argument) = others.next().cloned().or(default) {
                this.values.push((
                    name.clone(),
                    argument,
                    Bounds::of(name, generics).source_of_associated_types(),
                ));
            }
        }
        this
    }

    /// Gives a method's own generic parameters other names where they are `taken`.
    pub(crate) fn avoiding(&self, generics: &mut Generics, taken: &Generics) -> Self {
        let mut this = self.clone();
        let name = |param: &GenericParam| match param {
            GenericParam::Lifetime(param) => param.lifetime.to_string(),
            GenericParam::Type(syn::TypeParam { ident, .. })
            | GenericParam::Const(syn::ConstParam { ident, .. }) => ident.to_string(),
        };
        for param in generics
            .params
            .iter_mut()
            .filter(|param| taken.params.iter().any(|other| name(other) == name(param)))
        {
            match param {
                GenericParam::Lifetime(param) => {
                    let renamed =
                        Lifetime::new(&format!("{}__own", param.lifetime), proc_macro2::Span::call_site());
                    this.lifetimes.push((param.lifetime.ident.clone(), renamed));
                }
                GenericParam::Type(syn::TypeParam { ident, .. })
                | GenericParam::Const(syn::ConstParam { ident, .. }) => {
                    let renamed = quote::format_ident!("__{}", ident, span = proc_macro2::Span::call_site());
                    this.values.push((
                        std::mem::replace(ident, renamed.clone()),
                        parse_quote!(#renamed),
                        None,
                    ));
                }
            }
        }
        this
    }

    /// Replaces the parameters in an expression, which is not parsed.
    pub(crate) fn in_expression(&self, tokens: TokenStream) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut replaced = TokenStream::new();
        for (position, token) in tokens.iter().enumerate() {
            replaced.extend(match token {
                TokenTree::Group(group) => spans::refill(group, self.in_expression(group.stream())).into(),
                TokenTree::Ident(name) => {
                    self.name_between(&tokens[..position], name, &tokens[position + 1..])
                }
                token => token.to_token_stream(),
            });
        }
        replaced
    }

    fn name_between(&self, before: &[TokenTree], name: &Ident, after: &[TokenTree]) -> TokenStream {
        let is =
            |token: &TokenTree, wanted| matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted);
        match (before, self.find(name), after) {
            ([.., quote], ..) if is(quote, '\'') => {
                let found = self.lifetimes.iter().find(|(known, _)| known == name);
                found.map_or(name, |(_, lifetime)| &lifetime.ident).to_token_stream()
            }
            ([.., first, second], ..) if is(first, ':') && is(second, ':') => name.to_token_stream(),
            (_, Some((argument, _)), [first, second, ..]) if is(first, ':') && is(second, ':') => {
                quote!(<#argument>)
            }
            (_, Some((argument, _)), _) => argument.to_token_stream(),
            (_, None, _) => name.to_token_stream(),
        }
    }

    fn find(&self, name: &Ident) -> Option<(&GenericArgument, Option<&syn::Path>)> {
        self.values
            .iter()
            .find(|(known, ..)| known == name)
            .map(|(_, argument, source)| (argument, source.as_ref()))
    }
}

impl VisitMut for Substitution {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if let Some((_, argument)) = self.lifetimes.iter().find(|(name, _)| *name == lifetime.ident) {
            *lifetime = argument.clone();
        }
    }

    fn visit_generic_argument_mut(&mut self, argument: &mut GenericArgument) {
        // A constant's name parses as a type.
        let name = if let GenericArgument::Type(ty) = argument { types::ident(ty) } else { None };
        match name.and_then(|name| self.find(name)) {
            Some((value, _)) => *argument = value.clone(),
            None => visit_mut::visit_generic_argument_mut(self, argument),
        }
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        let Type::Path(TypePath { qself: None, path, .. }) = ty else { return };
        let root = path.segments.first().filter(|_| path.leading_colon.is_none());
        let Some((GenericArgument::Type(argument), source)) = root.and_then(|root| self.find(&root.ident))
        else {
            return;
        };
        let rest = path.segments.iter().skip(1);
        *ty = match (path.segments.len(), source) {
            (1, _) => operand(argument),
            (_, Some(source)) => parse_quote!(<#argument as #source> #(::#rest)*),
            (_, None) => parse_quote!(#argument #(::#rest)*),
        };
    }

    fn visit_expr_mut(&mut self, value: &mut Expr) {
        if !self.values.is_empty() {
            let replaced = self.in_expression(value.to_token_stream());
            *value = syn::parse2(replaced.clone()).unwrap_or(Expr::Verbatim(replaced));
        }
    }
}

/// The type, safe to put after a `&`. A `dyn` keeps the `'static` that it had where it was written.
pub(crate) fn operand(ty: &Type) -> Type {
    match types::bare(ty) {
        Type::TraitObject(object) if Bounds::new(&object.bounds).lifetimes().next().is_none() => {
            parse_quote!((#object + 'static))
        }
        Type::TraitObject(object) => parse_quote!((#object)),
        _ => ty.clone(),
    }
}
