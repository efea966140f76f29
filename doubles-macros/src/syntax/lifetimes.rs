//! Rewriting a method's lifetimes for the signature of its `answers` closure.
//!
//! The closure is stored, so it takes its arguments for any lifetime. A lifetime that is not in an
//! argument, such as that of `self`, becomes `'static`:
//!
//! ```text
//! fn find<'k>(&self, key: &'k str, hint: &Hint) -> (&'k str, &Row)
//! for<'__0, '__1> Fn(&'__0 str, &'__1 Hint) -> (&'__0 str, &'static Row)
//! ```

use proc_macro2::{Ident, Span};
use syn::visit_mut::{self, VisitMut};
use syn::{Lifetime, Type, TypeReference};

use super::survey::Names;

/// `'static`.
pub(crate) fn forever() -> Lifetime {
    Lifetime::new("'static", Span::call_site())
}

/// The `for<…>` of one closure signature.
pub(crate) struct Binder<'a> {
    names: &'a Names,
    pub(crate) lifetimes: Vec<Lifetime>,
    /// For each of `lifetimes`, the declared lifetime that it replaces, or `None` if it replaces an elided
    /// one.
    replaced: Vec<Option<Ident>>,
}

impl<'a> Binder<'a> {
    pub(crate) fn new(names: &'a Names) -> Self {
        Self { names, lifetimes: Vec::new(), replaced: Vec::new() }
    }

    /// The lifetime that has replaced `declared`, if any has.
    fn find(&self, declared: &Ident) -> Option<Lifetime> {
        let position = self.replaced.iter().position(|replaced| replaced.as_ref() == Some(declared))?;
        Some(self.lifetimes[position].clone())
    }

    /// Makes the parameters that follow get new lifetimes, even for a name that an earlier parameter has
    /// used.
    pub(crate) fn forget_names(&mut self) {
        for replaced in &mut self.replaced {
            *replaced = None;
        }
    }

    /// Rewrites a parameter's type to use the binder's lifetimes, adding new ones as needed. Gives the
    /// lifetimes that the type then has, in order.
    pub(crate) fn parameter(&mut self, ty: &mut Type) -> Vec<Lifetime> {
        let mut used: Vec<Lifetime> = Vec::new();
        let names = self.names;
        rewrite(names, |visitor| visitor.visit_type_mut(ty), &mut |declared| {
            let lifetime = declared.and_then(|declared| self.find(declared)).unwrap_or_else(|| {
                let fresh = Lifetime::new(&format!("'__{}", self.lifetimes.len()), Span::call_site());
                self.lifetimes.push(fresh.clone());
                self.replaced.push(declared.cloned());
                fresh
            });
            if !used.contains(&lifetime) {
                used.push(lifetime.clone());
            }
            lifetime
        });
        used
    }

    /// Rewrites the result's type, and tells whether it borrows from an argument. An elided lifetime becomes
    /// `elided`, and one that no parameter has becomes `'static`.
    pub(crate) fn result(&self, ty: &mut Type, elided: Option<&Lifetime>) -> bool {
        let mut borrows = false;
        rewrite(self.names, |visitor| visitor.visit_type_mut(ty), &mut |declared| {
            let lifetime = declared.map_or_else(|| elided.cloned(), |declared| self.find(declared));
            borrows |= lifetime.is_some();
            lifetime.unwrap_or_else(forever)
        });
        borrows
    }
}

/// Writes `'static` for each declared or elided lifetime in the syntax that `visit` passes to the replacer.
pub(crate) fn make_static(names: &Names, visit: impl FnOnce(&mut LifetimeReplacer<'_>)) {
    rewrite(names, visit, &mut |_| forever());
}

/// Writes `'static` for each declared lifetime in the type, and leaves elided lifetimes elided.
pub(crate) fn make_declared_static(names: &Names, ty: &mut Type) {
    let elided = || Lifetime::new("'_", Span::call_site());
    rewrite(names, |visitor| visitor.visit_type_mut(ty), &mut |declared| {
        declared.map_or_else(elided, |_| forever())
    });
}

/// Replaces the lifetimes in the syntax that `visit` passes to the replacer. `replace` gets a declared
/// lifetime's name, or `None` for an elided one, and gives the lifetime to write.
fn rewrite(
    names: &Names,
    visit: impl FnOnce(&mut LifetimeReplacer<'_>),
    replace: &mut dyn FnMut(Option<&Ident>) -> Lifetime,
) {
    visit(&mut LifetimeReplacer { names, replace, is_in_signature: false });
}

pub(crate) struct LifetimeReplacer<'a> {
    names: &'a Names,
    replace: &'a mut dyn FnMut(Option<&Ident>) -> Lifetime,
    /// True inside `fn(…)` or `Fn(…)`, where an elided lifetime belongs to that signature.
    is_in_signature: bool,
}

impl VisitMut for LifetimeReplacer<'_> {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if self.names.lifetimes.contains(&lifetime.ident) {
            *lifetime = (self.replace)(Some(&lifetime.ident));
        } else if lifetime.ident == "_" && !self.is_in_signature {
            *lifetime = (self.replace)(None);
        }
    }

    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        if reference.lifetime.is_none() && !self.is_in_signature {
            reference.lifetime = Some((self.replace)(None));
        }
        visit_mut::visit_type_reference_mut(self, reference);
    }

    fn visit_type_fn_ptr_mut(&mut self, signature: &mut syn::TypeFnPtr) {
        let outer = std::mem::replace(&mut self.is_in_signature, true);
        visit_mut::visit_type_fn_ptr_mut(self, signature);
        self.is_in_signature = outer;
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        signature: &mut syn::ParenthesizedGenericArguments,
    ) {
        let outer = std::mem::replace(&mut self.is_in_signature, true);
        visit_mut::visit_parenthesized_generic_arguments_mut(self, signature);
        self.is_in_signature = outer;
    }

    // A lifetime in an array's length or a constant argument is not the method's.
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}
