//! Rewrites the paths in a trait that would stop compiling when they are copied into the double.
//!
//! The double of `trait Sub: Base<u8>` writes `u8` for the `K` of `Base<K>`, but `K::Out` cannot become
//! `u8::Out`, which rustc rejects. The double also repeats types outside its impl of the trait, where
//! `Self::Item` and `[u8; Self::SIZE]` have no meaning.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Expr, Generics, Type, parse_quote};

use crate::model::Source;
use crate::options::TraitOptions;
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::expression::{self, FreeName, Replacement};
use crate::syntax::item::{ConstMember, Trait};
use crate::syntax::projection::{Aliases, Projector};
use crate::syntax::substitute::operand;
use crate::syntax::types;

/// Rewrites paths such as `K::Out` and `Self::SIZE`, so that they still compile when copied out of their
/// trait into the double. `sources` has the doubled trait, and then its supertraits.
///
/// Some paths are replaced by type aliases. Those are returned, and must be emitted beside the double.
pub(crate) fn rewrite(sources: &mut [Source]) -> Aliases {
    let mut declared_types = Vec::new();
    for source in &*sources {
        declared_types.extend(source.item.types.iter().map(|member| member.ident.clone()));
    }
    let doubled_options = sources[0].options.clone();
    let mut aliases = Aliases::default();
    for (position, Source { item, options }) in sources.iter_mut().enumerate() {
        inline_in_fixed_types(&item.constants, options, &doubled_options);
        let generics = item.generics.clone();
        let is_supertrait = position > 0;
        let subjects = if is_supertrait { type_parameters(&generics) } else { Vec::new() };
        let supertraits =
            if is_supertrait { supertraits_in_scope(item, options) } else { Bounds::new(&item.supertraits) };
        let mut scope =
            TraitScope { aliases: &mut aliases, declared_types: &declared_types, generics, subjects };
        scope.alias_in_options(item, options);
        scope.alias_in_methods(item, &supertraits);
        if is_supertrait {
            scope.alias_outside_methods(item);
        }
    }
    aliases
}

fn type_parameters(generics: &Generics) -> Vec<Ident> {
    generics.type_params().map(|param| param.ident.clone()).collect()
}

/// The supertraits of `item` that the double's code may name, where `item` is itself a supertrait of the
/// doubled trait. Those in `item`'s own `#[double(extends(…))]` or `#[double(blanket(…))]` are left out,
/// because the module that holds the double is not required to import them.
fn supertraits_in_scope(item: &Trait, options: &TraitOptions) -> Bounds {
    let mut supertraits = Bounds::new(&item.supertraits);
    supertraits.0.retain(|bound| {
        let syn::TypeParamBound::Trait(bound) = bound else { return false };
        let mut listed = options.extends.iter().chain(&options.blanket);
        !listed.any(|path| types::last_name(path) == bounds::name(bound))
    });
    supertraits
}

/// The state for rewriting one trait, in which each path such as `K::Out` is replaced by a type alias that
/// still compiles once the type parameter `K` has become a concrete type.
struct TraitScope<'a> {
    aliases: &'a mut Aliases,
    declared_types: &'a [Ident],
    generics: Generics,
    /// The type parameters that will be replaced by concrete types, such as the `K` of `Base<K>` in the
    /// double of `trait Sub: Base<u8>`. Empty for the doubled trait itself, whose parameters stay generic.
    subjects: Vec<Ident>,
}

impl TraitScope<'_> {
    /// A visitor that replaces paths such as `K::Out` by type aliases, in one part of the trait. `inner` has
    /// that part's own generics, such as a method's, which are in scope as well as the trait's.
    fn projector<'a>(&'a mut self, inner: &[&'a Generics]) -> Projector<'a> {
        let mut scopes = vec![&self.generics];
        scopes.extend(inner);
        Projector {
            aliases: self.aliases,
            subjects: self.subjects.clone(),
            scopes,
            declared_types: self.declared_types,
            attributes: Vec::new(),
        }
    }

    fn alias_in_options(&mut self, item: &Trait, options: &mut TraitOptions) {
        for fixed in &mut options.types {
            // An alias for the `T::Out` in `#[double(type Ptr<T> = T::Out)]` needs the bounds of `T`. They
            // may be written in the option, or on the trait's own `type Ptr<T: Bound>`, so both are searched.
            let mut inner = vec![&fixed.generics];
            inner.extend(
                item.types.iter().find(|member| member.ident == fixed.name).map(|member| &member.generics),
            );
            let mut projector = self.projector(&inner);
            projector.subjects.extend(type_parameters(&fixed.generics));
            projector.visit_type_mut(&mut fixed.ty);
        }
        for (_, value) in &mut options.constants {
            *value = self.projector(&[]).in_expression(value.clone());
        }
        if let Some(foreign) = &mut options.foreign {
            self.projector(&[]).visit_path_mut(foreign);
        }
    }

    /// Replaces paths such as `K::Out` by type aliases, in the methods' signatures and attributes, so that
    /// they still compile once the type parameter `K` has become a concrete type.
    ///
    /// `Self::Item` under a method's `where Self: Iterator` needs an alias too: in an impl for a concrete
    /// type, such as the double, rustc does not look for `Item` in that bound. The alias also gets the
    /// trait's `supertraits` as bounds, since one of them may be what declares `Item`.
    fn alias_in_methods(&mut self, item: &mut Trait, supertraits: &Bounds) {
        let this = Ident::new("Self", Span::call_site());
        for function in &mut item.functions {
            let bounds_on_self = Bounds::of(&this, &function.signature.generics);
            let projects_self = bounds_on_self.traits().into_iter().any(bounds::may_have_associated_types);
            if self.subjects.is_empty() && !projects_self {
                continue;
            }
            let mut generics = function.signature.generics.clone();
            if projects_self {
                let supertraits = &supertraits.0;
                generics.make_where_clause().predicates.push(parse_quote!(Self: #(#supertraits)+*));
            }
            let mut projector = self.projector(&[&generics]);
            projector.subjects.extend(projects_self.then(|| this.clone()));
            projector.attributes.clone_from(&function.attrs);
            projector.visit_attributes_mut(&mut function.attrs);
            projector.visit_signature_mut(&mut function.signature);
        }
    }

    fn alias_outside_methods(&mut self, item: &mut Trait) {
        for member in &mut item.types {
            let generics = member.generics.clone();
            let mut projector = self.projector(&[&generics]);
            projector.attributes.clone_from(&member.attrs);
            projector.visit_trait_item_type_mut(member);
        }
        let mut projector = self.projector(&[]);
        projector.visit_generics_mut(&mut item.generics);
        for bound in &mut item.supertraits {
            projector.visit_type_param_bound_mut(bound);
        }
        for member in &mut item.constants {
            projector.attributes.clone_from(&member.attrs);
            projector.visit_type_mut(&mut member.ty);
            member.default = member.default.take().map(|value| projector.in_expression(value));
        }
    }
}

/// Removes `Self` from the array lengths and constant arguments in `#[double(type Name = …)]` options. Rust
/// allows `Self` there only in an impl without generics, and the double may be generic.
///
/// In `type Block = [u8; Self::SIZE]`, `Self::SIZE` is replaced by the constant's value. In
/// `[u8; size_of::<Self::Word>()]`, `Self::Word` is replaced by the type that an option gives to `Word`.
fn inline_in_fixed_types(constants: &[ConstMember], options: &mut TraitOptions, doubled: &TraitOptions) {
    let own = options.clone();
    let mut inliner = Inliner { constants, options: [doubled, &own], in_progress: Vec::new() };
    for fixed in &mut options.types {
        inliner.visit_type_mut(&mut fixed.ty);
    }
}

struct Inliner<'a> {
    constants: &'a [ConstMember],
    /// Where to look for `const NAME = …` and `type Name = …`: first in the `#[double(…)]` of the doubled
    /// trait, and then in that of the trait being rewritten, which may be a supertrait.
    options: [&'a TraitOptions; 2],
    /// The associated constants and types whose definitions are being substituted at this moment. One that
    /// refers to itself is not substituted again, which avoids an endless loop and leaves rustc to report the
    /// cycle.
    in_progress: Vec<Ident>,
}

impl Inliner<'_> {
    fn replacement(&mut self, free: &FreeName<'_>) -> Option<Replacement> {
        let name = free.member().filter(|name| free.name == "Self" && !self.in_progress.contains(name))?;
        let written = match self.fixed_type(name) {
            Some(ty) if free.member_starts_path() => quote!(<#ty>),
            Some(ty) => operand(ty).into_token_stream(),
            None => self.constant(name)?,
        };

        self.in_progress.push(name.clone());
        let inlined = expression::replace_free_names(written, &mut |free| self.replacement(free));
        self.in_progress.pop();
        Some(Replacement::NameAndMember(inlined))
    }

    /// The value of the associated constant `name`: from `#[double(const NAME = value)]`, or else the trait's
    /// default.
    fn constant(&self, name: &Ident) -> Option<TokenStream> {
        let member = self.constants.iter().find(|member| member.ident == *name)?;
        let mut given = self.options.iter().flat_map(|options| &options.constants);
        let value = given.find(|(known, _)| known == name).map(|(_, value)| value);
        Some(expression::typed_constant(&member.ty, value.or(member.default.as_ref())?))
    }

    /// The type that `#[double(type Name = Type)]` gives to the associated type `name`. An option with
    /// generic parameters, such as `type Name<T> = Vec<T>`, is ignored.
    fn fixed_type(&self, name: &Ident) -> Option<&Type> {
        let mut given = self.options.iter().flat_map(|options| &options.types);
        let fixed = given.find(|fixed| fixed.name == *name && fixed.generics.params.is_empty())?;
        Some(&fixed.ty)
    }
}

impl VisitMut for Inliner<'_> {
    fn visit_expr_mut(&mut self, constant: &mut Expr) {
        if expression::sole_name(constant).is_none() {
            expression::replace_in_constant(constant, &mut |free| self.replacement(free));
        }
    }
}
