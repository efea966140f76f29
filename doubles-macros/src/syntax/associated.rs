//! Replacing `Self::Item` by the type that it stands for in the double.

use proc_macro2::Ident;
use syn::{Generics, Type, TypePath, parse_quote};

use super::bounds::Bounds;
use super::signature::Signature;
use super::substitute::{Arguments, operand};
use super::types;
use super::walk::{self, Visitor};

/// `type Name<generics> = Type`.
#[derive(Clone)]
pub(crate) struct FixedType {
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    pub(crate) ty: Type,
}

/// The double's associated types: each is a parameter of the double, or fixed by an option.
#[derive(Default)]
pub(crate) struct Associated {
    /// With the name of the trait that declares it.
    pub(crate) types: Vec<(Ident, FixedType)>,
}

impl Associated {
    /// A visitor for the syntax of the trait `owner`, whose own types come first.
    pub(crate) fn within<'a>(&'a self, owner: &'a Ident) -> impl Visitor + 'a {
        Resolver { associated: self, owner, depth: 0 }
    }
}

struct Resolver<'a> {
    associated: &'a Associated,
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
        Arguments::new(&fixed.generics, &ty.path).ty(&mut resolved);
        Some(resolved)
    }
}

impl Visitor for Resolver<'_> {
    fn ty(&mut self, ty: &mut Type) {
        let resolved = match ty {
            Type::Path(path) if self.depth <= self.associated.types.len() => self.resolve(path),
            _ => None,
        };
        match resolved {
            Some(resolved) => {
                *ty = resolved;
                self.depth += 1;
                self.ty(ty);
                self.depth -= 1;
            }
            None => walk::ty(self, ty),
        }
    }
}

/// `Self::Item` under a method's own `where Self: Iterator` becomes `<Self as Iterator>::Item`. The short
/// form does not resolve in an impl for a concrete type.
pub(crate) fn qualify_by_own_bound(signature: &mut Signature, associated: &Associated) {
    struct Qualifier<'a>(&'a syn::Path, &'a Associated);

    impl Visitor for Qualifier<'_> {
        fn ty(&mut self, ty: &mut Type) {
            walk::ty(self, ty);
            let Some(path) = types::path(ty).filter(|path| path.segments.len() == 2) else { return };
            let (this, name, Self(source, associated)) = (&path.segments[0], &path.segments[1], &*self);
            if this.ident == "Self" && associated.types.iter().all(|(_, known)| known.name != name.ident) {
                *ty = parse_quote!(<Self as #source>::#name);
            }
        }
    }

    let bounds = Bounds::of(&Ident::new("Self", proc_macro2::Span::call_site()), &signature.generics);
    if let Some(source) = bounds.source_of_associated_types() {
        signature.visit(&mut Qualifier(&source, associated));
    }
}
