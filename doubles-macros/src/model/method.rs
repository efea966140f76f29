//! One method of the double. `Method::new` runs every decision about a method, in order.

use proc_macro2::{Ident, TokenStream};
use syn::Signature;
use syn::ext::IdentExt;
use syn::visit_mut::VisitMut;

use super::call::{Call, SelfLifetime};
use super::context::{Delegates, TraitContext};
use super::declared::DeclaredMethod;
use super::declared_future::DeclaredResult;
use super::default_body::DefaultBody;
use super::impl_signature::ImplSignature;
use super::self_passing::{SelfPassing, can_return_receiver};
use super::{fake, misused_options};
use crate::options::{Errors, MethodKind, MethodOptions};
use crate::syntax::asynchrony::Boxing;
use crate::syntax::item::Function;
use crate::syntax::signature::SignatureExt;
use crate::syntax::snippet::Snippet;
use crate::syntax::substitute::Substitution;
use crate::syntax::{attributes, types};

pub(crate) struct Method {
    /// The number by which the runtime knows the method: its position among the methods of all the double's
    /// traits.
    pub(crate) index: usize,
    /// The name of the trait that declares the method.
    pub(crate) trait_name: String,
    /// Whether the method's trait is the user's copy of another crate's trait, marked
    /// `#[double(foreign = …)]`.
    pub(crate) is_foreign: bool,
    /// The method's `#[cfg]`, for everything that is generated from the method.
    pub(crate) cfg: Snippet,
    /// An `#[allow]` for each lint that the user has silenced on the method or on its parameters.
    pub(crate) allowances: Snippet,
    pub(crate) docs: String,
    pub(crate) is_deprecated: bool,
    pub(crate) signature: ImplSignature,
    pub(crate) self_passing: SelfPassing,
    kind: MethodKind,
    /// The trait whose `#[double(managed)]` forbids verifying this method, if any.
    pub(crate) managed_trait: Option<Ident>,
    pub(crate) is_skipped: bool,
    pub(super) default: Option<DefaultBody>,
    /// Whether this method's unstubbed calls go to the fake, once a test has supplied one with `backed_by`.
    pub(super) is_served_by_fake: bool,
    /// Whether the method is a command that could return its own receiver, as a builder's methods do.
    pub(super) is_builder: bool,
    /// The bounds, such as `Send`, that a fake's type must meet for this method to compile on the double that
    /// wraps the fake.
    pub(crate) fake_bounds: Vec<TokenStream>,
    pub(crate) call: Call,
    /// Replaces `call` in the impl for the struct that wraps a fake, if the signature names `Self`. There
    /// `Self` is that struct, while stubs and matchers are written for the plain double, so they cannot
    /// handle a type that contains `Self`.
    pub(super) backed_call: Option<Call>,
}

impl Method {
    pub(super) fn new(item: Function, index: usize, context: &TraitContext<'_>, errors: &mut Errors) -> Self {
        let default = DefaultBody::new(&item, index, context);
        let Function { attrs, mut signature, .. } = item;
        let mut options = MethodOptions::parse(&attrs, errors);
        misused_options::report_misplaced(&signature, errors);

        let written_async = signature.asyncness;
        let Normalisation { boxing, mut substitution } = normalise(&mut signature, context);
        if let (Some(substitution), Some((_, concrete))) = (&mut substitution, &mut options.result) {
            substitution.visit_type_mut(concrete);
        }
        let self_passing = SelfPassing::new(&signature);
        let result = DeclaredResult::new(&signature, boxing.as_ref(), written_async);
        let looks_like_command = !context.trait_is_foreign
            && (self_passing.is_exclusive() || types::carries_no_data(&result.output));
        let kind =
            options.kind.unwrap_or(if looks_like_command { MethodKind::Command } else { MethodKind::Query });
        let is_builder =
            kind == MethodKind::Command && can_return_receiver(&signature, self_passing, &result.output);

        let mut declared = DeclaredMethod::new(&signature, result, &options, substitution, context, errors);
        let delegates = Delegates {
            has_default_body: default.is_some(),
            has_fake: context.has_fake && fake::can_serve(&declared, &signature, self_passing, context),
        };
        misused_options::report_unsuitable(&options, &mut declared, delegates, context, errors);

        let call_with =
            |self_lifetime| Call::new(&declared, &options, delegates, self_lifetime, context, errors);
        let double_may_borrow = context.double_generics.has_lifetimes();
        let call = call_with(if double_may_borrow { SelfLifetime::MayBorrow } else { SelfLifetime::Static });
        let backed_call =
            (context.has_fake && declared.names_self).then(|| call_with(SelfLifetime::MayBorrow));
        let fake_bounds = if context.has_fake {
            fake::bounds(&declared, &call, self_passing, delegates)
        } else {
            Vec::new()
        };

        let mut allowances = attributes::allowances(&attrs);
        signature.each_attributes(&mut |inner| allowances.extend(attributes::allowances(inner)));
        // `async_trait` gives the lifetime of `&self` a name, and rustc warns if a result then elides that
        // lifetime, as `-> &str` does. `quiet_types` marks the types as generated code, which lints skip.
        if boxing.is_some() && call.output.borrows {
            signature.quiet_types();
        }
        Self {
            index,
            trait_name: context.trait_name.unraw().to_string(),
            is_foreign: context.trait_is_foreign,
            cfg: Snippet::new(attributes::cfg(&attributes::conditions(&attrs))),
            allowances: Snippet::new(allowances),
            docs: attributes::docs(&attrs),
            is_deprecated: attributes::has(&attrs, "deprecated"),
            signature: ImplSignature::new(signature, boxing.as_ref(), &call.output),
            self_passing,
            kind,
            managed_trait: context.managed_trait.cloned(),
            is_skipped: options.skip,
            default,
            is_served_by_fake: delegates.has_fake,
            is_builder,
            fake_bounds,
            call,
            backed_call,
        }
    }

    /// The method's name, without any `r#`.
    pub(crate) fn name(&self) -> String {
        self.signature.name.unraw().to_string()
    }

    pub(crate) fn is_query(&self) -> bool {
        self.kind == MethodKind::Query
    }

    /// Whether the method has no receiver.
    pub(crate) fn is_static(&self) -> bool {
        self.self_passing == SelfPassing::None
    }

    pub(crate) fn is_unsafe(&self) -> bool {
        self.signature.unsafety.is_some()
    }

    /// Whether the double keeps a record of the method's calls, for a test to verify.
    pub(crate) fn is_recorded(&self) -> bool {
        !self.is_query() && self.managed_trait.is_none() && !self.is_skipped
    }

    /// Whether `#[track_caller]` works on the method. It does not on a future or on an `extern` function.
    pub(crate) fn can_track_caller(&self) -> bool {
        self.call.future.is_none() && self.signature.abi.is_none()
    }

    /// The method's default body, if the double needs a copy of it to call from its own override. A
    /// `#[double(skip)]` method is not overridden, and so needs no copy. The exception is in a trait that
    /// restates another crate's with `#[double(foreign = …)]`, since the real trait may have no such body.
    pub(crate) fn copied_default(&self) -> Option<&DefaultBody> {
        self.default.as_ref().filter(|_| !self.is_skipped || self.is_foreign)
    }

    /// Adds the bounds that this method needs on the double's type parameters, such as `K: Clone` to record
    /// an argument of the type `&K`.
    pub(super) fn add_predicates_on_double_params(&self, predicates: &mut Vec<TokenStream>) {
        if self.is_recorded() {
            for parameter in &self.call.parameters {
                predicates.extend_from_slice(&parameter.recording_predicates);
            }
        }
        predicates.extend_from_slice(&self.call.output.stand_in_predicates);
    }
}

/// What [`normalise`] found out, beyond the changes that it made to the signature.
struct Normalisation {
    /// What `async_trait` will do to the method, if anything.
    boxing: Option<Boxing>,
    /// For a supertrait's method, what replaced that trait's generic parameters: `u8` for `T`, given
    /// `extends(Base<u8>)`.
    substitution: Option<Substitution>,
}

/// Rewrites a signature as the compiler will see it, once `async_trait` or the like has run and `#[cfg]` has
/// removed parameters. In a supertrait's method, also replaces that trait's generic parameters: `T` by `u8`,
/// given `extends(Base<u8>)`.
fn normalise(signature: &mut Signature, context: &TraitContext<'_>) -> Normalisation {
    // `async_trait` is applied before `#[cfg]`, because the real attribute declares lifetimes even for a
    // parameter that `#[cfg]` then removes, and the impl must declare the same ones.
    let mut boxing = context.async_attribute.apply(signature, context.trait_generics);
    context.configuration.apply(signature);
    let mut substitution = context
        .substitution
        .map(|substitution| substitution.avoiding(&mut signature.generics, context.doubled_trait_generics));
    if let Some(substitution) = &mut substitution {
        substitution.visit_signature_mut(signature);
        if let Some(boxing) = &mut boxing {
            for outliving in &mut boxing.outliving {
                substitution.visit_generic_argument_mut(outliving);
            }
        }
    }
    Normalisation { boxing, substitution }
}
