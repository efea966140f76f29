//! Preparing the user's expressions to be copied into the double, so that a copy means the same and draws no
//! warning of its own.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Attribute, Expr, Stmt};

use super::{expression, nesting, spans};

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

/// Puts parentheses around each `macro_rules!` fragment that is an operation, such as a `$size` of `1 + 1`.
///
/// rustc ignores the invisible group around a fragment once a procedural macro has handled it, so a copy of
/// `$size * 2` would come to 3.
pub(crate) fn parenthesise_fragments(tokens: TokenStream) -> TokenStream {
    spans::map_tokens(tokens, &|token| match token {
        TokenTree::Group(fragment) if fragment.delimiter() == Delimiter::None && is_operation(&fragment) => {
            Group::new(Delimiter::Parenthesis, fragment.stream()).into()
        }
        token => token,
    })
}

fn is_operation(fragment: &Group) -> bool {
    let tokens = fragment.stream();
    nesting::is_short(&tokens)
        && matches!(syn::parse2(tokens), Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Range(_)))
}
