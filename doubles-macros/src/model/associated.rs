//! Associated types and constants: what the double makes of each.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Path, Type, parse_quote};

use super::generics::{Generics, Param};
use super::source::Source;
use crate::options::{Errors, nearest};
use crate::syntax::associated::{AssociatedTypes, FixedType};
use crate::syntax::bounds::Bounds;
use crate::syntax::cfg::Configuration;
use crate::syntax::item::ConstMember;
use crate::syntax::{attributes, types};

/// Removes the associated types that are configured out, and the options that fix them.
pub(super) fn configure(sources: &mut [Source], configuration: &Configuration) {
    let before = declared(sources).0;
    for source in &mut *sources {
        source.item.types.retain(|member| configuration.keeps(&member.attrs));
    }
    let after = declared(sources).0;
    let is_removed = |name: String| before.contains(&name) && !after.contains(&name);
    sources[0].options.types.retain(|fixed| !is_removed(fixed.name.to_string()));
}

/// The names of the associated types, and of the constants.
fn declared(sources: &[Source]) -> (Vec<String>, Vec<String>) {
    let (mut types, mut constants) = (Vec::new(), Vec::new());
    for Source { item, .. } in sources {
        for member in &item.types {
            types.push(member.ident.to_string());
        }
        for member in &item.constants {
            constants.push(member.ident.to_string());
        }
    }
    (types, constants)
}

/// Reports each `type` and `const` option that names no item.
pub(super) fn check_options(sources: &mut [Source], errors: &mut Errors) {
    let (types, constants) = declared(sources);
    let Source { item, options } = &mut sources[0];
    let mut names = Vec::new();
    for fixed in &mut options.types {
        names.push(&mut fixed.name);
    }
    check_names(&item.ident, "type", &mut names, &types, errors);
    names.clear();
    for (name, _) in &mut options.constants {
        names.push(name);
    }
    check_names(&item.ident, "constant", &mut names, &constants, errors);
}

fn check_names(
    owner: &Ident,
    noun: &str,
    fixed: &mut [&mut Ident],
    declared: &[String],
    errors: &mut Errors,
) {
    let mut unfixed = declared.to_vec();
    unfixed.retain(|name| !fixed.iter().any(|fixed| **fixed == name));
    for name in fixed {
        if declared.contains(&name.to_string()) {
            continue;
        }
        let fix = match declared {
            [] => "It has none: remove this option, or list the supertrait that has it in `extends(…)`"
                .to_owned(),
            _ => format!("It has: `{}`", declared.join("`, `")),
        };
        errors.at(&name, format!("`{owner}` has no associated {noun} `{name}`\n{fix}"));
        // It is taken for a misspelling, so that the double still has the parameters that tests expect.
        if let Some(meant) = nearest(&unfixed, &name.to_string()) {
            **name = format_ident!("{}", unfixed.remove(meant), span = name.span());
        }
    }
}

/// Fixes each associated type, or adds it to `generics`. `paths` names each source.
pub(super) fn resolve(
    sources: &[Source],
    paths: &[Path],
    generics: &mut Generics,
    errors: &Errors,
) -> AssociatedTypes {
    let mut associated = AssociatedTypes::default();
    for (source, path) in sources.iter().zip(paths) {
        for item in &source.item.types {
            let fixed = |ty| FixedType { name: item.ident.clone(), generics: item.generics.clone(), ty };
            let by_option =
                |source: &Source| source.options.types.iter().find(|fixed| fixed.name == item.ident).cloned();
            let known = by_option(&sources[0])
                .or_else(|| by_binding(sources, path, &item.ident).map(fixed))
                .or_else(|| by_option(source))
                .or_else(|| item.default.clone().map(|(_, ty)| fixed(ty)));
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
    let name = name.to_string();
    let mut found = types::binding(path, &name);
    for source in sources {
        for bound in &source.item.supertraits {
            if let syn::TypeParamBound::Trait(bound) = bound {
                found = found.or(types::binding(&bound.path, &name));
            }
        }
    }
    found.cloned()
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
        let given = |options: &crate::options::TraitOptions| {
            options.constants.iter().find(|(name, _)| *name == item.ident).map(|(_, value)| value.clone())
        };
        let value = given(options[0]).or(given(options[1])).or_else(|| {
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
