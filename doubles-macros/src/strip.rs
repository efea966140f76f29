//! Gives the user's trait back without its *helper attributes*: the `#[double(…)]`s on its methods and
//! parameters, and any further ones on the trait itself.
//!
//! This works on the compiler's own tokens, without `syn`. So a production build need not compile `syn`, and
//! the trait is given back even if it does not parse.

use proc_macro::{Delimiter, Group, Span, TokenStream, TokenTree};

use crate::bare::{self, as_group, flatten, is_ident, is_punct};
use crate::option_list;

/// The trait without the `#[double(…)]` attributes on it, on its methods and on their parameters.
pub(crate) fn helpers(item: TokenStream) -> TokenStream {
    without_helpers(item.clone(), Level::Item).unwrap_or(item)
}

/// Whether the item is a trait with `#[double(foreign = …)]`, which says that it only restates another
/// crate's trait. The option may be in `options`, or in a further `#[double(…)]` on the item.
pub(crate) fn is_foreign(options: TokenStream, item: TokenStream) -> bool {
    let mut is_foreign = lists_foreign(options);
    for token in flatten(item) {
        if is_ident(&token, "trait") {
            return is_foreign;
        }
        let Some(attribute) = as_group(&token, Delimiter::Bracket) else { continue };
        if let [.., name, TokenTree::Group(list)] = &*flatten(attribute.stream()) {
            is_foreign |= is_ident(name, "double") && lists_foreign(list.stream());
        }
    }
    false
}

/// Whether the inside of a `#[double(…)]` has the option `foreign = …`. The mistaken `foreign(…)` counts too,
/// because the option parser reports that form and then accepts it.
fn lists_foreign(options: TokenStream) -> bool {
    option_list::split(options).iter().any(|option| match &**option {
        [name, equals, _, ..] => is_ident(name, "foreign") && is_punct(equals, '='),
        [name, list] => is_ident(name, "foreign") && as_group(list, Delimiter::Parenthesis).is_some(),
        _ => false,
    })
}

/// Whether the tokens that are being stripped of `#[double(…)]` attributes are outside or inside the trait's
/// braces.
#[derive(Clone, Copy)]
enum Level {
    /// Outside the trait's braces.
    Item,
    /// Inside the trait's braces. Attributes within further braces are not removed, since a default body or a
    /// constant may declare another trait with `#[double]`s of its own.
    Members,
}

/// The tokens without any `#[double(…)]` attributes, or `None` if they have none. On `None` the caller keeps
/// the original tokens, whose spans are more exact than those of a rebuilt group.
fn without_helpers(tokens: TokenStream, level: Level) -> Option<TokenStream> {
    let mut kept: Vec<TokenTree> = Vec::new();
    let mut is_changed = false;
    for token in tokens {
        let TokenTree::Group(group) = &token else {
            kept.push(token);
            continue;
        };
        let follows_pound = kept.last().is_some_and(|last| is_punct(last, '#'));
        let stripped = match (group.delimiter(), level) {
            (Delimiter::Bracket, _) if follows_pound => strip_attribute(group.stream()),
            (Delimiter::Brace, Level::Item) => without_helpers(group.stream(), Level::Members),
            (Delimiter::Parenthesis, Level::Members) | (Delimiter::None, _) => {
                without_helpers(group.stream(), level)
            }
            _ => None,
        };
        is_changed |= stripped.is_some();
        match stripped {
            None => kept.push(token),
            Some(attribute) if follows_pound && attribute.is_empty() => {
                // Nothing is left of the attribute, so the `#` that was kept before its brackets is removed
                // too.
                kept.pop();
            }
            Some(inside) => kept.push(refill(group, inside)),
        }
    }
    if !is_changed {
        return None;
    }
    parenthesise_fragments_in_constants(&mut kept);
    Some(kept.into_iter().collect())
}

/// Puts parentheses around the `macro_rules!` fragments in the values of a trait's constants, such as the
/// `$size` in `const SIZE: usize = $size * 2;`.
///
/// rustc ignores the invisible group around a fragment in tokens that a procedural macro has rebuilt. If
/// `$size` is `1 + 1`, `SIZE` would thus be `1 + 1 * 2`. Only constants need this: every other expression in
/// a trait is inside brackets that are not rebuilt.
fn parenthesise_fragments_in_constants(members: &mut [TokenTree]) {
    let mut is_in_constant = false;
    for position in 0..members.len() {
        let (before, rest) = members.split_at(position);
        is_in_constant |= starts_constant(before, rest);
        is_in_constant &= !is_punct(&rest[0], ';');
        let Some(fragment) = as_group(&rest[0], Delimiter::None) else { continue };
        if is_in_constant && is_operation(fragment, rest.get(1)) {
            members[position] = bare::group(Delimiter::Parenthesis, fragment.stream(), Span::call_site());
        }
    }
}

/// Whether `rest` starts with the `const NAME:` of an associated constant, as opposed to a generic
/// parameter or a `*const a::B`.
fn starts_constant(before: &[TokenTree], rest: &[TokenTree]) -> bool {
    let is_in_type = before.last().is_some_and(|last| "<,*".chars().any(|start| is_punct(last, start)));
    let is_declaration =
        matches!(rest, [keyword, _, colon, ..] if is_ident(keyword, "const") && is_punct(colon, ':'));
    is_declaration && !is_in_type
}

/// Whether a `macro_rules!` fragment has an operator, as `1 + 1` has, and so needs parentheses to stay one
/// operand. `next` is the token after the fragment.
fn is_operation(fragment: &Group, next: Option<&TokenTree>) -> bool {
    let is_operator = |token: &TokenTree| {
        is_ident(token, "as") || "+-*/%^!&|<>=.".chars().any(|operator| is_punct(token, operator))
    };
    match &*flatten(fragment.stream()) {
        // `-1` may be a generic argument, where parentheses are an error. It needs them only before a `.`, as
        // in `(-1).abs()`.
        [minus, _] if is_punct(minus, '-') => next.is_some_and(|next| is_punct(next, '.')),
        // A fragment that ends in `>` is a path such as `Into<u8>`, whose `<` and `>` are not operators.
        [.., last] if is_punct(last, '>') => false,
        tokens => tokens.iter().any(is_operator),
    }
}

/// Removes `double(…)` from the tokens inside one `#[…]`. Gives what is left, or `None` if there is no
/// `double(…)` to remove.
///
/// `double(…)` leaves nothing, and `cfg_attr(test, double(…), inline)` leaves `cfg_attr(test, inline)`.
fn strip_attribute(attribute: TokenStream) -> Option<TokenStream> {
    let tokens = flatten(attribute);
    let is_in_path = |token: &&TokenTree| matches!(token, TokenTree::Ident(_)) || is_punct(token, ':');
    let (path, rest) = tokens.split_at(tokens.iter().take_while(is_in_path).count());
    match (path.last()?.to_string().as_str(), rest) {
        ("double", _) => Some(TokenStream::new()),
        ("cfg_attr", [TokenTree::Group(list)]) => strip_cfg_attr(path, list),
        _ => None,
    }
}

/// Removes each `double(…)` from `cfg_attr(condition, attributes…)`, which is given as its `path` and its
/// `list`. Gives `None` if it has no `double(…)`, and no tokens if it has no other attribute.
fn strip_cfg_attr(path: &[TokenTree], list: &Group) -> Option<TokenStream> {
    let tokens: Vec<_> = list.stream().into_iter().collect();
    let mut parts = tokens.split_inclusive(|token| is_punct(token, ','));
    let condition = parts.next()?;
    let mut kept = TokenStream::new();
    let mut is_changed = false;
    for part in parts {
        let has_comma = part.last().is_some_and(|last| is_punct(last, ','));
        let (attribute, comma) = part.split_at(part.len() - usize::from(has_comma));
        let stripped = strip_attribute(attribute.iter().cloned().collect());
        is_changed |= stripped.is_some();
        match stripped {
            None => kept.extend(part.iter().cloned()),
            Some(rest) if rest.is_empty() => {}
            Some(rest) => kept.extend(rest.into_iter().chain(comma.iter().cloned())),
        }
    }
    if !is_changed {
        return None;
    }
    if kept.is_empty() {
        return Some(TokenStream::new());
    }
    let list = refill(list, condition.iter().cloned().chain(kept).collect());
    Some(path.iter().cloned().chain([list]).collect())
}

/// A group with the delimiter and the span of `group`, and with `inside` as its content.
fn refill(group: &Group, inside: TokenStream) -> TokenTree {
    bare::group(group.delimiter(), inside, group.span())
}
