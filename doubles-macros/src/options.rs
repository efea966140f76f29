//! What the user wrote inside `#[double(…)]`.
//!
//! A bad option is reported and then read as generously as possible, so that no second error follows.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Expr, Generics, ItemTrait, Meta, Path, Token, Type, parenthesized};

use crate::syntax::attributes;

#[derive(Clone, Default)]
pub(crate) struct Errors(Vec<Error>);

impl Errors {
    pub(crate) fn at(&mut self, tokens: impl ToTokens, message: impl std::fmt::Display) {
        self.0.push(Error::new_spanned(tokens, message));
    }

    /// An error to put in place of something that an option should have supplied. After a bad option,
    /// which may be the very one, it repeats that error, and rustc prints it once.
    pub(crate) fn in_place(&self, tokens: impl ToTokens, message: String) -> TokenStream {
        self.0.first().cloned().unwrap_or_else(|| Error::new_spanned(tokens, message)).into_compile_error()
    }
}

impl ToTokens for Errors {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.iter().map(Error::to_compile_error));
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Trait,
    Method,
    Parameter,
}

/// Each option's name, where it goes and how it is written.
const OPTIONS: [(&str, Place, &str); 13] = [
    ("name", Place::Trait, "name = OtherName"),
    ("crate", Place::Trait, "crate = path"),
    ("managed", Place::Trait, "managed"),
    ("fake", Place::Trait, "fake"),
    ("extendable", Place::Trait, "extendable"),
    ("extends", Place::Trait, "extends(Supertrait)"),
    ("type", Place::Trait, "type Name = Type"),
    ("const", Place::Trait, "const NAME = value"),
    ("command", Place::Method, "command"),
    ("query", Place::Method, "query"),
    ("result", Place::Method, "result = Type"),
    ("skip", Place::Method, "skip"),
    ("opaque", Place::Parameter, "opaque"),
];

impl Place {
    fn noun(self) -> &'static str {
        match self {
            Self::Trait => "a trait",
            Self::Method => "a method",
            Self::Parameter => "a parameter",
        }
    }

    fn valid(self) -> String {
        let forms: Vec<_> = OPTIONS
            .iter()
            .filter(|option| option.1 == self)
            .map(|option| format!("`{}`", option.2))
            .collect();
        format!("The options on {} are: {}", self.noun(), forms.join(", "))
    }

    /// The option that `written` names or is a misspelling of, and what is wrong with it.
    fn recognise(self, written: &str) -> (Option<(&'static str, &'static str)>, Option<String>) {
        if let Some(&(name, place, form)) = OPTIONS.iter().find(|option| option.0 == written) {
            return match place == self {
                true => (Some((name, form)), None),
                false => (None, Some(format!("`{name}` goes on {}, not on {}", place.noun(), self.noun()))),
            };
        }
        let nearest =
            OPTIONS.iter().filter(|option| option.1 == self).min_by_key(|option| distance(option.0, written));
        match nearest.filter(|option| distance(option.0, written) <= 2) {
            Some(&(name, _, form)) => {
                (Some((name, form)), Some(format!("unknown option `{written}`: did you mean `{name}`?")))
            }
            None => (None, Some(format!("unknown option `{written}`"))),
        }
    }

    /// Calls `read` with each option's name, its first token, and the input after that token.
    fn parse(
        self,
        lists: impl IntoIterator<Item = TokenStream>,
        errors: &mut Errors,
        mut read: impl FnMut(&str, &Ident, ParseStream<'_>) -> syn::Result<Option<String>>,
    ) {
        let mut seen = Vec::new();
        let mut one = |input: ParseStream<'_>| -> Result<(), (TokenTree, String)> {
            let Ok(first) = input.parse::<TokenTree>() else { return Ok(()) };
            let TokenTree::Ident(key) = &first else {
                return Err((first, "expected the name of an option".to_owned()));
            };
            let (option, mut fault) = self.recognise(&key.to_string());
            if let Some((name, form)) = option {
                if seen.contains(&name) && !matches!(name, "type" | "const") {
                    return Err((first, format!("`{name}` is given twice: remove one")));
                }
                seen.push(name);
                fault = fault.or(match read(name, key, input) {
                    Ok(conflict) if input.is_empty() || input.peek(Token![,]) => conflict,
                    _ => Some(format!("write this option as `{form}`")),
                });
            }
            fault.map_or(Ok(()), |fault| Err((first, fault)))
        };
        let mut list = |input: ParseStream<'_>| {
            while !input.is_empty() {
                if let Err((token, fault)) = one(input) {
                    errors.at(token, format!("{fault}\n{}", self.valid()));
                }
                skip_past_comma(input)?;
            }
            Ok(())
        };
        // Every fault is in `errors` already.
        lists.into_iter().for_each(|tokens| drop((&mut list).parse2(tokens)));
    }

    /// The contents of the helper attributes among `attributes`.
    fn lists(self, attributes: &[Attribute], errors: &mut Errors) -> Vec<TokenStream> {
        let mut lists = Vec::new();
        for helper in attributes::helpers(attributes) {
            match helper {
                Meta::List(list) if !list.tokens.is_empty() => lists.push(list.tokens),
                _ if self == Self::Trait => {}
                other => errors
                    .at(other, format!("`#[double]` on {} needs an option\n{}", self.noun(), self.valid())),
            }
        }
        lists
    }
}

/// Commas inside `<…>` belong to a type.
fn skip_past_comma(input: ParseStream<'_>) -> syn::Result<()> {
    let mut depth = 0_usize;
    while !input.is_empty() {
        if let TokenTree::Punct(punct) = input.parse()? {
            match punct.as_char() {
                ',' if depth == 0 => break,
                '<' => depth += 1,
                '>' => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
    }
    Ok(())
}

/// The number of characters to insert, delete or replace.
pub(crate) fn distance(from: &str, to: &str) -> usize {
    let mut row: Vec<usize> = (0..=to.chars().count()).collect();
    for wanted in from.chars() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (column, written) in to.chars().enumerate() {
            let cost =
                (diagonal + usize::from(wanted != written)).min(row[column] + 1).min(row[column + 1] + 1);
            diagonal = std::mem::replace(&mut row[column + 1], cost);
        }
    }
    row[row.len() - 1]
}

fn value<T: syn::parse::Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

/// `type Name<generics> = Type`.
#[derive(Clone)]
pub(crate) struct FixedType {
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    pub(crate) ty: Type,
}

#[derive(Clone, Default)]
pub(crate) struct TraitOptions {
    pub(crate) name: Option<Ident>,
    krate: Option<Path>,
    pub(crate) managed: bool,
    pub(crate) fake: bool,
    pub(crate) extendable: bool,
    pub(crate) extends: Vec<Path>,
    pub(crate) types: Vec<FixedType>,
    pub(crate) constants: Vec<(Ident, Expr)>,
}

impl TraitOptions {
    pub(crate) fn parse(list: TokenStream, item: &ItemTrait, errors: &mut Errors) -> Self {
        let mut options = Self::default();
        let lists = [list].into_iter().chain(Place::Trait.lists(&item.attrs, errors));
        Place::Trait.parse(lists, errors, |name, _, input| options.read(name, input, &item.ident));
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
                self.name = Some(value::<syn::LitStr>(input)?.parse()?);
                return Err(input.error("a name has no quotes"));
            }
            "name" => match value::<Ident>(input)? {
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
            "extends" if input.peek(Token![=]) => {
                self.extends.push(value(input)?);
                return Err(input.error("supertraits go in parentheses"));
            }
            "extends" => {
                let list;
                parenthesized!(list in input);
                let mut repeated = None;
                for path in Punctuated::<Path, Token![,]>::parse_terminated(&list)? {
                    let text = |path: &Path| path.to_token_stream().to_string();
                    match self.extends.iter().any(|known| text(known) == text(&path)) {
                        true => repeated = Some(text(&path)),
                        false => self.extends.push(path),
                    }
                }
                return Ok(repeated.map(|path| format!("`{path}` is listed twice: remove one")));
            }
            "type" => {
                let fixed = FixedType { name: input.parse()?, generics: input.parse()?, ty: value(input)? };
                if self.types.iter().any(|known| known.name == fixed.name) {
                    return twice(&fixed.name);
                }
                self.types.push(fixed);
            }
            _ => {
                let (name, constant): (Ident, Expr) = (input.parse()?, value(input)?);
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
pub(crate) enum Kind {
    Command,
    Query,
}

#[derive(Default)]
pub(crate) struct MethodOptions {
    pub(crate) kind: Option<Kind>,
    /// With the option's own token, for errors.
    pub(crate) result: Option<(Ident, Type)>,
    pub(crate) skip: bool,
}

impl MethodOptions {
    pub(crate) fn parse(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut options = Self::default();
        let errors_before = errors.0.len();
        let mut role: Option<String> = None;
        Place::Method.parse(Place::Method.lists(attributes, errors), errors, |name, key, input| {
            if name == "result" {
                options.result = Some((key.clone(), value(input)?));
                return Ok(None);
            }
            options.skip = name == "skip";
            options.kind =
                (!options.skip).then_some(if name == "query" { Kind::Query } else { Kind::Command });
            Ok(role
                .replace(name.to_owned())
                .map(|earlier| format!("`{name}` contradicts `{earlier}`: keep one")))
        });
        if errors.0.len() > errors_before && (options.result.is_none() || options.kind.is_some()) {
            // A command can be both stubbed and verified, so whatever the tests do with it compiles.
            (options.kind, options.skip) = (Some(Kind::Command), false);
        }
        options
    }
}

pub(crate) fn is_opaque(attributes: &[Attribute], errors: &mut Errors) -> bool {
    let mut opaque = false;
    Place::Parameter.parse(Place::Parameter.lists(attributes, errors), errors, |_, _, _| {
        opaque = true;
        Ok(None)
    });
    opaque
}

/// For a place that takes no option. `instead` says what to do.
pub(crate) fn refuse(attributes: &[Attribute], place: &str, instead: &str, errors: &mut Errors) {
    for helper in attributes::helpers(attributes) {
        errors.at(helper, format!("`#[double]` has no options on {place}\n{instead}"));
    }
}
