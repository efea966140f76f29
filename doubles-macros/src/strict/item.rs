//! Just enough parsing of an item to read its attributes, and to tell a function from a module.

use proc_macro::{Delimiter, Punct, Spacing, TokenStream, TokenTree};

use crate::bare::{as_group, flatten, is_ident, is_punct};

/// An item, or a function's parameter, split into its outer attributes and its other tokens.
pub(super) struct Item {
    /// The `[…]` of each attribute, without the `#`.
    pub(super) attributes: Vec<TokenTree>,
    /// Everything after the attributes.
    pub(super) tokens: Vec<TokenTree>,
}

pub(super) enum ItemKind {
    /// A function that has a body.
    Function,
    /// A module whose items are written inline, in braces.
    Module,
    Other,
}

impl Item {
    pub(super) fn from_stream(tokens: TokenStream) -> Self {
        Self::from_tokens(&tokens.into_iter().collect::<Vec<_>>())
    }

    pub(super) fn from_tokens(mut tokens: &[TokenTree]) -> Self {
        let mut attributes = Vec::new();
        while let [pound, brackets, rest @ ..] = tokens {
            if !is_punct(pound, '#') || as_group(brackets, Delimiter::Bracket).is_none() {
                break;
            }
            attributes.push(brackets.clone());
            tokens = rest;
        }
        let mut item = Self { attributes, tokens: tokens.to_vec() };
        item.open_last_fragment();
        item
    }

    /// Opens the invisible group that `macro_rules!` puts around a fragment, if the item ends with such a
    /// group. The fragment is either the whole item (`$item`) or a function's body (`$block`).
    fn open_last_fragment(&mut self) {
        let Some(fragment) = self.tokens.last().and_then(|last| as_group(last, Delimiter::None)) else {
            return;
        };
        let content = fragment.stream();
        self.tokens.pop();
        if self.tokens.is_empty() {
            let mut whole = Self::from_stream(content);
            self.attributes.append(&mut whole.attributes);
            self.tokens = whole.tokens;
        } else {
            self.tokens.extend(content);
        }
    }

    pub(super) fn kind(&self) -> ItemKind {
        let ends_with_braces =
            self.tokens.last().is_some_and(|last| as_group(last, Delimiter::Brace).is_some());
        if !ends_with_braces {
            return ItemKind::Other;
        }
        for token in &self.tokens {
            let TokenTree::Ident(word) = token else { continue };
            match &*word.to_string() {
                "fn" => return ItemKind::Function,
                "mod" => return ItemKind::Module,
                "pub" | "async" | "unsafe" | "extern" => {}
                _ => break,
            }
        }
        ItemKind::Other
    }

    /// Whether `is_wanted` accepts the name of any attribute. The name of `#[tokio::test]` is `test`.
    pub(super) fn has_attribute(&self, is_wanted: fn(&str) -> bool) -> bool {
        self.attributes.iter().any(|brackets| is_named(brackets, is_wanted))
    }

    pub(super) fn remove_attributes(&mut self, is_unwanted: fn(&str) -> bool) {
        self.attributes.retain(|brackets| !is_named(brackets, is_unwanted));
    }

    /// The attributes, each with its `#`, whose names `is_wanted` accepts. The name of `#[tokio::test]` is
    /// `test`.
    pub(super) fn attributes_named(&self, is_wanted: fn(&str) -> bool) -> TokenStream {
        let mut attributes = self.attributes.clone();
        attributes.retain(|brackets| is_named(brackets, is_wanted));
        Self { attributes, tokens: Vec::new() }.into_stream()
    }

    pub(super) fn into_stream(self) -> TokenStream {
        let mut tokens = Vec::new();
        for brackets in self.attributes {
            tokens.push(Punct::new('#', Spacing::Alone).into());
            tokens.push(brackets);
        }
        tokens.extend(self.tokens);
        TokenStream::from_iter(tokens)
    }
}

/// Whether an attribute with this name makes a function a test, as `test`, `rstest` and `test_case` do.
///
/// The letters `test` count even inside a word, as in `testcase` and so also in `attest`, because guessing
/// too many is the safer mistake. A test that is missed would silently not be strict. A helper that is
/// wrongly made strict does no harm when a strict test calls it, since only the outermost strict function
/// checks the doubles.
pub(super) fn is_test(name: &str) -> bool {
    name.contains("test") || matches!(name, "parameterized" | "case" | "quickcheck" | "apply")
}

/// Whether `is_wanted` accepts the name of the attribute `brackets`, which is a `[…]`.
fn is_named(brackets: &TokenTree, is_wanted: fn(&str) -> bool) -> bool {
    as_group(brackets, Delimiter::Bracket)
        .is_some_and(|brackets| has_wanted_name(&flatten(brackets.stream()), is_wanted))
}

/// Whether `is_wanted` accepts the last segment of an attribute's path. `attribute` is the tokens inside the
/// `#[…]`. For `cfg_attr(condition, a, b)`, it is enough that `a` or `b` is accepted, whatever the condition.
fn has_wanted_name(attribute: &[TokenTree], is_wanted: fn(&str) -> bool) -> bool {
    if let [name, TokenTree::Group(list)] = attribute {
        if is_ident(name, "cfg_attr") {
            let list = flatten(list.stream());
            let mut after_condition = list.split(|token| is_punct(token, ',')).skip(1);
            return after_condition.any(|inner| has_wanted_name(inner, is_wanted));
        }
    }
    let mut last_segment = String::new();
    for token in attribute {
        match token {
            TokenTree::Ident(segment) => last_segment = segment.to_string(),
            _ if is_punct(token, ':') => {}
            _ => break,
        }
    }
    is_wanted(&last_segment)
}
