//! Keeping a test strict when another attribute, such as a timeout, has moved its body to a new thread.
//!
//! A new thread runs a closure or a function. So each closure and function that another macro has written in
//! the test begins by joining the test, which does nothing on the test's own thread. They find the test through
//! a `static`, because a nested function can capture nothing. The user's own code is left as it is.

use std::ops::Range;

use proc_macro::{Delimiter, Group, Span, TokenStream, TokenTree};

use super::tokens::{after_prologue, code, concat, outside_angles, private, split_inner_attributes};
use crate::bare::{as_group, group, is_ident, is_punct};

/// Rewrites the statements of a function's `body`, which has the span `body_span`. Returns the statements that
/// must come before them, which are none if no macro has written a closure or a function there.
///
/// ```text
/// with_timeout(move || test(a), limit)
/// ```
///
/// becomes
///
/// ```text
/// static __STRICT_RUNS: Runs = Runs::new();
/// let __run = __STRICT_RUNS.start();
/// with_timeout(move || { let __joined = __STRICT_RUNS.join(); test(a) }, limit)
/// ```
pub(super) fn follow(body: &mut Vec<TokenTree>, body_span: Span, root: &TokenStream) -> TokenStream {
    if is_users_own(body, body_span) || !add_joins(body) {
        return TokenStream::new();
    }
    concat([
        code("static __STRICT_RUNS:"),
        private(root, "Runs ="),
        private(root, "Runs::new(); let __run = __STRICT_RUNS.start();"),
    ])
}

/// Makes each closure and function that a macro wrote in `tokens` join the test. Returns whether there was any.
fn add_joins(tokens: &mut Vec<TokenTree>) -> bool {
    let mut has_joins = false;
    for at in 0..tokens.len() {
        if let Some(rewritten) = group_with_joins(&tokens[..at], &tokens[at]) {
            tokens[at] = rewritten;
            has_joins = true;
        }
    }
    // A rewritten body takes fewer tokens, so this goes backwards to keep the positions that are still to come.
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

/// A copy of `token` after [`add_joins`], if `token` is a group in which that changes anything.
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

/// The input of an attribute or of a macro need not be code, and a module cannot see the test's `static`.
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
/// Without a parser, the end of a body is certain only if the body is as simple as a block or a call. Any other
/// closure is passed over.
fn closure_body(tokens: &[TokenTree], at: usize) -> Option<Range<usize>> {
    let [first_bar, second_bar, rest @ ..] = &tokens[at..] else { return None };
    if !is_punct(first_bar, '|') || !is_punct(second_bar, '|') {
        return None;
    }
    let starts_plain_closure = match &tokens[..at] {
        [] => true,
        [.., word, _] if is_ident(word, "async") => false,
        // After anything else, `||` means "or".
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

/// If the token at `at` is the `fn` of a function that can join a test, the position of its body.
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
    // A future may leave its thread at any `.await`, so it must not join the test for that thread. An attribute on
    // an `async fn`, though, may be a timeout that is yet to turn the body into a plain function.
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

/// `{ let __joined = __STRICT_RUNS.join(); body }`, where `body` is a block or an expression.
fn joining_block(body: &[TokenTree]) -> TokenTree {
    let join = code("let __joined = __STRICT_RUNS.join();");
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

/// Whether a group with this content and this span is the user's own code, and so need not be searched. The span
/// alone does not tell, because a macro may put its own statements between the user's braces.
fn is_users_own(content: &[TokenTree], span: Span) -> bool {
    !is_macro_written_group(span) && !content.first().is_some_and(is_macro_written)
}

/// Whether a procedural macro made this token. The source text at the span of such a token is something else,
/// usually the macro's attribute. An editor gives no source text, so there every token counts as the user's.
fn is_macro_written(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) => is_macro_written_group(group.span()),
        _ => token.span().source_text().is_some_and(|source| !source.starts_with(&token.to_string())),
    }
}

fn is_macro_written_group(span: Span) -> bool {
    span.source_text().is_some_and(|source| !source.starts_with(['{', '(']))
}
