//! Visiting every part of a type, a bound or a signature, to read it or to change it.
//!
//! A visitor overrides the methods for the parts that it cares about, and calls the function of the same
//! name here to go on into a part.

use syn::{
    AngleBracketedGenericArguments, Expr, GenericArgument, GenericParam, Generics, Lifetime, Macro, NamedArg,
    Path, PathArguments, PredicateType, ReturnType, Token, TraitBound, Type, TypeParamBound, TypePath,
    TypeReference, WherePredicate, punctuated::Punctuated,
};

/// The parameters of `fn(…)` or `Fn(…)`.
pub(crate) type Inputs = Punctuated<NamedArg, Token![,]>;

pub(crate) trait Visitor {
    fn ty(&mut self, ty: &mut Type) {
        self::ty(self, ty);
    }

    fn reference(&mut self, reference: &mut TypeReference) {
        self::reference(self, reference);
    }

    fn type_path(&mut self, ty: &mut TypePath) {
        type_path(self, ty);
    }

    fn path(&mut self, path: &mut Path) {
        self::path(self, path);
    }

    fn arguments(&mut self, list: &mut AngleBracketedGenericArguments) {
        arguments(self, list);
    }

    fn argument(&mut self, argument: &mut GenericArgument) {
        self::argument(self, argument);
    }

    /// `fn(…) -> …` or `Fn(…) -> …`, where an elided lifetime belongs to that signature.
    fn callable(&mut self, inputs: &mut Inputs, output: &mut ReturnType) {
        callable(self, inputs, output);
    }

    fn trait_bound(&mut self, bound: &mut TraitBound) {
        self.path(&mut bound.path);
    }

    fn lifetime(&mut self, _: &mut Lifetime) {}

    /// The length of an array, or a constant argument.
    fn constant(&mut self, _: &mut Expr) {}

    fn macro_call(&mut self, _: &mut Macro) {}

    fn bound(&mut self, bound: &mut TypeParamBound) {
        match bound {
            TypeParamBound::Trait(bound) => self.trait_bound(bound),
            TypeParamBound::Lifetime(lifetime) => self.lifetime(lifetime),
            _ => {}
        }
    }

    fn bounds(&mut self, bounds: &mut Punctuated<TypeParamBound, Token![+]>) {
        for bound in bounds {
            self.bound(bound);
        }
    }

    fn outlives(&mut self, lifetime: &mut Lifetime, bounds: &mut Punctuated<Lifetime, Token![+]>) {
        self.lifetime(lifetime);
        for bound in bounds {
            self.lifetime(bound);
        }
    }

    fn type_predicate(&mut self, predicate: &mut PredicateType) {
        self.ty(&mut predicate.bounded_ty);
        self.bounds(&mut predicate.bounds);
    }

    fn predicate(&mut self, predicate: &mut WherePredicate) {
        match predicate {
            WherePredicate::Type(predicate) => self.type_predicate(predicate),
            WherePredicate::Lifetime(predicate) => {
                self.outlives(&mut predicate.lifetime, &mut predicate.bounds)
            }
            _ => {}
        }
    }

    fn generics(&mut self, generics: &mut Generics) {
        for param in &mut generics.params {
            match param {
                GenericParam::Lifetime(param) => self.outlives(&mut param.lifetime, &mut param.bounds),
                GenericParam::Type(param) => {
                    self.bounds(&mut param.bounds);
                    if let Some((_, default)) = &mut param.default {
                        self.ty(default);
                    }
                }
                GenericParam::Const(param) => {
                    self.ty(&mut param.ty);
                    if let Some((_, default)) = &mut param.default {
                        self.constant(default);
                    }
                }
            }
        }
        if let Some(clause) = &mut generics.where_clause {
            for predicate in &mut clause.predicates {
                self.predicate(predicate);
            }
        }
    }
}

pub(crate) fn ty<V: Visitor + ?Sized>(visitor: &mut V, ty: &mut Type) {
    match ty {
        Type::Array(array) => {
            visitor.ty(&mut array.elem);
            visitor.constant(&mut array.len);
        }
        Type::FnPtr(pointer) => visitor.callable(&mut pointer.inputs, &mut pointer.output),
        Type::Group(syn::TypeGroup { elem, .. })
        | Type::Paren(syn::TypeParen { elem, .. })
        | Type::Ptr(syn::TypePtr { elem, .. })
        | Type::Slice(syn::TypeSlice { elem, .. }) => visitor.ty(elem),
        Type::ImplTrait(syn::TypeImplTrait { bounds, .. })
        | Type::TraitObject(syn::TypeTraitObject { bounds, .. }) => visitor.bounds(bounds),
        Type::Macro(call) => visitor.macro_call(&mut call.mac),
        Type::Path(path) => visitor.type_path(path),
        Type::Reference(reference) => visitor.reference(reference),
        Type::Tuple(tuple) => {
            for element in &mut tuple.elems {
                visitor.ty(element);
            }
        }
        _ => {}
    }
}

pub(crate) fn reference<V: Visitor + ?Sized>(visitor: &mut V, reference: &mut TypeReference) {
    if let Some(lifetime) = &mut reference.lifetime {
        visitor.lifetime(lifetime);
    }
    visitor.ty(&mut reference.elem);
}

pub(crate) fn type_path<V: Visitor + ?Sized>(visitor: &mut V, ty: &mut TypePath) {
    if let Some(qualified) = &mut ty.qself {
        visitor.ty(&mut qualified.ty);
    }
    visitor.path(&mut ty.path);
}

pub(crate) fn path<V: Visitor + ?Sized>(visitor: &mut V, path: &mut Path) {
    for segment in &mut path.segments {
        match &mut segment.arguments {
            PathArguments::None => {}
            PathArguments::AngleBracketed(list) => visitor.arguments(list),
            PathArguments::Parenthesized(list) => visitor.callable(&mut list.inputs, &mut list.output),
        }
    }
}

pub(crate) fn arguments<V: Visitor + ?Sized>(visitor: &mut V, list: &mut AngleBracketedGenericArguments) {
    for argument in &mut list.args {
        visitor.argument(argument);
    }
}

pub(crate) fn argument<V: Visitor + ?Sized>(visitor: &mut V, argument: &mut GenericArgument) {
    match argument {
        GenericArgument::Lifetime(lifetime) => visitor.lifetime(lifetime),
        GenericArgument::Type(ty) => visitor.ty(ty),
        GenericArgument::Const(value) => visitor.constant(value),
        GenericArgument::AssocType(binding) => {
            if let Some(list) = &mut binding.generics {
                visitor.arguments(list);
            }
            visitor.ty(&mut binding.ty);
        }
        GenericArgument::Constraint(constraint) => {
            if let Some(list) = &mut constraint.generics {
                visitor.arguments(list);
            }
            visitor.bounds(&mut constraint.bounds);
        }
        _ => {}
    }
}

pub(crate) fn callable<V: Visitor + ?Sized>(visitor: &mut V, inputs: &mut Inputs, output: &mut ReturnType) {
    for input in inputs {
        visitor.ty(&mut input.ty);
    }
    if let ReturnType::Type(_, ty) = output {
        visitor.ty(ty);
    }
}
