//! Splitting the inside of `#[double(…)]` into its options.
//!
//! This does not use `syn`, which is absent when the `generate` feature is off, so both kinds of build split
//! options with the same code. The work is in telling the commas between options from the commas inside one:
//!
//! ```text
//! type Saved = Result<u8, Error>,   const SMALL = A < B,   const PICK = |a, b| min::<u8, u8>(a, b)
//! ```

use proc_macro::{Delimiter, Punct, Spacing, TokenStream, TokenTree};

use crate::bare::{as_group, is_ident, is_punct};

/// The tokens of each option, without the commas between options.
pub(crate) fn split(list: TokenStream) -> Vec<Vec<TokenTree>> {
    let mut options = Vec::new();
    let mut rest: Vec<TokenTree> = list.into_iter().collect();
    while let Some(first) = rest.first() {
        // `macro_rules!` puts an invisible group around an `$option:meta`.
        if let Some(fragment) = as_group(first, Delimiter::None).map(|group| group.stream()) {
            rest.splice(..1, fragment);
            continue;
        }
        let length = if has_expression(&rest) { expression_length(&rest) } else { type_length(&rest) };
        // A stray comma, as in `a,, b`, has length 0. It is kept as an option of its own, so that the caller
        // reports it as a bad option.
        options.push(rest.drain(..length.max(1)).collect());
        if length > 0 && !rest.is_empty() {
            rest.remove(0);
        }
    }
    options
}

/// Whether the tokens start with an option whose value is an expression: `const NAME = …` or `name = |…| …`.
fn has_expression(tokens: &[TokenTree]) -> bool {
    let is_closure = tokens.get(2).is_some_and(|start| is_punct(start, '|') || is_ident(start, "move"));
    is_ident(&tokens[0], "const") || is_closure
}

/// How many tokens come before the first comma outside angle brackets.
fn type_length(tokens: &[TokenTree]) -> usize {
    let mut position = 0;
    while tokens.get(position).is_some_and(|token| !is_punct(token, ',')) {
        position =
            if is_punct(&tokens[position], '<') { after_angles(tokens, position) } else { position + 1 };
    }
    position
}

/// The position after the `>` that closes the `<` at `start`.
fn after_angles(tokens: &[TokenTree], start: usize) -> usize {
    let mut depth = 0;
    for (position, token) in tokens.iter().enumerate().skip(start) {
        if is_punct(token, '<') {
            depth += 1;
        } else if is_punct(token, '>') && !is_punct(&tokens[position - 1], '-') {
            depth -= 1;
        }
        if depth == 0 {
            return position + 1;
        }
    }
    tokens.len()
}

/// The length, in tokens, of the first option in a list, where that option's value is an expression. The
/// option ends at the first comma that is not inside generic arguments (`f::<A, B>`) or a closure's
/// parameters (`|a, b|`).
fn expression_length(tokens: &[TokenTree]) -> usize {
    let mut scanner = Scanner { tokens, position: 0, expects_operand: true, is_in_type: false };
    while let Some(token) = tokens.get(scanner.position).filter(|token| !is_punct(token, ',')) {
        scanner.pass(token);
    }
    scanner.position
}

/// Reads an expression just closely enough to tell when `<` and `|` are brackets, and when operators.
struct Scanner<'a> {
    tokens: &'a [TokenTree],
    position: usize,
    /// True where an operand must come next: at the start, and after an operator or a keyword such as `if`.
    /// There a `<` or a `|` cannot be an operator, so it opens `<T as Trait>` or a closure's parameters.
    expects_operand: bool,
    /// True in the type after `as` or `->`, where a `<` after a name opens generic arguments.
    is_in_type: bool,
}

impl Scanner<'_> {
    /// Moves past `token`, which is at the current position. If it opens `<…>` or a closure's `|…|`, moves
    /// past the closing `>` or `|` too.
    fn pass(&mut self, token: &TokenTree) {
        const BEFORE_OPERAND: [&str; 14] = [
            "as", "async", "break", "const", "dyn", "else", "for", "if", "in", "match", "move", "mut",
            "return", "while",
        ];
        match token {
            TokenTree::Punct(punct) => return self.pass_punct(punct),
            TokenTree::Ident(word) => {
                let word = word.to_string();
                self.expects_operand = BEFORE_OPERAND.contains(&word.as_str());
                self.is_in_type |= word == "as";
            }
            TokenTree::Group(_) | TokenTree::Literal(_) => {
                self.expects_operand = false;
                self.is_in_type = false;
            }
        }
        self.position += 1;
    }

    fn pass_punct(&mut self, punct: &Punct) {
        let character = punct.as_char();
        let is_joined_to = |second| {
            let next = self.tokens.get(self.position + 1);
            punct.spacing() == Spacing::Joint && next.is_some_and(|next| is_punct(next, second))
        };
        let is_arrow = character == '-' && is_joined_to('>');
        let is_doubled = matches!(character, '<' | '|') && is_joined_to(character);
        let follows_name = matches!(self.tokens[..self.position].last(), Some(TokenTree::Ident(_)));
        let opens_arguments = self.is_in_type && follows_name && !is_joined_to('=');

        if character == '<' && (self.expects_operand || opens_arguments) {
            // A `|` after `<…>` is usually the operator "or". After the `<'a>` of `for<'a> |x| …` it opens a
            // closure's parameters, so there an operand is still expected.
            let is_binder = self.tokens[..self.position].last().is_some_and(|word| is_ident(word, "for"));
            self.position = after_angles(self.tokens, self.position);
            self.expects_operand = is_binder;
        } else if character == '|' && self.expects_operand {
            let parameters =
                self.tokens[self.position + 1..].iter().take_while(|token| !is_punct(token, '|'));
            self.position = (self.position + parameters.count() + 2).min(self.tokens.len());
        } else {
            let continues_type = matches!(character, ':' | '\'') || self.expects_operand;
            self.is_in_type = is_arrow || (self.is_in_type && continues_type);
            self.expects_operand = character != '?';
            self.position += if is_arrow || is_doubled { 2 } else { 1 };
        }
    }
}
