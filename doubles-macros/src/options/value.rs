//! Parsing the value of one `#[double(…)]` option, such as the `= Other` of `name = Other`. Each parser gets
//! only that option's tokens, and never those of the next option.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut;
use syn::{Expr, LitStr, Path, Token, Type, token};

use super::errors::Fault;
use crate::syntax::copying::{CopyPreparer, parenthesise_fragments};
use crate::syntax::nesting::{self, Region, Unfolder};
use crate::syntax::spans;

/// The tokens after the `=`.
pub(super) fn after_equals(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    input.parse::<Token![=]>()?;
    input.parse()
}

/// Reads the `= Name` of `#[double(name = Name)]` into `name`. `= "Name"` is an error, but the name is still
/// stored, so that code which uses it gets no second error.
pub(super) fn name(input: ParseStream<'_>, name: &mut Option<Ident>) -> Result<(), Fault> {
    input.parse::<Token![=]>()?;
    if input.peek(LitStr) {
        *name = Some(input.parse::<LitStr>()?.parse()?);
        return Err(Fault::Malformed);
    }
    *name = Some(input.parse()?);
    Ok(())
}

/// Reads an option's `= a::Path` into `path`. `= "a::Path"` and `(a::Path)` are errors, but the path is still
/// stored, so that no second error follows from its absence.
pub(super) fn path(input: ParseStream<'_>, path: &mut Option<Path>) -> Result<(), Fault> {
    if input.peek(token::Paren) {
        *path = Some(parse_path(input.parse::<Group>()?.stream())?);
        return Err(Fault::Malformed);
    }
    input.parse::<Token![=]>()?;
    if input.peek(LitStr) {
        *path = Some(input.parse::<LitStr>()?.parse()?);
        return Err(Fault::Malformed);
    }
    *path = Some(parse_path(input.parse()?)?);
    Ok(())
}

/// Reads the list of supertraits in an option such as `extends(A, path::B<u8>)` into `paths`. `extends = A`
/// is an error, but `A` is still stored, so that no second error follows from its absence.
pub(super) fn supertraits(input: ParseStream<'_>, paths: &mut Vec<Path>) -> Result<(), Fault> {
    if !input.peek(token::Paren) {
        paths.push(parse_path(after_equals(input)?)?);
        return Err(Fault::Malformed);
    }
    let list = input.parse::<Group>()?.stream();
    let listed = parse_folded(list, Punctuated::<Path, Token![,]>::parse_terminated, |unfolder, listed| {
        listed.iter_mut().for_each(|path| unfolder.visit_path_mut(path));
    })?;
    let mut outcome = Ok(());
    for mut path in listed {
        CopyPreparer.visit_path_mut(&mut path);
        let text = path.to_token_stream().to_string();
        if paths.iter().any(|known| known.to_token_stream().to_string() == text) {
            outcome = Err(Fault::Conflict(format!("`{text}` is listed twice: remove one")));
        } else {
            paths.push(path);
        }
    }
    outcome
}

pub(super) fn parse_type(tokens: TokenStream) -> Result<Type, Fault> {
    let mut ty = parse_folded(tokens, Type::parse, Unfolder::visit_type_mut)?;
    CopyPreparer.visit_type_mut(&mut ty);
    Ok(ty)
}

fn parse_path(tokens: TokenStream) -> Result<Path, Fault> {
    let mut path = parse_folded(tokens, Path::parse, Unfolder::visit_path_mut)?;
    CopyPreparer.visit_path_mut(&mut path);
    Ok(path)
}

/// Runs `parser` on tokens that may be nested deeply enough to overflow syn's stack.
///
/// The deep parts are first hidden in macro calls, whose input syn does not parse. `unfold` must then run the
/// `Unfolder` over the whole result, to put those parts back.
fn parse_folded<T>(
    tokens: TokenStream,
    parser: fn(ParseStream<'_>) -> syn::Result<T>,
    unfold: fn(&mut Unfolder, &mut T),
) -> Result<T, Fault> {
    let Some(folded) = nesting::fold(tokens.clone(), Region::Type)? else {
        return Ok(parser.parse2(tokens)?);
    };
    let mut parsed = parser.parse2(folded)?;
    Unfolder::run(|unfolder| unfold(unfolder, &mut parsed))?;
    Ok(parsed)
}

/// Checks that an option's value is an expression, and returns it ready to paste into generated code. This
/// catches a missing comma, as in `const A = 1 const B = 2`.
///
/// Two things are left for rustc to check: the inside of braces, which may be half typed in an editor, and a
/// long expression, which could overflow syn's stack.
pub(super) fn expression(tokens: TokenStream) -> Result<TokenStream, Fault> {
    let outline = spans::map_tokens(tokens.clone(), &|token| match token {
        TokenTree::Group(block) if block.delimiter() == Delimiter::Brace => {
            spans::refill(&block, TokenStream::new())
        }
        token => token,
    });
    if nesting::is_short(&outline) {
        syn::parse2::<Expr>(outline)?;
    }
    Ok(parenthesise_fragments(tokens))
}
