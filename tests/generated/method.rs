//! Puts one method together.

use crate::{
    draft::{Draft, indent, list},
    shape::Fact,
    tables::{methods, parameters, results},
};

const MOST_PARAMETERS: usize = 14;
/// The default of Clippy's `too-many-arguments-threshold`, which counts the receiver.
const MOST_ARGUMENTS_FOR_CLIPPY: usize = 7;

/// `draft` starts with the facts of the trait. `taken` has the names that other methods use.
pub(crate) fn generate(mut draft: Draft, taken: &mut Vec<String>) -> String {
    let name = name(&mut draft, taken);
    draft.pick(methods::BODIES);
    draft.pick(methods::SETTINGS);
    let receiver = draft.pick(methods::RECEIVERS);
    let form = draft.pick(methods::FORMS);
    let qualifiers = draft.pick(methods::QUALIFIERS);
    draft.take_all(methods::BEFORE_PARAMETERS);
    let result = result(&mut draft, &form);
    let inputs = inputs(&mut draft, receiver);
    draft.pick(methods::PREDICATES);
    draft.pick(methods::ATTRIBUTES);
    draft.take_all(methods::AFTER_PARAMETERS);
    let ending = if draft.has(Fact::Body) { body(&mut draft) } else { ";".to_owned() };

    let asyncness = if draft.has(Fact::AsyncFn) { "async " } else { "" };
    let generics = list("<", &draft.generics(), ">");
    let predicates = draft.where_clause();
    let signature = format!("{asyncness}{qualifiers}fn {name}{generics}({inputs}){result}{predicates}");
    let mut attributes = draft.attributes.clone();
    attributes.push(list("#[double(", &draft.settings, ")]"));
    draft.rng.shuffle(&mut attributes);
    let twin = if draft.chance(6) { methods::ABSENT.replace("{}", &name) } else { String::new() };
    [twin, documentation(&signature), attributes.join("\n"), signature + &ending]
        .iter()
        .flat_map(|part| part.lines())
        .filter(|line| !line.is_empty())
        .flat_map(|line| [line, "\n"])
        .collect()
}

fn name(draft: &mut Draft, taken: &mut Vec<String>) -> String {
    let free = methods::NAMES.iter().filter(|(name, _)| !taken.iter().any(|taken| taken == name));
    let name = draft.pick(&free.copied().collect::<Vec<_>>());
    taken.push(name.clone());
    name
}

/// The result with its arrow, or nothing.
fn result(draft: &mut Draft, form: &str) -> String {
    let table = draft.one_of(results::TABLES);
    let output = draft.try_pick(table).unwrap_or_else(|| draft.pick(results::OWNED));
    if !output.contains("impl ") {
        draft.pick(methods::CONVERSIONS);
    }
    match (form, output.as_str()) {
        ("{}", "") => String::new(),
        (_, "") => format!(" -> {}", form.replace("{}", "()")),
        _ => format!(" -> {}", form.replace("{}", &output)),
    }
}

/// The receiver and the parameters, a line each.
fn inputs(draft: &mut Draft, receiver: String) -> String {
    let count = match draft.rng.u8(..10) {
        _ if draft.has(Fact::SoleParameter) => 1,
        0 => draft.rng.usize(4..=MOST_PARAMETERS),
        _ => draft.rng.usize(..4),
    };
    let mut names = parameters::NAMES.to_vec();
    draft.rng.shuffle(&mut names);
    while draft.parameters.len() < count {
        let parameter = parameter(draft, names[draft.parameters.len()]);
        draft.parameters.push(parameter);
    }
    if draft.parameters.len() + usize::from(draft.has(Fact::Receiver)) > MOST_ARGUMENTS_FOR_CLIPPY {
        draft.facts.push(Fact::Crowded);
    }

    let mut inputs = draft.parameters.clone();
    if draft.chance(8) {
        inputs.push(draft.pick(parameters::ABSENT));
    }
    draft.rng.shuffle(&mut inputs);
    if draft.has(Fact::Receiver) {
        inputs.insert(0, receiver);
    }
    let lines: Vec<_> = inputs.iter().map(|input| format!("{input},")).collect();
    if lines.is_empty() { String::new() } else { format!("\n{}", indent(&lines)) }
}

fn parameter(draft: &mut Draft, name: &str) -> String {
    let attribute = draft.pick(parameters::ATTRIBUTES);
    if draft.has(Fact::Body) && draft.chance(20) {
        return attribute + &draft.pick(parameters::PATTERNS);
    }
    let kind = match draft.rng.u8(..10) {
        0..3 => Some(generic_type(draft)),
        3..5 if draft.has(Fact::TakesOwnTypes) => draft.try_pick(parameters::OWN_TYPES),
        _ => None,
    };
    let kind = kind.unwrap_or_else(|| draft.pick(parameters::TYPES));
    if name != "_" {
        draft.statements.push(format!("let _ = ({name},);"));
    }
    format!("{attribute}{name}: {kind}")
}

/// A type known by its bounds, as `impl` or as a type parameter.
fn generic_type(draft: &mut Draft) -> String {
    let passing = draft.pick(parameters::PASSINGS);
    let is_behind_reference = passing.contains("&{}") || passing.contains("&mut {}");
    let is_unsized = is_behind_reference && draft.chance(30);
    let mut bounds = draft.pick(if is_unsized { parameters::UNSIZED_BOUNDS } else { parameters::BOUNDS });
    bounds += &draft.fill(if passing.contains('&') { "{send}{sync}" } else { "{send}" });
    let kind = if passing.matches("{}").count() > 1 || draft.rng.bool() {
        let name = draft.fill("T$");
        draft.declare(format!("{name}: {bounds}"));
        name
    } else if is_behind_reference && bounds.contains('+') {
        format!("(impl {bounds})")
    } else {
        format!("impl {bounds}")
    };
    passing.replace("{}", &kind)
}

fn body(draft: &mut Draft) -> String {
    draft.pick(methods::STATEMENTS);
    let value = draft.values.iter().fold("{}".to_owned(), |outer, inner| outer.replace("{}", inner));
    let mut lines = draft.statements.clone();
    lines.push(value.replace("{}", "unimplemented!()"));
    format!(" {{\n{}}}", indent(&lines))
}

/// A doc comment for the method, with the sections that Clippy asks for.
fn documentation(signature: &str) -> String {
    let mut text = "/// A method.\n".to_owned();
    if signature.contains("Result") || signature.contains("Saved") {
        text += "/// # Errors\n/// Some.\n";
    }
    if signature.contains("unsafe ") {
        text += "/// # Safety\n/// Take care.\n";
    }
    text
}
