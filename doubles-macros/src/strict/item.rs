//! An item, split into its attributes and the rest.

use proc_macro::{Delimiter, Punct, Spacing, TokenStream, TokenTree};

use crate::bare::{as_group, flatten, is_ident, is_punct};

pub(super) struct Item {
    /// The brackets of each.
    pub(super) attributes: Vec<TokenTree>,
    pub(super) rest: Vec<TokenTree>,
}

pub(super) enum Kind {
    /// With a body.
    Function,
    /// An inline one.
    Module,
    Other,
}

impl Item {
    pub(super) fn parse(tokens: TokenStream) -> Self {
        Self::of(&tokens.into_iter().collect::<Vec<_>>())
    }

    pub(super) fn of(mut tokens: &[TokenTree]) -> Self {
        let mut attributes = Vec::new();
        while let [pound, brackets, rest @ ..] = tokens {
            if !is_punct(pound, '#') || as_group(brackets, Delimiter::Bracket).is_none() {
                break;
            }
            attributes.push(brackets.clone());
            tokens = rest;
        }
        // A `macro_rules!` fragment comes in an invisible group: `$item`, or `$block` for a body.
        let mut rest = tokens.to_vec();
        match (tokens.last().and_then(|last| as_group(last, Delimiter::None)), tokens.len()) {
            (Some(whole), 1) => {
                let mut item = Self::parse(whole.stream());
                attributes.append(&mut item.attributes);
                rest = item.rest;
            }
            (Some(body), length) => {
                rest.truncate(length - 1);
                rest.extend(body.stream());
            }
            (None, _) => {}
        }
        Self { attributes, rest }
    }

    pub(super) fn kind(&self) -> Kind {
        if self.rest.last().is_none_or(|last| as_group(last, Delimiter::Brace).is_none()) {
            return Kind::Other;
        }
        for token in &self.rest {
            let TokenTree::Ident(word) = token else { continue };
            match &*word.to_string() {
                "fn" => return Kind::Function,
                "mod" => return Kind::Module,
                "pub" | "async" | "unsafe" | "extern" => {}
                _ => break,
            }
        }
        Kind::Other
    }

    pub(super) fn has_attribute(&self, is_wanted: fn(&str) -> bool) -> bool {
        !self.attributes_named(is_wanted).is_empty()
    }

    /// Asks about the last name of each attribute's path, inside `cfg_attr` too.
    pub(super) fn attributes_named(&self, is_wanted: fn(&str) -> bool) -> TokenStream {
        let mut attributes = self.attributes.clone();
        attributes.retain(|brackets| {
            as_group(brackets, Delimiter::Bracket)
                .is_some_and(|brackets| is_named(&flatten(brackets.stream()), is_wanted))
        });
        Self { attributes, rest: Vec::new() }.into_tokens()
    }

    pub(super) fn into_tokens(self) -> TokenStream {
        let mut tokens = Vec::new();
        for brackets in self.attributes {
            tokens.push(Punct::new('#', Spacing::Alone).into());
            tokens.push(brackets);
        }
        tokens.extend(self.rest);
        TokenStream::from_iter(tokens)
    }
}

fn is_named(attribute: &[TokenTree], is_wanted: fn(&str) -> bool) -> bool {
    if let [name, TokenTree::Group(list)] = attribute {
        if is_ident(name, "cfg_attr") {
            let list = flatten(list.stream());
            return list.split(|token| is_punct(token, ',')).skip(1).any(|inner| is_named(inner, is_wanted));
        }
    }
    let mut name = String::new();
    for token in attribute {
        match token {
            TokenTree::Ident(ident) => name = ident.to_string(),
            _ if is_punct(token, ':') => {}
            _ => break,
        }
    }
    is_wanted(&name)
}
