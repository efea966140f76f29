//! Wrapping a function's body, so that its locals and parameters are dropped before the check.
//!
//! ```text
//! fn name(a: A) -> R { strict(Box::new(move || -> R { let a = a; match () { () => body } }), is_err) }
//! ```

use proc_macro::{Delimiter, Span, TokenStream, TokenTree};

use super::item::Item;
use super::parameters::move_into_body;
use super::tokens::{code, located, outside_angles};
use crate::bare::{as_group, group, is_ident, is_punct};

pub(super) fn wrap(function: &mut Item, root: &TokenStream) {
    let should_panic = function.has_attribute(|name| name == "should_panic");
    let signature = &mut function.rest;
    let Some(keyword) = signature.iter().position(|token| is_ident(token, "fn")) else { return };
    let Some(list) = parameter_list(signature, keyword) else { return };
    let Some(TokenTree::Group(body)) = signature.pop() else { return };
    let (name, is_async) =
        (signature[keyword + 1].span(), signature[..keyword].iter().any(|word| is_ident(word, "async")));
    let declared = result_type(&signature[list + 1..]).to_vec();
    let (has_result, is_never) = (!declared.is_empty(), matches!(&*declared, [only] if is_punct(only, '!')));
    // These cannot be written as the type of a local.
    let result = Some(TokenStream::from_iter(declared)).filter(|ty| has_result && !is_never && !has_impl(ty));
    let private = |path: &str| TokenStream::from_iter([root.clone(), code("::__private::"), code(path)]);

    let mut statements: Vec<_> = body.stream().into_iter().collect();
    let mut outer: TokenStream = statements.drain(..inner_attributes(&statements)).collect();
    follow_rstest_timeout(&mut statements, private("on_any_thread"));
    let mut inner = move_into_body(&mut signature[list]);
    if let (true, Some(result)) = (is_async, &result) {
        // An async block has no place for its type, which `?` and coercions need from the start.
        let never = [code("let __result:"), result.clone(), code("="), private("never(); return __result;")];
        inner.extend([code("if false"), braces(never)]);
    }
    let mut block = group(Delimiter::Brace, TokenStream::from_iter(statements), body.span()).into();
    if !inner.is_empty() {
        // In every edition an arm drops its temporaries, which may borrow the parameters.
        block = braces([inner, code("match ()"), braces([code("() =>"), block])]);
    }

    let mut arguments = match result {
        _ if is_async => TokenStream::from_iter([code("async move"), block]),
        Some(result) => call(private("Box::new"), [code("move || ->"), result, block]),
        None => call(private("Box::new"), [code("move ||"), block]),
    };
    let runner = match (is_async, should_panic) {
        (true, _) => "strict_async",
        (false, true) => "strict_should_panic",
        (false, false) => "strict",
    };
    if is_async || !should_panic {
        arguments.extend(match has_result {
            true if is_never => [code(", |_|"), code("false")],
            true => [code(", |__result|"), private("ResultProbe(__result).__is_err()")],
            false => [code(","), private("is_never_err")],
        });
    }
    // A fault is reported at the function's name.
    outer.extend([located(private(runner), name), group(Delimiter::Parenthesis, arguments, name).into()]);
    outer.extend([located(code(if is_async { ".await" } else { "" }), name)]);
    outer.extend([code(if has_result { "" } else { ";" })]);
    signature.push(group(Delimiter::Brace, outer, body.span()));
}

fn braces<const N: usize>(content: [TokenStream; N]) -> TokenStream {
    group(Delimiter::Brace, TokenStream::from_iter(content), Span::call_site()).into()
}

fn call<const N: usize>(function: TokenStream, argument: [TokenStream; N]) -> TokenStream {
    let argument = group(Delimiter::Parenthesis, TokenStream::from_iter(argument), Span::call_site());
    TokenStream::from_iter([function, argument.into()])
}

/// Under a timeout rstest ends a test with `execute_with_timeout_sync(closure, duration)`, which runs the
/// user's code on a thread of its own. That thread must be the test's too.
fn follow_rstest_timeout(statements: &mut [TokenTree], on_any_thread: TokenStream) {
    let [.., function, list] = statements else { return };
    let (true, Some(arguments)) =
        (is_ident(function, "execute_with_timeout_sync"), as_group(list, Delimiter::Parenthesis))
    else {
        return;
    };
    let mut arguments = arguments.stream().into_iter();
    let closure = arguments.by_ref().take_while(|token| !is_punct(token, ',')).collect();
    let arguments = [call(on_any_thread, [closure]), code(","), arguments.collect()];
    *list = group(Delimiter::Parenthesis, TokenStream::from_iter(arguments), list.span());
}

/// The position of the parentheses after the function's name and generics.
fn parameter_list(signature: &[TokenTree], keyword: usize) -> Option<usize> {
    let outside = outside_angles(signature);
    (keyword..signature.len())
        .find(|&at| outside[at] && as_group(&signature[at], Delimiter::Parenthesis).is_some())
}

/// Empty if there is none.
fn result_type(after_parameters: &[TokenTree]) -> &[TokenTree] {
    match after_parameters {
        [arrow, _, rest @ ..] if is_punct(arrow, '-') => {
            rest.split(|token| is_ident(token, "where")).next().unwrap_or(rest)
        }
        _ => &[],
    }
}

fn has_impl(ty: &TokenStream) -> bool {
    ty.clone().into_iter().any(|token| match &token {
        TokenTree::Group(group) => has_impl(&group.stream()),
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
