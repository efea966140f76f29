//! What the double does about each supertrait that is not listed in `#[double(extends(…))]`, and so gets no
//! stubs.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Path, TraitBound, TypeParamBound};

use super::source::Source;
use crate::options::{Errors, nearest};
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::types;

/// A standard trait that the macro implements only if a supertrait requires it. Otherwise the user is free to
/// implement that trait for the double.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum StandardTrait {
    /// Every plain double is `Default`. This variant adds the impl to the double that wraps a fake too.
    Default,
    Display,
    Error,
    PartialEq,
    Eq,
    Hash,
}

/// The standard traits that the macro must implement for the double to have a supertrait called `name`. That
/// supertrait comes last: `Eq` gives `[PartialEq, Eq]`. The list is empty for a trait that every double has.
/// `None` for a trait that the macro does not know.
fn impls_for(name: &str) -> Option<&'static [StandardTrait]> {
    Some(match name {
        "Send" | "Sync" | "Sized" | "Unpin" | "UnwindSafe" | "RefUnwindSafe" | "Any" | "Clone" | "Debug" => {
            &[]
        }
        "Default" => &[StandardTrait::Default],
        "Display" => &[StandardTrait::Display],
        "Error" | "StdError" => &[StandardTrait::Display, StandardTrait::Error],
        "PartialEq" => &[StandardTrait::PartialEq],
        "Eq" => &[StandardTrait::PartialEq, StandardTrait::Eq],
        "Hash" => &[StandardTrait::Hash],
        _ => return None,
    })
}

/// What the double needs in order to satisfy one trait's supertraits: extra impls, and bounds.
#[derive(Default)]
pub(crate) struct Supertraits {
    /// The standard traits that the macro must implement.
    pub(super) standard: Vec<StandardTrait>,
    /// `Self: Supertrait`, for each supertrait that the user may have to implement for the double.
    pub(super) predicates: Vec<TokenStream>,
    /// The bounds that a fake must meet, such as `Clone`, so that the double which wraps it still gets each
    /// supertrait that comes from a user's blanket impl.
    pub(crate) fake_bounds: Vec<TokenStream>,
    /// Whether a supertrait requires, or may require, the double to be `'static`.
    pub(super) require_static: bool,
}

/// The supertraits that the user has listed in `#[double(…)]`, to say how the double gets them. Each is known
/// by the last name in its path.
pub(super) struct SupertraitOptions {
    /// The traits in `#[double(extends(…))]` and `#[double(foreign = …)]`. The macro implements these, with
    /// methods that tests can stub.
    extended: Vec<String>,
    /// The traits in `#[double(blanket(…))]`, which the double gets from a blanket impl of the user's.
    blanket: Vec<String>,
}

impl SupertraitOptions {
    /// Collects the supertraits that the `#[double(…)]` attributes list. Reports a name in `blanket(…)` that
    /// is no supertrait, or is in `extends(…)` too.
    pub(super) fn new(sources: &[Source], errors: &mut Errors) -> Self {
        let mut extended = Vec::new();
        let mut blanket = Vec::new();
        let mut declared = Vec::new();
        add_last_names(&sources[0].options.extends, &mut extended);
        for Source { item, options } in sources {
            add_last_names(options.foreign.as_slice(), &mut extended);
            add_last_names(&options.blanket, &mut blanket);
            for bound in item.all_supertraits().traits() {
                declared.push(bounds::name(bound));
            }
        }
        let doubled_trait = &sources[0].item.ident;
        for path in &sources[0].options.blanket {
            let name = types::last_name(path);
            if !declared.contains(&name) {
                let fix = "`blanket` names one that is written after the trait's `:`";
                errors.at(path, format!("`{name}` is not a supertrait of `{doubled_trait}`\n{fix}"));
                // Take the name for a misspelling, and use the supertrait whose name is most like it.
                // Otherwise the impl would get a bound `Self: ThatSupertrait`, for which rustc reports an
                // overflow as a second error.
                if let Some(meant) = nearest(&declared, &name) {
                    blanket.push(declared[meant].clone());
                }
            } else if extended.contains(&name) {
                errors.at(path, format!("`{name}` is in both `blanket` and `extends`: keep one"));
            }
        }
        Self { extended, blanket }
    }

    /// Whether the user has asked for the trait `standard` to be doubled, as with `extends(Display)`. The
    /// macro must then not add its usual impl of that trait, which would conflict.
    fn extends(&self, standard: StandardTrait) -> bool {
        self.extended.iter().any(|name| impls_for(name).and_then(<[_]>::last) == Some(&standard))
    }
}

fn add_last_names(paths: &[Path], names: &mut Vec<String>) {
    for path in paths {
        names.push(types::last_name(path));
    }
}

/// Whether a trait is the one whose `#[double]` is being expanded, or a supertrait in that one's
/// `extends(…)`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TraitRole {
    Doubled,
    Extended,
}

impl Supertraits {
    /// Works out what the double needs for `declared`, the supertraits of one trait. `role` says whether that
    /// trait is the one being doubled, or is itself a supertrait.
    pub(super) fn new(
        declared: Bounds,
        options: &SupertraitOptions,
        role: TraitRole,
        errors: &mut Errors,
    ) -> Self {
        let mut supertraits = Self { require_static: declared.is_static(), ..Self::default() };
        for bound in declared.0 {
            match &bound {
                TypeParamBound::Trait(supertrait) => supertraits.add(supertrait, options, role, errors),
                _ => supertraits.add_predicate(bound),
            }
        }
        supertraits
    }

    fn add(
        &mut self,
        supertrait: &TraitBound,
        options: &SupertraitOptions,
        role: TraitRole,
        errors: &mut Errors,
    ) {
        let name = bounds::name(supertrait);
        if options.extended.contains(&name) {
            return;
        }
        if options.blanket.contains(&name) {
            self.require_static = true;
            self.fake_bounds.push(likely_bounds_of_blanket_impl(&name));
            return;
        }
        if name == "Copy" && may_be_standard(&supertrait.path) {
            let message = "a double cannot be `Copy`, because its clones share their state\nAsk for `Clone` here, or leave this trait undoubled. If this `Copy` is a trait of your own, write `self::Copy`";
            errors.at(supertrait, message);
        }
        // The macro implements only `PartialEq<Self>`, which does not satisfy a supertrait such as
        // `PartialEq<u8>`.
        let has_other_arguments = !types::type_arguments(&supertrait.path).into_iter().all(types::is_self);
        let needs_predicate = match impls_for(&name) {
            Some(impls) if !has_other_arguments => {
                self.standard.extend(impls.iter().filter(|standard| !options.extends(**standard)));
                // A supertrait with a standard name such as `Display` may be the user's own trait, which the
                // macro does not implement. So the double's impl gets the predicate `Self: Display`. The
                // supertraits of a trait in `extends(…)` get no predicate, because they were written in
                // another module and their names may not be in scope here.
                role == TraitRole::Doubled && !matches!(name.as_str(), "Send" | "Sync")
            }
            _ => true,
        };
        if needs_predicate {
            self.add_predicate(TypeParamBound::Trait(supertrait.clone()));
        }
    }

    fn add_predicate(&mut self, bound: TypeParamBound) {
        self.predicates.extend(bounds::deferred(&quote!(Self), None, &Bounds(vec![bound])));
    }
}

/// The bounds that a user's blanket impl of the trait `name` probably puts on its type. The macro cannot see
/// that impl, so it guesses from the name: `'static` for a casting helper such as `AsAny`, and
/// `Clone + 'static` for any other.
fn likely_bounds_of_blanket_impl(name: &str) -> TokenStream {
    let is_for_casting = name.starts_with("As") || name.contains("Any") || name.contains("cast");
    if is_for_casting && !name.contains("Clone") {
        quote!('static)
    } else {
        quote!(__doubles::Clone + 'static)
    }
}

/// Whether the path is a bare name, or goes through the standard library.
fn may_be_standard(path: &Path) -> bool {
    path.segments.len() == 1
        || ["std", "core", "fmt", "marker"].iter().any(|root| path.segments[0].ident == root)
}

/// The error for `#[double(foreign = path)]`, which asks to double another crate's trait, if that trait is
/// one that every double implements already, such as `Clone`.
pub(super) fn already_implemented_error(foreign: &Path) -> Option<String> {
    let name = types::last_name(foreign);
    let is_implemented = matches!(name.as_str(), "Clone" | "Debug" | "Default") && may_be_standard(foreign);
    is_implemented.then(|| {
        format!("every double implements `{name}` already\nRemove this trait, and use any other double")
    })
}
