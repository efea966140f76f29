//! Chooses the double's value for each associated type: a type that the user named, or else a new generic
//! parameter of the double.

use proc_macro2::{Ident, Span};
use quote::{ToTokens, format_ident};
use syn::{Path, TraitItemType, Type, TypeParamBound, parse_quote};

use super::generics::{DoubleGenerics, DoubleParam};
use super::source::Source;
use crate::options::Errors;
use crate::syntax::associated::{AssociatedTypes, FixedType};
use crate::syntax::bounds::Bounds;
use crate::syntax::types;

/// Chooses the double's value for every associated type of the traits in `sources`. A type to which the user
/// gave no value becomes a new generic parameter of the double, and is added to `generics`. `paths` has each
/// trait's path, with its generic arguments.
pub(super) fn choose(
    sources: &[Source],
    paths: &[Path],
    generics: &mut DoubleGenerics,
    errors: &Errors,
) -> AssociatedTypes {
    let mut associated = AssociatedTypes::default();
    for (source, path) in sources.iter().zip(paths) {
        for item in &source.item.types {
            let value = match named_by_user(item, source, path, sources) {
                Some(value) => value,
                None if item.generics.params.is_empty() => {
                    let name = parameter_name(item, &associated);
                    generics.add(DoubleParam::of_type(&name, &Bounds::new(&item.bounds)));
                    with_value(item, parse_quote!(#name))
                }
                None => with_value(item, missing_type_error(item, errors)),
            };
            associated.types.push((source.item.ident.clone(), value));
        }
    }
    associated
}

/// The value that the user gave to the associated type `item` of the trait `source`, if any. The first of
/// these wins: `#[double(type Item = u8)]` on the trait being doubled, a bound such as `Base<Item = u8>`,
/// `#[double(type Item = u8)]` on `source`, and the default in `type Item = u8;`.
fn named_by_user(
    item: &TraitItemType,
    source: &Source,
    path: &Path,
    sources: &[Source],
) -> Option<FixedType> {
    let by_option =
        |source: &Source| source.options.types.iter().find(|fixed| fixed.name == item.ident).cloned();
    by_option(&sources[0])
        .or_else(|| by_binding(sources, path, &item.ident).map(|ty| with_value(item, ty)))
        .or_else(|| by_option(source))
        .or_else(|| item.default.clone().map(|(_, ty)| with_value(item, ty)))
}

/// Finds the value that a bound gives to the associated type `name`. For `Item`, that is `u8` in
/// `trait Sub: Base<Item = u8>` or in `#[double(extends(Base<Item = u8>))]`.
fn by_binding(sources: &[Source], path: &Path, name: &Ident) -> Option<Type> {
    let name = name.to_string();
    let mut found = types::binding(path, &name);
    for source in sources {
        for bound in &source.item.supertraits {
            if let TypeParamBound::Trait(bound) = bound {
                found = found.or(types::binding(&bound.path, &name));
            }
        }
    }
    found.cloned()
}

fn with_value(item: &TraitItemType, ty: Type) -> FixedType {
    FixedType { name: item.ident.clone(), generics: item.generics.clone(), ty }
}

/// The name of the double's generic parameter that stands for an associated type: `__Item` for `type Item`,
/// with one more `_` for each earlier type of that name. Without the underscores, the parameter for
/// `type Error` would shadow a user's `struct Error`.
fn parameter_name(item: &TraitItemType, earlier: &AssociatedTypes) -> Ident {
    let namesakes = earlier.types.iter().filter(|(_, fixed)| fixed.name == item.ident).count();
    format_ident!("__{}{}", "_".repeat(namesakes), item.ident, span = Span::call_site())
}

/// A `compile_error!` to write as the value of a generic associated type, such as `type Row<'a>`, if the user
/// has given no value with `#[double(type Row<'a> = …)]`.
fn missing_type_error(item: &TraitItemType, errors: &Errors) -> Type {
    let name = &item.ident;
    let (_, params, _) = item.generics.split_for_impl();
    let params = params.to_token_stream().to_string().replace(' ', "");
    let message = format!(
        "the double needs a type for the generic associated type `{name}`\nGive it one: `#[double(type {name}{params} = …)]`"
    );
    Type::Verbatim(errors.in_place(name, message))
}
