//! Wrapping a function's body, so that its locals and parameters are dropped before the check.
//!
//! ```text
//! fn name(a: A) -> R { strict::<R>(Box::new(move || -> R { let _ = &a; body }), is_err) }
//! ```

use proc_macro::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};

use super::item::Item;
use super::tokens::{as_group, code, group, is_ident, is_punct, located};

pub(super) fn wrap(function: &mut Item, root: &TokenStream) {
    let should_panic = function.has_attribute(|name| name == "should_panic");
    let signature = &mut function.rest;
    let (Some(keyword), Some(list)) =
        (signature.iter().position(|token| is_ident(token, "fn")), parameter_list(signature))
    else {
        return;
    };
    let Some(TokenTree::Group(body)) = signature.pop() else { return };
    let (name, is_async) =
        (signature[keyword + 1].span(), signature[..keyword].iter().any(|word| is_ident(word, "async")));
    let result = result_type(&signature[list + 1..]);

    let statements: Vec<_> = body.stream().into_iter().collect();
    let (inner_attributes, statements) = statements.split_at(inner_attributes(&statements));
    let mut inner = move_parameters(&mut signature[list]);
    let private = |path: &str| TokenStream::from_iter([root.clone(), code("::__private::"), code(path)]);
    if let (true, Some(result)) = (is_async, &result) {
        // An async block has no place for its type, which `?` and coercions need from the start.
        let never = [code("let __result:"), result.clone(), code("="), private("never(); return __result;")];
        inner.extend([code("if false"), braces(TokenStream::from_iter(never), Span::call_site())]);
    }
    inner.extend(statements.iter().cloned());
    let inner = braces(inner, body.span());

    let mut arguments = match (is_async, &result) {
        (true, _) => TokenStream::from_iter([code("async move"), inner]),
        (false, Some(result)) => boxed(private("Box::new"), [code("move || ->"), result.clone(), inner]),
        (false, None) => boxed(private("Box::new"), [code("move ||"), TokenStream::new(), inner]),
    };
    let runner = match (is_async, should_panic) {
        (true, _) => "strict_async",
        (false, true) => "strict_should_panic",
        (false, false) => "strict",
    };
    if is_async || !should_panic {
        arguments.extend([code(",")]);
        arguments.extend(match signature.get(list + 1).is_some_and(|arrow| is_punct(arrow, '-')) {
            true => [code("|__result|"), private("Returned(__result).__is_err()")],
            false => [TokenStream::new(), private("is_never_err")],
        });
    }
    // A fault is reported at the function's name.
    let mut call: TokenStream = inner_attributes.iter().cloned().collect();
    call.extend([located(private(runner), name), group(Delimiter::Parenthesis, arguments, name).into()]);
    if is_async {
        call.extend([located(code(".await"), name)]);
    }
    signature.push(group(Delimiter::Brace, call, body.span()));
}

fn braces(content: TokenStream, span: Span) -> TokenStream {
    group(Delimiter::Brace, content, span).into()
}

fn boxed(function: TokenStream, closure: [TokenStream; 3]) -> TokenStream {
    let closure = group(Delimiter::Parenthesis, TokenStream::from_iter(closure), Span::call_site());
    TokenStream::from_iter([function, closure.into()])
}

/// For each token, whether it is outside all angle brackets.
fn outside_angles(tokens: &[TokenTree]) -> Vec<bool> {
    let (mut outside, mut depth, mut is_arrow) = (Vec::new(), 0_usize, false);
    for token in tokens {
        if is_punct(token, '<') {
            depth += 1;
        } else if is_punct(token, '>') && !is_arrow {
            depth = depth.saturating_sub(1);
        }
        is_arrow = is_punct(token, '-');
        outside.push(depth == 0);
    }
    outside
}

/// The position of the parentheses after the function's name and generics.
fn parameter_list(signature: &[TokenTree]) -> Option<usize> {
    let (keyword, outside) =
        (signature.iter().position(|token| is_ident(token, "fn"))?, outside_angles(signature));
    (keyword..signature.len())
        .find(|&at| outside[at] && as_group(&signature[at], Delimiter::Parenthesis).is_some())
}

/// `None` if there is none, or if a closure could not declare it.
fn result_type(after_parameters: &[TokenTree]) -> Option<TokenStream> {
    let [arrow, _, rest @ ..] = after_parameters else { return None };
    let ty = &rest[..rest.iter().position(|token| is_ident(token, "where")).unwrap_or(rest.len())];
    let is_never = matches!(ty, [only] if is_punct(only, '!'));
    let ty: TokenStream = ty.iter().cloned().collect();
    (is_punct(arrow, '-') && !is_never && !has_impl(ty.clone())).then_some(ty)
}

fn has_impl(ty: TokenStream) -> bool {
    ty.into_iter().any(|token| match &token {
        TokenTree::Group(group) => has_impl(group.stream()),
        _ => is_ident(&token, "impl"),
    })
}

/// How many tokens the `#![…]` at the start of a body take.
fn inner_attributes(body: &[TokenTree]) -> usize {
    match body {
        [pound, bang, _, rest @ ..] if is_punct(pound, '#') && is_punct(bang, '!') => {
            3 + inner_attributes(rest)
        }
        _ => 0,
    }
}

/// The statements that make a closure take every parameter, used or not. A pattern is replaced by a name,
/// and bound again inside.
fn move_parameters(list: &mut TokenTree) -> TokenStream {
    let TokenTree::Group(parentheses) = &*list else { return TokenStream::new() };
    let tokens: Vec<_> = parentheses.stream().into_iter().collect();
    let outside = outside_angles(&tokens);
    let (mut declared, mut captures, mut bindings) =
        (TokenStream::new(), TokenStream::new(), TokenStream::new());
    let mut start = 0;
    while start < tokens.len() {
        let end = (start..tokens.len())
            .find(|&at| outside[at] && is_punct(&tokens[at], ','))
            .unwrap_or(tokens.len());
        let mut parameter = Item::of(&tokens[start..end]);
        let pattern = &parameter.rest[..pattern_length(&parameter.rest)];
        let name = match pattern {
            [.., name] if is_ident(name, "self") => name.clone(),
            [name @ TokenTree::Ident(_)] if !is_ident(name, "_") => name.clone(),
            [word, name @ TokenTree::Ident(_)] if is_ident(word, "mut") => name.clone(),
            _ => {
                let name = TokenTree::from(Ident::new(&format!("__parameter{start}"), Span::mixed_site()));
                bindings.extend([
                    code("let"),
                    pattern.iter().cloned().collect(),
                    code("="),
                    name.clone().into(),
                    code(";"),
                ]);
                parameter.rest = [std::slice::from_ref(&name), &parameter.rest[pattern.len()..]].concat();
                name
            }
        };
        // A closure drops what it took in the order of first use, and a function its parameters last first.
        captures = TokenStream::from_iter([code("let _ = &"), name.into(), code(";"), captures]);
        declared.extend([parameter.into_tokens(), code(",")]);
        start = end + 1;
    }
    *list = group(Delimiter::Parenthesis, declared, parentheses.span());
    TokenStream::from_iter([captures, bindings])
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
