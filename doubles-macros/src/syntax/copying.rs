//! Preparing the user's expressions to be copied into the double, so that a copy means the same and draws no
//! warning of its own.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};
use syn::visit_mut::VisitMut;
use syn::{Attribute, Expr, Stmt};

use super::punctuation::{is_one_of, is_punct};
use super::{expression, spans};

/// A visitor that makes each array length and const generic argument in a type safe to copy into generated
/// code. It puts parentheses around `macro_rules!` fragments, which would lose their grouping, and keeps
/// lints off any items that the expression declares.
pub(crate) struct CopyPreparer;

impl VisitMut for CopyPreparer {
    fn visit_expr_mut(&mut self, constant: &mut Expr) {
        if matches!(constant, Expr::Lit(_)) || expression::sole_name(constant).is_some() {
            return;
        }
        match constant {
            // Only the inside of a `{ … }` argument becomes `Expr::Verbatim`. If the braces did too, syn
            // would not see them, and would print a second pair.
            Expr::Block(block) if block.label.is_none() => {
                let statements = &block.block.stmts;
                let prepared = prepare(Delimiter::Brace, quote!(#(#statements)*));
                block.block.stmts = vec![Stmt::Expr(Expr::Verbatim(prepared), None)];
            }
            _ => *constant = Expr::Verbatim(prepare(Delimiter::None, constant.to_token_stream())),
        }
    }

    // Attributes are skipped: the value in `#[doc = …]` is an expression too, but no part of a type.
    fn visit_attributes_mut(&mut self, _: &mut Vec<Attribute>) {}
}

/// Makes an array length or a const generic argument safe to copy into generated code. `brackets` are those
/// around `tokens`. `macro_rules!` fragments get parentheses where they would lose their grouping.
///
/// If the expression declares items, such as a helper `fn`, each copy declares them again. The tokens then
/// get the macro's span, or the lint `dead_code` would report the items in a copy that no test happens to
/// use.
fn prepare(brackets: Delimiter, tokens: TokenStream) -> TokenStream {
    let tokens = parenthesise_fragments(tokens);
    if expression::declares_items(brackets, tokens.clone()) { spans::quiet(tokens) } else { tokens }
}

/// Puts parentheses around each `macro_rules!` fragment that needs them, such as a `$size` of `1 + 1`.
///
/// rustc ignores the invisible group around a fragment once a procedural macro has rebuilt the tokens around
/// it, so a copy of `$size * 2` would mean `1 + 1 * 2`.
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

/// Whether a `macro_rules!` fragment, such as `1 + 1`, needs parentheses to stay one operand between the
/// token `before` it and the tokens `after` it. A fragment with no operator beside it gets none: it may be a
/// pattern, or the input of `stringify!`, and parentheses could change either.
fn needs_parentheses(fragment: &Group, before: Option<&TokenTree>, after: &[TokenTree]) -> bool {
    let has_suffix = match after.first() {
        Some(TokenTree::Group(group)) => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        next => is_one_of(next, ".?"),
    };
    let precedes_operator = match after {
        [TokenTree::Ident(word), ..] => word == "as",
        // `==` counts as an operator, but `=` and `=>` do not: a `macro_rules!` fragment before either may be
        // a pattern, as in `let $pattern = …`.
        [first, second, ..] if is_punct(Some(first), '=') => is_punct(Some(second), '='),
        _ => is_one_of(after.first(), OPERATORS),
    };
    if !has_suffix && !precedes_operator && !is_one_of(before, OPERATORS) {
        return false;
    }
    match syn::parse2(fragment.stream()) {
        Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Range(_)) => true,
        // A fragment that starts with a prefix, such as `-x` or `&x`, needs parentheses only before a field,
        // a call, an index or a `?`. Nothing else binds more tightly than the prefix.
        Ok(Expr::Unary(_) | Expr::Reference(_) | Expr::Closure(_)) => has_suffix,
        _ => false,
    }
}

/// The characters that operators are made of.
const OPERATORS: &str = "+-*/%^!&|<>=.";
