//! Reading and writing bare tokens.

use proc_macro::{Delimiter, Literal, Span, TokenStream, TokenTree};

use crate::bare::{group, is_ident, is_punct};

/// For each token, whether it is outside all angle brackets.
pub(super) fn outside_angles(tokens: &[TokenTree]) -> Vec<bool> {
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

/// Whether an attribute with this last name makes a test.
pub(super) fn is_test(name: &str) -> bool {
    name.ends_with("test") || matches!(name, "test_case" | "test_matrix" | "quickcheck" | "apply")
}

pub(super) fn code(text: &str) -> TokenStream {
    text.parse().expect("the macro's own code")
}

/// The same tokens, which errors and panics now place at `span`.
pub(super) fn located(tokens: TokenStream, span: Span) -> TokenStream {
    let mut out = Vec::new();
    for mut token in tokens {
        // `$crate` has its meaning from its span.
        if !is_ident(&token, "$crate") {
            token.set_span(span);
        }
        out.push(token);
    }
    TokenStream::from_iter(out)
}

/// `#[doubles::strict(options)]`, without the `#`.
pub(super) fn attribute(root: &TokenStream, options: TokenStream) -> TokenTree {
    let options = group(Delimiter::Parenthesis, options, Span::call_site());
    let content = TokenStream::from_iter([root.clone(), code("::strict"), options.into()]);
    group(Delimiter::Bracket, content, Span::call_site())
}

pub(super) fn error(span: Span, message: &str) -> TokenStream {
    located(code(&format!("::core::compile_error! {{ {} }}", Literal::string(message))), span)
}
