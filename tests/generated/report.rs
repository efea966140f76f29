//! Turns the compiler's output into a failure that can be read.

use crate::module::Module;
use std::process::Output;

const DIAGNOSTICS_SHOWN: usize = 10;
const SOURCES_SHOWN: usize = 5;

/// `None` if the crates built and nothing was said about any trait.
pub(crate) fn failure(output: &Output, modules: &[Module]) -> Option<String> {
    let diagnostics = diagnostics(&String::from_utf8_lossy(&output.stderr));
    let mut at_fault: Vec<&Module> = Vec::new();
    let mut shown = Vec::new();
    for diagnostic in &diagnostics {
        // The first diagnostic for each trait says more than the first few for one.
        match modules.iter().find(|module| diagnostic.contains(&format!("{}.rs:", module.name))) {
            Some(module) if at_fault.iter().any(|known| known.name == module.name) => {}
            Some(module) => {
                at_fault.push(module);
                shown.push(diagnostic.as_str());
            }
            None if diagnostic.starts_with("warning") => {}
            None => shown.push(diagnostic),
        }
    }
    if output.status.success() && at_fault.is_empty() {
        return None;
    }

    let mut report: String = shown.into_iter().take(DIAGNOSTICS_SHOWN).collect();
    for Module { name, source } in at_fault.iter().take(SOURCES_SHOWN) {
        report += &format!("\n---- {name}.rs ----\n{source}");
    }
    let names: Vec<_> = at_fault.iter().map(|module| module.name.as_str()).collect();
    let failed = names.len();
    let all = modules.len();
    let status = output.status;
    Some(format!(
        "{report}\nCargo ended with {status}. {failed} of {all} traits are at fault: {}",
        names.join(" ")
    ))
}

fn diagnostics(stderr: &str) -> Vec<String> {
    let mut diagnostics: Vec<String> = Vec::new();
    for line in stderr.split_inclusive('\n') {
        match diagnostics.last_mut() {
            Some(last) if !line.starts_with("error") && !line.starts_with("warning") => *last += line,
            _ => diagnostics.push(line.to_owned()),
        }
    }
    diagnostics
}
