//! Removes the helper attributes from a trait, and changes nothing else.
//!
//! It works on bare tokens so that a production build needs no parser, and so that the user's trait
//! survives whatever goes wrong later.

use proc_macro::{Delimiter, Group, TokenStream, TokenTree};

use crate::bare::{self, flatten, is_ident, is_punct};

pub(crate) fn helpers(item: TokenStream) -> TokenStream {
    without_helpers(item.clone(), Level::Item).unwrap_or(item)
}

/// Whether the item is a trait with the option `foreign`, in `options` or in a further `#[double(…)]`.
pub(crate) fn is_foreign(options: TokenStream, item: TokenStream) -> bool {
    let mut is_foreign = lists_foreign(options);
    for token in flatten(item) {
        match token {
            _ if is_ident(&token, "trait") => return is_foreign,
            TokenTree::Group(attribute) if attribute.delimiter() == Delimiter::Bracket => {
                if let [.., name, TokenTree::Group(list)] = &*flatten(attribute.stream()) {
                    is_foreign |= is_ident(name, "double") && lists_foreign(list.stream());
                }
            }
            _ => {}
        }
    }
    false
}

fn lists_foreign(options: TokenStream) -> bool {
    flatten(options)
        .split(|token| is_punct(token, ','))
        .any(|option| matches!(option, [name, _, ..] if is_ident(name, "foreign")))
}

#[derive(Clone, Copy)]
enum Level {
    Item,
    /// Inside the trait. Braces here are default bodies, which may have doubled traits of their own.
    Members,
}

/// `None` if there were none, which leaves the tokens and their spans untouched.
fn without_helpers(tokens: TokenStream, level: Level) -> Option<TokenStream> {
    let mut kept: Vec<TokenTree> = Vec::new();
    let mut changed = false;
    for token in tokens {
        let TokenTree::Group(group) = &token else {
            kept.push(token);
            continue;
        };
        let follows_pound = matches!(kept.last(), Some(TokenTree::Punct(pound)) if *pound == '#');
        let inside = match (group.delimiter(), level) {
            (Delimiter::Bracket, _) if follows_pound => without_helper(group.stream()),
            (Delimiter::Brace, Level::Item) => without_helpers(group.stream(), Level::Members),
            (Delimiter::Parenthesis, Level::Members) | (Delimiter::None, _) => {
                without_helpers(group.stream(), level)
            }
            _ => None,
        };
        changed |= inside.is_some();
        match inside {
            None => kept.push(token),
            Some(attribute) if follows_pound && attribute.is_empty() => drop(kept.pop()),
            Some(inside) => kept.push(refill(group, inside)),
        }
    }
    changed.then(|| kept.into_iter().collect())
}

/// What is left of one attribute, or `None` if it has no helper in it.
///
/// `double(…)` leaves nothing, and `cfg_attr(test, double(…), inline)` leaves `cfg_attr(test, inline)`.
fn without_helper(attribute: TokenStream) -> Option<TokenStream> {
    let tokens = flatten(attribute);
    let path_end = tokens.iter().position(|token| match token {
        TokenTree::Ident(_) => false,
        TokenTree::Punct(punct) => *punct != ':',
        _ => true,
    });
    let (path, rest) = tokens.split_at(path_end.unwrap_or(tokens.len()));
    match (path.last()?.to_string().as_str(), rest) {
        ("double", _) => Some(TokenStream::new()),
        ("cfg_attr", [TokenTree::Group(list)]) => {
            let list_tokens: Vec<_> = list.stream().into_iter().collect();
            let mut parts = list_tokens.split_inclusive(|token| is_punct(token, ','));
            let mut kept = parts.next()?.to_vec();
            let (condition_length, mut changed) = (kept.len(), false);
            for part in parts {
                let (attribute, comma) =
                    part.split_at(part.len() - usize::from(matches!(part.last(), Some(TokenTree::Punct(_)))));
                match without_helper(attribute.iter().cloned().collect()) {
                    None => kept.extend_from_slice(part),
                    Some(rest) if rest.is_empty() => changed = true,
                    Some(rest) => {
                        kept.extend(rest.into_iter().chain(comma.iter().cloned()));
                        changed = true;
                    }
                }
            }
            changed.then(|| match kept.len() == condition_length {
                true => TokenStream::new(),
                false => path.iter().cloned().chain([refill(list, kept.into_iter().collect())]).collect(),
            })
        }
        _ => None,
    }
}

fn refill(group: &Group, inside: TokenStream) -> TokenTree {
    bare::group(group.delimiter(), inside, group.span())
}
