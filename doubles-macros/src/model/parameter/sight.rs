//! What matchers see of a concrete type, and what it takes to record it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Type;

use super::kinds::{Access, Conversion, Given, Parameter, Sight};
use crate::model::generics::Generics;
use crate::model::keys::Roles;
use crate::model::passing::{Passing, unreferenced};
use crate::model::static_type::StaticType;
use crate::syntax::bounds::Bounds;
use crate::syntax::snippet::Snippet;
use crate::syntax::survey::{Names, Survey, lends_its_lifetime};
use crate::syntax::types;

pub(in crate::model) struct Setting<'a> {
    pub(in crate::model) names: &'a Names,
    pub(in crate::model) roles: &'a Roles,
    pub(in crate::model) generics: &'a Generics,
    pub(in crate::model) method_generics: &'a syn::Generics,
    pub(in crate::model) has_fallback: bool,
}

impl Setting<'_> {
    pub(super) fn subject(&self, conversion: Conversion, ty: Type, survey: &Survey) -> Parameter {
        if survey.is_generic {
            let erased =
                StaticType { tokens: Snippet::new(quote!(__doubles::Erased)), may_hide_lifetime: false };
            let parameter = Parameter::with(
                conversion,
                Sight::Printed,
                Given::Erased,
                Type::Verbatim(erased.tokens.to_token_stream()),
            );
            return Parameter { plain: Some((Passing::Value, erased)), ..parameter };
        }
        let (inner, passing) = unreferenced(&ty);
        let referent = self.referent(&ty);
        let plain = if survey.borrows {
            referent.clone().map(|ty| (passing, ty))
        } else {
            Some((Passing::Value, StaticType::new(&ty, survey)))
        };
        let value = |seen, access| Sight::Value { seen, access, is_sender: survey.has_sender };
        let element = types::inside(&ty, "Vec").or(
            if let (Type::Slice(slice), Passing::Shared | Passing::Mutable) = (inner, passing) {
                Some(&slice.elem)
            } else {
                None
            },
        );
        let element = element.or_else(|| types::inside(inner, "Vec"));
        let cow = types::inside(&ty, "Cow").and_then(|inner| self.static_type(inner));

        let sight = if survey.has_sender && survey.borrows && referent.is_none() {
            Sight::Printed
        } else if let Some(optional) = types::inside(&ty, "Option")
            .filter(|_| !survey.has_sender)
            .and_then(|inner| Some(Sight::Optional(self.referent(inner)?, unreferenced(inner).1)))
        {
            optional
        } else if let Some(list) = element
            .filter(|element| unreferenced(element).1 == Passing::Shared && !survey.has_sender)
            .and_then(|element| self.list(element))
        {
            list
        } else if let Some(seen) = cow {
            value(seen, Access::Cow)
        } else if let Some(seen) = referent {
            value(seen, Access::Lent)
        } else if survey.borrows {
            Sight::Printed
        } else if let Conversion::Collect(item, _) = &conversion {
            value(
                StaticType { tokens: Snippet::new(quote!([#item])), may_hide_lifetime: survey.has_unknown },
                Access::Collected(item.clone()),
            )
        } else {
            value(StaticType::new(&ty, survey), Access::Owned)
        };
        let asks = match &sight {
            Sight::Printed | Sight::Hidden | Sight::Value { is_sender: true, .. } => Vec::new(),
            sight => self.asks(
                survey,
                !matches!(sight, Sight::Value { access: Access::Owned | Access::Collected(_), .. }),
            ),
        };
        Parameter { plain, asks, ..Parameter::with(conversion, sight, Given::Subject, ty) }
    }

    fn static_type(&self, ty: &Type) -> Option<StaticType> {
        let survey = self.names.survey(ty);
        survey.is_static().then(|| StaticType::new(ty, &survey))
    }

    /// `T`, if the type is a reference to a `T` that borrows nothing itself.
    fn referent(&self, ty: &Type) -> Option<StaticType> {
        match types::bare(ty) {
            Type::Reference(reference) if !lends_its_lifetime(reference) => self.static_type(&reference.elem),
            _ => None,
        }
    }

    /// `<T as ToOwned>::Owned` would not compile for a `T` that is not `Clone`, so it is used only
    /// where `T` is known to be unsized.
    fn list(&self, reference: &Type) -> Option<Sight> {
        let (element, (ty, _)) = (self.referent(reference)?, unreferenced(reference));
        let is_unsized_parameter =
            |name| self.generics.is_unsized(name) || Bounds::of(name, self.method_generics).is_unsized();
        let tokens = match ty {
            Type::TraitObject(_) => return None,
            _ if types::ident(ty).is_some_and(is_unsized_parameter) => return None,
            Type::Slice(syn::TypeSlice { elem, .. }) => quote!(__doubles::Vec<#elem>),
            _ if matches!(types::name(ty).as_str(), "str" | "Path" | "OsStr" | "CStr") => {
                quote!(<#ty as __doubles::ToOwned>::Owned)
            }
            _ => element.tokens.to_token_stream(),
        };
        Some(Sight::List { owned: StaticType { tokens: Snippet::new(tokens), ..element }, element })
    }

    fn asks(&self, survey: &Survey, is_borrowed: bool) -> Vec<TokenStream> {
        let root = |ty: &syn::TypePath| match &ty.qself {
            Some(qualified) => types::ident(&qualified.ty).cloned(),
            None => ty.path.segments.first().map(|segment| segment.ident.clone()),
        };
        let ask = |ty: &syn::TypePath| {
            let root = root(ty).filter(|root| self.names.parameters.contains(root))?;
            let is_projection = ty.qself.is_some() || ty.path.segments.len() > 1;
            // `K::Id` may exist only under the method's own `where` clause.
            if is_projection && !Bounds::of(&root, self.method_generics).0.is_empty() {
                return None;
            }
            Some(match (is_borrowed, !is_projection && self.generics.is_unsized(&root)) {
                (true, true) => {
                    quote!(#ty: __doubles::ToOwned<Owned: __doubles::Send> + __doubles::fmt::Debug)
                }
                (true, false) => quote!(#ty: __doubles::Clone + __doubles::Send + __doubles::fmt::Debug),
                (false, _) => quote!(#ty: __doubles::Send + __doubles::fmt::Debug),
            })
        };
        let mut asks = Vec::new();
        for ty in &survey.data {
            asks.extend(ask(ty));
        }
        asks
    }
}
