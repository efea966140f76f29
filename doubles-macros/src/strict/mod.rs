//! The `#[strict]` attribute. It works on bare tokens, so that it stays cheap and needs no parser for a body.
//!
//! What the attribute does depends on its item:
//!
//! - On a module, it adds `#[strict]` to each test inside (`module.rs`).
//! - On a function that still has a test attribute, such as `#[tokio::test]`, it moves itself to the end of
//!   the attributes. The test attribute then expands first, and `#[strict]` runs again on the function that
//!   results.
//! - On any other function, it wraps the body (`function.rs`).

mod function;
mod item;
mod module;
mod parameters;
mod tokens;

use proc_macro::{Delimiter, Span, TokenStream, TokenTree};

use crate::bare::{group, is_ident, is_punct};
use item::{Item, ItemKind, is_test};
use tokens::{call, code, concat, error};

const BAD_OPTION: &str = "`#[strict]` takes only `crate = path`";
const BAD_ITEM: &str = "`#[strict]` goes on a test function, or on an inline module of tests";
const NO_TEST: &str = "`#[strict]` found no test in this module: it looks for functions with an attribute such as \
                       `#[test]`, so where a macro writes the tests, put `#[strict]` on each";

/// Expands `#[strict(options)]` on the item `tokens`. After an error, the item is given back unchanged.
pub(crate) fn attribute(options: TokenStream, tokens: TokenStream) -> TokenStream {
    let refuse = |span, message| concat([tokens.clone(), error(span, message)]);
    let root = match crate_path(options.clone()) {
        Ok(root) => root,
        Err(span) => return refuse(span, BAD_OPTION),
    };
    let strict = strict_attribute(&root, options);
    let mut item = Item::from_stream(tokens.clone());
    match item.kind() {
        ItemKind::Module => {
            let has_test = module::mark_tests(&mut item, &strict);
            if !has_test {
                return refuse(Span::call_site(), NO_TEST);
            }
        }
        ItemKind::Function if item.has_attribute(is_test) => {
            if has_timeout_other_than_rstests(&item) {
                function::wrap(&mut item, &root);
            }
            item.attributes.push(strict);
        }
        ItemKind::Function => function::wrap(&mut item, &root),
        ItemKind::Other => return refuse(Span::call_site(), BAD_ITEM),
    }
    item.into_stream()
}

/// A `#[timeout]` moves a test's body to a new thread, out of reach of a wrapper that is added afterwards. So
/// such a body is also wrapped before the timeout expands. rstest's timeout is the exception, because
/// `follow_rstest_timeout` can find the body in its expansion.
fn has_timeout_other_than_rstests(test: &Item) -> bool {
    test.has_attribute(|name| name == "timeout")
        && !test.has_attribute(|name| matches!(name, "rstest" | "apply"))
}

/// `[::doubles::strict(options)]`: the attribute that is being expanded, without its `#`, to put on an item.
fn strict_attribute(root: &TokenStream, options: TokenStream) -> TokenTree {
    let path = concat([root.clone(), code("::strict")]);
    group(Delimiter::Bracket, call(path, options), Span::call_site())
}

/// The path of the `doubles` crate: `::doubles`, unless the options are `crate = path`. Any other options are
/// an error, with the span of the token at fault.
fn crate_path(options: TokenStream) -> Result<TokenStream, Span> {
    let mut options: Vec<_> = options.into_iter().collect();
    if options.last().is_some_and(|last| is_punct(last, ',')) {
        options.pop();
    }
    match &*options {
        [] => Ok(code("::doubles")),
        [name, equals, path @ ..] if is_ident(name, "crate") && is_punct(equals, '=') && !path.is_empty() => {
            match path.iter().find(|token| !can_be_in_path(token)) {
                Some(stray) => Err(stray.span()),
                None => Ok(path.iter().cloned().collect()),
            }
        }
        [first, ..] => Err(first.span()),
    }
}

fn can_be_in_path(token: &TokenTree) -> bool {
    match token {
        TokenTree::Ident(_) => true,
        // A `$path` from `macro_rules!` comes in an invisible group.
        TokenTree::Group(group) => group.delimiter() == Delimiter::None,
        _ => is_punct(token, ':'),
    }
}
