//! Preparing the user's expressions to be copied into the double, so that a copy means the same and draws no
//! warning of its own.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};
use syn::visit_mut::VisitMut;
use syn::{Attribute, Expr, Stmt};

use super::{expression, spans};

/// A visitor that prepares each array length and constant argument in a type.
pub(crate) struct CopyPreparer;

impl VisitMut for CopyPreparer {
    fn visit_expr_mut(&mut self, constant: &mut Expr) {
        if matches!(constant, Expr::Lit(_)) || expression::sole_name(constant).is_some() {
            return;
        }
        match constant {
            // A constant argument keeps its braces as syntax, or syn would print a second pair.
            Expr::Block(block) if block.label.is_none() => {
                let statements = &block.block.stmts;
                let prepared = prepare(Delimiter::Brace, quote!(#(#statements)*));
                block.block.stmts = vec![Stmt::Expr(Expr::Verbatim(prepared), None)];
            }
            _ => *constant = Expr::Verbatim(prepare(Delimiter::None, constant.to_token_stream())),
        }
    }

    // The value of `#[doc = …]` is not in a type.
    fn visit_attributes_mut(&mut self, _: &mut Vec<Attribute>) {}
}

/// Prepares an expression of a type, given as the tokens inside these `brackets`.
///
/// Every copy of the type has its own copy of any items in the expression. They get the macro's span, or
/// `dead_code` would report the ones in a copy that no test happens to use.
fn prepare(brackets: Delimiter, tokens: TokenStream) -> TokenStream {
    let tokens = parenthesise_fragments(tokens);
    if expression::declares_items(brackets, tokens.clone()) { spans::quiet(tokens) } else { tokens }
}

/// Puts parentheses around each `macro_rules!` fragment that needs them, such as a `$size` of `1 + 1`.
///
/// rustc ignores the invisible group around a fragment once a procedural macro has rebuilt the tokens around
/// it, so a copy of `$size * 2` would come to 3.
pub(crate) fn parenthesise_fragments(tokens: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut output = TokenStream::new();
    for (position, token) in tokens.iter().enumerate() {
        let TokenTree::Group(group) = token else {
            output.append(token.clone());
            continue;
        };
        let inside = parenthesise_fragments(group.stream());
        let is_fragment = group.delimiter() == Delimiter::None;
        if is_fragment && needs_parentheses(group, tokens[..position].last(), &tokens[position + 1..]) {
            output.append(Group::new(Delimiter::Parenthesis, inside));
        } else {
            output.append(spans::refill(group, inside));
        }
    }
    output
}

/// Whether the fragment is an operation that could bind to the token `before` it or to the tokens `after` it.
/// A fragment with no operator beside it is left as written: it may be a pattern, or go to `stringify!`.
fn needs_parentheses(fragment: &Group, before: Option<&TokenTree>, after: &[TokenTree]) -> bool {
    let has_suffix = match after.first() {
        Some(TokenTree::Group(group)) => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        next => is_one_of(next, ".?"),
    };
    let precedes_operator = match after {
        [TokenTree::Ident(word), ..] => word == "as",
        // `==` is an operator, unlike the `=` or `=>` after a pattern.
        [first, second, ..] if is_one_of(Some(first), "=") => is_one_of(Some(second), "="),
        _ => is_one_of(after.first(), OPERATORS),
    };
    if !has_suffix && !precedes_operator && !is_one_of(before, OPERATORS) {
        return false;
    }
    match syn::parse2(fragment.stream()) {
        Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Range(_)) => true,
        // Only a field, a call, an index or a `?` binds more tightly than a prefix such as `-` or `&`.
        Ok(Expr::Unary(_) | Expr::Reference(_) | Expr::Closure(_)) => has_suffix,
        _ => false,
    }
}

/// The characters that operators are made of.
const OPERATORS: &str = "+-*/%^!&|<>=.";

fn is_one_of(token: Option<&TokenTree>, characters: &str) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if characters.contains(punct.as_char()))
}
