//! Moving a function's parameters into the closure or async block that wraps its body.

use proc_macro::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};

use super::item::Item;
use super::tokens::{code, outside_angles};
use crate::bare::{group, is_ident, is_punct};

/// The statements that bind each parameter again, used or not, so that they drop in a function's order.
/// The list is left with plain names.
pub(super) fn move_into_body(list: &mut TokenTree) -> TokenStream {
    let TokenTree::Group(parentheses) = &*list else { return TokenStream::new() };
    let tokens: Vec<_> = parentheses.stream().into_iter().collect();
    let outside = outside_angles(&tokens);
    let (mut declared, mut statements, mut start) = (TokenStream::new(), TokenStream::new(), 0);
    while start < tokens.len() {
        let end = (start..tokens.len())
            .find(|&at| outside[at] && is_punct(&tokens[at], ','))
            .unwrap_or(tokens.len());
        let mut parameter = Item::of(&tokens[start..end]);
        statements.extend([rebind(&mut parameter, start)]);
        declared.extend([parameter.into_tokens(), code(",")]);
        start = end + 1;
    }
    *list = group(Delimiter::Parenthesis, declared, parentheses.span());
    statements
}

fn rebind(parameter: &mut Item, position: usize) -> TokenStream {
    let (pattern, ty) = parameter.rest.split_at(pattern_length(&parameter.rest));
    let attributes = parameter.attributes_named(|name| matches!(name, "cfg" | "allow"));
    let statement = |pattern: TokenStream, value: TokenStream| {
        TokenStream::from_iter([attributes.clone(), code("let"), pattern, code("="), value, code(";")])
    };
    let hidden = TokenTree::from(Ident::new(&format!("parameter{position}"), Span::mixed_site()));
    let written: TokenStream = pattern.iter().cloned().collect();
    let (name, statements) = match pattern {
        [.., name] if is_ident(name, "self") => {
            return statement(code("_"), TokenStream::from_iter([code("&"), name.clone().into()]));
        }
        [words @ .., name @ TokenTree::Ident(_)]
            if words.iter().all(|word| is_ident(word, "mut")) && !is_ident(name, "_") =>
        {
            // Other attributes may read the name. But Clippy objects to `_x` on either side of a plain `let`.
            let name = if name.to_string().starts_with('_') { hidden } else { name.clone() };
            (name.clone(), statement(tuple(written), tuple(name.into())))
        }
        _ => {
            // What the pattern leaves unbound is dropped with the whole.
            let name = TokenStream::from(hidden.clone());
            let whole = statement(TokenStream::from_iter([code("mut"), name.clone()]), name.clone());
            (hidden, TokenStream::from_iter([whole, statement(written, name)]))
        }
    };
    parameter.rest = [&[name], ty].concat();
    statements
}

fn tuple(item: TokenStream) -> TokenStream {
    group(Delimiter::Parenthesis, TokenStream::from_iter([item, code(",")]), Span::call_site()).into()
}

/// How many tokens come before a parameter's `:`.
fn pattern_length(parameter: &[TokenTree]) -> usize {
    let mut at = 0;
    while at < parameter.len() {
        match &parameter[at] {
            TokenTree::Punct(colon) if colon.as_char() == ':' => {
                let is_path = colon.spacing() == Spacing::Joint
                    && parameter.get(at + 1).is_some_and(|next| is_punct(next, ':'));
                if !is_path {
                    break;
                }
                at += 2;
            }
            _ => at += 1,
        }
    }
    at
}
