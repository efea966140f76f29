//! One method: whether it is a command, and who serves it.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Signature, Type, WherePredicate};

use super::call::Call;
use super::context::Context;
use super::declared::Declared;
use super::default_body::DefaultBody;
use super::receiver::{Receiver, returns_receiver};
use super::{faults, future};
use crate::options::{Errors, MethodKind, MethodOptions};
use crate::syntax::asynchrony::Boxing;
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::item::Function;
use crate::syntax::signature::SignatureExt;
use crate::syntax::snippet::Snippet;
use crate::syntax::{attributes, types};

pub(crate) struct Method {
    /// Its place in the double's table.
    pub(crate) index: usize,
    pub(crate) owner: String,
    /// Its trait is another crate's.
    pub(crate) is_foreign: bool,
    /// Its `#[cfg]`, and the lints that the user has silenced on it.
    pub(crate) cfg: Snippet,
    pub(crate) allowances: Snippet,
    pub(crate) docs: String,
    pub(crate) is_deprecated: bool,
    /// As the impl must write it, with `boxing` and `predicates` in place of its result and `where`.
    pub(crate) signature: Signature,
    pub(crate) boxing: Option<Boxing>,
    pub(crate) predicates: Vec<TokenStream>,
    pub(crate) receiver: Receiver,
    pub(crate) kind: MethodKind,
    /// The trait whose `managed` covers it.
    pub(crate) managed: Option<Ident>,
    pub(crate) skip: bool,
    pub(crate) default: Option<DefaultBody>,
    pub(crate) is_served_by_fake: bool,
    /// A command whose result can be its own receiver.
    pub(crate) is_builder: bool,
    /// What a fake must be (`Send`, `Sync`) for the backed double to have this method.
    pub(crate) fake_bounds: Vec<TokenStream>,
    pub(crate) call: Call,
    /// If it names `Self`, the call on a backed double, which is another type than the stubs know.
    pub(crate) backed_call: Option<Call>,
}

impl Method {
    pub(super) fn new(item: Function, index: usize, context: &Context<'_>, errors: &mut Errors) -> Self {
        let default = DefaultBody::new(&item, index, context);
        let Function { attrs, mut signature, .. } = item;
        let options = &MethodOptions::parse(&attrs, errors);
        faults::in_placement(&signature, errors);
        let was_async = signature.asyncness.is_some();
        // `async_trait` names the lifetimes even of a parameter that is configured out.
        let mut boxing = context.rewriter.apply(&mut signature, context.owner_generics);
        context.configuration.apply(&mut signature);
        let mut arguments = context
            .arguments
            .map(|arguments| arguments.avoiding(&mut signature.generics, context.own_generics));
        if let Some(arguments) = &mut arguments {
            arguments.visit_signature_mut(&mut signature);
            if let Some(boxing) = &mut boxing {
                boxing.outliving.iter_mut().for_each(|ty| arguments.visit_generic_argument_mut(ty));
            }
        }
        let receiver = Receiver::new(&signature);
        let (shape, output) = future::recognise(&signature, boxing.as_ref(), was_async);
        let is_command = !context.is_foreign && (receiver.is_exclusive() || types::carries_no_data(&output));
        let kind = options.kind.unwrap_or(if is_command { MethodKind::Command } else { MethodKind::Query });
        let is_builder = kind == MethodKind::Command && returns_receiver(&signature, receiver, &output);

        let mut declared = Declared::new(&signature, shape, output, options, arguments, context, errors);
        let is_served_by_fake = context.fake && is_servable(&declared, &signature, receiver, context);
        faults::in_options(options, &mut declared, default.is_some(), context, errors);
        let fallback = (default.is_some(), is_served_by_fake);
        let call = |self_is_static| Call::new(&declared, options, fallback, self_is_static, context, errors);
        let backed_call = (context.fake && declared.names_self).then(|| call(false));
        let call = call(!context.generics.has_lifetimes());

        let fake_bounds = if context.fake {
            fake_bounds(&declared, &call, receiver, is_served_by_fake, default.is_some())
        } else {
            Vec::new()
        };

        let mut allowances = attributes::allowances(&attrs);
        signature.each_attributes(&mut |inner| allowances.extend(attributes::allowances(inner)));
        let predicates = predicates(&signature);
        attributes::clear_in(&mut signature.generics);
        // Naming the lifetime of `self`, as `async_trait` does, would set off a lint on an elided result.
        if boxing.is_some() && call.output.borrows {
            signature.quiet_types();
        }
        Self {
            index,
            owner: syn::ext::IdentExt::unraw(context.owner).to_string(),
            is_foreign: context.is_foreign,
            cfg: Snippet::new(attributes::cfg(&attributes::conditions(&attrs))),
            allowances: Snippet::new(allowances),
            docs: attributes::docs(&attrs),
            is_deprecated: attributes::has(&attrs, "deprecated"),
            predicates,
            signature,
            boxing,
            receiver,
            kind,
            managed: context.managed.cloned(),
            skip: options.skip,
            default,
            is_served_by_fake,
            is_builder,
            fake_bounds,
            call,
            backed_call,
        }
    }

    /// Without `r#`.
    pub(crate) fn name(&self) -> String {
        syn::ext::IdentExt::unraw(&self.signature.ident).to_string()
    }

    /// Rust cannot track the caller of a future or of a foreign function.
    pub(crate) fn can_track_caller(&self) -> bool {
        self.call.future.is_none() && self.signature.abi.is_none()
    }

    /// A skipped method keeps the trait's own body, unless that trait is only restated.
    pub(crate) fn copied_default(&self) -> Option<&DefaultBody> {
        self.default.as_ref().filter(|_| !self.skip || self.is_foreign)
    }

    pub(crate) fn is_unsafe(&self) -> bool {
        self.signature.unsafety().is_some()
    }

    pub(crate) fn is_recorded(&self) -> bool {
        self.kind == MethodKind::Command && self.managed.is_none() && !self.skip
    }
}

/// The method's `where` clause for an impl in which `Self`, or a supertrait's parameter, is concrete.
fn predicates(signature: &Signature) -> Vec<TokenStream> {
    let is_own_parameter = |ty: &Type| {
        types::ident(ty)
            .is_some_and(|name| signature.generics.type_params().any(|param| param.ident == *name))
    };
    let mut predicates = Vec::new();
    let Some(clause) = &signature.generics.where_clause else { return predicates };
    for predicate in &clause.predicates {
        match predicate {
            WherePredicate::Type(predicate) if !is_own_parameter(&predicate.bounded_ty) => {
                predicates.extend(bounds::deferred_predicate(predicate));
            }
            other => predicates.push(other.to_token_stream()),
        }
    }
    predicates
}

fn bounds_on_self(declared: &Declared) -> Bounds {
    Bounds::of(&Ident::new("Self", Span::call_site()), &declared.generics)
}

fn is_servable(
    declared: &Declared,
    signature: &Signature,
    receiver: Receiver,
    context: &Context<'_>,
) -> bool {
    // An equality bound cannot say that the fake's `Ptr<T>` is the double's for every `T`.
    let is_unbindable = |name: &Ident| {
        context.associated.types.iter().any(|(_, fixed)| {
            fixed.name == *name && fixed.generics.lifetimes().count() < fixed.generics.params.len()
        })
    };
    !matches!(receiver, Receiver::None | Receiver::Other { .. })
        && !declared.names_self
        && bounds_on_self(declared).principals().is_empty()
        && !has_ident(signature.to_token_stream(), &is_unbindable)
}

fn fake_bounds(
    declared: &Declared,
    call: &Call,
    receiver: Receiver,
    is_served: bool,
    has_default: bool,
) -> Vec<TokenStream> {
    let (send, sync) = (quote!(__doubles::Send), quote!(__doubles::Sync));
    let (is_send, was_async) =
        declared.shape.as_ref().map_or((false, false), |shape| (shape.is_send, shape.was_async));
    let mut bounds = Vec::new();
    if is_served {
        for bound in bounds_on_self(declared).traits() {
            bounds.push(bound.to_token_stream());
        }
        bounds.extend((is_send && was_async).then_some(if receiver == Receiver::Shared {
            sync
        } else {
            send
        }));
    } else if (was_async && has_default) || call.borrows_arguments() {
        // Here the future holds the backed double, or names it, with no probe to fall back on.
        bounds.extend(is_send.then(|| quote!(#send + #sync)));
        bounds.extend((receiver == Receiver::None && was_async).then(|| quote!('static)));
    }
    bounds
}

fn has_ident(tokens: TokenStream, wanted: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => wanted(&ident),
        TokenTree::Group(group) => has_ident(group.stream(), wanted),
        _ => false,
    })
}
