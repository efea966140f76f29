//! Replacing `Self::Item` by the type that it stands for in the double.

use proc_macro2::Ident;
use syn::visit_mut::{self, VisitMut};
use syn::{Generics, Type, TypePath};

use super::substitute::{Substitution, operand};
use super::types;

/// `type Name<generics> = Type`.
#[derive(Clone)]
pub(crate) struct FixedType {
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    pub(crate) ty: Type,
}

/// The double's associated types: each is a parameter of the double, or fixed by an option.
#[derive(Default)]
pub(crate) struct AssociatedTypes {
    /// With the name of the trait that declares it.
    pub(crate) types: Vec<(Ident, FixedType)>,
}

impl AssociatedTypes {
    /// A visitor for the syntax of the trait `owner`, whose own types come first.
    pub(crate) fn within<'a>(&'a self, owner: &'a Ident) -> impl VisitMut + 'a {
        Resolver { associated: self, owner, depth: 0 }
    }
}

struct Resolver<'a> {
    associated: &'a AssociatedTypes,
    owner: &'a Ident,
    /// One fixed type may name another. If they form a cycle, rustc reports it.
    depth: usize,
}

impl Resolver<'_> {
    fn resolve(&self, ty: &TypePath) -> Option<Type> {
        let segments = &ty.path.segments;
        let (before, name) = (&segments[segments.len().checked_sub(2)?].ident, segments.last()?);
        let qualifier = match &ty.qself {
            None if segments.len() == 2 && before == "Self" => None,
            Some(this) if types::is_self(&this.ty) => Some(before),
            _ => return None,
        };
        let mut named = self.associated.types.iter().filter(|(_, fixed)| fixed.name == name.ident);
        let own = named.clone().find(|(owner, _)| owner == qualifier.unwrap_or(self.owner));
        let (_, fixed) = if qualifier.is_some() { own } else { own.or_else(|| named.next()) }?;
        let mut resolved = operand(&fixed.ty);
        Substitution::new(&fixed.generics, &ty.path).visit_type_mut(&mut resolved);
        Some(resolved)
    }
}

impl VisitMut for Resolver<'_> {
    // An expression inside a type is a scope of its own, and is left as it is.
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

    fn visit_type_mut(&mut self, ty: &mut Type) {
        let resolved = match ty {
            Type::Path(path) if self.depth <= self.associated.types.len() => self.resolve(path),
            _ => None,
        };
        match resolved {
            Some(resolved) => {
                *ty = resolved;
                self.depth += 1;
                self.visit_type_mut(ty);
                self.depth -= 1;
            }
            None => visit_mut::visit_type_mut(self, ty),
        }
    }
}
