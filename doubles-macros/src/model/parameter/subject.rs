//! Decides from the type of an argument, after any conversion, what matchers see and which bounds it takes to
//! record the argument.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Generics, Type, TypePath};

use super::decisions::{Access, Conversion, Given, Parameter, Sight};
use crate::model::generics::DoubleGenerics;
use crate::model::keys::GenericRoles;
use crate::model::passing::{Passing, split_reference};
use crate::model::static_type::StaticType;
use crate::syntax::bounds::Bounds;
use crate::syntax::snippet::Snippet;
use crate::syntax::survey::{Names, Survey, lends_its_lifetime};
use crate::syntax::types;

/// The facts about a method and its double that are needed to decide what matchers and answers get for each
/// parameter.
pub(in crate::model) struct ParameterContext<'a> {
    pub(in crate::model) names: &'a Names,
    pub(in crate::model) roles: &'a GenericRoles,
    pub(in crate::model) double_generics: &'a DoubleGenerics,
    pub(in crate::model) method_generics: &'a Generics,
    /// Whether the method has a default body or a fake, to which the argument must be passed on if no stub
    /// matches.
    pub(in crate::model) has_delegate: bool,
}

impl ParameterContext<'_> {
    /// Decides what matchers and answers get for a parameter whose argument has the type `ty` after
    /// `conversion`. `survey` is what a scan of `ty` found, such as lifetimes and type parameters.
    pub(super) fn with_subject(&self, conversion: Conversion, ty: Type, survey: &Survey) -> Parameter {
        if survey.is_generic {
            let erased = StaticType::known(quote!(__doubles::Erased));
            let given_type = Type::Verbatim(erased.tokens.to_token_stream());
            let parameter = Parameter::with(conversion, Sight::Printed, Given::Erased, given_type);
            return Parameter { plain_given_type: Some((Passing::Value, erased)), ..parameter };
        }
        let referent = self.static_referent(&ty);
        let plain_given_type = if survey.borrows {
            let (_, passing) = split_reference(&ty);
            referent.clone().map(|referent| (passing, referent))
        } else {
            Some((Passing::Value, StaticType::new(&ty, survey)))
        };
        let sight = self.sight(&conversion, &ty, referent, survey);
        let recording_predicates = self.recording_predicates(&sight, survey);
        Parameter {
            plain_given_type,
            recording_predicates,
            ..Parameter::with(conversion, sight, Given::Subject, ty)
        }
    }

    /// What matchers can see of an argument that has the type `ty` after `conversion`. `referent` is `T` if
    /// `ty` is a reference to a `T` that borrows nothing itself.
    fn sight(
        &self,
        conversion: &Conversion,
        ty: &Type,
        referent: Option<StaticType>,
        survey: &Survey,
    ) -> Sight {
        if survey.has_sender {
            if survey.borrows && referent.is_none() {
                return Sight::Printed;
            }
        } else if let Some(nested) = self.optional_sight(ty).or_else(|| self.list_sight(ty)) {
            return nested;
        }
        let value = |seen, access| Sight::Value { seen, access, is_sender: survey.has_sender };
        if let Some(seen) = types::inside(ty, "Cow").and_then(|inner| self.static_type(inner)) {
            value(seen, Access::Cow)
        } else if let Some(seen) = referent {
            value(seen, Access::Borrowed)
        } else if survey.borrows {
            Sight::Printed
        } else if let Conversion::Collect { item, .. } = conversion {
            let slice =
                StaticType { tokens: Snippet::new(quote!([#item])), may_hide_lifetime: survey.has_unknown };
            value(slice, Access::Collected(item.clone()))
        } else {
            value(StaticType::new(ty, survey), Access::Owned)
        }
    }

    /// What matchers see of an `Option<&T>` or an `Option<&mut T>`. `None` for any other type.
    fn optional_sight(&self, ty: &Type) -> Option<Sight> {
        let reference = types::inside(ty, "Option")?;
        let (_, passing) = split_reference(reference);
        Some(Sight::Optional(self.static_referent(reference)?, passing))
    }

    /// What matchers see of a `Vec<&T>`, or of a reference to a `Vec<&T>` or a `[&T]`. `None` for any other
    /// type.
    fn list_sight(&self, ty: &Type) -> Option<Sight> {
        let reference = match split_reference(ty) {
            (Type::Slice(slice), Passing::Shared | Passing::Mutable) => &slice.elem,
            (list, _) => types::inside(list, "Vec")?,
        };
        let (element_type, Passing::Shared) = split_reference(reference) else { return None };
        let element = self.static_referent(reference)?;
        let is_unsized_param = |name| {
            self.double_generics.is_unsized(name) || Bounds::of(name, self.method_generics).is_unsized()
        };
        // `<T as ToOwned>::Owned` would not compile for a `T` that is not `Clone`, so it is written only for
        // the types that are known to be unsized.
        let owned = match element_type {
            Type::TraitObject(_) => return None,
            _ if types::ident(element_type).is_some_and(is_unsized_param) => return None,
            Type::Slice(syn::TypeSlice { elem, .. }) => quote!(__doubles::Vec<#elem>),
            _ if matches!(types::name(element_type).as_str(), "str" | "Path" | "OsStr" | "CStr") => {
                quote!(<#element_type as __doubles::ToOwned>::Owned)
            }
            _ => element.tokens.to_token_stream(),
        };
        Some(Sight::List { owned: StaticType { tokens: Snippet::new(owned), ..element }, element })
    }

    /// `ty` as a type that the runtime can store. `None` if it may not be `'static`, because it borrows or
    /// has a generic parameter that tests cannot name.
    fn static_type(&self, ty: &Type) -> Option<StaticType> {
        let survey = self.names.survey(ty);
        survey.is_static().then(|| StaticType::new(ty, &survey))
    }

    /// `T`, if the type is a reference to a `T` that borrows nothing itself.
    fn static_referent(&self, ty: &Type) -> Option<StaticType> {
        match types::bare(ty) {
            Type::Reference(reference) if !lends_its_lifetime(reference) => self.static_type(&reference.elem),
            _ => None,
        }
    }

    /// The bounds that the double's type parameters need for a command's argument to be recorded. Inside a
    /// generic impl, the runtime can clone or print a `K` only if the impl's `where` clause says that `K` is
    /// `Clone` or `Debug`.
    ///
    /// ```text
    /// key: K    =>   K: Send + Debug
    /// key: &K   =>   K: Clone + Send + Debug
    /// ```
    fn recording_predicates(&self, sight: &Sight, survey: &Survey) -> Vec<TokenStream> {
        let is_copied = match sight {
            Sight::Printed | Sight::Hidden | Sight::Value { is_sender: true, .. } => return Vec::new(),
            Sight::Value { access, .. } => matches!(access, Access::Borrowed | Access::Cow),
            Sight::Optional(..) | Sight::List { .. } => true,
        };
        let mut predicates = Vec::new();
        for ty in survey.data.iter().filter(|ty| self.can_be_bounded_by_impl(ty)) {
            let is_unsized = ty.qself.is_none()
                && ty.path.segments.len() == 1
                && self.double_generics.is_unsized(&ty.path.segments[0].ident);
            predicates.push(if !is_copied {
                quote!(#ty: __doubles::Send + __doubles::fmt::Debug)
            } else if is_unsized {
                quote!(#ty: __doubles::ToOwned<Owned: __doubles::Send> + __doubles::fmt::Debug)
            } else {
                quote!(#ty: __doubles::Clone + __doubles::Send + __doubles::fmt::Debug)
            });
        }
        predicates
    }

    /// Whether the `where` clause of the double's impl can put a bound on `ty`. It can if `ty` is one of the
    /// double's type parameters, say `K`. It also can for an associated type such as `K::Id`, unless the
    /// method has its own bounds on `K`.
    fn can_be_bounded_by_impl(&self, ty: &TypePath) -> bool {
        let root = match &ty.qself {
            Some(qualified) => types::ident(&qualified.ty),
            None => ty.path.segments.first().map(|segment| &segment.ident),
        };
        let Some(root) = root.filter(|root| self.names.parameters.contains(root)) else { return false };
        let is_projection = ty.qself.is_some() || ty.path.segments.len() > 1;
        // If the method has its own `where K: HasId`, then `K::Id` may exist only inside the method, and not
        // in the impl's `where` clause.
        !is_projection || Bounds::of(root, self.method_generics).0.is_empty()
    }
}
