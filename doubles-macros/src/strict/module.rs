//! `#[strict]` on a module: finding the module's tests, and putting a mark on each.

use proc_macro::{Delimiter, TokenStream, TokenTree};

use super::item::{Item, ItemKind, is_test};
use super::mark::remove_marks;
use crate::bare::{as_group, group, is_punct};

/// Puts the attribute `mark` on each test in `module` and in its nested modules. Returns whether there was
/// any test.
///
/// `mod m { #[test] fn a() {} fn b() {} }` becomes `mod m { #[test] #[mark] fn a() {} fn b() {} }`.
pub(super) fn mark_tests(module: &mut Item, mark: &TokenTree) -> bool {
    let Some(TokenTree::Group(body)) = module.tokens.pop() else { return false };
    let tokens: Vec<_> = body.stream().into_iter().collect();
    let mut new_body = TokenStream::new();
    let mut has_test = false;
    for item_tokens in split_into_items(&tokens) {
        let mut item = Item::from_tokens(item_tokens);
        if mark_item(&mut item, mark) {
            has_test = true;
            new_body.extend([item.into_stream()]);
        } else {
            new_body.extend(item_tokens.iter().cloned());
        }
    }
    module.tokens.push(group(Delimiter::Brace, new_body, body.span()));
    has_test
}

/// Puts the attribute `mark` on `item` if it is a test, or on its tests if it is a module. Returns whether
/// anything was marked.
fn mark_item(item: &mut Item, mark: &TokenTree) -> bool {
    match item.kind() {
        ItemKind::Function if item.has_attribute(is_test) => {
            remove_marks(item);
            item.attributes.push(mark.clone());
            true
        }
        ItemKind::Module => mark_tests(item, mark),
        ItemKind::Function | ItemKind::Other => false,
    }
}

/// Splits a module's tokens after each inner attribute, each `;` and each `{…}`.
///
/// This also splits an item that has braces in its middle, such as `use a::{b, c};`. That does no harm,
/// because the item's attributes and its keyword come before the braces, and the pieces are joined again in
/// order.
fn split_into_items(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let mut items = Vec::new();
    let mut start = 0;
    for end in 1..=tokens.len() {
        let piece = &tokens[start..end];
        if end == tokens.len() || is_complete(piece) {
            items.push(piece);
            start = end;
        }
    }
    items
}

/// Whether `piece` is an inner attribute, or ends as an item does.
fn is_complete(piece: &[TokenTree]) -> bool {
    match piece {
        [pound, bang, _] if is_punct(pound, '#') && is_punct(bang, '!') => true,
        // The end of the item may be inside a fragment from `macro_rules!`, which `Item` opens.
        [.., last] if as_group(last, Delimiter::None).is_some() => {
            Item::from_tokens(piece).tokens.last().is_some_and(ends_item)
        }
        [.., last] => ends_item(last),
        [] => false,
    }
}

fn ends_item(token: &TokenTree) -> bool {
    is_punct(token, ';') || as_group(token, Delimiter::Brace).is_some()
}
