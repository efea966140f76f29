//! Builds the model of one trait that the double implements, from that trait's syntax.

use proc_macro2::Ident;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::visit_mut::VisitMut;
use syn::{Attribute, Generics, Path, TraitItemType, Type, WherePredicate, parse_quote};

use super::constant::Constant;
use super::context::TraitContext;
use super::generics::DoubleGenerics;
use super::implemented::{AssociatedType, DefaultsTrait, ImplementedTrait, Predicate};
use super::method::Method;
use super::source::Source;
use super::supertrait::{self, SupertraitOptions, Supertraits, TraitRole};
use crate::options::{self, Errors, TraitOptions};
use crate::syntax::associated::AssociatedTypes;
use crate::syntax::asynchrony::AsyncAttribute;
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::cfg::Configuration;
use crate::syntax::item::{ConstMember, Trait};
use crate::syntax::substitute::Substitution;
use crate::syntax::survey::Names;
use crate::syntax::{attributes, types};

/// What is the same for all the traits of one double. The fields whose names start with `doubled_` describe
/// the trait whose `#[double]` is being expanded.
pub(super) struct DoubleContext<'a> {
    pub(super) doubled_name: &'a Ident,
    pub(super) doubled_generics: &'a Generics,
    pub(super) doubled_options: &'a TraitOptions,
    pub(super) generics: &'a DoubleGenerics,
    pub(super) associated: &'a AssociatedTypes,
    pub(super) configuration: &'a Configuration,
    pub(super) supertrait_options: &'a SupertraitOptions,
}

/// Builds one [`ImplementedTrait`].
pub(super) struct TraitBuilder<'a> {
    pub(super) double: &'a DoubleContext<'a>,
    pub(super) role: TraitRole,
    /// The arguments for a supertrait's generic parameters: `u8` for `T`, given `extends(Base<u8>)`. Empty
    /// for the trait being doubled.
    pub(super) substitution: Substitution,
    /// The path by which the user's code names the trait's declaration, with generic arguments.
    pub(super) written_path: &'a Path,
    /// The path of the trait to implement. It is the same as `written_path`, unless
    /// `#[double(foreign = path)]` says that the user's declaration is a copy of another crate's trait.
    pub(super) real_path: &'a Path,
    /// A name to import the trait under, if a type parameter shadows the trait's own name, as in
    /// `trait Key<Key>`.
    pub(super) alias: Option<&'a Ident>,
    /// The index of this trait's first method. The methods of all the double's traits are numbered in one
    /// sequence.
    pub(super) first_method_index: usize,
}

impl TraitBuilder<'_> {
    pub(super) fn build(mut self, source: Source, errors: &mut Errors) -> ImplementedTrait {
        let Source { item, options } = source;
        let (async_attribute, written_attribute) = AsyncAttribute::find(&item.attrs);
        let (path, arguments) = types::without_bindings(self.real_path);
        let mut implemented = ImplementedTrait {
            name: item.ident.unraw().to_string(),
            doc_link: doc_link(&path),
            path: self.alias.map_or_else(|| path.to_token_stream(), ToTokens::to_token_stream),
            hidden_path: self.alias.map(|_| path.to_token_stream()),
            arguments: quote!(#(#arguments,)*),
            defaults: self.defaults_trait(&item, options.foreign.as_ref(), written_attribute),
            is_unsafe: item.is_unsafe,
            can_be_implemented: item.macro_calls.is_empty(),
            ..ImplementedTrait::default()
        };
        if let Some(foreign) = &options.foreign {
            if let Some(message) = supertrait::already_implemented_error(foreign) {
                errors.at(foreign, message);
                implemented.can_be_implemented = false;
            }
        }

        self.add_bounds(&item, &mut implemented, errors);
        for member in item.types {
            let fix = format!("Fix it on the trait: `#[double(type {} = …)]`", member.ident);
            options::refuse(&member.attrs, "an associated type", &fix, errors);
            self.add_associated_type(&item.ident, member, &mut implemented);
        }
        for member in item.constants {
            let fix = format!("Give its value on the trait: `#[double(const {} = …)]`", member.ident);
            options::refuse(&member.attrs, "an associated constant", &fix, errors);
            implemented.constants.push(self.constant(member, &options, errors));
        }

        let double = self.double;
        let managed_trait = if options.managed {
            Some(&item.ident)
        } else {
            double.doubled_options.managed.then_some(double.doubled_name)
        };
        let context = TraitContext {
            trait_name: &item.ident,
            trait_attributes: &item.attrs,
            trait_generics: &item.generics,
            trait_is_foreign: options.foreign.is_some(),
            async_attribute: &async_attribute,
            substitution: (self.role == TraitRole::Extended).then_some(&self.substitution),
            doubled_trait_generics: double.doubled_generics,
            double_generics: double.generics,
            associated: double.associated,
            configuration: double.configuration,
            managed_trait,
            has_fake: double.doubled_options.fake,
        };
        for function in item.functions {
            let index = self.first_method_index + implemented.methods.len();
            implemented.methods.push(Method::new(function, index, &context, errors));
        }
        for call in item.macro_calls {
            let message = "`#[double]` cannot see items that a macro makes inside the trait\nWrite them out, or have the macro make the whole trait, `#[double]` included";
            errors.at(call, message);
        }
        implemented
    }

    /// The header of the private subtrait that will hold copies of the default bodies of `item`, for the
    /// double to call. `async_attribute` is the `#[async_trait]` or `#[trait_variant::make]` on `item`.
    fn defaults_trait(
        &self,
        item: &Trait,
        foreign: Option<&Path>,
        async_attribute: Option<&Attribute>,
    ) -> DefaultsTrait {
        let mut generics = item.generics.clone();
        attributes::clear_in(&mut generics);
        let foreign_arguments = foreign.map(|foreign| types::without_bindings(foreign).1).unwrap_or_default();
        let supertrait_arguments = if foreign_arguments.is_empty() {
            generics.split_for_impl().1.to_token_stream()
        } else {
            quote!(<#(#foreign_arguments),*>)
        };
        // With `#[double(foreign = …)]`, the macro removes the user's trait, so the user's
        // `use async_trait::async_trait` would become an unused import. To prevent that warning, the
        // generated `__Defaults0` trait gets the attribute even if there are no default bodies to copy.
        let has_bodies = item.functions.iter().any(|function| function.body.is_some());
        let needs_attribute = self.role == TraitRole::Doubled && (has_bodies || foreign.is_some());
        let (_, arguments) = types::without_bindings(self.written_path);
        DefaultsTrait {
            generics,
            supertrait_arguments,
            arguments: quote!(#(#arguments,)*),
            async_attribute: async_attribute.filter(|_| needs_attribute).map(ToTokens::to_token_stream),
        }
    }

    /// Fills in the predicates and the supertraits of `implemented`. A `where Self: Bound` counts as a
    /// supertrait.
    fn add_bounds(&mut self, item: &Trait, implemented: &mut ImplementedTrait, errors: &mut Errors) {
        let mut supertraits = Bounds::new(&item.supertraits);
        for mut predicate in bounds::predicates(&item.generics) {
            self.substitution.visit_where_predicate_mut(&mut predicate);
            match predicate {
                WherePredicate::Type(on_self)
                    if types::is_self(&on_self.bounded_ty) && on_self.lifetimes.is_none() =>
                {
                    supertraits.0.extend(on_self.bounds);
                }
                predicate => self.add_predicate(&item.ident, predicate, implemented),
            }
        }
        for bound in &mut supertraits.0 {
            self.double.associated.within(&item.ident).visit_type_param_bound_mut(bound);
        }
        implemented.supertraits =
            Supertraits::new(supertraits, self.double.supertrait_options, self.role, errors);
    }

    fn add_predicate(
        &self,
        trait_name: &Ident,
        mut predicate: WherePredicate,
        implemented: &mut ImplementedTrait,
    ) {
        self.double.associated.within(trait_name).visit_where_predicate_mut(&mut predicate);
        let survey =
            Names::default().survey_with(|surveyor| surveyor.visit_where_predicate_mut(&mut predicate));
        let rewritten = match &predicate {
            WherePredicate::Type(predicate) => bounds::deferred_predicate(predicate),
            other => vec![other.to_token_stream()],
        };
        for tokens in rewritten {
            implemented.predicates.push(Predicate { tokens, names_self: survey.names_self() });
        }
    }

    /// Adds an associated type with the double's value for it, and the predicates that this value must meet.
    fn add_associated_type(
        &mut self,
        trait_name: &Ident,
        mut item: TraitItemType,
        implemented: &mut ImplementedTrait,
    ) {
        self.substitution.visit_trait_item_type_mut(&mut item);
        let name = &item.ident;
        let (_, arguments, _) = item.generics.split_for_impl();
        let mut ty: Type = parse_quote!(Self::#name #arguments);
        self.double.associated.within(trait_name).visit_type_mut(&mut ty);

        // If the associated type's value is concrete, rustc checks its bounds and reports a failure where the
        // user gave the value. If the value has one of the double's type parameters, the impl must require
        // those bounds in its `where` clause. That is not done for a generic associated type, whose own
        // parameters are not in scope there.
        let survey = Names::default().survey(&ty);
        let depends_on_double_params =
            self.double.generics.names().parameters.iter().any(|parameter| survey.mentions(parameter));
        if depends_on_double_params && item.generics.params.is_empty() && !item.bounds.is_empty() {
            let bounds = &item.bounds;
            self.add_predicate(trait_name, parse_quote!(#ty: #bounds), implemented);
        }
        let attributes = attributes::allowances(&item.attrs);
        implemented.types.push(AssociatedType { attributes, name: item.ident, generics: item.generics, ty });
    }

    /// The model of one associated constant. `options` come from the `#[double(…)]` on the trait that
    /// declares the constant.
    fn constant(&mut self, mut member: ConstMember, options: &TraitOptions, errors: &Errors) -> Constant {
        self.substitution.visit_type_mut(&mut member.ty);
        let restated_default = match &member.default {
            Some(default) if options.foreign.is_some() => {
                Some(self.substitution.in_expression(default.clone()))
            }
            _ => None,
        };
        Constant::new(member, self.double.doubled_options, options, restated_default, errors)
    }
}

/// A path as rustdoc understands it in a link: `crate::type::Store` for `$crate::r#type::Store`.
fn doc_link(path: &Path) -> String {
    let mut names = Vec::new();
    for segment in &path.segments {
        let name = segment.ident.to_string();
        names.push(name.trim_start_matches('$').trim_start_matches("r#").to_owned());
    }
    names.join("::")
}
