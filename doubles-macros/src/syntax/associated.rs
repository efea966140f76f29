//! Replacing `Self::Item` by the type that it stands for in the double.

use proc_macro2::Ident;
use syn::visit_mut::{self, VisitMut};
use syn::{Generics, Type, TypePath};

use super::substitute::{Substitution, operand};
use super::types;

/// An associated type with the type that the double gives it: `type name<generics> = ty`.
#[derive(Clone)]
pub(crate) struct FixedType {
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    pub(crate) ty: Type,
}

/// The type that the double gives to each associated type of its traits. That is either a generic parameter
/// of the double's struct, or a type chosen by `#[double(type Item = u32)]`.
#[derive(Default)]
pub(crate) struct AssociatedTypes {
    /// Pairs of a trait's name and an associated type that this trait declares.
    pub(crate) types: Vec<(Ident, FixedType)>,
}

impl AssociatedTypes {
    /// A visitor that replaces each `Self::Item` by the type that the double gives to `Item`, in code written
    /// in the trait `owner`. If several of the double's traits declare an `Item`, `owner`'s is preferred.
    pub(crate) fn within<'a>(&'a self, owner: &'a Ident) -> impl VisitMut + 'a {
        Resolver { associated: self, owner, depth: 0 }
    }
}

struct Resolver<'a> {
    associated: &'a AssociatedTypes,
    owner: &'a Ident,
    /// How many replacements are nested at this moment: with `type A = Vec<Self::B>`, replacing `Self::A`
    /// leads to replacing `Self::B`. A depth above the number of associated types means a cycle, so replacing
    /// stops and rustc reports the error.
    depth: usize,
}

impl Resolver<'_> {
    /// The type that the double gives to the associated type `Item`, if `ty` is `Self::Item` or
    /// `<Self as Trait>::Item`.
    fn resolve(&self, ty: &TypePath) -> Option<Type> {
        let mut segments = ty.path.segments.iter().rev();
        let name = &segments.next()?.ident;
        let before_name = &segments.next()?.ident;
        let declared_by = |wanted: &Ident| {
            self.associated.types.iter().find(|(owner, fixed)| owner == wanted && fixed.name == *name)
        };
        let (_, fixed) = match &ty.qself {
            None if ty.path.segments.len() == 2 && before_name == "Self" => declared_by(self.owner)
                .or_else(|| self.associated.types.iter().find(|(_, fixed)| fixed.name == *name))?,
            Some(qualified) if types::is_self(&qualified.ty) => declared_by(before_name)?,
            _ => return None,
        };
        let mut resolved = operand(&fixed.ty);
        Substitution::new(&fixed.generics, &ty.path).visit_type_mut(&mut resolved);
        Some(resolved)
    }
}

impl VisitMut for Resolver<'_> {
    // An expression inside a type, such as an array's length, is left alone: it may hold an impl block, in
    // which `Self` is another type.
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
