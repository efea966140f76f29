//! What the double does about each supertrait that it does not extend.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Path, TraitBound, TypeParamBound};

use super::source::Source;
use crate::options::{Errors, nearest};
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::types;

/// A supertrait that the double implements only if it is named, which leaves it free for users otherwise.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Standard {
    Default,
    Display,
    Error,
    PartialEq,
    Eq,
    Hash,
}

/// `None` for a supertrait that a double does not come with.
fn standard(name: &str) -> Option<&'static [Standard]> {
    Some(match name {
        "Send" | "Sync" | "Sized" | "Unpin" | "UnwindSafe" | "RefUnwindSafe" | "Any" | "Clone" | "Debug" => {
            &[]
        }
        "Default" => &[Standard::Default],
        "Display" => &[Standard::Display],
        "Error" | "StdError" => &[Standard::Display, Standard::Error],
        "PartialEq" => &[Standard::PartialEq],
        "Eq" => &[Standard::PartialEq, Standard::Eq],
        "Hash" => &[Standard::Hash],
        _ => return None,
    })
}

#[derive(Default)]
pub(crate) struct Supertraits {
    pub(crate) standard: Vec<Standard>,
    /// Those that the user has to implement, as predicates.
    pub(crate) required: Vec<TokenStream>,
    /// What a fake must be for the blanket impls to cover the backed double.
    pub(crate) fake_bounds: Vec<TokenStream>,
    pub(super) is_static: bool,
}

/// The last names of the supertraits that options mention.
pub(super) struct Mentioned {
    extended: Vec<String>,
    blanket: Vec<String>,
}

impl Mentioned {
    pub(super) fn new(sources: &[Source], errors: &mut Errors) -> Self {
        let mut this = Self { extended: Vec::new(), blanket: Vec::new() };
        add_names(&sources[0].options.extends, &mut this.extended);
        let mut declared = Vec::new();
        for Source { item, options } in sources {
            add_names(options.foreign.as_slice(), &mut this.extended);
            add_names(&options.blanket, &mut this.blanket);
            for bound in item.all_supertraits().traits() {
                declared.push(bounds::name(bound));
            }
        }
        for path in &sources[0].options.blanket {
            let (name, owner) = (types::last_name(path), &sources[0].item.ident);
            if !declared.contains(&name) {
                let fix = "`blanket` names one that is written after the trait's `:`";
                errors.at(path, format!("`{name}` is not a supertrait of `{owner}`\n{fix}"));
                // It is taken for a misspelling, so that no overflow follows.
                if let Some(meant) = nearest(&declared, &name) {
                    this.blanket.push(declared[meant].clone());
                }
            } else if this.extended.contains(&name) {
                errors.at(path, format!("`{name}` is in both `blanket` and `extends`: keep one"));
            }
        }
        this
    }

    fn extends(&self, standard: Standard) -> bool {
        self.extended.iter().any(|name| self::standard(name).and_then(<[_]>::last) == Some(&standard))
    }
}

fn add_names(paths: &[Path], names: &mut Vec<String>) {
    for path in paths {
        names.push(types::last_name(path));
    }
}

impl Supertraits {
    /// `is_own` is false for those of a trait that is itself a supertrait.
    pub(super) fn new(declared: Bounds, mentioned: &Mentioned, is_own: bool, errors: &mut Errors) -> Self {
        let mut this = Self { is_static: declared.is_static(), ..Self::default() };
        for bound in declared.0 {
            let is_required = match &bound {
                TypeParamBound::Trait(supertrait) => this.add(supertrait, mentioned, is_own, errors),
                _ => true,
            };
            if is_required {
                this.required.extend(bounds::deferred(&quote!(Self), None, &Bounds(vec![bound])));
            }
        }
        this
    }

    /// Tells whether the double's impl is to ask for it.
    fn add(
        &mut self,
        supertrait: &TraitBound,
        mentioned: &Mentioned,
        is_own: bool,
        errors: &mut Errors,
    ) -> bool {
        let name = bounds::name(supertrait);
        if mentioned.extended.contains(&name) {
            return false;
        }
        if mentioned.blanket.contains(&name) {
            self.is_static = true;
            self.fake_bounds.push(of_blanket_impl(&name));
            return false;
        }
        if name == "Copy" && is_standard(&supertrait.path) {
            let message = "a double cannot be `Copy`, because its clones share their state\nAsk for `Clone` here, or leave this trait undoubled. If this `Copy` is a trait of your own, write `self::Copy`";
            errors.at(supertrait, message);
        }
        let is_plain = types::type_arguments(&supertrait.path).into_iter().all(types::is_self);
        let Some(implied) = standard(&name).filter(|_| is_plain) else { return true };
        for standard in implied {
            if !mentioned.extends(*standard) {
                self.standard.push(*standard);
            }
        }
        // The name may be a trait of the user's. A supertrait's names may not be in scope.
        is_own && !matches!(name.as_str(), "Send" | "Sync")
    }
}

/// The macro cannot see the impl. Only a helper for casting is known to do without `Clone`.
fn of_blanket_impl(name: &str) -> TokenStream {
    let is_cast = name.starts_with("As") || name.contains("Any") || name.contains("cast");
    if is_cast && !name.contains("Clone") { quote!('static) } else { quote!(__doubles::Clone + 'static) }
}

/// Whether the path is a bare name, or goes through the standard library.
fn is_standard(path: &Path) -> bool {
    path.segments.len() == 1
        || ["std", "core", "fmt", "marker"].iter().any(|root| path.segments[0].ident == root)
}

/// Whether every double has an impl of it already. Reports it if so.
pub(super) fn is_taken(foreign: &Path, errors: &mut Errors) -> bool {
    let name = types::last_name(foreign);
    let is_taken = matches!(name.as_str(), "Clone" | "Debug" | "Default") && is_standard(foreign);
    if is_taken {
        let fix = "Remove this trait, and use any other double";
        errors.at(foreign, format!("every double implements `{name}` already\n{fix}"));
    }
    is_taken
}
