//! The file around a trait: its imports, and the proof that its double implements it.

use crate::{
    definition::{Definition, without_doubles},
    settings::Build,
    tables::IMPORTS,
};
use fastrand::Rng;

pub(crate) struct Module {
    pub(crate) name: String,
    pub(crate) source: String,
}

impl Module {
    /// Every build gets the same trait from the same `rng`. The control leaves out the lines that need
    /// `doubles`.
    pub(crate) fn generate(number: usize, rng: Rng, build: Build) -> Self {
        let definition = Definition::generate(&format!("Trait{number:04}"), rng);
        let traits = if build == Build::Control {
            without_doubles(&definition.source)
        } else {
            definition.source.clone()
        };

        let mut source = "//! A generated trait.\n".to_owned();
        if !mentions(&traits, "unsafe") {
            source += "#![forbid(unsafe_code)]\n";
        }
        source += "\n";
        if build != Build::Control {
            source += "use doubles::double;\n";
        }
        for path in IMPORTS {
            if path.rsplit("::").next().is_some_and(|name| mentions(&traits, name)) {
                source += &format!("use {path};\n");
            }
        }
        source += &traits;
        source += &requirement(&definition);
        if build == Build::Doubled {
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

/// A function that names the trait in a bound, and so fails to compile if the trait is lost.
fn requirement(definition: &Definition) -> String {
    let allow = allowance(definition);
    let bound = &definition.bound;
    format!("\n/// Takes whatever implements the trait.\n{allow}pub fn require(_: &impl {bound}) {{}}\n")
}

/// A function that passes the double to `require`. Where a fake is needed, a second double serves as one.
fn proof(definition: &Definition) -> String {
    let allow = allowance(definition);
    let double = &definition.double;
    let mut body = format!("    require(&{double});\n");
    if definition.has_fake {
        body += &format!("    require(&{double}.backed_by({double}));\n");
    }
    format!("\n/// The double implements the trait.\n{allow}pub fn prove() {{\n{body}}}\n")
}

fn allowance(definition: &Definition) -> &'static str {
    if definition.is_deprecated { "#[allow(deprecated)]\n" } else { "" }
}
