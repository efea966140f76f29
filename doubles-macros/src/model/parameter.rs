//! How one parameter is seen by matchers and given to `answers`.
//!
//! A generic parameter is first converted to something concrete. What comes out, the *subject*, is
//! then classified like any other type.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{TraitBound, Type, parse_quote};

use super::StaticType;
use super::call::Input;
use super::generics::Generics;
use super::keys::Roles;
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::survey::{Names, Survey, lends_its_lifetime};
use crate::syntax::types;

pub(crate) struct Parameter {
    pub(crate) name: Option<Ident>,
    pub(crate) conversion: Conversion,
    pub(crate) sight: Sight,
    pub(crate) given: Given,
    pub(super) given_type: Type,
    /// `given_type` as a `T`, `&T` or `&mut T` with no other lifetime, if it is one.
    pub(crate) plain: Option<(Passing, StaticType)>,
    pub(crate) sendness: Sendness,
    /// The type parameter that the conversion replaces by its result.
    pub(super) replaces: Option<Ident>,
    /// What the double's parameters must be for this argument to be recorded.
    pub(crate) asks: Vec<TokenStream>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Passing {
    Value,
    Shared,
    Mutable,
}

pub(crate) enum Conversion {
    None,
    AsRef(TokenStream, Passing),
    Borrow(TokenStream, Passing),
    Text,
    Into(TokenStream),
    /// With whether it is an `Iterator`, and not only `IntoIterator`.
    Collect(TokenStream, bool),
}

/// Which matchers fit.
pub(crate) enum Sight {
    Value {
        seen: StaticType,
        access: Access,
        is_sender: bool,
    },
    /// `Option<&T>`.
    Optional(StaticType),
    /// `[&T]` or `Vec<&T>`, with the owned form of `T`.
    List {
        element: StaticType,
        owned: StaticType,
    },
    /// Only `any()` and `debug_contains`.
    Printed,
    /// Only `any()`.
    Hidden,
}

pub(crate) enum Access {
    Owned,
    /// The subject derefs to what is seen.
    Lent,
    /// An owned `Vec` of this, seen as a slice.
    Collected(TokenStream),
}

/// What `answers` gets.
pub(crate) enum Given {
    Subject,
    Erased,
    /// The argument as a `&dyn`.
    Shared(Passing),
    /// The argument as a `&mut dyn`, with whether the type behind its reference may be unsized.
    Mutable(Passing, bool),
    Boxed,
}

pub(crate) enum Sendness {
    Known,
    Named(TokenStream),
    /// Its type has an `impl Trait` in it.
    Unnamed,
}

pub(super) struct Setting<'a> {
    pub(super) names: &'a Names,
    pub(super) roles: &'a Roles,
    pub(super) generics: &'a Generics,
    pub(super) method_generics: &'a syn::Generics,
    pub(super) has_fallback: bool,
}

pub(super) fn unreferenced(ty: &Type) -> (&Type, Passing) {
    match types::bare(ty) {
        Type::Reference(reference) if reference.mutability.is_some() => {
            (types::bare(&reference.elem), Passing::Mutable)
        }
        Type::Reference(reference) => (types::bare(&reference.elem), Passing::Shared),
        ty => (ty, Passing::Value),
    }
}

/// The bound through which a generic argument can be looked at or used. The first kind that fits decides.
pub(super) fn fitting_bound(bounds: &Bounds, passing: Passing) -> Option<&TraitBound> {
    let (is_value, is_shared) = (passing == Passing::Value, passing == Passing::Shared);
    let fits = |bound: &TraitBound| match bounds::name(bound).as_str() {
        "AsRef" | "Borrow" => types::type_arguments(&bound.path).len() == 1,
        "Into" => is_value && types::type_arguments(&bound.path).len() == 1,
        "Display" => passing != Passing::Mutable && bounds::is_standard(bound, &["Display"]),
        "IntoIterator" | "Iterator" => is_value && types::binding(&bound.path, "Item").is_some(),
        "Fn" => bounds::closure_arity(bound).is_some(),
        "FnMut" => !is_shared && bounds::closure_arity(bound).is_some(),
        "FnOnce" => is_value && bounds::closure_arity(bound).is_some(),
        _ => !is_shared && bounds::is_standard(bound, &["BufRead", "Read", "Write"]),
    };
    let order = [
        "AsRef",
        "Borrow",
        "Into",
        "Display",
        "IntoIterator",
        "Iterator",
        "Fn",
        "FnMut",
        "FnOnce",
        "BufRead",
        "Read",
        "Write",
    ];
    order
        .into_iter()
        .find_map(|name| bounds.traits().find(|bound| bounds::name(bound) == name && fits(bound)))
}

impl Parameter {
    pub(super) fn new(input: &Input, setting: &Setting<'_>) -> Self {
        let survey = setting.names.survey(&input.ty);
        let mut this = match setting.converted(&input.ty).filter(|_| !input.is_opaque) {
            Some(converted) => converted,
            None => setting.subject(Conversion::None, input.ty.clone(), &survey),
        };
        if input.is_opaque {
            (this.sight, this.asks) = (Sight::Hidden, Vec::new());
        }
        this.name = input.name.clone();
        this.sendness = match survey {
            Survey { impl_traits: 1.., .. } => Sendness::Unnamed,
            Survey { has_unknown: true, .. } => Sendness::Named(input.ty.to_token_stream()),
            _ => Sendness::Known,
        };
        this
    }

    fn with(conversion: Conversion, sight: Sight, given: Given, given_type: Type) -> Self {
        Self {
            name: None,
            conversion,
            sight,
            given,
            given_type,
            plain: None,
            sendness: Sendness::Known,
            replaces: None,
            asks: Vec::new(),
        }
    }

    pub(super) fn is_given_as_declared(&self) -> bool {
        matches!((&self.conversion, &self.given), (Conversion::None, Given::Subject))
    }
}

impl Setting<'_> {
    fn converted(&self, ty: &Type) -> Option<Parameter> {
        let (inner, passing) = unreferenced(ty);
        let anonymous =
            self.roles.anonymous.iter().find(|anonymous| types::ident(inner) == Some(&anonymous.name));
        let bounds = match (inner, anonymous) {
            (Type::ImplTrait(opaque), _) => Bounds::new(&opaque.bounds),
            (Type::TraitObject(object), _) => {
                Some(Bounds::new(&object.bounds)).filter(|bounds| bounds.has("Display"))?
            }
            (_, anonymous) => anonymous?.bounds.clone(),
        };
        let bound = fitting_bound(&bounds, passing)?;
        if self.names.survey_with(|survey| survey.visit_trait_bound_mut(&mut bound.clone())).is_generic {
            return None;
        }
        let name = bounds::name(bound);
        let target = types::type_arguments(&bound.path)
            .first()
            .copied()
            .or_else(|| types::binding(&bound.path, "Item"));
        let subject = |conversion, ty: Type| {
            let survey = self.names.survey(&ty);
            self.subject(conversion, ty, &survey)
        };
        // A default body or a fake gets the converted value, which must meet the other bounds too.
        let is_replaceable = !self.has_fallback || {
            let is_met = |other: &&TraitBound| {
                std::ptr::eq(*other, bound) || matches!(bounds::name(other).as_str(), "Clone" | "Debug")
            };
            bounds.principals().iter().all(is_met)
                && !anonymous.is_some_and(|anonymous| anonymous.is_entangled)
        };
        let replacing = |parameter| {
            is_replaceable.then(|| Parameter {
                replaces: anonymous.map(|anonymous| anonymous.name.clone()),
                ..parameter
            })
        };
        let hidden = |given, ty| Some(Parameter::with(Conversion::None, Sight::Hidden, given, ty));
        match (name.as_str(), target) {
            ("AsRef", Some(target)) => {
                Some(subject(Conversion::AsRef(quote!(#target), passing), reference_to(target)))
            }
            ("Borrow", Some(target)) => {
                Some(subject(Conversion::Borrow(quote!(#target), passing), reference_to(target)))
            }
            ("Into", Some(target)) => replacing(subject(Conversion::Into(quote!(#target)), target.clone())),
            (_, Some(item)) => replacing(subject(
                Conversion::Collect(quote!(#item), name == "Iterator"),
                parse_quote!(__doubles::Vec<#item>),
            )),
            ("Display", _) => {
                let seen = StaticType { tokens: quote!(__doubles::str), may_hide_lifetime: false };
                let sight = Sight::Value { seen, access: Access::Lent, is_sender: false };
                Some(Parameter::with(
                    Conversion::Text,
                    sight,
                    Given::Shared(Passing::Value),
                    parse_quote!(&dyn __doubles::fmt::Display),
                ))
            }
            ("Fn" | "FnMut" | "FnOnce", _) if passing == Passing::Value && bounds.is_static() => {
                let threading = bounds.threading();
                hidden(Given::Boxed, parse_quote!(__doubles::Box<dyn #threading #bound>))
            }
            ("FnOnce", _) => hidden(Given::Boxed, parse_quote!(__doubles::Box<dyn '_ + #bound>)),
            ("Fn", _) => hidden(Given::Shared(passing), parse_quote!(&dyn #bound)),
            _ => hidden(Given::Mutable(passing, bounds.is_unsized()), parse_quote!(&mut dyn #bound)),
        }
    }

    fn subject(&self, conversion: Conversion, ty: Type, survey: &Survey) -> Parameter {
        if survey.is_generic {
            let erased = StaticType { tokens: quote!(__doubles::Erased), may_hide_lifetime: false };
            let parameter = Parameter::with(
                conversion,
                Sight::Printed,
                Given::Erased,
                Type::Verbatim(erased.tokens.clone()),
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
        } else if let Some(inner) =
            types::inside(&ty, "Option").and_then(|inner| self.referent(inner)).filter(|_| !survey.has_sender)
        {
            Sight::Optional(inner)
        } else if let Some(list) = element
            .filter(|element| unreferenced(element).1 == Passing::Shared && !survey.has_sender)
            .and_then(|element| self.list(element))
        {
            list
        } else if let Some(seen) = cow.or(referent) {
            value(seen, Access::Lent)
        } else if survey.borrows {
            Sight::Printed
        } else if let Conversion::Collect(item, _) = &conversion {
            value(
                StaticType { tokens: quote!([#item]), may_hide_lifetime: survey.has_unknown },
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
            _ => element.tokens.clone(),
        };
        Some(Sight::List { owned: StaticType { tokens, ..element }, element })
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
        survey.data.iter().filter_map(ask).collect()
    }
}

/// A `dyn` keeps the `'static` that it had as a generic argument.
fn reference_to(ty: &Type) -> Type {
    let ty = crate::syntax::substitute::operand(ty);
    parse_quote!(&#ty)
}
