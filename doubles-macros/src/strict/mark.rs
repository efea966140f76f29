//! The *mark*: a hidden attribute, `#[strict_mark(…)]`, that makes a test strict once the test's other
//! attributes have expanded.
//!
//! A mark goes last among a test's attributes, so a `#[strict]` that is nearer to the test expands before the
//! mark does, and removes it. The compiler thus decides which attributes are `#[strict]`, under any name and
//! inside any `cfg_attr`.

use proc_macro::{Delimiter, Span, TokenStream, TokenTree};

use super::item::{Item, is_test};
use super::options::Options;
use super::tokens::{call, code, concat, private};
use crate::bare::{flatten, group};

const NAME: &str = "strict_mark";

/// How often a mark may move. An attribute that is no macro never goes away, and if its name is that of a test
/// attribute, the mark would wait for it for ever.
const MOST_MOVES: u8 = 4;

pub(super) struct Mark {
    pub(super) options: Options,
    /// How many times the mark has moved itself to the end of the attributes.
    moves: u8,
}

impl Mark {
    pub(super) fn new(options: Options) -> Self {
        Self { options, moves: 0 }
    }

    /// Reads the arguments that [`Self::attribute`] wrote.
    pub(super) fn parse(arguments: TokenStream) -> Option<Self> {
        let [strictness, _, moves, _, root @ ..] = &*flatten(arguments) else { return None };
        let options = Options { root: root.iter().cloned().collect(), strictness: strictness.clone().into() };
        Some(Self { options, moves: moves.to_string().parse().ok()? })
    }

    /// `[::doubles::__private::strict_mark(Full, 0, ::doubles)]`
    ///
    /// The arguments are only paths and literals, because ntest refuses a function with an attribute such as
    /// `#[strict(crate = path)]`.
    pub(super) fn attribute(&self) -> TokenTree {
        let Options { root, strictness } = &self.options;
        let arguments = concat([strictness.clone(), code(&format!(", {},", self.moves)), root.clone()]);
        group(Delimiter::Bracket, call(private(root, NAME), arguments), Span::call_site())
    }

    /// Whether the function has attributes that must expand before this mark does.
    ///
    /// A test attribute may add attributes after the mark, or reorder them. Any of those may be a `#[strict]`
    /// that is nearer to the test, so a mark that has not moved yet gives way to every attribute.
    pub(super) fn must_wait(&self, function: &Item) -> bool {
        match self.moves {
            0 => !function.attributes.is_empty(),
            1..MOST_MOVES => function.has_attribute(is_test),
            _ => false,
        }
    }

    pub(super) fn move_to_end(mut self, function: &mut Item) {
        self.moves += 1;
        function.attributes.push(self.attribute());
    }
}

/// Removes the marks that any `#[strict]` farther from the function has put on it.
pub(super) fn remove_marks(function: &mut Item) {
    function.remove_attributes(|name| name == NAME);
}
