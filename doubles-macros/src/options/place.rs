//! Which options go where, and reading a list of them.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Meta, Token};

use super::errors::Errors;
use crate::syntax::attributes;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Placement {
    Trait,
    Method,
    Parameter,
}

/// Each option's name, where it goes and how it is written.
const OPTIONS: [(&str, Placement, &str); 17] = [
    ("name", Placement::Trait, "name = OtherName"),
    ("crate", Placement::Trait, "crate = path"),
    ("managed", Placement::Trait, "managed"),
    ("fake", Placement::Trait, "fake"),
    ("extendable", Placement::Trait, "extendable"),
    ("extends", Placement::Trait, "extends(Supertrait)"),
    ("foreign", Placement::Trait, "foreign = path::Trait"),
    ("blanket", Placement::Trait, "blanket(Supertrait)"),
    ("type", Placement::Trait, "type Name = Type"),
    ("const", Placement::Trait, "const NAME = value"),
    ("command", Placement::Method, "command"),
    ("query", Placement::Method, "query"),
    ("result", Placement::Method, "result = Type"),
    ("stubbed_as", Placement::Method, "stubbed_as = |value: Type| …"),
    ("skip", Placement::Method, "skip"),
    ("opaque", Placement::Parameter, "opaque"),
    ("seen_as", Placement::Parameter, "seen_as = |argument| -> Type { … }"),
];

/// Reads an option's value, and gives what the option conflicts with, if anything.
type Read<'a> = dyn FnMut(&str, &Ident, ParseStream<'_>) -> syn::Result<Option<String>> + 'a;

impl Placement {
    fn noun(self) -> &'static str {
        match self {
            Self::Trait => "a trait",
            Self::Method => "a method",
            Self::Parameter => "a parameter",
        }
    }

    fn valid(self) -> String {
        let (mut text, mut separator) = (format!("The options on {} are", self.noun()), ':');
        for (_, place, form) in &OPTIONS {
            if *place == self {
                text += &format!("{separator} `{form}`");
                separator = ',';
            }
        }
        text
    }

    /// The option that `written` names or is a misspelling of, and what is wrong with it.
    fn recognise(self, written: &str) -> (Option<(&'static str, &'static str)>, Option<String>) {
        if let Some(&(name, place, form)) = OPTIONS.iter().find(|option| option.0 == written) {
            return match place == self {
                true => (Some((name, form)), None),
                false => (None, Some(format!("`{name}` goes on {}, not on {}", place.noun(), self.noun()))),
            };
        }
        let (mut nearest, mut least) = (None, 3);
        for &(name, place, form) in &OPTIONS {
            if place == self && distance(name, written) < least {
                (nearest, least) = (Some((name, form)), distance(name, written));
            }
        }
        match nearest {
            Some((name, _)) => (nearest, Some(format!("unknown option `{written}`: did you mean `{name}`?"))),
            None => (None, Some(format!("unknown option `{written}`"))),
        }
    }

    /// Calls `read` with each option's name, its first token, and the input after that token.
    pub(super) fn parse(self, lists: Vec<TokenStream>, errors: &mut Errors, read: &mut Read<'_>) {
        let mut seen = Vec::new();
        let mut one = |input: ParseStream<'_>| -> Result<(), (TokenTree, String)> {
            let mut is_lost = false;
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
                    _ => {
                        is_lost = matches!(name, "seen_as" | "stubbed_as");
                        Some(format!("write this option as `{form}`"))
                    }
                });
            }
            // There is no telling which commas belong to a malformed closure.
            if is_lost {
                _ = input.parse::<TokenStream>();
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
        for tokens in lists {
            _ = (&mut list).parse2(tokens);
        }
    }

    /// The contents of the helper attributes among `attributes`.
    pub(super) fn lists(self, attributes: &[Attribute], errors: &mut Errors) -> Vec<TokenStream> {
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
fn distance(from: &str, to: &str) -> usize {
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

/// The position of the name that `written` is likeliest to be a misspelling of.
pub(crate) fn nearest(names: &[String], written: &str) -> Option<usize> {
    (0..names.len()).min_by_key(|position| distance(&names[*position], written))
}
