//! Moving a function's parameters into the closure or async block that wraps its body.
//!
//! A `move` closure captures only the variables that it uses, and drops them in an order of its own. So the
//! wrapped body starts by binding every parameter again, and the parameters drop as they would in a function.

use proc_macro::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};

use super::item::Item;
use super::tokens::{code, concat, outside_angles};
use crate::bare::{group, is_ident, is_punct};

/// Makes the closure that wraps a function's body own all the function's parameters, so that they are dropped
/// when the body ends. Gives each parameter in the parentheses `list` a plain name, and returns statements
/// for the start of the closure, which bind the original patterns to those names.
///
/// | Parameter | Becomes | Statements |
/// | --- | --- | --- |
/// | `self` | `self` | `let _ = &self;` |
/// | `mut a: A` | `a: A` | `let (mut a,) = (a,);` |
/// | `(b, _): B` | `parameter0: B` | `let mut parameter0 = parameter0; let (b, _) = parameter0;` |
pub(super) fn move_into_body(list: &mut TokenTree) -> TokenStream {
    let TokenTree::Group(parentheses) = &*list else { return TokenStream::new() };
    let tokens: Vec<_> = parentheses.stream().into_iter().collect();
    let is_outside_angles = outside_angles(&tokens);
    let mut new_list = TokenStream::new();
    let mut statements = TokenStream::new();
    let mut start = 0;
    while start < tokens.len() {
        let comma_at = (start..tokens.len()).find(|&at| is_outside_angles[at] && is_punct(&tokens[at], ','));
        let end = comma_at.unwrap_or(tokens.len());
        let mut parameter = Item::from_tokens(&tokens[start..end]);
        statements.extend([rebind(&mut parameter, start)]);
        new_list.extend([parameter.into_stream(), code(",")]);
        start = end + 1;
    }
    *list = group(Delimiter::Parenthesis, new_list, parentheses.span());
    statements
}

/// Replaces one parameter's pattern with a plain name, and returns the statements that bind the pattern to
/// that name. `number` is different for each parameter, and goes into the name if one has to be made up.
fn rebind(parameter: &mut Item, number: usize) -> TokenStream {
    let (pattern, colon_and_type) = parameter.tokens.split_at(pattern_length(&parameter.tokens));
    let attributes = parameter.attributes_named(|name| matches!(name, "cfg" | "allow"));
    let let_statement = |pattern: TokenStream, value: TokenStream| {
        concat([attributes.clone(), code("let"), pattern, code("="), value, code(";")])
    };
    if let Some(receiver) = pattern.last().filter(|last| is_ident(last, "self")) {
        // `let self = self;` is not allowed. `let _ = &self;` mentions `self`, which is enough to make the
        // `move` closure around the body capture it.
        return let_statement(code("_"), concat([code("&"), receiver.clone().into()]));
    }

    let own_name = variable_name(pattern);
    let name = match own_name {
        // The parameter keeps its name where possible, because other attributes may read it, as rstest does
        // to find a fixture. A name that starts with `_` is replaced: the generated `let` uses the parameter,
        // and Clippy objects to any use of such a variable.
        Some(name) if !name.to_string().starts_with('_') => name.clone(),
        _ => Ident::new(&format!("parameter{number}"), Span::mixed_site()).into(),
    };
    let value = TokenStream::from(name.clone());
    let pattern = pattern.iter().cloned().collect();
    let statements = if own_name.is_some() {
        // This writes `let (a,) = (a,);`. The tuples are there only because Clippy would object to a plain
        // `let a = a;` or `let _a = parameter0;`.
        let_statement(one_tuple(pattern), one_tuple(value))
    } else {
        // A pattern such as `(b, _)` would move only a part of the argument into the closure around the body.
        // So the whole argument is moved in first, and all of it is dropped when the body ends.
        let move_whole = let_statement(concat([code("mut"), value.clone()]), value.clone());
        concat([move_whole, let_statement(pattern, value)])
    };
    parameter.tokens = [&[name], colon_and_type].concat();
    statements
}

/// The `a` of the pattern `a` or `mut a`. `None` for `_` and for any other pattern.
fn variable_name(pattern: &[TokenTree]) -> Option<&TokenTree> {
    let [modifiers @ .., name @ TokenTree::Ident(_)] = pattern else { return None };
    let is_variable = modifiers.iter().all(|word| is_ident(word, "mut")) && !is_ident(name, "_");
    is_variable.then_some(name)
}

/// `(item,)`
fn one_tuple(item: TokenStream) -> TokenStream {
    group(Delimiter::Parenthesis, concat([item, code(",")]), Span::call_site()).into()
}

/// How many tokens come before the `:` that ends a parameter's pattern. A `::` in the pattern is passed over.
fn pattern_length(parameter: &[TokenTree]) -> usize {
    let mut at = 0;
    while at < parameter.len() {
        match &parameter[at] {
            TokenTree::Punct(colon) if colon.as_char() == ':' => {
                let is_path_separator = colon.spacing() == Spacing::Joint
                    && parameter.get(at + 1).is_some_and(|next| is_punct(next, ':'));
                if !is_path_separator {
                    break;
                }
                at += 2;
            }
            _ => at += 1,
        }
    }
    at
}
