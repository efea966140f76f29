//! What the user wrote inside `#[double(…)]`.
//!
//! A bad option is reported, and then taken for what was probably meant, so that no second error follows.

mod closure;
mod errors;
mod placement;
mod spelling;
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
use errors::Fault;
use placement::Placement;
pub(crate) use spelling::nearest;

/// The options in the `#[double(…)]` on a trait. Each field is named after its option, and
/// `docs/reference.md` says what each does.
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
    /// The name and the value of each `const NAME = value`.
    pub(crate) constants: Vec<(Ident, TokenStream)>,
}

impl TraitOptions {
    /// Reads the options in `list`, which is the inside of the `#[double(…)]` that is being expanded, and in
    /// any further `#[double(…)]` on the trait.
    pub(crate) fn parse(list: TokenStream, item: &Trait, errors: &mut Errors) -> Self {
        let mut options = Self::default();
        let mut lists = vec![list];
        lists.extend(Placement::Trait.lists(&item.attrs, errors));
        Placement::Trait
            .read(lists, errors, &mut |option, _, input| options.store(option, input, &item.ident));
        options
    }

    /// The path by which generated code reaches the runtime: `::doubles::__private`, unless
    /// `#[double(crate = …)]` names another path for `doubles`.
    pub(crate) fn runtime(&self) -> TokenStream {
        self.krate.as_ref().map_or_else(|| quote!(::doubles::__private), |path| quote!(#path::__private))
    }

    fn store(&mut self, option: &str, input: ParseStream<'_>, trait_name: &Ident) -> Result<(), Fault> {
        match option {
            "name" => self.store_name(input, trait_name)?,
            "crate" => {
                input.parse::<Token![=]>()?;
                self.krate = Some(Path::parse_mod_style(input)?);
            }
            "managed" => self.managed = true,
            "fake" => self.fake = true,
            "extendable" => self.extendable = true,
            "extends" => value::supertraits(input, &mut self.extends)?,
            "blanket" => value::supertraits(input, &mut self.blanket)?,
            "foreign" => value::path(input, &mut self.foreign)?,
            "type" => self.store_type(input)?,
            _ => self.store_constant(input)?,
        }
        Ok(())
    }

    fn store_name(&mut self, input: ParseStream<'_>, trait_name: &Ident) -> Result<(), Fault> {
        let outcome = value::name(input, &mut self.name);
        if self.name.take_if(|name| name == trait_name).is_some() {
            return Err(Fault::Conflict("the double needs a name other than the trait's".to_owned()));
        }
        outcome
    }

    fn store_type(&mut self, input: ParseStream<'_>) -> Result<(), Fault> {
        let name: Ident = input.parse()?;
        let generics = input.parse()?;
        let ty = value::parse_type(value::after_equals(input)?)?;
        if self.types.iter().any(|known| known.name == name) {
            return Err(Fault::Conflict(format!("`type {name}` is given twice: remove one")));
        }
        self.types.push(FixedType { name, generics, ty });
        Ok(())
    }

    fn store_constant(&mut self, input: ParseStream<'_>) -> Result<(), Fault> {
        let name: Ident = input.parse()?;
        let value = value::expression(value::after_equals(input)?)?;
        if self.constants.iter().any(|(known, _)| *known == name) {
            return Err(Fault::Conflict(format!("`const {name}` is given twice: remove one")));
        }
        self.constants.push((name, value));
        Ok(())
    }
}

/// A command can be verified, and a query cannot.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum MethodKind {
    Command,
    Query,
}

#[derive(Default)]
pub(crate) struct MethodOptions {
    /// Set by `#[double(command)]` or `#[double(query)]`. `None` leaves the signature to decide.
    pub(crate) kind: Option<MethodKind>,
    /// From `#[double(result = Type)]`, which names the type that stubs give for a result such as
    /// `impl Trait`: the word `result`, for errors to underline, and `Type`.
    pub(crate) result: Option<(Ident, Type)>,
    pub(crate) stubbed_as: Option<Converter>,
    pub(crate) skip: bool,
}

impl MethodOptions {
    pub(crate) fn parse(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut options = Self::default();
        let errors_before = errors.count();
        let lists = Placement::Method.lists(attributes, errors);
        Placement::Method.read(lists, errors, &mut |option, key, input| options.store(option, key, input));

        // An option that was reported as an error may have been meant as `command`, `query` or `skip`. So the
        // method becomes a command, which can be both stubbed and verified, and the tests that use it get no
        // second error. A method with `result = Type` and neither `command` nor `query` is not made a
        // command: its signature decides its kind, as usual.
        let is_only_result = options.result.is_some() && options.kind.is_none();
        if errors.count() > errors_before && !is_only_result {
            options.kind = Some(MethodKind::Command);
            options.skip = false;
        }
        options
    }

    fn store(&mut self, option: &str, key: &Ident, input: ParseStream<'_>) -> Result<(), Fault> {
        match option {
            "result" => self.result = Some((key.clone(), value::parse_type(value::after_equals(input)?)?)),
            "stubbed_as" => self.stubbed_as = Some(Converter::stubbed_as(key, input)?),
            _ => self.store_role(option)?,
        }
        Ok(())
    }

    /// Stores the option `#[double(command)]`, `#[double(query)]` or `#[double(skip)]`, as `role` says. A
    /// method can have only one of the three, so a second is an error.
    fn store_role(&mut self, role: &str) -> Result<(), Fault> {
        let earlier = match self.kind {
            Some(MethodKind::Command) => Some("command"),
            Some(MethodKind::Query) => Some("query"),
            None => self.skip.then_some("skip"),
        };
        self.skip = role == "skip";
        self.kind = match role {
            "command" => Some(MethodKind::Command),
            "query" => Some(MethodKind::Query),
            _ => None,
        };
        match earlier {
            Some(earlier) => Err(Fault::Conflict(format!("`{role}` contradicts `{earlier}`: keep one"))),
            None => Ok(()),
        }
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
        let lists = Placement::Parameter.lists(attributes, errors);
        Placement::Parameter.read(lists, errors, &mut |option, key, input| options.store(option, key, input));
        options
    }

    fn store(&mut self, option: &str, key: &Ident, input: ParseStream<'_>) -> Result<(), Fault> {
        match option {
            "opaque" => self.opaque = true,
            _ => self.seen_as = Some(Converter::seen_as(key, input)?),
        }
        if self.opaque && self.seen_as.is_some() {
            self.opaque = false;
            return Err(Fault::Conflict("`seen_as` contradicts `opaque`: keep one".to_owned()));
        }
        Ok(())
    }
}

/// Reports each `#[double]` among the attributes of something that takes no option. `place` names that thing
/// in the message, and `instead` says what to do.
pub(crate) fn refuse(attributes: &[Attribute], place: &str, instead: &str, errors: &mut Errors) {
    for helper in attributes::helpers(attributes) {
        errors.at(helper, format!("`#[double]` has no options on {place}\n{instead}"));
    }
}
