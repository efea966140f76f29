//! The options of `#[strict(…)]`.

use proc_macro::{Span, TokenStream, TokenTree};

use super::tokens::code;
use crate::bare::{flatten, is_ident, is_punct};

const UNKNOWN: &str = "`#[strict]` takes only `crate = path` and `focused`, with a comma between them";
const FOCUSED_WITH_VALUE: &str = "`focused` takes no value: write `#[strict(focused)]`, or `#[strict]` for a \
                                  fully strict test";
const REPEATED: &str = "this option of `#[strict]` is given twice: remove one";

pub(super) struct Options {
    /// The path of the `doubles` crate.
    pub(super) root: TokenStream,
    /// The name of a variant of the runtime's `Strictness`: `Full` or `Focused`.
    pub(super) strictness: TokenStream,
}

pub(super) struct BadOption {
    /// The span of the token at fault.
    pub(super) span: Span,
    pub(super) message: &'static str,
}

impl Options {
    pub(super) fn parse(tokens: TokenStream) -> Result<Self, BadOption> {
        let mut root = None;
        let mut strictness = None;
        let tokens = flatten(tokens);
        for with_comma in tokens.split_inclusive(|token| is_punct(token, ',')) {
            let option = match with_comma {
                [option @ .., comma] if is_punct(comma, ',') => option,
                option => option,
            };
            let earlier = match option {
                [name] if is_ident(name, "focused") => strictness.replace(code("Focused")),
                [name, next, ..] if is_ident(name, "focused") => {
                    let is_value = is_punct(next, '=') || matches!(next, TokenTree::Group(_));
                    return Err(BadOption::at(next, if is_value { FOCUSED_WITH_VALUE } else { UNKNOWN }));
                }
                [name, equals, path @ ..]
                    if is_ident(name, "crate") && is_punct(equals, '=') && !path.is_empty() =>
                {
                    root.replace(parse_path(path)?)
                }
                _ => return Err(BadOption::at(&with_comma[0], UNKNOWN)),
            };
            if earlier.is_some() {
                return Err(BadOption::at(&option[0], REPEATED));
            }
        }
        Ok(Self {
            root: root.unwrap_or_else(|| code("::doubles")),
            strictness: strictness.unwrap_or_else(|| code("Full")),
        })
    }
}

impl BadOption {
    fn at(token: &TokenTree, message: &'static str) -> Self {
        Self { span: token.span(), message }
    }
}

/// Checks that the value in `#[strict(crate = …)]` looks like a path, which is to say names joined by colons,
/// and returns it.
fn parse_path(tokens: &[TokenTree]) -> Result<TokenStream, BadOption> {
    let mut is_after_name = false;
    for token in tokens {
        let is_name = matches!(token, TokenTree::Ident(_));
        let fits = if is_name { !is_after_name } else { is_punct(token, ':') };
        if !fits {
            return Err(BadOption::at(token, UNKNOWN));
        }
        is_after_name = is_name;
    }
    match tokens {
        [.., colon] if !is_after_name => Err(BadOption::at(colon, UNKNOWN)),
        _ => Ok(tokens.iter().cloned().collect()),
    }
}
