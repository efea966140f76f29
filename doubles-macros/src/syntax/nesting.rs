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

use super::spans;

/// The deepest level that a type may reach. Each pair of brackets is a level, as is each `&`, `*` and `->`.
/// Only generic arguments are folded, and a chain such as `fn() -> fn() -> …` uses up the stack before 250.
const LIMIT: usize = 200;
/// Generic arguments deeper than this level are folded, because they cost the most stack.
const DEEPEST_UNFOLDED: usize = 32;
/// An expression of more tokens than this is never given to syn.
const LONGEST_PARSED: usize = 32;

/// The error for a type that is nested past [`LIMIT`], with the place where it gets there.
pub(crate) struct TooDeep(Span);

impl From<TooDeep> for Error {
    fn from(TooDeep(span): TooDeep) -> Self {
        let fix = "Give a part of it a name with `type`";
        Self::new(span, format!("this type is nested over {LIMIT} levels deep\n{fix}"))
    }
}

/// What a run of tokens is, which tells where it can have expressions.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Region {
    /// The inside of a trait's braces. Default bodies and the values of constants are passed over.
    Members,
    /// The inside of square brackets, where a `;` is followed by an array's length.
    Array,
    /// A type, a list of parameters or a trait's header.
    Type,
}

/// The tokens with their deep and long parts folded, or `None` if they have no such part.
pub(crate) fn fold(tokens: TokenStream, region: Region) -> Result<Option<TokenStream>, TooDeep> {
    // The members of a trait are inside its braces, which count as a level.
    let level = usize::from(region == Region::Members);
    Folder::new(region, level).fold(tokens)
}

/// Whether the expression has so few tokens, at any depth, that syn can safely parse it.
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

/// Folds the tokens directly inside one pair of brackets.
struct Folder {
    region: Region,
    /// The level just inside the brackets.
    outer_level: usize,
    /// The level of the token being read.
    level: usize,
    open_angles: Vec<OpenAngle>,
    output: Vec<TokenTree>,
    is_changed: bool,
}

/// A `<` whose `>` is yet to come.
struct OpenAngle {
    /// The index of the `<` in the folder's output.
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
        matches!(self.output.last(), Some(TokenTree::Punct(last)) if last.as_char() == character)
    }

    /// Goes back to the level at which the current item of a list began.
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

    /// Ends the list that the last open `<` began, and folds that list if it is deep.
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

    /// The group with its inside folded, or `None` if nothing in it needs folding.
    fn fold_group(&mut self, group: &Group) -> Result<Option<TokenTree>, TooDeep> {
        let is_in_angles = !self.open_angles.is_empty();
        let is_among_members = self.region == Region::Members && !is_in_angles;
        let region = match group.delimiter() {
            Delimiter::Brace if is_among_members => {
                self.end_list_item();
                return Ok(None);
            }
            // syn does not parse an attribute's list or a macro's input.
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

    /// Folds a `macro_rules!` fragment that stands in angle brackets, which is a type or a `$value:block`.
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

/// Folds the inside of `{ … }` in angle brackets, if it is long.
fn fold_constant_argument(block: &Group) -> Option<TokenTree> {
    let inside = block.stream();
    (!is_short(&inside)).then(|| spans::refill(block, quote!(__expression!(#inside))))
}

/// Puts back, in parsed syntax, what [`fold`] wrapped in macro calls.
pub(crate) struct Unfolder {
    error: Option<Error>,
}

impl Unfolder {
    /// `visit` is to pass the unfolder every piece of the parsed syntax.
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
