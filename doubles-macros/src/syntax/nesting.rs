//! Keeps syn's parser from running out of stack, which would end the compiler.
//!
//! syn recurses for each level of a type and for each operator of an expression, and its frames are large in
//! a debug build. A type that is nested past [`LIMIT`] is refused. Two other things are *folded*: wrapped in
//! a macro call, whose input syn does not parse. An ordinary trait has neither.
//!
//! ```text
//! …<Option<Box<u8>>>…        =>   …<Option<__arguments!(<Box<__arguments!(<u8>)>>)>>…
//! [u8; 1 | 2 | 4 | … | 64]   =>   [u8; __expression!(1 | 2 | 4 | … | 64)]
//! ```
//!
//! After parsing, [`Unfolder`] parses the folded arguments one level at a time, and puts each folded
//! expression back as plain tokens.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{AngleBracketedGenericArguments, Error, Expr, GenericArgument, Stmt, Type};

use super::punctuation::is_punct;
use super::spans;

/// How deeply a type may be nested before the macro refuses it, to keep syn from overflowing the stack. Each
/// pair of brackets is a level, as is each `&`, `*` and `->`.
///
/// Deep generic arguments are parsed a level at a time, but `fn() -> fn() -> …` cannot be, and it uses up the
/// stack before 250 levels.
const LIMIT: usize = 200;
/// syn parses generic arguments directly down to this depth of nesting. Deeper ones are hidden from it in a
/// macro call and parsed later, a level at a time, because generic arguments cost syn the most stack.
const DEEPEST_UNFOLDED: usize = 32;
/// An expression of more tokens than this is never given to syn, which recurses for each operator and could
/// overflow the stack.
const LONGEST_PARSED: usize = 32;

/// The error for a type that is nested too deeply to parse. The span is that of the token that passes the
/// limit.
pub(crate) struct TooDeep(Span);

impl From<TooDeep> for Error {
    fn from(TooDeep(span): TooDeep) -> Self {
        let fix = "Give a part of it a name with `type`";
        Self::new(span, format!("this type is nested over {LIMIT} levels deep\n{fix}"))
    }
}

/// Which part of a trait some tokens are. That tells a scan of the unparsed tokens where to expect an
/// expression, such as an array's length.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Region {
    /// The inside of a trait's braces. The default bodies and constants' values there are not searched for
    /// deep nesting: syn never parses them, so they cannot overflow its stack.
    Members,
    /// The inside of square brackets, where a `;` is followed by an array's length.
    Array,
    /// Tokens that are mostly types: a type itself, a list of parameters or a trait's header.
    Type,
}

/// Hides the parts of the tokens that could overflow syn's stack, by wrapping each in a macro call, whose
/// input syn does not parse. Those parts are deeply nested generic arguments and long expressions. Gives
/// `None` if there are none.
pub(crate) fn fold(tokens: TokenStream, region: Region) -> Result<Option<TokenStream>, TooDeep> {
    // `level` counts the brackets around the tokens. A trait's members are already inside one pair: the
    // trait's braces.
    let level = usize::from(region == Region::Members);
    Folder::new(region, level).fold(tokens)
}

/// Whether the expression has so few tokens, at any depth, that syn can parse it without risk of overflowing
/// the stack.
pub(crate) fn is_short(expression: &TokenStream) -> bool {
    let mut waiting = vec![expression.clone()];
    let mut count = 0;
    while let Some(tokens) = waiting.pop() {
        for token in tokens {
            count += 1;
            if let TokenTree::Group(group) = token {
                waiting.push(group.stream());
            }
        }
        if count > LONGEST_PARSED {
            return false;
        }
    }
    true
}

/// Scans the tokens inside one pair of brackets, and wraps deeply nested generic arguments and long
/// expressions in macro calls. syn does not parse a macro's input, so these parts then cannot overflow its
/// stack.
struct Folder {
    region: Region,
    /// How deeply nested the tokens are at the start of the brackets that are being scanned.
    outer_level: usize,
    /// How deeply nested the current token is. Each open bracket counts as a level, as does each `&`, `*` and
    /// `->` that leads to the token.
    level: usize,
    open_angles: Vec<OpenAngle>,
    output: Vec<TokenTree>,
    is_changed: bool,
}

/// A `<` whose `>` is yet to come.
struct OpenAngle {
    /// The index of the `<` among the tokens that have been output so far.
    position: usize,
    level_inside: usize,
}

impl Folder {
    fn new(region: Region, level: usize) -> Self {
        let open_angles = Vec::new();
        Self { region, outer_level: level, level, open_angles, output: Vec::new(), is_changed: false }
    }

    fn fold(mut self, tokens: TokenStream) -> Result<Option<TokenStream>, TooDeep> {
        let mut tokens = tokens.into_iter();
        while let Some(token) = tokens.next() {
            match token {
                TokenTree::Group(group) => self.push_group(group)?,
                TokenTree::Punct(punct) => {
                    let character = punct.as_char();
                    let span = punct.span();
                    self.push_punct(punct);
                    if self.level > LIMIT {
                        return Err(TooDeep(span));
                    }
                    if character == ';' && self.region == Region::Array {
                        self.push_array_length(tokens.by_ref().collect());
                    } else if character == '=' && self.is_after_type_of_constant() {
                        self.push_value_of_constant(&mut tokens);
                    }
                }
                token => self.output.push(token),
            }
        }
        Ok(self.is_changed.then(|| self.output.into_iter().collect()))
    }

    /// Whether the last token in the output is this punctuation.
    fn follows(&self, character: char) -> bool {
        is_punct(self.output.last(), character)
    }

    /// Resets the depth of nesting at the end of a list's item, such as at a `,`. In `(&&A, B)`, the two
    /// levels that `&&` added apply to `A` but not to `B`.
    fn end_list_item(&mut self) {
        self.level = self.open_angles.last().map_or(self.outer_level, |angle| angle.level_inside);
    }

    fn push_punct(&mut self, punct: proc_macro2::Punct) {
        let character = punct.as_char();
        let is_arrow = character == '>' && self.follows('-');
        self.output.push(punct.into());
        match character {
            '&' | '*' => self.level += 1,
            '>' if is_arrow => self.level += 1,
            '<' => {
                self.level += 1;
                self.open_angles
                    .push(OpenAngle { position: self.output.len() - 1, level_inside: self.level });
            }
            '>' => self.close_angle(),
            ',' | '+' | ';' => self.end_list_item(),
            _ => {}
        }
    }

    /// Handles a `>`, which closes the last open `<`. If the two enclose deeply nested generic arguments,
    /// those are wrapped in `__arguments!(…)`, so that syn does not recurse into them and overflow the stack.
    fn close_angle(&mut self) {
        let Some(angle) = self.open_angles.pop() else { return };
        self.level = angle.level_inside - 1;
        if angle.level_inside > DEEPEST_UNFOLDED && ends_in_path(&self.output[..angle.position]) {
            let arguments = self.output.split_off(angle.position);
            self.output.extend(quote!(<__arguments!(#(#arguments)*)>));
            self.is_changed = true;
        }
    }

    fn push_group(&mut self, group: Group) -> Result<(), TooDeep> {
        let folded = self.fold_group(&group)?;
        self.is_changed |= folded.is_some();
        self.output.push(folded.unwrap_or(group.into()));
        Ok(())
    }

    /// A copy of the group in which deep generic arguments and long expressions are hidden in macro calls, so
    /// that they cannot overflow syn's stack. `None` if the group has nothing to hide.
    fn fold_group(&mut self, group: &Group) -> Result<Option<TokenTree>, TooDeep> {
        let is_in_angles = !self.open_angles.is_empty();
        let is_among_members = self.region == Region::Members && !is_in_angles;
        let region = match group.delimiter() {
            Delimiter::Brace if is_among_members => {
                self.end_list_item();
                return Ok(None);
            }
            // A group after `#` or `!` is an attribute or a macro's input. syn leaves those as tokens, so
            // they cannot overflow its stack, however deep they are.
            _ if self.follows('#') || self.follows('!') => return Ok(None),
            Delimiter::Brace if is_in_angles => return Ok(fold_constant_argument(group)),
            Delimiter::None if is_in_angles => return self.fold_fragment_argument(group),
            Delimiter::None if is_among_members => Region::Members,
            Delimiter::Bracket => Region::Array,
            _ => Region::Type,
        };
        self.fold_inside(group, region)
    }

    fn fold_inside(&self, group: &Group, region: Region) -> Result<Option<TokenTree>, TooDeep> {
        if self.level >= LIMIT && !group.stream().is_empty() {
            return Err(TooDeep(group.span_open()));
        }
        let folded = Self::new(region, self.level + 1).fold(group.stream())?;
        Ok(folded.map(|inside| spans::refill(group, inside)))
    }

    /// Hides from syn, in macro calls, the parts of a generic argument that could overflow its stack, where
    /// the argument is a `macro_rules!` fragment: a type or a `$value:block`. `None` if there is nothing to
    /// hide.
    fn fold_fragment_argument(&self, fragment: &Group) -> Result<Option<TokenTree>, TooDeep> {
        match spans::without_invisible_group(fragment.clone().into()) {
            TokenTree::Group(block) if block.delimiter() == Delimiter::Brace => {
                Ok(fold_constant_argument(&block))
            }
            _ => self.fold_inside(fragment, Region::Type),
        }
    }

    fn push_array_length(&mut self, length: TokenStream) {
        if is_short(&length) {
            self.output.extend(length);
        } else {
            self.output.extend(quote!(__expression!(#length)));
            self.is_changed = true;
        }
    }

    /// Whether the `=` that was read last is the one in `const NAME: Type =`.
    fn is_after_type_of_constant(&self) -> bool {
        if self.region != Region::Members || !self.open_angles.is_empty() {
            return false;
        }
        let keyword = self.output.iter().rev().find_map(|token| match token {
            TokenTree::Ident(word) if word == "const" || word == "type" => Some(word),
            _ => None,
        });
        keyword.is_some_and(|keyword| keyword == "const")
    }

    fn push_value_of_constant(&mut self, tokens: &mut impl Iterator<Item = TokenTree>) {
        for token in tokens {
            self.output.push(token);
            if self.follows(';') {
                break;
            }
        }
        self.end_list_item();
    }
}

/// Whether a `<` after these tokens opens generic arguments, and not a `for<'a>` or a `<T as Trait>`.
fn ends_in_path(tokens: &[TokenTree]) -> bool {
    match tokens {
        [.., TokenTree::Punct(first), TokenTree::Punct(second)] => {
            first.as_char() == ':' && second.as_char() == ':'
        }
        [.., TokenTree::Punct(apostrophe), _] if apostrophe.as_char() == '\'' => false,
        [.., TokenTree::Ident(name)] => {
            !["for", "mut", "const", "as", "use"].iter().any(|keyword| name == keyword)
        }
        _ => false,
    }
}

/// Turns a long const generic argument `{ … }` into `{ __expression!(…) }`, so that syn does not parse it and
/// overflow the stack. `None` if the argument is short.
fn fold_constant_argument(block: &Group) -> Option<TokenTree> {
    let inside = block.stream();
    (!is_short(&inside)).then(|| spans::refill(block, quote!(__expression!(#inside))))
}

/// A visitor that restores, in parsed syntax, the parts that were hidden from syn to keep it from overflowing
/// the stack. It parses each `__arguments!(…)` as generic arguments, and unwraps each `__expression!(…)`.
pub(crate) struct Unfolder {
    error: Option<Error>,
}

impl Unfolder {
    /// Restores the parts of parsed syntax that were hidden from syn in macro calls. `visit` must run the
    /// visitor that it is given over all of that syntax. Fails if a restored part does not parse.
    pub(crate) fn run(visit: impl FnOnce(&mut Self)) -> syn::Result<()> {
        let mut unfolder = Self { error: None };
        visit(&mut unfolder);
        unfolder.error.map_or(Ok(()), Err)
    }
}

impl VisitMut for Unfolder {
    fn visit_angle_bracketed_generic_arguments_mut(&mut self, list: &mut AngleBracketedGenericArguments) {
        if let Some(GenericArgument::Type(Type::Macro(call))) = list.args.first() {
            if call.mac.path.is_ident("__arguments") {
                match syn::parse2(call.mac.tokens.clone()) {
                    Ok(parsed) => *list = parsed,
                    Err(error) => self.error = Some(error),
                }
            }
        }
        visit_mut::visit_angle_bracketed_generic_arguments_mut(self, list);
    }

    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        match expression {
            Expr::Macro(call) if call.mac.path.is_ident("__expression") => {
                *expression = Expr::Verbatim(call.mac.tokens.clone());
            }
            Expr::Block(block) => {
                if let [Stmt::Expr(inside, None)] = &mut *block.block.stmts {
                    self.visit_expr_mut(inside);
                }
            }
            _ => {}
        }
    }
}
