//! `#[strict]` on a module: finding the module's tests, and giving each the hidden attribute
//! `#[strict_mark]`, which makes it strict.

use proc_macro::{Delimiter, TokenStream, TokenTree};

use super::item::{Item, ItemKind, is_test};
use super::mark::remove_marks;
use crate::bare::{as_group, group, is_punct};

/// Adds the attribute `mark`, which makes a test strict, to each test in `module` and in its nested modules.
/// Returns whether there was any test.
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

/// Adds the attribute `mark`, which makes a test strict, to `item` if it is a test, or to its tests if it is
/// a module. Returns whether there was any test.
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

/// Splits a module's tokens into its items, roughly: it cuts after each `#![…]`, each `;` and each `{…}`.
///
/// This also cuts an item that has braces in its middle, such as `use a::{b, c};`. That does no harm: the
/// caller only looks for tests, by an item's attributes and keyword, which come before any braces. It then
/// joins the pieces again in order.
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

/// Whether `piece` is a whole item of a module, as far as tokens tell: it is a `#![…]`, or ends in `;` or
/// `{…}`.
fn is_complete(piece: &[TokenTree]) -> bool {
    match piece {
        [pound, bang, _] if is_punct(pound, '#') && is_punct(bang, '!') => true,
        // A `macro_rules!` fragment, such as `$body:block`, is one invisible group, which hides the item's
        // final `;` or `{…}`. `Item::from_tokens` unwraps that group.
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
