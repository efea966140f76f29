//! Relates the doubled trait to the supertraits that it extends: what each is called, and what its generic
//! parameters and associated types stand for. `trait_builder.rs` then builds the model of each trait.

use quote::format_ident;
use syn::visit_mut::VisitMut;
use syn::{GenericArgument, Path, parse_quote};

use super::generics::DoubleGenerics;
use super::implemented::ImplementedTrait;
use super::source::Source;
use super::supertrait::{SupertraitOptions, TraitRole};
use super::trait_builder::{DoubleContext, TraitBuilder};
use super::{associated_options, associated_types};
use crate::options::{self, Errors};
use crate::syntax::cfg::Configuration;
use crate::syntax::item::Trait;
use crate::syntax::substitute::Substitution;
use crate::syntax::{attributes, types};

/// Builds the double's generic parameters, and the model of each trait in `sources`: the one being doubled,
/// and then the supertraits in its `#[double(extends(…))]`.
pub(super) fn generics_and_traits(
    mut sources: Vec<Source>,
    configuration: &Configuration,
    errors: &mut Errors,
) -> (DoubleGenerics, Vec<ImplementedTrait>) {
    associated_options::remove_configured_out(&mut sources, configuration);
    associated_options::report_unknown_names(&mut sources, errors);
    let doubled_name = sources[0].item.ident.clone();
    let doubled_generics = sources[0].item.generics.clone();
    let doubled_options = sources[0].options.clone();
    for param in &doubled_generics.params {
        options::refuse(attributes::of_generic(param), "a generic parameter", "Remove it", errors);
    }

    // `written_paths`, `substitutions`, `real_paths` and `aliases` each get one entry for each trait in
    // `sources`, in the same order.
    let mut written_paths = vec![path_with_own_parameters(&sources[0].item)];
    let mut substitutions = vec![Substitution::default()];
    for (source, path) in sources[1..].iter_mut().zip(&doubled_options.extends) {
        written_paths.push(path.clone());
        substitutions.push(substitute_parameters(source, path));
    }
    let mut real_paths = Vec::new();
    let mut aliases = Vec::new();
    for (position, source) in sources.iter().enumerate() {
        let path = match &source.options.foreign {
            Some(foreign) => foreign_path(foreign, &written_paths[position], &mut substitutions[position]),
            None => written_paths[position].clone(),
        };
        aliases
            .push(is_hidden_by_type_parameter(&path, &sources).then(|| format_ident!("__Trait{}", position)));
        real_paths.push(path);
    }

    let supertrait_options = SupertraitOptions::new(&sources, errors);
    let mut generics = DoubleGenerics::of_trait(&doubled_generics);
    let associated = associated_types::choose(&sources, &real_paths, &mut generics, errors);
    // A header such as `impl Sink<Self::Item> for …` would be a cycle, so each `Self::Item` in a trait's path
    // is replaced by the type chosen for `Item`.
    for path in written_paths.iter_mut().chain(&mut real_paths) {
        associated.within(&doubled_name).visit_path_mut(path);
    }
    let double = DoubleContext {
        doubled_name: &doubled_name,
        doubled_generics: &doubled_generics,
        doubled_options: &doubled_options,
        generics: &generics,
        associated: &associated,
        configuration,
        supertrait_options: &supertrait_options,
    };

    let mut traits = Vec::new();
    let mut method_count = 0;
    for (position, source) in sources.into_iter().enumerate() {
        let role = if position == 0 { TraitRole::Doubled } else { TraitRole::Extended };
        let substitution = match role {
            TraitRole::Doubled => Substitution::default(),
            TraitRole::Extended => Substitution::new(&source.item.generics, &written_paths[position]),
        };
        let builder = TraitBuilder {
            double: &double,
            role,
            substitution,
            written_path: &written_paths[position],
            real_path: &real_paths[position],
            alias: aliases[position].as_ref(),
            first_method_index: method_count,
        };
        let implemented = match role {
            TraitRole::Doubled => builder.build(source, errors),
            // A supertrait has its own `#[double]`, which has already reported any errors in it. So here they
            // go into a copy of `errors` that is thrown away.
            TraitRole::Extended => builder.build(source, &mut errors.clone()),
        };
        method_count += implemented.methods.len();
        traits.push(implemented);
    }
    (generics, traits)
}

/// The trait's name with its own parameters as arguments: `Cache<K, V>` for `trait Cache<K: Hash, V>`.
fn path_with_own_parameters(item: &Trait) -> Path {
    let name = &item.ident;
    if item.generics.params.is_empty() {
        return Path::from(name.clone());
    }
    let (_, arguments, _) = item.generics.split_for_impl();
    parse_quote!(#name #arguments)
}

/// Replaces a supertrait's generic parameters by the arguments in `path`: `T` by `u8`, for
/// `extends(Base<u8>)`. This changes only that trait's own supertraits and `#[double(…)]` options. Returns
/// the substitution, for use elsewhere.
fn substitute_parameters(source: &mut Source, path: &Path) -> Substitution {
    let mut substitution = Substitution::new(&source.item.generics, path);
    for bound in &mut source.item.supertraits {
        substitution.visit_type_param_bound_mut(bound);
    }
    for fixed in &mut source.options.types {
        substitution.visit_type_mut(&mut fixed.ty);
    }
    for (_, value) in &mut source.options.constants {
        *value = substitution.in_expression(value.clone());
    }
    substitution
}

/// The path of another crate's trait, which the user has copied as the trait `restated` and marked
/// `#[double(foreign = …)]`. The path gets the generic arguments of `restated`, unless `foreign` has some of
/// its own.
///
/// ```text
/// #[double(foreign = store::Cache)] trait Cache<K>       =>   store::Cache<K>
/// #[double(foreign = store::Cache<u8>)] trait Cache<K>   =>   store::Cache<u8>
/// ```
fn foreign_path(foreign: &Path, restated: &Path, substitution: &mut Substitution) -> Path {
    let mut path = foreign.clone();
    substitution.visit_path_mut(&mut path);
    let mut arguments = types::arguments(restated);
    let (_, own_arguments) = types::without_bindings(foreign);
    if !own_arguments.is_empty() {
        arguments.retain(|argument| matches!(argument, GenericArgument::AssocType(_)));
    }
    arguments.append(&mut types::arguments(&path));
    let (bare_path, _) = types::without_bindings(&path);
    parse_quote!(#bare_path<#(#arguments),*>)
}

/// Whether a type parameter of one of the traits, or of one of their methods, shadows the first name in
/// `path`, as in `trait Key<Key>`.
fn is_hidden_by_type_parameter(path: &Path, sources: &[Source]) -> bool {
    let first = &path.segments[0].ident;
    path.leading_colon.is_none() && sources.iter().any(|source| source.item.has_type_parameter(first))
}
