//! Handling `#[async_trait]` and `#[trait_variant::make]`, which rewrite `async fn`s, when they stand below
//! `#[double]`.
//!
//! Such a macro runs after `#[double]`, and rewrites the trait but not the double. So the double's impl must
//! be written the way the macro will leave the trait. Rewriting the signatures here also means that later
//! stages see the same signatures whether the macro stands above `#[double]` or below it.

use proc_macro2::{Ident, Span};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Attribute, FnArg, GenericArgument, GenericParam, Generics, Lifetime, LifetimeParam, Meta, ReceiverKind,
    ReturnType, Signature, Token, Type, TypeParamBound, TypeReference, parse_quote,
};

use super::signature::SignatureExt;
use super::{attributes, bounds};

/// The attribute on a trait, if any, that will rewrite its `async fn`s.
#[derive(Clone, Default)]
pub(crate) enum AsyncAttribute {
    #[default]
    None,
    AsyncTrait {
        /// False for `#[async_trait(?Send)]`.
        send: bool,
    },
    /// `#[trait_variant::make(Send)]`, with the bounds, here `Send`, that it adds to each returned future or
    /// `impl Trait`.
    TraitVariant(Punctuated<TypeParamBound, Token![+]>),
}

/// Describes the `Pin<Box<dyn Future>>` that `#[async_trait]` will make a method return, and the `where`
/// bounds that come with it.
///
/// These facts are kept beside the method's signature, because building that result type and those bounds as
/// syn nodes would double the macro's run time.
pub(crate) struct Boxing {
    /// Whether the boxed future is `Send`.
    pub(crate) send: bool,
    /// The lifetimes and types that must outlive the future.
    pub(crate) outliving: Vec<GenericArgument>,
}

/// The lifetime that `async_trait` gives a method's boxed future.
pub(crate) fn future_lifetime() -> Lifetime {
    Lifetime::new("'async_trait", Span::call_site())
}

/// Whether the signature is that of an `async fn` under `#[async_trait]`, going by its lifetime parameter
/// `'async_trait`. That was added by `#[async_trait]` itself if it stands above `#[double]`, and otherwise by
/// [`AsyncAttribute::apply`], which imitates it.
pub(crate) fn is_from_async_trait(signature: &Signature) -> bool {
    signature.generics.lifetimes().any(|param| param.lifetime.ident == "async_trait")
}

impl AsyncAttribute {
    /// Finds the first `#[async_trait]` or `#[trait_variant::make(…)]` among a trait's attributes. Gives its
    /// kind, and the attribute as it was written.
    pub(crate) fn find(attributes: &[Attribute]) -> (Self, Option<&Attribute>) {
        for attribute in attributes {
            let kind = match (attributes::name(&attribute.meta).as_str(), &attribute.meta) {
                ("async_trait", Meta::List(list)) => Self::AsyncTrait { send: list.tokens.is_empty() },
                ("async_trait", _) => Self::AsyncTrait { send: true },
                // `#[trait_variant::make(Send)]` rewrites this trait. The form `make(Name: Send)` makes a
                // second trait and leaves this one alone, so it must be skipped, and it is: `Name: Send` does
                // not parse as bounds.
                ("make", Meta::List(list)) => {
                    match list.parse_args_with(Punctuated::<_, Token![+]>::parse_terminated) {
                        Ok(bounds) => Self::TraitVariant(bounds),
                        Err(_) => continue,
                    }
                }
                _ => continue,
            };
            return (kind, Some(attribute));
        }
        (Self::None, None)
    }

    /// Rewrites a method's signature as this attribute, `#[async_trait]` or `#[trait_variant::make]`, will
    /// rewrite it in the trait. The boxed future that `async_trait` returns is not written into the
    /// signature, but described by the returned [`Boxing`].
    pub(crate) fn apply(&self, signature: &mut Signature, trait_generics: &Generics) -> Option<Boxing> {
        match self {
            Self::AsyncTrait { send } if signature.asyncness.take().is_some() => {
                Some(Boxing { send: *send, outliving: name_lifetimes(signature, trait_generics) })
            }
            Self::TraitVariant(bounds) => {
                add_bounds(signature, bounds);
                None
            }
            _ => None,
        }
    }
}

/// Does to a signature what `#[trait_variant::make(Send)]` does, where `bounds` is the `Send`.
/// `async fn f() -> T` becomes `fn f() -> impl Future<Output = T> + Send`, and an `impl Trait` result gains
/// `+ Send`.
fn add_bounds(signature: &mut Signature, bounds: &Punctuated<TypeParamBound, Token![+]>) {
    if signature.asyncness.take().is_some() {
        let output = signature.result();
        signature.output = parse_quote!(-> impl __doubles::Future<Output = #output>);
    }
    if let ReturnType::Type(_, ty) = &mut signature.output {
        if let Type::ImplTrait(opaque) = &mut **ty {
            for bound in bounds {
                opaque.bounds.push(bound.clone());
            }
        }
    }
}

/// `fn f<T>(&self, x: &T)` becomes `fn f<'life0, 'life1, 'async_trait, T>(&'life0 self, x: &'life1 T)`.
///
/// The impl must have exactly the lifetime parameters that `async_trait` gives the trait. Gives the lifetimes
/// and types that must outlive the future.
fn name_lifetimes(signature: &mut Signature, trait_generics: &Generics) -> Vec<GenericArgument> {
    let mut namer = Namer { named: Vec::new(), written: Vec::new() };
    let mut outliving = Vec::new();
    let receiver = match signature.inputs.first_mut() {
        Some(FnArg::Receiver(receiver)) => Some(&mut receiver.kind),
        _ => None,
    };
    match receiver {
        None => {}
        Some(ReceiverKind::Reference(_, lifetime, _)) => namer.name(lifetime.get_or_insert_with(elided)),
        Some(kind) => {
            outliving.push(parse_quote!(Self));
            if let ReceiverKind::Typed(_, ty) = kind {
                namer.visit_type_mut(ty);
            }
        }
    }
    for input in signature.parameters_mut() {
        namer.visit_type_mut(&mut input.ty);
    }
    let generics = &mut signature.generics;
    for LifetimeParam { lifetime, .. } in generics.lifetimes() {
        outliving.push(GenericArgument::Lifetime(lifetime.clone()));
    }
    for LifetimeParam { lifetime, .. } in trait_generics.lifetimes() {
        if namer.written.contains(&lifetime.ident) {
            outliving.push(GenericArgument::Lifetime(lifetime.clone()));
        }
    }
    // The parameters' bounds move to the `where` clause, since Clippy objects to bounds in two places.
    for predicate in bounds::inline_predicates(generics) {
        generics.make_where_clause().predicates.push(predicate);
    }
    for param in &mut generics.params {
        match param {
            GenericParam::Lifetime(param) => param.bounds.clear(),
            GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                bounds.clear();
                outliving.push(parse_quote!(#ident));
            }
            GenericParam::Const(_) => {}
        }
    }
    for lifetime in &namer.named {
        outliving.push(GenericArgument::Lifetime(lifetime.clone()));
        generics.params.push(GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())));
    }
    generics.params.push(GenericParam::Lifetime(LifetimeParam::new(future_lifetime())));
    outliving
}

fn elided() -> Lifetime {
    Lifetime::new("'_", Span::call_site())
}

/// Names each elided lifetime in a method's parameters, as `async_trait` does.
struct Namer {
    /// The new names: `'life0`, `'life1` and so on.
    named: Vec<Lifetime>,
    /// The lifetimes that are written by name in the method's parameters, such as the `'a` of `&'a str`.
    written: Vec<Ident>,
}

impl Namer {
    fn name(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            *lifetime = Lifetime::new(&format!("'life{}", self.named.len()), Span::call_site());
            self.named.push(lifetime.clone());
        } else {
            self.written.push(lifetime.ident.clone());
        }
    }
}

impl VisitMut for Namer {
    // An expression inside a type, such as an array's length, is skipped: a `&` or a lifetime in it has
    // nothing to do with the method's lifetimes.
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        self.name(reference.lifetime.get_or_insert_with(elided));
        self.visit_type_mut(&mut reference.elem);
    }

    fn visit_generic_argument_mut(&mut self, argument: &mut GenericArgument) {
        match argument {
            GenericArgument::Lifetime(lifetime) => self.name(lifetime),
            argument => visit_mut::visit_generic_argument_mut(self, argument),
        }
    }

    // As under `async_trait`, an `impl Trait` parameter must outlive the method's future: `&impl Trait`
    // becomes `&(impl 'async_trait + Trait)`.
    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        match ty {
            Type::ImplTrait(opaque) => opaque.bounds.insert(0, TypeParamBound::Lifetime(future_lifetime())),
            Type::Reference(TypeReference { elem, .. }) | Type::Ptr(syn::TypePtr { elem, .. })
                if matches!(**elem, Type::ImplTrait(_)) =>
            {
                **elem = parse_quote!((#elem));
            }
            _ => {}
        }
    }
}
