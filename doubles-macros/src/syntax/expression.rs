//! Finding and replacing the names that an expression takes from its surroundings.
//!
//! An expression is read as tokens, because it may be half typed or be a macro's input. A name in it is
//! *free* if it can mean a generic parameter of the trait or method, or `Self`. Only the last `N` here is
//! free:
//!
//! ```text
//! { fn twice<const N: usize>() -> usize { 2 * N }  Size { N: limits::N }.N + N }
//! ```

use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};
use syn::{Expr, Stmt, Type};

use super::punctuation::is_punct;
use super::spans;

/// One occurrence, in an expression, of a name that may refer to `Self` or to a generic parameter of the
/// enclosing trait or method. Such a name is called *free*. A field's name, for example, is not.
pub(crate) struct FreeName<'a> {
    /// The name itself. For a lifetime, this leaves out the `'`.
    pub(crate) name: &'a Ident,
    /// The tokens on either side of the name, within the same brackets.
    before: &'a [TokenTree],
    after: &'a [TokenTree],
}

/// The tokens to write in place of a name in an expression, such as `u8` for the generic parameter `T`.
pub(crate) enum Replacement {
    Name(TokenStream),
    /// Takes the place of the whole path `T::Member`, and not only of the name `T`.
    NameAndMember(TokenStream),
}

impl FreeName<'_> {
    pub(crate) fn is_lifetime(&self) -> bool {
        is_punct(self.before.last(), '\'')
    }

    /// Whether the name is followed by `::`, as the `T` of `T::Member` is.
    pub(crate) fn starts_path(&self) -> bool {
        is_path_separator(self.after)
    }

    /// The next segment of the path that this name starts: `Member`, for the `T` of `T::Member`.
    pub(crate) fn member(&self) -> Option<&Ident> {
        match self.after.get(2) {
            Some(TokenTree::Ident(member)) if self.starts_path() => Some(member),
            _ => None,
        }
    }

    /// Whether this name starts a path of more than two segments, as the `T` of `T::Member::BITS` does.
    pub(crate) fn member_starts_path(&self) -> bool {
        self.after.get(3..).is_some_and(is_path_separator)
    }

    /// Whether the name stands alone in a list, as it does in `Buffer<N>` and `pick::<T, N>()`.
    pub(crate) fn may_be_generic_argument(&self) -> bool {
        let next = self.after.first();
        self.starts_list_item() && (is_punct(next, '>') || is_punct(next, ','))
    }

    fn starts_list_item(&self) -> bool {
        is_punct(self.before.last(), '<') || is_punct(self.before.last(), ',')
    }

    /// Whether the tokens around the name show that it cannot refer to a generic parameter, because it is a
    /// loop's label, a field, a macro, a later segment of a path or the like. `brackets` are those around the
    /// name.
    fn has_other_meaning(&self, brackets: Delimiter) -> bool {
        let precedes_colon = is_punct(self.after.first(), ':') && !self.starts_path();
        if self.is_lifetime() {
            let is_jump_target = matches!(self.before, [.., TokenTree::Ident(keyword), _]
                if keyword == "break" || keyword == "continue");
            return is_jump_target || precedes_colon;
        }
        let last_two = &self.before[self.before.len().saturating_sub(2)..];
        let follows_range = last_two.len() == 2 && is_punct(last_two.first(), '.');
        let is_field_access = is_punct(self.before.last(), '.') && !follows_range;
        let is_field_label = brackets == Delimiter::Brace && precedes_colon;
        let is_macro = is_punct(self.after.first(), '!') && !is_punct(self.after.get(1), '=');
        let is_metavariable = is_punct(self.before.last(), '$');
        // In `Iterator<Item = u8>`, `Item` names an associated type, and so is not a generic parameter.
        let is_binding = self.starts_list_item()
            && matches!(self.after.first(), Some(TokenTree::Punct(equals))
                if equals.as_char() == '=' && equals.spacing() == Spacing::Alone);
        is_path_separator(last_two)
            || is_field_access
            || is_field_label
            || is_macro
            || is_metavariable
            || is_binding
    }
}

type Replace<'a> = dyn FnMut(&FreeName<'_>) -> Option<Replacement> + 'a;

/// Calls `replace` for each name in an expression that may refer to `Self` or to a generic parameter of the
/// enclosing trait or method. Gives the tokens with the replacements made. On `None` the name stays.
pub(crate) fn replace_free_names(tokens: TokenStream, replace: &mut Replace<'_>) -> TokenStream {
    replace_within(Delimiter::None, tokens, &[], replace)
}

/// Calls `visit` for each name in an expression that may refer to `Self` or to a generic parameter of the
/// enclosing trait or method. Field names and later segments of paths, for example, are skipped.
pub(crate) fn each_free_name(tokens: TokenStream, visit: &mut dyn FnMut(&FreeName<'_>)) {
    replace_free_names(tokens, &mut |free| {
        visit(free);
        None
    });
}

/// Replaces names in an array's length or a const generic argument, keeping its braces if it has any.
/// `replace` is asked about each name that may refer to `Self` or to a generic parameter.
pub(crate) fn replace_in_constant(constant: &mut Expr, replace: &mut Replace<'_>) {
    match constant {
        Expr::Lit(_) => {}
        Expr::Block(block) if block.label.is_none() && block.attrs.is_empty() => {
            let statements = &block.block.stmts;
            let replaced = replace_within(Delimiter::Brace, quote!(#(#statements)*), &[], replace);
            block.block.stmts = vec![Stmt::Expr(Expr::Verbatim(replaced), None)];
        }
        _ => {
            let replaced = replace_free_names(constant.to_token_stream(), replace);
            // If the rewritten expression is a single name, it is stored as an `Expr::Path`. syn would print
            // an `Expr::Verbatim` with needless braces in a generic argument: `Buffer<{ N }>`.
            let name = syn::parse2::<Ident>(replaced.clone());
            *constant = name.map_or(Expr::Verbatim(replaced), |name| syn::parse_quote!(#name));
        }
    }
}

/// `N`, if the expression is `N` or `{ N }`.
pub(crate) fn sole_name(expression: &Expr) -> Option<&Ident> {
    match expression {
        Expr::Path(path) if path.qself.is_none() => path.path.get_ident(),
        Expr::Group(group) => sole_name(&group.expr),
        Expr::Block(block) => match &*block.block.stmts {
            [Stmt::Expr(inside, None)] => sole_name(inside),
            _ => None,
        },
        _ => None,
    }
}

/// Wraps `value` so that it can replace the name of a constant of type `ty` in any expression:
/// `(const { identity::<u64>(1 << 40) })`. Unwrapped, `1 << 40` could bind to the operators around it, or be
/// inferred as another type.
pub(crate) fn typed_constant(ty: &Type, value: &dyn ToTokens) -> TokenStream {
    quote!((const { ::core::convert::identity::<#ty>(#value) }))
}

/// Whether an item, such as a `fn` or a `struct`, is declared anywhere in the tokens. `brackets` are those
/// around the tokens, which tell whether the tokens are themselves a block.
pub(super) fn declares_items(brackets: Delimiter, tokens: TokenStream) -> bool {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let has_own_item = brackets == Delimiter::Brace && !items_in_block(&tokens).is_empty();
    has_own_item
        || tokens.iter().any(|token| {
            matches!(token, TokenTree::Group(group) if declares_items(group.delimiter(), group.stream()))
        })
}

/// Calls `replace` for each name in `tokens` that may refer to `Self` or to a generic parameter, and makes
/// the replacements. `brackets` are those around the tokens. `hidden` has the names of the items that
/// enclosing blocks declare: these shadow any generic parameter, so they are skipped.
fn replace_within(
    brackets: Delimiter,
    tokens: TokenStream,
    hidden: &[Ident],
    replace: &mut Replace<'_>,
) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let items = if brackets == Delimiter::Brace { items_in_block(&tokens) } else { Vec::new() };
    let mut hidden = hidden.to_vec();
    for item in &items {
        hidden.extend_from_slice(&item.declared);
    }

    let mut replaced = TokenStream::new();
    let mut position = 0;
    while let Some(token) = tokens.get(position) {
        // An item declared in a block cannot use the generic parameters or the `Self` of the code around it.
        // So it has nothing to replace, and is copied as it is.
        if let Some(item) = items.iter().find(|item| item.start == position) {
            replaced.append_all(&tokens[item.start..item.end]);
            position = item.end;
            continue;
        }
        match token {
            TokenTree::Group(group) => {
                let inside = replace_within(group.delimiter(), group.stream(), &hidden, replace);
                replaced.append(spans::refill(group, inside));
            }
            TokenTree::Ident(name) => {
                let used = FreeName { name, before: &tokens[..position], after: &tokens[position + 1..] };
                let is_hidden = !used.is_lifetime() && hidden.contains(name);
                let is_free = !is_hidden && !used.has_other_meaning(brackets);
                let replacement = if is_free { replace(&used) } else { None };
                match replacement {
                    None => replaced.append(token.clone()),
                    Some(Replacement::Name(tokens)) => replaced.extend(tokens),
                    Some(Replacement::NameAndMember(tokens)) => {
                        replaced.extend(tokens);
                        // The replacement covers all of `T::Member`, so the two colons and `Member` are
                        // skipped.
                        position += 3;
                    }
                }
            }
            _ => replaced.append(token.clone()),
        }
        position += 1;
    }
    replaced
}

/// An item that is declared inside a block.
struct LocalItem {
    /// The index of the item's keyword, such as `fn`, among the tokens of its block.
    start: usize,
    /// The index of the first token after the item, among the tokens of its block.
    end: usize,
    /// The names that the item brings into the block.
    declared: Vec<Ident>,
}

fn items_in_block(tokens: &[TokenTree]) -> Vec<LocalItem> {
    let mut items = Vec::new();
    let mut position = 0;
    while position < tokens.len() {
        let item = item_at(tokens, position);
        position = item.as_ref().map_or(position + 1, |item| item.end);
        items.extend(item);
    }
    items
}

/// The item, such as a `fn`, a `struct` or a `use`, whose keyword is `tokens[start]`. `None` if no item
/// starts there.
fn item_at(tokens: &[TokenTree], start: usize) -> Option<LocalItem> {
    let TokenTree::Ident(keyword) = &tokens[start] else { return None };
    let keyword = keyword.to_string();
    let previous = tokens[..start].last();
    // `'static`, `*const T` and `&raw const x` have an item's keyword and are not items.
    let follows_raw = matches!(previous, Some(TokenTree::Ident(word)) if word == "raw");
    if is_punct(previous, '\'') || is_punct(previous, '*') || follows_raw {
        return None;
    }
    let name = match &tokens[start + 1..] {
        [TokenTree::Ident(word), TokenTree::Ident(name), ..] if word == "mut" => Some(name),
        [TokenTree::Ident(name), ..] => Some(name),
        _ => None,
    };
    let has_name = name.is_some();
    let end = match keyword.as_str() {
        // This arm takes only `const NAME:`. A `const fn` is recognised one token later, at its `fn`.
        "const" if has_name && is_punct(tokens.get(start + 2), ':') => end_of_statement(tokens, start),
        "static" | "type" if has_name => end_of_statement(tokens, start),
        "fn" | "struct" | "enum" | "union" | "trait" | "mod" if has_name => end_of_definition(tokens, start),
        "impl" => {
            return Some(LocalItem { start, end: end_of_definition(tokens, start), declared: Vec::new() });
        }
        "use" => {
            let end = end_of_statement(tokens, start);
            return Some(LocalItem { start, end, declared: imported_names(&tokens[start + 1..end]) });
        }
        _ => return None,
    };
    Some(LocalItem { start, end, declared: name.into_iter().cloned().collect() })
}

/// The position after the next `;`.
fn end_of_statement(tokens: &[TokenTree], start: usize) -> usize {
    let semicolon = (start..tokens.len()).find(|position| is_punct(tokens.get(*position), ';'));
    semicolon.map_or(tokens.len(), |position| position + 1)
}

/// The position just after the item, such as a `fn` or a `struct`, that begins at `start`. The item ends at
/// its `;` or its `{…}`. Braces before a `,` or a `>` do not end it: they are a generic argument, as in
/// `Buffer<{ N }>`.
fn end_of_definition(tokens: &[TokenTree], start: usize) -> usize {
    let is_last = |position: &usize| match &tokens[*position] {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
            let next = tokens.get(position + 1);
            !is_punct(next, ',') && !is_punct(next, '>')
        }
        token => is_punct(Some(token), ';'),
    };
    (start..tokens.len()).find(is_last).map_or(tokens.len(), |position| position + 1)
}

/// The names that a `use` brings into scope, given the tokens after the keyword: `B` and `D` for
/// `a::{B, C as D};`.
fn imported_names(tree: &[TokenTree]) -> Vec<Ident> {
    let mut names = Vec::new();
    for import in tree.split(|token| is_punct(Some(token), ',') || is_punct(Some(token), ';')) {
        match import.last() {
            Some(TokenTree::Ident(name)) => names.push(name.clone()),
            Some(TokenTree::Group(list)) => {
                names.extend(imported_names(&list.stream().into_iter().collect::<Vec<_>>()));
            }
            _ => {}
        }
    }
    names
}

/// Whether the tokens start with `::`.
fn is_path_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(first), TokenTree::Punct(second), ..]
        if first.as_char() == ':' && first.spacing() == Spacing::Joint && second.as_char() == ':')
}
