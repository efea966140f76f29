//! Small functions that read and write the compiler's own `proc_macro` tokens. `#[strict]` uses them in place
//! of `syn` and `quote`.

use proc_macro::{Delimiter, Group, Literal, Span, TokenStream, TokenTree};

use crate::bare::{group, is_ident, is_punct};

/// For each token, whether it is outside all `<…>`. Angle brackets, unlike other brackets, make no token
/// group.
pub(super) fn outside_angles(tokens: &[TokenTree]) -> Vec<bool> {
    let mut is_outside = Vec::new();
    let mut depth = 0_usize;
    // The `>` of a `->` closes nothing.
    let mut is_after_minus = false;
    for token in tokens {
        if is_punct(token, '<') {
            depth += 1;
        } else if is_punct(token, '>') && !is_after_minus {
            depth = depth.saturating_sub(1);
        }
        is_after_minus = is_punct(token, '-');
        is_outside.push(depth == 0);
    }
    is_outside
}

/// Turns a piece of Rust source that the macro itself supplies into tokens. Panics if its brackets are
/// unbalanced.
pub(super) fn code(text: &str) -> TokenStream {
    text.parse().expect("the macro's own code")
}

pub(super) fn concat<const N: usize>(parts: [TokenStream; N]) -> TokenStream {
    TokenStream::from_iter(parts)
}

/// `{ content }`
pub(super) fn braces(content: TokenStream) -> TokenStream {
    group(Delimiter::Brace, content, Span::call_site()).into()
}

/// `function(arguments)`
pub(super) fn call(function: TokenStream, arguments: TokenStream) -> TokenStream {
    concat([function, group(Delimiter::Parenthesis, arguments, Span::call_site()).into()])
}

/// Gives `tokens` the span `span`, so that a compile error or a panic in them is reported there.
pub(super) fn located(tokens: TokenStream, span: Span) -> TokenStream {
    let mut out = Vec::new();
    for mut token in tokens {
        // `$crate` keeps its span, which is how the compiler knows which crate it names.
        if !is_ident(&token, "$crate") {
            token.set_span(span);
        }
        out.push(token);
    }
    TokenStream::from_iter(out)
}

/// `compile_error! { "message" }`, reported at `span`.
pub(super) fn error(span: Span, message: &str) -> TokenStream {
    located(code(&format!("::core::compile_error! {{ {} }}", Literal::string(message))), span)
}

/// Puts the statements `prologue` before a function's body, `block`: `{ prologue match () { () => block } }`.
/// Gives just `block` if the prologue is empty.
///
/// The prologue may declare locals, such as the function's rebound parameters, and temporaries in the block's
/// last expression may borrow them. Before edition 2024 those temporaries would outlive the locals, which
/// does not compile. The `match` is there because an arm drops its temporaries in time.
pub(super) fn after_prologue(prologue: TokenStream, block: TokenStream) -> TokenStream {
    if prologue.is_empty() {
        return block;
    }
    let arm = concat([code("() =>"), block]);
    braces(concat([prologue, code("match ()"), braces(arm)]))
}

/// Splits a function's body into its leading `#![…]` attributes and its statements. The caller wraps only the
/// statements, because those attributes must stay at the start of the function's own body.
pub(super) fn split_inner_attributes(block: &Group) -> (TokenStream, Vec<TokenTree>) {
    let mut statements: Vec<_> = block.stream().into_iter().collect();
    let attributes = statements.drain(..inner_attributes_length(&statements)).collect();
    (attributes, statements)
}

/// How many tokens the `#![…]` attributes at the start of a body take up.
fn inner_attributes_length(body: &[TokenTree]) -> usize {
    match body {
        [pound, bang, _, rest @ ..] if is_punct(pound, '#') && is_punct(bang, '!') => {
            3 + inner_attributes_length(rest)
        }
        _ => 0,
    }
}

/// `root::__private::` followed by `path`, which names something that the runtime exports for generated code.
pub(super) fn private(root: &TokenStream, path: &str) -> TokenStream {
    concat([root.clone(), code("::__private::"), code(path)])
}
