//! Keeping a test strict when another attribute, such as a timeout, has moved its body to a new thread.
//!
//! The current strict test is kept in a thread-local, which a new thread lacks. A new thread runs a closure
//! or a function, so each closure and function that another macro has written in the test begins by *joining*
//! the test: making it this thread's current test. On the test's own thread that does nothing. They find the
//! test through a `static`, because a nested function can capture nothing. The user's own code is left as it
//! is.

use std::ops::Range;

use proc_macro::{Delimiter, Group, Span, TokenStream, TokenTree};

use super::tokens::{after_prologue, code, concat, outside_angles, private, split_inner_attributes};
use crate::bare::{as_group, group, is_ident, is_punct};

/// Keeps a test strict if another macro, such as a timeout, has moved its code to a new thread. Each closure
/// and function that such a macro wrote in `body` gets a first statement that joins its thread to the test.
///
/// Returns the statements that must come before `body`, which are none if nothing was changed.
///
/// ```text
/// with_timeout(move || test(a), limit)
/// ```
///
/// becomes
///
/// ```text
/// static __STRICT_TESTS: RunningTests = RunningTests::new();
/// let __listed = __STRICT_TESTS.start();
/// with_timeout(move || { let __joined = __STRICT_TESTS.join(); test(a) }, limit)
/// ```
pub(super) fn follow(body: &mut Vec<TokenTree>, body_span: Span, root: &TokenStream) -> TokenStream {
    if is_users_own(body, body_span) || !add_joins(body) {
        return TokenStream::new();
    }
    concat([
        code("static __STRICT_TESTS:"),
        private(root, "RunningTests ="),
        private(root, "RunningTests::new(); let __listed = __STRICT_TESTS.start();"),
    ])
}

/// Adds a first statement to each closure and function that another macro wrote in `tokens`. If that macro
/// runs the code on a new thread, the statement makes the thread part of the strict test. Returns whether any
/// was added.
fn add_joins(tokens: &mut Vec<TokenTree>) -> bool {
    let mut has_joins = false;
    for at in 0..tokens.len() {
        if let Some(rewritten) = group_with_joins(&tokens[..at], &tokens[at]) {
            tokens[at] = rewritten;
            has_joins = true;
        }
    }
    // Rewriting a closure's or function's body replaces its tokens by one block, which shifts all later
    // tokens. Going backwards leaves the positions that are still to be visited unchanged.
    for at in (0..tokens.len()).rev() {
        let Some(body) = closure_body(tokens, at).or_else(|| function_body(tokens, at)) else { continue };
        if is_macro_written(&tokens[at]) {
            let joining = joining_block(&tokens[body.clone()]);
            tokens.splice(body, [joining]);
            has_joins = true;
        }
    }
    has_joins
}

/// If `token` is a group with closures or functions that another macro wrote, a copy in which each of them
/// first makes its thread part of the strict test. Otherwise `None`. `before` has the tokens that precede
/// `token`.
fn group_with_joins(before: &[TokenTree], token: &TokenTree) -> Option<TokenTree> {
    let TokenTree::Group(original) = token else { return None };
    if !holds_code_of_test(before, original) {
        return None;
    }
    let mut content: Vec<_> = original.stream().into_iter().collect();
    if is_users_own(&content, original.span()) || !add_joins(&mut content) {
        return None;
    }
    Some(group(original.delimiter(), TokenStream::from_iter(content), original.span()))
}

/// Whether to search `group`, which follows the tokens `before`, for closures and functions whose thread must
/// join the strict test. An attribute and a macro's input or definition are skipped, as they need not be
/// code. A nested module is skipped, as it cannot see the `static` through which a thread finds the test.
/// Anything else in square brackets is skipped too.
fn holds_code_of_test(before: &[TokenTree], group: &Group) -> bool {
    match before {
        [.., last] if is_punct(last, '#') || is_punct(last, '!') => false,
        [.., second_last, _] if is_ident(second_last, "mod") => false,
        [.., name, _, _] if is_ident(name, "macro_rules") => false,
        _ => group.delimiter() != Delimiter::Bracket,
    }
}

/// If a closure with no parameters starts at `at`, the position of its body.
///
/// Without a parser, the end of a body is certain only if the body is as simple as a block or a call. Any
/// other closure is passed over.
fn closure_body(tokens: &[TokenTree], at: usize) -> Option<Range<usize>> {
    let [first_bar, second_bar, rest @ ..] = &tokens[at..] else { return None };
    if !is_punct(first_bar, '|') || !is_punct(second_bar, '|') {
        return None;
    }
    let starts_plain_closure = match &tokens[..at] {
        [] => true,
        [.., word, _] if is_ident(word, "async") => false,
        // `||` starts a closure after `move`, `,` or `=`. After any other token it is taken for the operator
        // "or".
        [.., last] => is_ident(last, "move") || is_punct(last, ',') || is_punct(last, '='),
    };
    if !starts_plain_closure {
        return None;
    }
    let start = at + 2;
    if let [minus, arrow_head, ..] = rest {
        if is_punct(minus, '-') && is_punct(arrow_head, '>') {
            return block_after_signature(tokens, start);
        }
    }
    let is_simple = |token: &&TokenTree| {
        !matches!(token, TokenTree::Punct(_)) || is_punct(token, ':') || is_punct(token, '.')
    };
    let length = rest.iter().take_while(is_simple).count();
    let is_whole = rest.get(length).is_none_or(|next| is_punct(next, ',') || is_punct(next, ';'));
    (length > 0 && is_whole).then_some(start..start + length)
}

/// If the token at `at` is the `fn` of a function, the position of its body, where the caller will insert a
/// statement that makes the running thread part of the strict test. `None` for a function that must not have
/// that statement: a `const fn`, and an `async fn` with no attribute.
fn function_body(tokens: &[TokenTree], at: usize) -> Option<Range<usize>> {
    let [keyword, TokenTree::Ident(_), ..] = &tokens[at..] else { return None };
    if !is_ident(keyword, "fn") {
        return None;
    }
    let before = &tokens[..at];
    let has_qualifier = |word| {
        let mut qualifiers = before
            .iter()
            .rev()
            .take_while(|token| matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_)));
        qualifiers.any(|qualifier| is_ident(qualifier, word))
    };
    // A statement at the start of the function's body will make the running thread part of the strict test
    // until the body ends. That is wrong for an `async fn`, which may move to another thread at any `.await`.
    // An `async fn` with an attribute gets the statement anyway, as the attribute may be a timeout macro that
    // will turn the body into a plain function.
    let has_attribute = matches!(before, [.., last, _] if as_group(last, Delimiter::Bracket).is_some());
    if has_qualifier("const") || (has_qualifier("async") && !has_attribute) {
        return None;
    }
    block_after_signature(tokens, at)
}

/// The position of the block that ends the signature which starts at `start`. `None` if a `;` ends it.
fn block_after_signature(tokens: &[TokenTree], start: usize) -> Option<Range<usize>> {
    let signature = &tokens[start..];
    let is_outside_angles = outside_angles(signature);
    let is_block = |at: usize| is_outside_angles[at] && as_group(&signature[at], Delimiter::Brace).is_some();
    let block_at =
        (0..signature.len()).take_while(|&at| !is_punct(&signature[at], ';')).find(|&at| is_block(at))?;
    Some(start + block_at..start + block_at + 1)
}

/// Wraps `body`, a block or an expression, so that the thread which runs it is part of the strict test
/// meanwhile: `{ let __joined = __STRICT_TESTS.join(); body }`.
fn joining_block(body: &[TokenTree]) -> TokenTree {
    let join = code("let __joined = __STRICT_TESTS.join();");
    let content = match body {
        [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => {
            let (inner_attributes, statements) = split_inner_attributes(block);
            let block = group(Delimiter::Brace, TokenStream::from_iter(statements), block.span());
            concat([inner_attributes, after_prologue(join, block.into())])
        }
        expression => concat([join, expression.iter().cloned().collect()]),
    };
    group(Delimiter::Brace, content, Span::call_site())
}

/// Whether the user wrote the group with this content and span. If so, it is not searched for closures in
/// which another macro may have moved the test to a new thread.
///
/// The first token is checked as well as the span, because a macro may reuse the span of the user's braces
/// for a block that starts with its own statements.
fn is_users_own(content: &[TokenTree], span: Span) -> bool {
    !is_macro_written_group(span) && !content.first().is_some_and(is_macro_written)
}

/// Whether a procedural macro made this token, going by the source text at the token's span. For a token that
/// the user wrote, that text is the token itself. For a generated one it is something else, usually the
/// macro's attribute. An editor's macro server gives no source text, so there every token counts as the
/// user's.
fn is_macro_written(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) => is_macro_written_group(group.span()),
        _ => token.span().source_text().is_some_and(|source| !source.starts_with(&token.to_string())),
    }
}

fn is_macro_written_group(span: Span) -> bool {
    span.source_text().is_some_and(|source| !source.starts_with(['{', '(']))
}
