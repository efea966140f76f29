//! The *mark*: a hidden attribute, `#[strict_mark(…)]`, that makes a test strict once the test's other
//! attributes have expanded.
//!
//! A mark goes last among a test's attributes. So if a module is `#[strict]` and one of its tests is
//! `#[strict(focused)]`, the test's own attribute expands before the module's mark does, and removes the
//! mark. The module's macro thus need not recognise `#[strict]`, which may be renamed or inside a `cfg_attr`.

use proc_macro::{Delimiter, Span, TokenStream, TokenTree};

use super::item::{Item, is_test};
use super::options::Options;
use super::tokens::{call, code, concat, private};
use crate::bare::{flatten, group};

const NAME: &str = "strict_mark";

/// How often the hidden `#[strict_mark]` attribute may move itself behind a function's other attributes, to
/// let a test attribute such as `#[tokio::test]` expand first. Without a limit it would move for ever behind
/// an attribute that is named like a test's but is no macro, and so never goes away.
const MOST_MOVES: u8 = 4;

pub(super) struct Mark {
    pub(super) options: Options,
    /// How many times this `#[strict_mark]` has moved itself behind the function's other attributes, to let
    /// them expand first.
    moves: u8,
}

impl Mark {
    pub(super) fn new(options: Options) -> Self {
        Self { options, moves: 0 }
    }

    /// Reads the arguments of a `#[strict_mark(Full, 0, ::doubles)]`: the strictness, how many times the
    /// attribute has moved itself behind the function's others, and the path of the `doubles` crate.
    pub(super) fn parse(arguments: TokenStream) -> Option<Self> {
        let [strictness, _, moves, _, root @ ..] = &*flatten(arguments) else { return None };
        let options = Options { root: root.iter().cloned().collect(), strictness: strictness.clone().into() };
        Some(Self { options, moves: moves.to_string().parse().ok()? })
    }

    /// The hidden attribute that makes a test strict when it expands, without its `#`:
    /// `[::doubles::__private::strict_mark(Full, 0, ::doubles)]`.
    ///
    /// The arguments are only paths and literals, because ntest refuses a function with an attribute such as
    /// `#[strict(crate = path)]`.
    pub(super) fn attribute(&self) -> TokenTree {
        let Options { root, strictness } = &self.options;
        let arguments = concat([strictness.clone(), code(&format!(", {},", self.moves)), root.clone()]);
        group(Delimiter::Bracket, call(private(root, NAME), arguments), Span::call_site())
    }

    /// Whether this `#[strict_mark]` must move behind the function's other attributes, to let them expand
    /// before it wraps the body.
    ///
    /// The first time, it gives way to every attribute: a test macro may have added or reordered attributes,
    /// and any of them may be the test's own `#[strict]`, which overrides this one. After that it gives way
    /// only to test attributes, such as `#[tokio::test]`.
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

/// Removes the hidden `#[strict_mark]` attributes that an outer `#[strict]`, such as the module's, has put on
/// the function. The `#[strict]` nearest to a test thus decides its options.
pub(super) fn remove_marks(function: &mut Item) {
    function.remove_attributes(|name| name == NAME);
}
