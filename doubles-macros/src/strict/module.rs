//! Finding the tests in a module.

use proc_macro::{Delimiter, TokenStream, TokenTree};

use super::item::{Item, Kind};
use super::tokens::is_test;
use crate::bare::{as_group, group, is_punct};

/// Adds `strict` to each test's attributes, in nested modules too. False if there is no test.
pub(super) fn mark_tests(module: &mut Item, strict: &TokenTree) -> bool {
    let Some(TokenTree::Group(body)) = module.rest.pop() else { return false };
    let tokens: Vec<_> = body.stream().into_iter().collect();
    let (mut marked, mut start, mut has_test) = (TokenStream::new(), 0, false);
    for end in 1..=tokens.len() {
        let piece = &tokens[start..end];
        if end < tokens.len() && !is_whole(piece) {
            continue;
        }
        start = end;
        let mut item = Item::of(piece);
        let is_marked = match item.kind() {
            Kind::Function if item.has_attribute(is_test) => {
                // It has to see a `#[timeout]` before that expands. Otherwise the end saves it a turn.
                let has_timeout = item.has_attribute(|name| name == "timeout");
                item.attributes.insert(if has_timeout { 0 } else { item.attributes.len() }, strict.clone());
                true
            }
            Kind::Module => mark_tests(&mut item, strict),
            Kind::Function | Kind::Other => false,
        };
        marked.extend([if is_marked { item.into_tokens() } else { piece.iter().cloned().collect() }]);
        has_test |= is_marked;
    }
    module.rest.push(group(Delimiter::Brace, marked, body.span()));
    has_test
}

/// Whether these tokens are an item or an inner attribute. An item with braces inside is cut there, which does
/// no harm: its attributes and its keyword come before them.
fn is_whole(piece: &[TokenTree]) -> bool {
    match piece {
        [pound, bang, _] if is_punct(pound, '#') && is_punct(bang, '!') => true,
        [.., last] if as_group(last, Delimiter::None).is_some() => {
            Item::of(piece).rest.last().is_some_and(is_end)
        }
        [.., last] => is_end(last),
        [] => false,
    }
}

fn is_end(token: &TokenTree) -> bool {
    is_punct(token, ';') || as_group(token, Delimiter::Brace).is_some()
}
