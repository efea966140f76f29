//! Rewriting a method's lifetimes for the signature of its `answers` closure.
//!
//! A stub stores the closure for later calls, so the closure must accept arguments of any lifetime. A
//! lifetime that is not in an argument, such as that of `self`, becomes `'static`:
//!
//! ```text
//! fn find<'k>(&self, key: &'k str, hint: &Hint) -> (&'k str, &Row)
//! for<'__0, '__1> Fn(&'__0 str, &'__1 Hint) -> (&'__0 str, &'static Row)
//! ```

use proc_macro2::{Ident, Span};
use syn::visit_mut::{self, VisitMut};
use syn::{Lifetime, Type, TypeReference};

use super::survey::Names;

/// The lifetime `'static`.
pub(crate) fn forever() -> Lifetime {
    Lifetime::new("'static", Span::call_site())
}

/// Builds the `for<'__0, '__1, …>` in the signature of the closure that a test gives to `answers`, by
/// replacing the lifetimes in a method's parameters with generated ones.
pub(crate) struct Binder<'a> {
    names: &'a Names,
    pub(crate) lifetimes: Vec<Lifetime>,
    /// For each generated lifetime in `lifetimes`, such as `'__0`, the name of the lifetime that it replaces
    /// in the method's signature. `None` if it replaces an elided lifetime.
    replaced: Vec<Option<Ident>>,
}

impl<'a> Binder<'a> {
    pub(crate) fn new(names: &'a Names) -> Self {
        Self { names, lifetimes: Vec::new(), replaced: Vec::new() }
    }

    /// The generated lifetime, such as `'__0`, that stands for the method's lifetime `declared` in the
    /// signature of an `answers` closure. `None` if no parameter so far has used `declared`.
    fn find(&self, declared: &Ident) -> Option<Lifetime> {
        let position = self.replaced.iter().position(|replaced| replaced.as_ref() == Some(declared))?;
        Some(self.lifetimes[position].clone())
    }

    /// Forgets which named lifetimes have been replaced. If this is called between `a: &'k str` and
    /// `b: &'k str`, the two parameters get different new lifetimes, where they would otherwise share one.
    pub(crate) fn forget_names(&mut self) {
        for replaced in &mut self.replaced {
            *replaced = None;
        }
    }

    /// Rewrites a parameter's type for the signature of the method's `answers` closure: `&'k str` becomes
    /// `&'__0 str`, and `'__0` joins that signature's `for<…>` if it is new. Gives the generated lifetimes
    /// that the type then has, in order.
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

    /// Rewrites a method's result type for the signature of its `answers` closure, and tells whether the
    /// result borrows from an argument.
    ///
    /// A named lifetime becomes the generated one, such as `'__0`, that replaced it in the parameters, and an
    /// elided one becomes `elided`. If there is no such replacement, the lifetime becomes `'static`.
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

/// Writes `'static` for each elided lifetime, and for each lifetime that the trait or method declares.
/// `visit` must run the visitor that it is given over the syntax to be changed.
pub(crate) fn make_static(names: &Names, visit: impl FnOnce(&mut LifetimeReplacer<'_>)) {
    rewrite(names, visit, &mut |_| forever());
}

/// Writes `'static` for each lifetime in the type that the trait or method declares. Elided lifetimes stay
/// elided.
pub(crate) fn make_declared_static(names: &Names, ty: &mut Type) {
    let elided = || Lifetime::new("'_", Span::call_site());
    rewrite(names, |visitor| visitor.visit_type_mut(ty), &mut |declared| {
        declared.map_or_else(elided, |_| forever())
    });
}

/// Replaces lifetimes by what `replace` gives for them. `replace` gets the name of a lifetime that the trait
/// or method declares, or `None` for an elided one. `visit` must run the visitor that it is given over the
/// syntax to be changed.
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
    /// True inside `fn(…)` or `Fn(…)`. An elided lifetime there, as in `fn(&str)`, belongs to that signature
    /// and not to the method, so it is not replaced.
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

    // An expression inside a type, such as an array's length, is skipped: a `&` or a lifetime in it has
    // nothing to do with the method's lifetimes.
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}
