//! A trait or method in the making: the rows picked so far, and what they brought with them.

use crate::{
    shape::{Fact, Shape, Tag, weight},
    tables::expressions,
};
use fastrand::Rng;

#[derive(Clone, Default)]
pub(crate) struct Draft {
    pub(crate) rng: Rng,
    pub(crate) facts: Vec<Fact>,
    pub(crate) predicates: Vec<String>,
    pub(crate) parameters: Vec<String>,
    pub(crate) attributes: Vec<String>,
    pub(crate) settings: Vec<String>,
    pub(crate) statements: Vec<String>,
    /// What a default body ends with, from the outside in: each value wraps the next.
    pub(crate) values: Vec<String>,
    pub(crate) arguments: Vec<String>,
    pub(crate) double_arguments: Vec<String>,
    pub(crate) bindings: Vec<String>,
    generics: Vec<String>,
    picks: usize,
    /// What `{two}` stands for in the row being taken.
    two: &'static str,
}

impl Draft {
    pub(crate) fn new(rng: &mut Rng, facts: &[Fact]) -> Self {
        Self { rng: Rng::with_seed(rng.u64(..)), facts: facts.to_vec(), ..Self::default() }
    }

    pub(crate) fn has(&self, fact: Fact) -> bool {
        self.facts.contains(&fact)
    }

    pub(crate) fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    pub(crate) fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    /// Takes one of the rows that fit, and gives its text.
    pub(crate) fn pick(&mut self, table: &[Shape]) -> String {
        self.try_pick(table).unwrap_or_else(|| panic!("no row fits in the table that has `{}`", table[0].0))
    }

    pub(crate) fn try_pick(&mut self, table: &[Shape]) -> Option<String> {
        let fitting = table.iter().filter(|shape| self.fits(shape));
        let lots: Vec<_> = fitting.flat_map(|shape| (0..weight(shape)).map(move |_| shape)).collect();
        let shape = self.rng.choice(lots)?;
        Some(self.take(shape))
    }

    /// Takes every row that fits, in order.
    pub(crate) fn take_all(&mut self, table: &[Shape]) {
        for shape in table {
            if self.fits(shape) {
                self.take(shape);
            }
        }
    }

    fn fits(&self, (_, tags): &Shape) -> bool {
        tags.iter().all(|tag| match *tag {
            Tag::Needs(fact) => self.has(fact),
            Tag::Unless(fact) => !self.has(fact),
            _ => true,
        })
    }

    fn take(&mut self, (text, tags): &Shape) -> String {
        self.picks += 1;
        self.choose_expression();
        for tag in *tags {
            match *tag {
                Tag::Weight(_) | Tag::Needs(_) | Tag::Unless(_) => {}
                Tag::Gives(fact) => self.facts.push(fact),
                Tag::Generic(text) => self.declare(self.fill(text)),
                Tag::Where(text) => add_once(self.fill(text), &mut self.predicates),
                Tag::Parameter(text) => self.parameters.push(self.fill(text)),
                Tag::Attribute(text) => add_once(self.fill(text), &mut self.attributes),
                Tag::Allow(lint) => add_once(format!("#[allow({lint})]"), &mut self.attributes),
                Tag::Setting(text) => self.settings.push(self.fill(text)),
                Tag::Statement(text) => self.statements.push(self.fill(text)),
                Tag::Value(text) => self.values.push(self.fill(text)),
                Tag::Argument(text) => self.arguments.push(self.fill(text)),
                Tag::DoubleArgument(text) => self.double_arguments.push(self.fill(text)),
                Tag::Binding(text) => self.bindings.push(self.fill(text)),
            }
        }
        self.fill(text)
    }

    fn choose_expression(&mut self) {
        let fitting: Vec<_> = expressions::TWO.iter().filter(|shape| self.fits(shape)).collect();
        self.two = self.one_of(&fitting).0;
    }

    /// Replaces every placeholder of [`Shape`] other than `{}`.
    pub(crate) fn fill(&self, text: &str) -> String {
        let (send, sync) = if self.has(Fact::SendFuture) { (" + Send", " + Sync") } else { ("", "") };
        let (borrow, lifetime) = if self.has(Fact::NamedBorrow) { ("&'a ", "'a") } else { ("&", "'_") };
        let is_block = self.two.starts_with('{');
        let braced_two = if is_block { self.two.to_owned() } else { format!("{{ {} }}", self.two) };
        text.replace('$', &self.picks.to_string())
            .replace("{{two}}", &braced_two)
            .replace("{two}", self.two)
            .replace("{send}", send)
            .replace("{sync}", sync)
            .replace("{&}", borrow)
            .replace("{'_}", lifetime)
    }

    pub(crate) fn declare(&mut self, generic: String) {
        let stays_inline = generic.starts_with("const ") || has_default(&generic) || self.rng.bool();
        match generic.split_once(": ") {
            Some((name, _)) if !stays_inline => {
                self.generics.push(name.to_owned());
                self.predicates.push(generic);
            }
            _ => self.generics.push(generic),
        }
    }

    /// The generic parameters as they are declared, lifetimes first.
    pub(crate) fn generics(&self) -> Vec<String> {
        let mut generics = self.generics.clone();
        generics.sort_by_key(|generic| !generic.starts_with('\''));
        generics
    }

    pub(crate) fn where_clause(&self) -> String {
        list(" where ", &self.predicates, "")
    }
}

/// The items with commas between and the brackets around, or nothing if there are none.
pub(crate) fn list(open: &str, items: &[String], close: &str) -> String {
    if items.is_empty() { String::new() } else { format!("{open}{}{close}", items.join(", ")) }
}

/// Each line that is not empty, indented by one level and ended.
pub(crate) fn indent(lines: &[String]) -> String {
    lines.iter().flat_map(|text| text.lines()).flat_map(|line| ["    ", line, "\n"]).collect()
}

/// Tells `K: Eq = u8` from `I: Iterator<Item = u8>`.
fn has_default(generic: &str) -> bool {
    generic.rsplit('>').next().is_some_and(|end| end.contains('='))
}

fn add_once(item: String, items: &mut Vec<String>) {
    if !items.contains(&item) {
        items.push(item);
    }
}
