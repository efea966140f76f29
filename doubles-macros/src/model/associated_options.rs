//! Matches the doubled trait's `type Name = …` and `const NAME = …` options with the items that they name.

use proc_macro2::Ident;
use quote::format_ident;

use super::source::Source;
use crate::options::{Errors, nearest};
use crate::syntax::cfg::Configuration;

/// Removes each associated type whose `#[cfg]` is false, and the option that gives that type a value.
pub(super) fn remove_configured_out(sources: &mut [Source], configuration: &Configuration) {
    let before = type_names(sources);
    for source in &mut *sources {
        source.item.types.retain(|member| configuration.keeps(&member.attrs));
    }
    let after = type_names(sources);
    let is_removed = |name: String| before.contains(&name) && !after.contains(&name);
    sources[0].options.types.retain(|fixed| !is_removed(fixed.name.to_string()));
}

/// Reports each `#[double(type Name = …)]` or `#[double(const NAME = …)]` whose name is not that of an
/// associated item, in the trait or in a supertrait that it extends.
pub(super) fn report_unknown_names(sources: &mut [Source], errors: &mut Errors) {
    let types = type_names(sources);
    let constants = constant_names(sources);
    let Source { item, options } = &mut sources[0];
    let mut named = Vec::new();
    for fixed in &mut options.types {
        named.push(&mut fixed.name);
    }
    report_and_correct(&item.ident, "type", &mut named, &types, errors);
    named.clear();
    for (name, _) in &mut options.constants {
        named.push(name);
    }
    report_and_correct(&item.ident, "constant", &mut named, &constants, errors);
}

/// Reports each name in `named`, from the options of `#[double]`, that is not among the associated items
/// `declared` in the trait. `noun` is "type" or "constant".
///
/// Such a name is then taken for a misspelling and corrected, so that the double still has the generic
/// parameters that tests expect, and no second error follows.
fn report_and_correct(
    trait_name: &Ident,
    noun: &str,
    named: &mut [&mut Ident],
    declared: &[String],
    errors: &mut Errors,
) {
    let mut without_option = declared.to_vec();
    without_option.retain(|declared| !named.iter().any(|name| **name == declared));
    for name in named {
        if declared.contains(&name.to_string()) {
            continue;
        }
        let fix = if declared.is_empty() {
            "It has none: remove this option, or list the supertrait that has it in `extends(…)`".to_owned()
        } else {
            format!("It has: `{}`", declared.join("`, `"))
        };
        errors.at(&name, format!("`{trait_name}` has no associated {noun} `{name}`\n{fix}"));
        if let Some(meant) = nearest(&without_option, &name.to_string()) {
            **name = format_ident!("{}", without_option.remove(meant), span = name.span());
        }
    }
}

fn type_names(sources: &[Source]) -> Vec<String> {
    let mut names = Vec::new();
    for source in sources {
        for member in &source.item.types {
            names.push(member.ident.to_string());
        }
    }
    names
}

fn constant_names(sources: &[Source]) -> Vec<String> {
    let mut names = Vec::new();
    for source in sources {
        for member in &source.item.constants {
            names.push(member.ident.to_string());
        }
    }
    names
}
