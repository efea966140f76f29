//! Which options of `#[double(…)]` go on a trait, a method or a parameter, and reading a list of options.

use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Meta};

use super::errors::{Errors, Fault};
use super::spelling;
use crate::option_list;
use crate::syntax::attributes;

/// What a `#[double(…)]` is attached to.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Placement {
    Trait,
    Method,
    Parameter,
}

struct KnownOption {
    name: &'static str,
    placement: Placement,
    /// How the option is written, for messages.
    form: &'static str,
}

const fn known(name: &'static str, placement: Placement, form: &'static str) -> KnownOption {
    KnownOption { name, placement, form }
}

static OPTIONS: [KnownOption; 17] = [
    known("name", Placement::Trait, "name = OtherName"),
    known("crate", Placement::Trait, "crate = path"),
    known("managed", Placement::Trait, "managed"),
    known("fake", Placement::Trait, "fake"),
    known("extendable", Placement::Trait, "extendable"),
    known("extends", Placement::Trait, "extends(Supertrait)"),
    known("foreign", Placement::Trait, "foreign = path::Trait"),
    known("blanket", Placement::Trait, "blanket(Supertrait)"),
    known("type", Placement::Trait, "type Name = Type"),
    known("const", Placement::Trait, "const NAME = value"),
    known("command", Placement::Method, "command"),
    known("query", Placement::Method, "query"),
    known("result", Placement::Method, "result = Type"),
    known("stubbed_as", Placement::Method, "stubbed_as = |value: Type| …"),
    known("skip", Placement::Method, "skip"),
    known("opaque", Placement::Parameter, "opaque"),
    known("seen_as", Placement::Parameter, "seen_as = |argument| -> Type { … }"),
];

/// An unknown word is taken for a misspelt option if at most this many one-character edits turn it into the
/// option's name.
const MOST_TYPOS: usize = 2;

/// A callback that parses one option of `#[double(…)]` and saves its value. It gets the option's correct
/// name, the word that the user wrote (which may be misspelt), and the tokens after that word.
type Store<'a> = dyn FnMut(&str, &Ident, ParseStream<'_>) -> Result<(), Fault> + 'a;

impl Placement {
    /// The inside of each `#[double(…)]` among `attributes`.
    pub(super) fn lists(self, attributes: &[Attribute], errors: &mut Errors) -> Vec<TokenStream> {
        let mut lists = Vec::new();
        for helper in attributes::helpers(attributes) {
            match helper {
                Meta::List(list) if !list.tokens.is_empty() => lists.push(list.tokens),
                _ if self == Self::Trait => {}
                empty => {
                    self.report(empty, &format!("`#[double]` on {} needs an option", self.noun()), errors)
                }
            }
        }
        lists
    }

    /// Passes each option in `lists` to `store`, which parses and saves its value. Each list is the inside of
    /// one `#[double(…)]`. An unknown, misplaced, repeated or malformed option is added to `errors`.
    pub(super) fn read(self, lists: Vec<TokenStream>, errors: &mut Errors, store: &mut Store<'_>) {
        let mut reader = Reader { placement: self, errors, store, seen: Vec::new(), is_lost: false };
        for list in lists {
            reader.read_list(list);
        }
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Trait => "a trait",
            Self::Method => "a method",
            Self::Parameter => "a parameter",
        }
    }

    fn options(self) -> impl Iterator<Item = &'static KnownOption> {
        OPTIONS.iter().filter(move |option| option.placement == self)
    }

    /// Adds an error at `tokens`. Its message is `fault`, and then the options that `#[double(…)]` accepts on
    /// this kind of item.
    fn report(self, tokens: impl quote::ToTokens, fault: &str, errors: &mut Errors) {
        let forms: Vec<_> = self.options().map(|option| option.form).collect();
        errors.at(tokens, format!("{fault}\nThe options on {} are: `{}`", self.noun(), forms.join("`, `")));
    }

    /// The option that `written` is probably a misspelling of, among those allowed on this kind of item.
    fn misspelt(self, written: &str) -> Option<&'static KnownOption> {
        let typos = |option: &&KnownOption| spelling::distance(option.name, written);
        self.options().min_by_key(typos).filter(|option| typos(option) <= MOST_TYPOS)
    }
}

/// Reads the `#[double(…)]` options of one trait, method or parameter.
struct Reader<'a, 'b> {
    placement: Placement,
    errors: &'a mut Errors,
    store: &'a mut Store<'b>,
    seen: Vec<&'static str>,
    /// True after an option with a malformed closure. A later comma may belong to that closure or start the
    /// next option, so the rest of the list is skipped.
    is_lost: bool,
}

impl Reader<'_, '_> {
    fn read_list(&mut self, list: TokenStream) {
        self.is_lost = false;
        for option in option_list::split(list.into()) {
            let option = TokenStream::from(option.into_iter().collect::<proc_macro::TokenStream>());
            let read = |input: ParseStream<'_>| {
                self.read_option(input);
                Ok(())
            };
            // Parsing fails only if `read_option` left tokens unread. It does that only for a bad option,
            // which it has already reported, so the error is dropped.
            _ = read.parse2(option);
            if self.is_lost {
                break;
            }
        }
    }

    fn read_option(&mut self, input: ParseStream<'_>) {
        let Ok(key) = Ident::parse_any(input) else {
            let first = input.cursor().token_tree().map(|(first, _)| first);
            return self.report(first, "expected the name of an option");
        };
        let written = key.to_string();
        match OPTIONS.iter().find(|option| option.name == written) {
            Some(option) if option.placement == self.placement => self.read_known(option, &key, input),
            Some(option) => {
                let right = option.placement.noun();
                let wrong = self.placement.noun();
                self.report(&key, &format!("`{written}` goes on {right}, not on {wrong}"));
            }
            None => self.read_unknown(&key, input),
        }
    }

    fn read_known(&mut self, option: &'static KnownOption, key: &Ident, input: ParseStream<'_>) {
        if self.is_repeated(option) {
            return self.report(key, &format!("`{}` is given twice: remove one", option.name));
        }
        match self.store_value(option, key, input) {
            Ok(()) => {}
            Err(Fault::Malformed) => self.report(key, &format!("write this option as `{}`", option.form)),
            Err(Fault::Conflict(conflict)) => self.report(key, &conflict),
            Err(Fault::TooDeep(error)) => self.errors.push(error.into()),
        }
    }

    /// Reports an option with an unknown name. If the name is a misspelling of a real option, that option
    /// still takes effect, so that no second error follows from its absence.
    fn read_unknown(&mut self, key: &Ident, input: ParseStream<'_>) {
        let Some(meant) = self.placement.misspelt(&key.to_string()) else {
            return self.report(key, &format!("unknown option `{key}`"));
        };
        self.report(key, &format!("unknown option `{key}`: did you mean `{}`?", meant.name));
        if !self.is_repeated(meant) {
            _ = self.store_value(meant, key, input);
        }
    }

    /// Whether `option` has been given already and may not be given again. `type` and `const` may repeat, as
    /// in `#[double(type A = u8, type B = u8)]`.
    fn is_repeated(&self, option: &KnownOption) -> bool {
        self.seen.contains(&option.name) && !matches!(option.name, "type" | "const")
    }

    fn store_value(
        &mut self,
        option: &KnownOption,
        key: &Ident,
        input: ParseStream<'_>,
    ) -> Result<(), Fault> {
        self.seen.push(option.name);
        let stored = (self.store)(option.name, key, input);
        let is_malformed = match stored {
            Err(Fault::Malformed) => true,
            Err(Fault::TooDeep(_)) => false,
            _ => !input.is_empty(),
        };
        self.is_lost = is_malformed && matches!(option.name, "seen_as" | "stubbed_as");
        if is_malformed { Err(Fault::Malformed) } else { stored }
    }

    fn report(&mut self, tokens: impl quote::ToTokens, fault: &str) {
        self.placement.report(tokens, fault, self.errors);
    }
}
