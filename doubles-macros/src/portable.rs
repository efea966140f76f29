//! Rewrites the parts of the traits that would lose their meaning when the double copies them.
//!
//! The double puts concrete types in place of a supertrait's parameters, and repeats types in places where
//! `Self` is not the double. `K::Out`, `Self::Item` and `[u8; Self::SIZE]` would not survive that as written.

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

/// `sources` has the doubled trait, and then the supertraits that it extends. The rewritten traits need the
/// returned aliases in scope.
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

/// The supertraits of a trait that is itself extended, less those which the extending module need not import.
fn supertraits_in_scope(item: &Trait, options: &TraitOptions) -> Bounds {
    let mut supertraits = Bounds::new(&item.supertraits);
    supertraits.0.retain(|bound| {
        let syn::TypeParamBound::Trait(bound) = bound else { return false };
        let mut listed = options.extends.iter().chain(&options.blanket);
        !listed.any(|path| types::last_name(path) == bounds::name(bound))
    });
    supertraits
}

/// What is needed to put aliases in place of the projections of one trait.
struct TraitScope<'a> {
    aliases: &'a mut Aliases,
    declared_types: &'a [Ident],
    generics: Generics,
    /// The trait's type parameters, if the double gives them arguments.
    subjects: Vec<Ident>,
}

impl TraitScope<'_> {
    /// A projector for a part of the trait that has the `inner` generics as well as the trait's.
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
            // In `type Ptr<T> = T::Out`, the bounds of `T` are in the option or in the trait.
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

    /// Puts aliases in the methods' signatures and options.
    ///
    /// `Self::Item` under a method's `where Self: Iterator` needs one too, since rustc does not look in that
    /// bound in an impl for a concrete type. `Item` may also come from one of the trait's `supertraits`.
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

/// Writes the value of `SIZE` into `type Block = [u8; Self::SIZE]`, and the type of `Word` into
/// `[u8; size_of::<Self::Word>()]`. Rust allows `Self` in such an expression only within an impl that has no
/// generics.
fn inline_in_fixed_types(constants: &[ConstMember], options: &mut TraitOptions, doubled: &TraitOptions) {
    let own = options.clone();
    let mut inliner = Inliner { constants, options: [doubled, &own], in_progress: Vec::new() };
    for fixed in &mut options.types {
        inliner.visit_type_mut(&mut fixed.ty);
    }
}

struct Inliner<'a> {
    constants: &'a [ConstMember],
    /// The doubled trait's options, which take precedence, and then the options of the trait being rewritten.
    options: [&'a TraitOptions; 2],
    /// The items that are being inlined. If one names itself, rustc reports the cycle.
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

    /// The value that an option or a default gives to the constant `name`.
    fn constant(&self, name: &Ident) -> Option<TokenStream> {
        let member = self.constants.iter().find(|member| member.ident == *name)?;
        let mut given = self.options.iter().flat_map(|options| &options.constants);
        let value = given.find(|(known, _)| known == name).map(|(_, value)| value);
        Some(expression::typed_constant(&member.ty, value.or(member.default.as_ref())?))
    }

    /// The type that an option gives to `name`.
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
