//! What the user wrote inside `#[double(…)]`.
//!
//! A bad option is reported and then read as generously as possible, so that no second error follows.

mod closure;
mod errors;
mod place;
mod value;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::parse::ParseStream;
use syn::{Attribute, Path, Token, Type};

use crate::syntax::associated::FixedType;
use crate::syntax::attributes;
use crate::syntax::item::Trait;

pub(crate) use closure::Converter;
pub(crate) use errors::Errors;
use place::Placement;
pub(crate) use place::nearest;

#[derive(Clone, Default)]
pub(crate) struct TraitOptions {
    pub(crate) name: Option<Ident>,
    krate: Option<Path>,
    pub(crate) managed: bool,
    pub(crate) fake: bool,
    pub(crate) extendable: bool,
    pub(crate) extends: Vec<Path>,
    pub(crate) foreign: Option<Path>,
    pub(crate) blanket: Vec<Path>,
    pub(crate) types: Vec<FixedType>,
    pub(crate) constants: Vec<(Ident, TokenStream)>,
}

impl TraitOptions {
    pub(crate) fn parse(list: TokenStream, item: &Trait, errors: &mut Errors) -> Self {
        let mut options = Self::default();
        let mut lists = Placement::Trait.lists(&item.attrs, errors);
        lists.insert(0, list);
        Placement::Trait.parse(lists, errors, &mut |name, _, input| options.read(name, input, &item.ident));
        options
    }

    fn read(
        &mut self,
        option: &str,
        input: ParseStream<'_>,
        trait_name: &Ident,
    ) -> syn::Result<Option<String>> {
        let twice =
            |name: &dyn std::fmt::Display| Ok(Some(format!("`{option} {name}` is given twice: remove one")));
        match option {
            "name" if input.peek2(syn::LitStr) => {
                self.name = Some(value::parsed::<syn::LitStr>(input)?.parse()?);
                return Err(input.error("a name has no quotes"));
            }
            "name" => match value::parsed::<Ident>(input)? {
                name if name == *trait_name => {
                    return Ok(Some("the double needs a name other than the trait's".to_owned()));
                }
                name => self.name = Some(name),
            },
            "crate" => {
                input.parse::<Token![=]>()?;
                self.krate = Some(Path::parse_mod_style(input)?);
            }
            "managed" => self.managed = true,
            "fake" => self.fake = true,
            "extendable" => self.extendable = true,
            "extends" => return value::supertraits(input, &mut self.extends),
            "blanket" => return value::supertraits(input, &mut self.blanket),
            "foreign" => value::path(input, &mut self.foreign)?,
            "type" => {
                let fixed =
                    FixedType { name: input.parse()?, generics: input.parse()?, ty: value::ty(input)? };
                if self.types.iter().any(|known| known.name == fixed.name) {
                    return twice(&fixed.name);
                }
                self.types.push(fixed);
            }
            _ => {
                let (name, constant): (Ident, _) = (input.parse()?, value::expression(input)?);
                if self.constants.iter().any(|(known, _)| *known == name) {
                    return twice(&name);
                }
                self.constants.push((name, constant));
            }
        }
        Ok(None)
    }

    /// The path of the module that generated code uses.
    pub(crate) fn runtime(&self) -> TokenStream {
        self.krate.as_ref().map_or_else(|| quote!(::doubles::__private), |path| quote!(#path::__private))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum MethodKind {
    Command,
    Query,
}

#[derive(Default)]
pub(crate) struct MethodOptions {
    pub(crate) kind: Option<MethodKind>,
    /// With the option's own token, for errors.
    pub(crate) result: Option<(Ident, Type)>,
    pub(crate) stubbed_as: Option<Converter>,
    pub(crate) skip: bool,
}

impl MethodOptions {
    pub(crate) fn parse(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut options = Self::default();
        let errors_before = errors.count();
        let mut role: Option<String> = None;
        Placement::Method.parse(
            Placement::Method.lists(attributes, errors),
            errors,
            &mut |name, key, input| {
                if name == "result" {
                    options.result = Some((key.clone(), value::ty(input)?));
                    return Ok(None);
                }
                if name == "stubbed_as" {
                    options.stubbed_as = Some(Converter::stubbed_as(key, input)?);
                    return Ok(None);
                }
                options.skip = name == "skip";
                options.kind = (!options.skip).then_some(if name == "query" {
                    MethodKind::Query
                } else {
                    MethodKind::Command
                });
                Ok(role
                    .replace(name.to_owned())
                    .map(|earlier| format!("`{name}` contradicts `{earlier}`: keep one")))
            },
        );
        if errors.count() > errors_before && (options.result.is_none() || options.kind.is_some()) {
            // A command can be both stubbed and verified, so whatever the tests do with it compiles.
            (options.kind, options.skip) = (Some(MethodKind::Command), false);
        }
        options
    }
}

#[derive(Default)]
pub(crate) struct ParameterOptions {
    pub(crate) opaque: bool,
    pub(crate) seen_as: Option<Converter>,
}

impl ParameterOptions {
    pub(crate) fn parse(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut options = Self::default();
        Placement::Parameter.parse(
            Placement::Parameter.lists(attributes, errors),
            errors,
            &mut |name, key, input| {
                match name {
                    "opaque" => options.opaque = true,
                    _ => options.seen_as = Some(Converter::seen_as(key, input)?),
                }
                let contradicts = options.opaque && options.seen_as.is_some();
                options.opaque &= !contradicts;
                Ok(contradicts.then(|| "`seen_as` contradicts `opaque`: keep one".to_owned()))
            },
        );
        options
    }
}

/// For a place that takes no option. `instead` says what to do.
pub(crate) fn refuse(attributes: &[Attribute], place: &str, instead: &str, errors: &mut Errors) {
    for helper in attributes::helpers(attributes) {
        errors.at(helper, format!("`#[double]` has no options on {place}\n{instead}"));
    }
}
