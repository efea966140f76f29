//! Associated types and constants: what the double makes of each.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Path, Type, parse_quote};

use super::generics::{Generics, Param};
use super::source::Source;
use crate::options::{Errors, distance};
use crate::syntax::bounds::Bounds;
use crate::syntax::cfg::Configuration;
use crate::syntax::item::ConstMember;
use crate::syntax::substitute::{Associated, FixedType};
use crate::syntax::{attributes, types};

/// Removes the associated types that are configured out, and the options that fix them.
pub(super) fn configure(sources: &mut [Source], configuration: &Configuration) {
    let mut removed = Vec::new();
    for Source { item, .. } in &mut *sources {
        removed.extend(item.types.iter().map(|member| member.ident.clone()));
        item.types.retain(|member| configuration.keeps(&member.attrs));
    }
    removed
        .retain(|name| !sources.iter().flat_map(|source| &source.item.types).any(|kept| kept.ident == *name));
    sources[0].options.types.retain(|fixed| !removed.contains(&fixed.name));
}

/// Reports each `type` and `const` option that names no item.
pub(super) fn check_options(sources: &mut [Source], errors: &mut Errors) {
    let types: Vec<_> =
        sources.iter().flat_map(|source| &source.item.types).map(|item| item.ident.clone()).collect();
    let constants: Vec<_> =
        sources.iter().flat_map(|source| &source.item.constants).map(|item| item.ident.clone()).collect();
    let Source { item, options } = &mut sources[0];
    let mut check = |noun: &str, fixed: Vec<&mut Ident>, declared: &[Ident]| {
        let mut unfixed: Vec<_> =
            declared.iter().filter(|name| !fixed.iter().any(|fixed| **fixed == **name)).collect();
        for name in fixed.into_iter().filter(|name| !declared.contains(name)) {
            let known: Vec<_> = declared.iter().map(|name| format!("`{name}`")).collect();
            let fix = match known.is_empty() {
                true => "It has none: remove this option, or list the supertrait that has it in `extends(…)`"
                    .to_owned(),
                false => format!("It has: {}", known.join(", ")),
            };
            errors.at(&name, format!("`{}` has no associated {noun} `{name}`\n{fix}", item.ident));
            // It is taken for a misspelling, so that the double still has the parameters that tests expect.
            unfixed.sort_by_key(|meant| std::cmp::Reverse(distance(&meant.to_string(), &name.to_string())));
            if let Some(meant) = unfixed.pop() {
                *name = meant.clone();
            }
        }
    };
    check("type", options.types.iter_mut().map(|fixed| &mut fixed.name).collect(), &types);
    check("constant", options.constants.iter_mut().map(|(name, _)| name).collect(), &constants);
}

/// Fixes each associated type, or adds it to `generics`. `paths` names each source.
pub(super) fn resolve(
    sources: &[Source],
    paths: &[Path],
    generics: &mut Generics,
    errors: &Errors,
) -> Associated {
    let mut associated = Associated::default();
    for (source, path) in sources.iter().zip(paths) {
        for item in &source.item.types {
            let fixed = |ty| FixedType { name: item.ident.clone(), generics: item.generics.clone(), ty };
            let by_option =
                |source: &Source| source.options.types.iter().find(|fixed| fixed.name == item.ident).cloned();
            let known = by_option(&sources[0])
                .or_else(|| by_binding(sources, path, &item.ident).map(fixed))
                .or_else(|| by_option(source))
                .or_else(|| item.default.clone().map(fixed));
            let resolved = known.unwrap_or_else(|| {
                if !item.generics.params.is_empty() {
                    let (name, params) = (&item.ident, item.generics.split_for_impl().1.to_token_stream().to_string().replace(' ', ""));
                    let message = format!(
                        "the double needs a type for the generic associated type `{name}`\nGive it one: `#[double(type {name}{params} = …)]`"
                    );
                    return fixed(Type::Verbatim(errors.in_place(name, message).into_iter().collect()));
                }
                // The plain name could hide a type of the user's, as in `type Error` beside `struct Error`.
                let repeats = associated.types.iter().filter(|(_, known)| known.name == item.ident).count();
                let name = format_ident!("__{}{}", "_".repeat(repeats), item.ident, span = Span::call_site());
                generics.params.push(Param::of_type(&name, Bounds::new(&item.bounds).is_unsized()));
                fixed(parse_quote!(#name))
            });
            associated.types.push((source.item.ident.clone(), resolved));
        }
    }
    associated
}

/// `u8`, for the `Item` of `Base`, from `trait Sub: Base<Item = u8>` or `extends(Base<Item = u8>)`.
fn by_binding(sources: &[Source], path: &Path, name: &Ident) -> Option<Type> {
    let supertraits = sources.iter().flat_map(|source| &source.item.supertraits);
    let supertraits = supertraits.filter_map(|bound| {
        if let syn::TypeParamBound::Trait(bound) = bound { Some(&bound.path) } else { None }
    });
    let mut mentions = [path].into_iter().chain(supertraits);
    mentions.find_map(|mention| types::binding(mention, &name.to_string())).cloned()
}

/// An associated constant that the double has to, or was told to, give a value.
pub(crate) struct Constant {
    pub(crate) attributes: TokenStream,
    pub(crate) name: Ident,
    pub(crate) ty: Type,
    /// `None` leaves the double with the default, and a backed double with the fake's value.
    pub(crate) value: Option<TokenStream>,
    /// The default, if the trait is `foreign`. The real one may have none.
    pub(crate) restated: Option<TokenStream>,
}

impl Constant {
    pub(super) fn new(
        item: ConstMember,
        options: [&crate::options::TraitOptions; 2],
        restated: Option<TokenStream>,
        errors: &Errors,
    ) -> Self {
        let given =
            options.iter().flat_map(|options| &options.constants).find(|(name, _)| *name == item.ident);
        let value = given.map(|(_, value)| value.clone()).or_else(|| {
            let name = &item.ident;
            let message =
                format!("the double needs a value for `{name}`\nGive it one: `#[double(const {name} = …)]`");
            item.default.is_none().then(|| errors.in_place(name, message))
        });
        let (cfg, allowances) =
            (attributes::cfg(&attributes::conditions(&item.attrs)), attributes::allowances(&item.attrs));
        let deprecated = attributes::has(&item.attrs, "deprecated").then(|| quote!(#[allow(deprecated)]));
        Self {
            attributes: quote!(#cfg #allowances #deprecated),
            name: item.ident,
            ty: item.ty,
            value,
            restated,
        }
    }
}
