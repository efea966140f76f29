//! The file around a trait: its imports, and the proof that its double implements it.

use crate::{
    definition::{Definition, without_doubles},
    tables::IMPORTS,
};
use fastrand::Rng;

pub(crate) struct Module {
    pub(crate) name: String,
    pub(crate) source: String,
}

impl Module {
    /// The control has the same trait, less the lines that need `doubles`.
    pub(crate) fn generate(number: usize, rng: Rng, control: bool) -> Self {
        let definition = Definition::generate(&format!("Trait{number:04}"), rng);
        let traits = if control { without_doubles(&definition.source) } else { definition.source.clone() };

        let mut source = "//! A generated trait.\n".to_owned();
        if !mentions(&traits, "unsafe") {
            source += "#![forbid(unsafe_code)]\n";
        }
        source += "\n";
        if !control {
            source += "use doubles::double;\n";
        }
        for path in IMPORTS {
            if path.rsplit("::").next().is_some_and(|name| mentions(&traits, name)) {
                source += &format!("use {path};\n");
            }
        }
        source += &traits;
        source += &requirement(&definition);
        if !control {
            source += &proof(&definition);
        }
        Self { name: format!("trait_{number:04}"), source }
    }
}

/// Whether a path in `source` starts with `name`.
fn mentions(source: &str, name: &str) -> bool {
    let mut paths = source.split(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | ':'));
    paths.any(|path| path.split("::").next() == Some(name))
}

fn requirement(definition: &Definition) -> String {
    let (allow, bound) = (allowance(definition), &definition.bound);
    format!("\n/// Takes whatever implements the trait.\n{allow}pub fn require(_: &impl {bound}) {{}}\n")
}

/// A second double serves as the fake, being an implementation that is already at hand.
fn proof(definition: &Definition) -> String {
    let (allow, double) = (allowance(definition), &definition.double);
    let mut body = format!("    require(&{double});\n");
    if definition.has_fake {
        body += &format!("    require(&{double}.backed_by({double}));\n");
    }
    format!("\n/// The double implements the trait.\n{allow}pub fn prove() {{\n{body}}}\n")
}

fn allowance(definition: &Definition) -> &'static str {
    if definition.is_deprecated { "#[allow(deprecated)]\n" } else { "" }
}
