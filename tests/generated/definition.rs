//! Puts one trait together, with the traits that it extends.

use crate::{
    draft::{Draft, indent, list},
    method,
    shape::Fact,
    tables::traits,
};
use fastrand::Rng;

/// What a trait can use of the traits that it extends.
const INHERITED: &[Fact] = &[
    Fact::Item,
    Fact::Error,
    Fact::Text,
    Fact::Rows,
    Fact::Keys,
    Fact::Cells,
    Fact::Wrapped,
    Fact::Limit,
    Fact::LocalTypes,
    Fact::Ping,
];

pub(crate) struct Definition {
    /// The trait, after its ancestors. Each `#[double]` has a line to itself.
    pub(crate) source: String,
    /// The trait as a bound, with a type for each parameter.
    pub(crate) bound: String,
    /// An expression that makes the double which meets `bound`.
    pub(crate) double: String,
    pub(crate) has_fake: bool,
    pub(crate) is_deprecated: bool,
}

/// What the traits so far hand down to the next.
#[derive(Default)]
struct Lineage {
    source: String,
    /// The traits so far, as `extends` lists them.
    ancestors: Vec<String>,
    facts: Vec<Fact>,
    method_names: Vec<String>,
}

impl Definition {
    pub(crate) fn generate(name: &str, mut rng: Rng) -> Self {
        let has_fake = rng.u8(..4) == 0;
        let ancestors = rng.choice([0, 0, 0, 0, 0, 0, 0, 0, 1, 2]).unwrap_or(0);
        let mut lineage = Lineage::default();
        lineage.facts.extend(has_fake.then_some(Fact::Faked));

        // Either the traits have the same parameters and pass them up, or each has its own.
        let shared = rng.bool().then(|| with_generics(&mut rng));
        let mut next = |lineage: &Lineage| {
            let mut draft = shared.clone().unwrap_or_else(|| with_generics(&mut rng));
            draft.rng = Rng::with_seed(rng.u64(..));
            draft.facts.extend(&lineage.facts);
            draft
        };

        for name in &["Base", "Middle"][..ancestors] {
            let mut draft = next(&lineage);
            draft.facts.push(Fact::Extended);
            lineage.add(name, &mut draft);
            let arguments = if shared.is_some() { parameter_names(&draft) } else { draft.arguments };
            lineage.ancestors.push(format!("{name}{}", list("<", &arguments, ">")));
        }

        let mut draft = next(&lineage);
        let mut double = format!("{name}Double");
        if draft.chance(12) {
            double = format!("Pretend{name}");
            draft.settings.push(format!("name = {double}"));
        }
        lineage.add(name, &mut draft);
        let for_bound = [&draft.arguments[..], &draft.bindings].concat();
        let for_double = [&draft.arguments[..], &draft.double_arguments].concat();
        Self {
            source: lineage.source,
            bound: format!("{name}{}", list("<", &for_bound, ">")),
            double: format!("{double}{}::new()", list("::<", &for_double, ">")),
            has_fake,
            is_deprecated: draft.has(Fact::DeprecatedTrait),
        }
    }
}

impl Lineage {
    fn add(&mut self, name: &str, draft: &mut Draft) {
        let rewriter = draft.pick(traits::REWRITERS);
        let safety = draft.pick(traits::SAFETY);
        draft.pick(traits::ATTRIBUTES);
        draft.pick(traits::SETTINGS);
        draft.take_all(traits::IMPLIED_SETTINGS);
        if !self.ancestors.is_empty() {
            draft.settings.push(list("extends(", &self.ancestors, ")"));
        }
        let supertraits = self.supertraits(draft);
        let items = self.items(draft);

        let is_foreign = draft.chance(12);
        draft.settings.extend(is_foreign.then(|| format!("foreign = {name}")));
        draft.rng.shuffle(&mut draft.settings);
        let mut attributes = draft.attributes.clone();
        attributes.push(format!("#[double{}]", list("(", &draft.settings, ")")));
        attributes.extend(Some(rewriter).filter(|rewriter| !rewriter.is_empty()));
        draft.rng.shuffle(&mut attributes);

        let section = if draft.has(Fact::UnsafeTrait) { "/// # Safety\n/// Take care.\n" } else { "" };
        let generics = list("<", &draft.generics(), ">");
        let predicates = draft.where_clause();
        let head = format!("pub {safety}trait {name}{generics}{supertraits}{predicates}");
        let attributes = attributes.join("\n");
        let items = indent(&items);
        let source = format!("\n/// A trait.\n{section}{attributes}\n{head} {{\n{items}}}\n");
        if is_foreign {
            self.source += &without_doubles(&source.replace("foreign = ", ""));
        }
        self.source += &source;
        self.facts.extend(INHERITED.iter().filter(|fact| draft.has(**fact)));
    }

    /// The supertraits, after their colon. Only the parent is named here, though `extends` lists every
    /// ancestor.
    fn supertraits(&self, draft: &mut Draft) -> String {
        let standard = Some(draft.pick(traits::SUPERTRAITS)).filter(|bounds| !bounds.is_empty());
        let bounds: Vec<_> = self.ancestors.last().cloned().into_iter().chain(standard).collect();
        if bounds.is_empty() { String::new() } else { format!(": {}", bounds.join(" + ")) }
    }

    fn items(&mut self, draft: &mut Draft) -> Vec<String> {
        let mut items = Vec::new();
        // A deprecated trait is warned for naming its own associated types.
        let counts: &[usize] = if draft.has(Fact::DeprecatedTrait) { &[0] } else { &[0, 0, 0, 1, 2, 4] };
        for _ in 0..draft.one_of(counts) {
            items.extend(draft.try_pick(traits::ITEMS).map(|item| format!("/// An item.\n{item}")));
        }
        for _ in 0..draft.one_of(&[0, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 6]) {
            items.push(method::generate(Draft::new(&mut draft.rng, &draft.facts), &mut self.method_names));
        }
        items
    }
}

/// Drops the lines that need `doubles`, and each trait that only restates another.
pub(crate) fn without_doubles(source: &str) -> String {
    let lines = source.lines().filter_map(|line| {
        let is_double = line.trim_start().starts_with("#[double");
        if is_double { line.contains("foreign = ").then_some("#[cfg(test)]") } else { Some(line) }
    });
    lines.flat_map(|line| [line, "\n"]).collect()
}

fn with_generics(rng: &mut Rng) -> Draft {
    let mut draft = Draft::new(rng, &[]);
    draft.pick(traits::GENERICS);
    draft
}

/// `K` and `N`, for `<K: Eq, const N: usize = 2>`.
fn parameter_names(draft: &Draft) -> Vec<String> {
    let name = |generic: &String| generic.trim_start_matches("const ").split([':', ' ']).take(1).collect();
    draft.generics().iter().map(name).collect()
}
