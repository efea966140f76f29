//! The `#[strict]` attribute. It works on bare tokens, so it needs no parser for the user's code.
//!
//! On a module it puts itself on each test. On a test it goes back last among the attributes until those
//! that make the test have expanded, and then wraps the plain function that came out.

mod function;
mod item;
mod module;
mod parameters;
mod tokens;

use proc_macro::{Span, TokenStream, TokenTree};

use crate::bare::{is_ident, is_punct};
use item::{Item, Kind};
use tokens::{code, error, is_test};

pub(crate) fn attribute(options: TokenStream, tokens: TokenStream) -> TokenStream {
    let refuse = |span, message| TokenStream::from_iter([tokens.clone(), error(span, message)]);
    let root = match root(options.clone()) {
        Ok(root) => root,
        Err(span) => return refuse(span, "`#[strict]` takes only `crate = path`"),
    };
    let mut item = Item::parse(tokens.clone());
    let again = tokens::attribute(&root, options);
    match item.kind() {
        Kind::Module if module::mark_tests(&mut item, &again) => item.into_tokens(),
        Kind::Module => refuse(
            Span::call_site(),
            "`#[strict]` found no test in this module: it looks for functions with an attribute such as `#[test]`, \
             so where a macro writes the tests, put `#[strict]` on each",
        ),
        Kind::Function if item.has_attribute(is_test) => {
            // A `#[timeout]` moves the body to a thread of its own. Only rstest's can be followed there later.
            if item.has_attribute(|name| name == "timeout")
                && !item.has_attribute(|name| matches!(name, "rstest" | "apply"))
            {
                function::wrap(&mut item, &root);
            }
            item.attributes.push(again);
            item.into_tokens()
        }
        Kind::Function => {
            function::wrap(&mut item, &root);
            item.into_tokens()
        }
        Kind::Other => {
            refuse(Span::call_site(), "`#[strict]` goes on a test function, or on an inline module of tests")
        }
    }
}

/// The path of the `doubles` crate, or the place of a bad option.
fn root(options: TokenStream) -> Result<TokenStream, Span> {
    let mut options: Vec<_> = options.into_iter().collect();
    if options.last().is_some_and(|last| is_punct(last, ',')) {
        options.pop();
    }
    match &*options {
        [] => Ok(code("::doubles")),
        [name, equals, path @ ..] if is_ident(name, "crate") && is_punct(equals, '=') && !path.is_empty() => {
            let is_stray = |token: &&TokenTree| match token {
                TokenTree::Ident(_) => false,
                TokenTree::Group(group) => group.delimiter() != proc_macro::Delimiter::None,
                _ => !is_punct(token, ':'),
            };
            path.iter()
                .find(is_stray)
                .map_or_else(|| Ok(path.iter().cloned().collect()), |stray| Err(stray.span()))
        }
        [first, ..] => Err(first.span()),
    }
}
