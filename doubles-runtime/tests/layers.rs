//! The modules of both crates import one way.

use std::fs;
use std::path::{Path, PathBuf};

/// Each may use only those before it. `docs/how-it-works.md` describes them.
const RUNTIME: &[&str] =
    &["text", "value", "signature", "failure", "argument", "matcher", "state", "call", "check", "chain"];
const MACROS: &[&str] = &[
    "bare",
    "clauses",
    "option_list",
    "strict",
    "strip",
    "syntax",
    "options",
    "model",
    "portable",
    "ancestry",
    "emit",
    "expand",
];

#[test]
fn no_layer_of_the_runtime_imports_a_later_one() {
    assert_eq!(faults("doubles-runtime", RUNTIME), [""; 0]);
}

#[test]
fn no_layer_of_the_macros_imports_a_later_one() {
    assert_eq!(faults("doubles-macros", MACROS), [""; 0]);
}

#[test]
fn every_way_of_naming_another_layer_is_seen() {
    let code = "use crate::{a::{b, c}, d};\nuse super::super::e; super::f(); $crate::g::h!(); // crate::i";

    assert_eq!(imports(code, 2), ["a", "b", "c", "d", "g", "e"]);
}

fn faults(package: &str, layers: &[&str]) -> Vec<String> {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join("src");
    let mut faults = Vec::new();
    for file in files(&source) {
        let path = file.strip_prefix(&source).unwrap().with_extension("");
        let layer = path.iter().next().unwrap().to_str().unwrap();
        if layer == "lib" {
            continue;
        }
        let Some(position) = layers.iter().position(|known| *known == layer) else {
            faults.push(format!("`{layer}` has no place in the list of layers"));
            continue;
        };
        let depth = path.iter().filter(|part| *part != "mod").count();
        for name in imports(&fs::read_to_string(&file).unwrap(), depth) {
            if layers[position + 1..].contains(&&*name) {
                faults.push(format!("{} imports `{name}`", path.display()));
            }
        }
    }
    faults
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// The names that follow a path to the crate's root, in a module that is `depth` below it.
fn imports(text: &str, depth: usize) -> Vec<String> {
    let code: String = text.lines().map(|line| line.split("//").next().unwrap().to_owned() + "\n").collect();
    let is_separator = |character: char| !character.is_alphanumeric() && character != '_';
    let mut names = Vec::new();
    for root in ["crate::".to_owned(), "super::".repeat(depth)] {
        for rest in code.split(&root).skip(1) {
            let end = if rest.starts_with('{') { rest.find(';') } else { rest.find(is_separator) };
            let words = rest[..end.unwrap_or(rest.len())].split(is_separator);
            names.extend(words.filter(|word| !word.is_empty()).map(str::to_owned));
        }
    }
    names
}
