//! Instruments the closure of a `that!`, so that a failure can say which clause of `a && b` was false.
//!
//! Before each clause goes a *mark*, a call that notes the clause's number and returns true: `a && b` becomes
//! `begin_clause(0) && a && begin_clause(1) && b`. The last mark to run belongs to the false clause. No token
//! of the user's is changed or wrapped, so inference, captures, temporaries and lints stay as they are.
//!
//! An editor completes a name by comparing two expansions, one with a name at the cursor and one without. The
//! two must agree up to the cursor. A clause's text in its mark would differ before the cursor, so a mark
//! holds only a number, and the texts come after the closure.

use proc_macro2::{Delimiter, Group, Literal, Spacing, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::parse::Parser;
use syn::{BinOp, Block, Expr, ExprClosure, Stmt};

/// Expands `that!`. The input is the path of the `doubles` crate, and then the user's tokens in brackets.
///
/// `$crate [|n| *n > 1 && *n < 9]` becomes
///
/// ```text
/// predicate!(
///     "that!" [|n| (begin_clause(0)) && *n > 1 && (begin_clause(1)) && *n < 9]
///     ["*n > 1", "*n < 9"] |n| *n > 1 && *n < 9
/// )
/// ```
///
/// The `begin_clause` calls and the list of texts let a failure say which clause was false. Anything but a
/// closure whose result is `a && b && …` is passed on untouched, with an empty list.
pub(crate) fn that(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let (Some(root), Some(TokenTree::Group(written))) = (input.next(), input.next()) else {
        return TokenStream::new();
    };
    let written = written.stream();
    let mut marker = Marker { root: &root, clauses: Vec::new() };
    match marker.mark_closure(written.clone()) {
        Some(marked) => {
            let texts = as_written(&marker.clauses, &written.to_string());
            quote!(#root::__private::predicate!("that!" [#marked] [#(#texts),*] #written))
        }
        None => quote!(#root::__private::predicate!("that!" [#written] [] #written)),
    }
}

/// Inserts `begin_clause(n) &&` before each clause of a closure such as `|x| a && b`, so that a failure can
/// say which clause was false. Each method returns `None` if the closure has to stay untouched.
struct Marker<'a> {
    /// The path of the `doubles` crate.
    root: &'a TokenTree,
    /// The source text of each `&&` clause found so far, in order, for failure messages.
    clauses: Vec<String>,
}

impl Marker<'_> {
    fn mark_closure(&mut self, closure: TokenStream) -> Option<TokenStream> {
        let mut tokens: Vec<TokenTree> = closure.into_iter().collect();
        if tokens.last().is_some_and(|last| is_punct(last, ',')) {
            tokens.pop();
        }
        if let [TokenTree::Group(fragment)] = &tokens[..] {
            return if is_fragment(fragment) { self.mark_closure(fragment.stream()) } else { None };
        }
        let (head, body) = tokens.split_at(body_start(&tokens)?);
        if has_compound_fragment(head) {
            return None;
        }
        let body = self.mark_expression(body)?;
        let outline = outline(head);
        syn::parse2::<ExprClosure>(quote!(#outline {})).ok()?;
        Some(quote!(#(#head)* #body))
    }

    fn mark_expression(&mut self, expression: &[TokenTree]) -> Option<TokenStream> {
        if let [TokenTree::Group(group)] = expression {
            return self.mark_group(group);
        }
        if !is_conjunction(expression) || has_compound_fragment(expression) {
            return None;
        }
        let mut marked = TokenStream::new();
        let mut rest = expression;
        while let Some(length) = first_clause_length(rest) {
            marked.extend(self.mark_clause(&rest[..length])?);
            let (and, later_clauses) = rest[length..].split_at("&&".len());
            marked.extend(quote!(#(#and)*));
            rest = later_clauses;
        }
        marked.extend(self.mark_clause(rest)?);
        Some(marked)
    }

    /// Inserts `begin_clause(n) &&` before each clause of the `a && b` inside a group, so that a failed
    /// `that!` can say which clause was false. The group may be `(a && b)`, a block that ends in `a && b`, or
    /// the invisible group around a `macro_rules!` fragment. `None` if the group has to stay untouched.
    fn mark_group(&mut self, group: &Group) -> Option<TokenStream> {
        let tokens: Vec<TokenTree> = group.stream().into_iter().collect();
        let content = match group.delimiter() {
            Delimiter::Bracket => return None,
            Delimiter::None => return self.mark_expression(&tokens),
            Delimiter::Parenthesis => self.mark_expression(&tokens)?,
            Delimiter::Brace => {
                let (statements, last) = tokens.split_at(last_expression_start(&tokens)?);
                if has_compound_fragment(statements) {
                    return None;
                }
                let last = self.mark_expression(last)?;
                quote!(#(#statements)* #last)
            }
        };
        let mut marked = Group::new(group.delimiter(), content);
        marked.set_span(group.span());
        Some(quote!(#marked))
    }

    /// Turns the clause `*n > 1` into `(begin_clause(0)) && *n > 1`, and saves its text. The call tells the
    /// runtime which clause is running, so that a failure can name the false one.
    fn mark_clause(&mut self, clause: &[TokenTree]) -> Option<TokenStream> {
        let first = clause.first()?;
        // If a clause of the `that!` closure starts with an attribute, such as a `#[cfg]`, inserting
        // `begin_clause(n) &&` before it could change which expression the attribute applies to. So the
        // closure is left untouched.
        if is_punct(first, '#') {
            return None;
        }
        let root = self.root;
        let number = Literal::usize_unsuffixed(self.clauses.len());
        let mark = quote!(#root::__private::begin_clause(#number));
        let clause = quote!(#(#clause)*);
        self.clauses.push(clause.to_string());
        // The parentheses in `(begin_clause(0)) && clause` get the user's span. If the body of the `that!`
        // closure began with a token that has this macro's span, rustc would take the whole closure for
        // generated code, give it this crate's edition, and suggest `move` in the wrong place.
        Some(quote_spanned!(first.span()=> (#mark) && #clause))
    }
}

/// Where the body starts in `move |x: &T| body` or `|x| -> bool { body }`.
fn body_start(closure: &[TokenTree]) -> Option<usize> {
    let mut bars = (0..closure.len()).filter(|&position| is_punct(&closure[position], '|'));
    let after_parameters = bars.nth(1)? + 1;
    let has_return_type = starts_with_pair(&closure[after_parameters..], '-', '>');
    Some(if has_return_type { closure.len() - 1 } else { after_parameters })
}

/// Where the last expression of a block starts: after the last `;`, and after any statements that end in
/// braces.
fn last_expression_start(block: &[TokenTree]) -> Option<usize> {
    let after_semicolon =
        block.iter().rposition(|token| is_punct(token, ';')).map_or(0, |position| position + 1);
    (after_semicolon..block.len()).find(|&start| {
        let may_start = start == after_semicolon || is_braces(&block[start - 1]);
        may_start
            && matches!(
                Block::parse_within.parse2(outline(&block[start..])).as_deref(),
                Ok([Stmt::Expr(_, None)])
            )
    })
}

/// Whether the outermost operator of an expression is `&&`.
fn is_conjunction(expression: &[TokenTree]) -> bool {
    // Most closures have no `&&` at all, and this check saves the time of parsing them.
    if !(0..expression.len()).any(|position| starts_with_pair(&expression[position..], '&', '&')) {
        return false;
    }
    matches!(syn::parse2(outline(expression)), Ok(Expr::Binary(binary)) if matches!(binary.op, BinOp::And(_)))
}

/// The length, in tokens, of the first clause of `a && b && …`, or `None` if only one clause is left. The
/// clause ends at the first `&&` that follows a complete expression, so not at the `&&` in `a == &&b` or in
/// `if a && b { … }`.
fn first_clause_length(conjunction: &[TokenTree]) -> Option<usize> {
    (1..conjunction.len()).find(|&length| {
        let (clause, rest) = conjunction.split_at(length);
        starts_with_pair(rest, '&', '&') && syn::parse2::<Expr>(outline(clause)).is_ok()
    })
}

/// A simplified copy of the tokens, for syn to find an expression's structure in: `f(a, b)[i + 1].` becomes
/// `f()[x].x`.
///
/// Groups are emptied, so parsing is quick however much they hold. A name is supplied after a `.` or a `::`
/// that lacks one, so that the expression still parses while the user is typing that name in an editor.
fn outline(tokens: &[TokenTree]) -> TokenStream {
    let mut outline = TokenStream::new();
    for (position, token) in tokens.iter().enumerate() {
        outline.extend(match token {
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Parenthesis => quote!(()),
                Delimiter::Brace => quote!({}),
                Delimiter::Bracket => quote!([x]),
                Delimiter::None => quote!(x),
            },
            _ if lacks_name_after(tokens, position) => quote!(#token x),
            _ => quote!(#token),
        });
    }
    outline
}

/// Whether the token at `position` is a `.` or the end of a `::`, and the name that should follow is missing.
fn lacks_name_after(tokens: &[TokenTree], position: usize) -> bool {
    let token = &tokens[position];
    let previous_is = |character| position > 0 && is_punct(&tokens[position - 1], character);
    let next = tokens.get(position + 1);
    let next_is = |character| next.is_some_and(|next| is_punct(next, character));

    let is_dot = is_punct(token, '.') && !previous_is('.') && !next_is('.');
    let ends_path_separator = is_punct(token, ':') && previous_is(':') && !next_is('<');
    (is_dot || ends_path_separator) && matches!(next, None | Some(TokenTree::Punct(_)))
}

/// Whether a group is the invisible one that `macro_rules!` puts around a fragment such as `$limit:expr`.
fn is_fragment(group: &Group) -> bool {
    group.delimiter() == Delimiter::None
}

/// Whether one of the tokens is a `macro_rules!` fragment that holds several tokens, such as a `$sum` of
/// `a + b`. Such code must not be rebuilt: rustc would forget the fragment's grouping, and read `$sum * 2` as
/// `a + b * 2`.
fn has_compound_fragment(tokens: &[TokenTree]) -> bool {
    tokens.iter().any(|token| match token {
        TokenTree::Group(group) if is_fragment(group) => {
            let content: Vec<TokenTree> = group.stream().into_iter().collect();
            content.len() != 1 || has_compound_fragment(&content)
        }
        _ => false,
    })
}

/// Restores the user's spacing in the `&&` clauses of a `that!` closure, for failure messages: `* n > - 1`
/// becomes `*n > -1`. The clauses lost their spacing when their tokens were split off, but the text of the
/// whole `closure` still has it.
fn as_written(clauses: &[String], closure: &str) -> Vec<String> {
    // `offsets` says where each byte of `unspaced` is in `closure`.
    let mut unspaced = String::new();
    let mut offsets = Vec::new();
    for (offset, character) in closure.char_indices() {
        if !character.is_whitespace() {
            unspaced.push(character);
            offsets.extend(offset..offset + character.len_utf8());
        }
    }
    // The `&&` clauses end the text of the `that!` closure, and a clause's text may also occur earlier in it.
    // So the clauses are searched for from the end, last clause first.
    let mut texts = clauses.to_vec();
    for text in texts.iter_mut().rev() {
        let wanted: String = text.split_whitespace().collect();
        if let Some(start) = unspaced.rfind(&wanted).filter(|_| !wanted.is_empty()) {
            closure[offsets[start]..=offsets[start + wanted.len() - 1]].clone_into(text);
            unspaced.truncate(start);
        }
    }
    texts
}

fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

fn is_braces(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// Whether the tokens start with an operator of two characters, such as `&&`.
fn starts_with_pair(tokens: &[TokenTree], first: char, second: char) -> bool {
    let [TokenTree::Punct(punct), next, ..] = tokens else { return false };
    punct.as_char() == first && punct.spacing() == Spacing::Joint && is_punct(next, second)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The expansion of `that!(closure)`, without its spaces.
    fn expansion(closure: &str) -> String {
        that(format!("root [{closure}]").parse().unwrap()).to_string().replace(' ', "")
    }

    #[test]
    fn tokens_that_do_not_parse_pass_through_untouched() {
        for broken in [
            "|x| a &&",
            "|x| && a b",
            "|x| a && b c",
            "|x",
            "|x| ->",
            "|x|",
            ",",
            "|x| { a && }",
            "a | b | c && d",
        ] {
            let tokens = broken.replace(' ', "");

            assert_eq!(
                expansion(broken),
                format!("root::__private::predicate!(\"that!\"[{tokens}][]{tokens})")
            );
        }
    }

    #[test]
    fn a_name_that_is_being_completed_changes_nothing_before_it() {
        for typing in
            ["|x| a && x.NAME", "|x| a && x.NAME && b", "|x| a && x == Kind::NAME", "|x| { a && f(x.NAME) }"]
        {
            let with_name = expansion(typing);
            let (before_name, _) = with_name.split_once("NAME").unwrap();

            assert!(before_name.contains("begin_clause(1)"), "{with_name}");
            assert!(expansion(&typing.replace("NAME", "")).starts_with(before_name), "{typing}");
        }
    }
}
