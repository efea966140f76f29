//! Works out each trait that the double implements, in the terms of the one that has the `#[double]`.

use proc_macro2::Ident;
use quote::{ToTokens, format_ident, quote};
use syn::visit_mut::VisitMut;
use syn::{Attribute, Path, Type, WherePredicate, parse_quote};

use super::associated::{self, Constant};
use super::context::Context;
use super::generics::{Generics, Param};
use super::implemented::{AssociatedType, Defaults, Implemented, Predicate};
use super::method::Method;
use super::source::Source;
use super::supertrait::{self, Mentioned, Supertraits};
use crate::options::{self, Errors, TraitOptions};
use crate::syntax::associated::AssociatedTypes;
use crate::syntax::asynchrony::AsyncAttribute;
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::cfg::Configuration;
use crate::syntax::item::Trait;
use crate::syntax::substitute::Substitution;
use crate::syntax::survey::Names;
use crate::syntax::{attributes, types};

pub(super) fn all(
    mut sources: Vec<Source>,
    configuration: &Configuration,
    errors: &mut Errors,
) -> (Generics, Vec<Implemented>) {
    associated::configure(&mut sources, configuration);
    associated::check_options(&mut sources, errors);
    let (own, options) = (sources[0].item.generics.clone(), sources[0].options.clone());
    for param in &own.params {
        options::refuse(attributes::of_generic(param), "a generic parameter", "Remove it", errors);
    }
    let (name, own_arguments) = (sources[0].item.ident.clone(), own.split_for_impl().1);
    let own_path =
        if own.params.is_empty() { Path::from(name.clone()) } else { parse_quote!(#name #own_arguments) };
    let mut paths = options.extends.clone();
    paths.insert(0, own_path);

    // A supertrait's parameters are replaced first, so that all else is in the double's own terms.
    let mut arguments = vec![Substitution::default()];
    for (source, path) in sources.iter_mut().zip(&paths).skip(1) {
        let mut given = Substitution::new(&source.item.generics, path);
        for bound in &mut source.item.supertraits {
            given.visit_type_param_bound_mut(bound);
        }
        for fixed in &mut source.options.types {
            given.visit_type_mut(&mut fixed.ty);
        }
        for (_, value) in &mut source.options.constants {
            *value = given.in_expression(value.clone());
        }
        arguments.push(given);
    }

    let restated_paths = paths.clone();
    for ((source, path), given) in sources.iter().zip(&mut paths).zip(&mut arguments) {
        if let Some(foreign) = &source.options.foreign {
            *path = foreign_path(foreign, path, given);
        }
    }
    let mentioned = Mentioned::new(&sources, errors);
    let is_hidden = |path: &Path| {
        path.leading_colon.is_none()
            && sources.iter().any(|source| source.item.has_type_parameter(&path.segments[0].ident))
    };
    let hidden: Vec<_> = paths.iter().map(is_hidden).collect();

    let mut generics = Generics::default();
    for param in &own.params {
        generics.params.push(Param::new(param, &own));
    }
    let associated = associated::resolve(&sources, &paths, &mut generics, errors);

    let mut traits: Vec<Implemented> = Vec::new();
    for (position, ((source, path), arguments)) in sources.into_iter().zip(&paths).zip(arguments).enumerate()
    {
        let first_index = traits.iter().map(|earlier| earlier.methods.len()).sum();
        let builder = Builder {
            options: &options,
            name: &name,
            own: &own,
            generics: &generics,
            associated: &associated,
            configuration,
            arguments,
            mentioned: &mentioned,
            alias: hidden[position].then(|| format_ident!("__Trait{}", position)),
            restated: &restated_paths[position],
            is_own: position == 0,
        };
        // A supertrait's own `#[double]` has reported its errors.
        let errors = if position == 0 { &mut *errors } else { &mut errors.clone() };
        traits.push(builder.build(source, path, first_index, errors));
    }
    (generics, traits)
}

/// The real trait in place of the `restated` one, whose arguments it gets unless it has its own.
fn foreign_path(foreign: &Path, restated: &Path, given: &mut Substitution) -> Path {
    let mut path = foreign.clone();
    given.visit_path_mut(&mut path);
    let has_own = !types::without_bindings(foreign).1.is_empty();
    let mut arguments = types::arguments(restated);
    arguments.retain(|argument| !has_own || matches!(argument, syn::GenericArgument::AssocType(_)));
    arguments.append(&mut types::arguments(&path));
    let path = types::without_bindings(&path).0;
    parse_quote!(#path<#(#arguments),*>)
}

fn link(path: &Path) -> String {
    let mut link = String::new();
    for segment in &path.segments {
        let (separator, name) = (if link.is_empty() { "" } else { "::" }, segment.ident.to_string());
        link +=
            &format!("{separator}{}", name.strip_prefix('$').or(name.strip_prefix("r#")).unwrap_or(&name));
    }
    link
}

struct Builder<'a> {
    /// Of the trait that has the `#[double]`, as are `name`, `own` and `generics`.
    options: &'a TraitOptions,
    name: &'a Ident,
    own: &'a syn::Generics,
    generics: &'a Generics,
    associated: &'a AssociatedTypes,
    configuration: &'a Configuration,
    arguments: Substitution,
    mentioned: &'a Mentioned,
    alias: Option<Ident>,
    /// The path by which the user knows the trait, if it is `foreign` too.
    restated: &'a Path,
    is_own: bool,
}

impl Builder<'_> {
    fn build(mut self, source: Source, path: &Path, first_index: usize, errors: &mut Errors) -> Implemented {
        let Source { item, options } = source;
        let (rewriter, attribute) = AsyncAttribute::find(&item.attrs);
        let (path, arguments) = types::without_bindings(path);
        let is_taken = options.foreign.as_ref().is_some_and(|foreign| supertrait::is_taken(foreign, errors));
        let mut this = Implemented {
            name: syn::ext::IdentExt::unraw(&item.ident).to_string(),
            link: link(&path),
            path: self.alias.as_ref().map_or_else(|| path.to_token_stream(), ToTokens::to_token_stream),
            aliased: self.alias.as_ref().map(|_| path.to_token_stream()),
            arguments: quote!(#(#arguments,)*),
            defaults: self.defaults(&item, options.foreign.as_ref(), attribute),
            is_unsafe: item.is_unsafe,
            is_complete: item.macro_calls.is_empty() && !is_taken,
            ..Implemented::default()
        };
        self.bounds(&item, &mut this, errors);
        for member in item.types {
            let fix = format!("Fix it on the trait: `#[double(type {} = …)]`", member.ident);
            options::refuse(&member.attrs, "an associated type", &fix, errors);
            self.associated_type(&item.ident, member, &mut this);
        }
        for mut member in item.constants {
            let fix = format!("Give its value on the trait: `#[double(const {} = …)]`", member.ident);
            options::refuse(&member.attrs, "an associated constant", &fix, errors);
            self.arguments.visit_type_mut(&mut member.ty);
            let restated = member.default.clone().filter(|_| options.foreign.is_some());
            let restated = restated.map(|value| self.arguments.in_expression(value));
            this.constants.push(Constant::new(member, [self.options, &options], restated, errors));
        }
        let context = Context {
            owner: &item.ident,
            owner_attributes: &item.attrs,
            is_foreign: options.foreign.is_some(),
            owner_generics: &item.generics,
            own_generics: self.own,
            generics: self.generics,
            associated: self.associated,
            arguments: (!self.is_own).then_some(&self.arguments),
            configuration: self.configuration,
            rewriter: &rewriter,
            managed: options.managed.then_some(&item.ident).or(self.options.managed.then_some(self.name)),
            fake: self.options.fake,
        };
        for function in item.functions {
            this.methods.push(Method::new(function, first_index + this.methods.len(), &context, errors));
        }
        for call in item.macro_calls {
            let message = "`#[double]` cannot see items that a macro makes inside the trait\nWrite them out, or have the macro make the whole trait, `#[double]` included";
            errors.at(call, message);
        }
        this
    }

    fn defaults(&self, item: &Trait, foreign: Option<&Path>, rewriter: Option<&Attribute>) -> Defaults {
        let mut generics = item.generics.clone();
        attributes::clear_in(&mut generics);
        let passed_up = match foreign.map(|foreign| types::without_bindings(foreign).1) {
            Some(written) if !written.is_empty() => quote!(<#(#written),*>),
            _ => generics.split_for_impl().1.to_token_stream(),
        };
        // A `foreign` trait is gone, so only this keeps the user's import of the attribute in use.
        let is_rewritten = self.is_own
            && (foreign.is_some() || item.functions.iter().any(|function| function.body.is_some()));
        let rewriter = rewriter.filter(|_| is_rewritten).map(ToTokens::to_token_stream);
        let arguments = types::without_bindings(self.restated).1;
        Defaults { generics, passed_up, arguments: quote!(#(#arguments,)*), rewriter }
    }

    fn bounds(&mut self, item: &Trait, this: &mut Implemented, errors: &mut Errors) {
        let (owner, generics) = (&item.ident, &item.generics);
        let mut supertraits = Bounds::new(&item.supertraits);
        for mut predicate in bounds::predicates(generics) {
            self.arguments.visit_where_predicate_mut(&mut predicate);
            match predicate {
                WherePredicate::Type(on_self)
                    if types::is_self(&on_self.bounded_ty) && on_self.lifetimes.is_none() =>
                {
                    supertraits.0.extend(on_self.bounds);
                }
                predicate => self.predicate(owner, predicate, this),
            }
        }
        for bound in &mut supertraits.0 {
            self.associated.within(owner).visit_type_param_bound_mut(bound);
        }
        this.supertraits = Supertraits::new(supertraits, self.mentioned, self.is_own, errors);
    }

    fn predicate(&self, owner: &Ident, mut predicate: WherePredicate, this: &mut Implemented) {
        self.associated.within(owner).visit_where_predicate_mut(&mut predicate);
        let names_self = Names::default()
            .survey_with(|survey| survey.visit_where_predicate_mut(&mut predicate))
            .names_self();
        let written = match &predicate {
            WherePredicate::Type(predicate) => bounds::deferred_predicate(predicate),
            other => vec![other.to_token_stream()],
        };
        for tokens in written {
            this.predicates.push(Predicate { tokens, names_self });
        }
    }

    fn associated_type(&mut self, owner: &Ident, mut item: syn::TraitItemType, this: &mut Implemented) {
        self.arguments.visit_trait_item_type_mut(&mut item);
        let (name, arguments) = (&item.ident, item.generics.split_for_impl().1);
        let mut ty: Type = parse_quote!(Self::#name #arguments);
        self.associated.within(owner).visit_type_mut(&mut ty);
        // The bounds of a fixed type are checked by rustc, at the option. They are still listed if they
        // may depend on the double's parameters, and are not under a `where` clause of their own.
        let survey = Names::default().survey(&ty);
        let is_generic = self.generics.names().parameters.iter().any(|parameter| survey.mentions(parameter));
        if is_generic && item.generics.params.is_empty() && !item.bounds.is_empty() {
            let bounds = &item.bounds;
            self.predicate(owner, parse_quote!(#ty: #bounds), this);
        }
        let attributes = attributes::allowances(&item.attrs);
        this.types.push(AssociatedType { attributes, name: item.ident, generics: item.generics, ty });
    }
}
