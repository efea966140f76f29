//! The compile errors for a method that cannot be stubbed or verified, such as that for verifying a query.
//!
//! The chain's method gets a bound on a *refusal trait*, which no user can name and whose `on_unimplemented`
//! text is the error. Only the mode `Stub_` implements a refusal trait. So a bound on the mode refuses
//! `verify` alone, and a bound on the double refuses every call.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::signature::{allow_many_parameters, with_macro_span};
use crate::emit::emitter::Emitter;
use crate::emit::names::ident;
use crate::model::{ChainMode, Key, Method, Refusal, Unstubbable};

/// Collects the traits that give one double's compile errors, such as "cannot verify `Store::has`: it is a
/// query". A forbidden call has an unmet bound on such a trait, whose `on_unimplemented` text is the error.
pub(super) struct RefusalTraits<'a> {
    emitter: &'a Emitter<'a>,
    traits: Vec<RefusalTrait>,
}

struct RefusalTrait {
    /// The name of a generated trait that exists only to carry a compile error, before a number is added to make
    /// the name unique. For verifying the query `stock`, it is `StockQueryIsAllowed`.
    stem: String,
    /// The name under which this error-message trait is declared: `stem`, followed by a number if an earlier
    /// one has the same `stem`.
    name: Ident,
    message: String,
    label: &'static str,
    notes: Vec<String>,
}

impl<'a> RefusalTraits<'a> {
    pub(super) fn new(emitter: &'a Emitter<'a>) -> Self {
        Self { emitter, traits: Vec::new() }
    }

    /// The method that a test reaches when it stubs or verifies something that it may not. Every call is a
    /// compile error that explains `refusal`, because the method's `where` bound never holds. The method
    /// takes any matchers, and returns a type with the usual `returns` or `once`, so that no second error
    /// follows.
    ///
    /// ```text
    /// #[double(skip)] fn raw(&self, id: u8);
    ///     =>   fn raw(self, _: impl Sized) -> Refused where Double_: refusals_::RawIsDoubled { loop {} }
    /// ```
    pub(super) fn refusing_method(
        &mut self,
        method: &Method,
        mode: ChainMode,
        refusal: Refusal,
    ) -> TokenStream {
        let Method { cfg, allowances, call, .. } = method;
        let refusal_trait = self.trait_for(method, mode, refusal);
        let keys = match (mode, refusal) {
            (ChainMode::Verify, Refusal::NoReceiver) => &call.keys,
            _ => &call.turbofish_params,
        };
        let generics = keys.iter().map(Key::declaration);
        let predicates = keys.iter().filter_map(Key::predicate);
        let inputs = call.parameters.iter().map(|_| quote!(_: impl __doubles::Sized));
        let result = match mode {
            ChainMode::Stub => quote!(Refused),
            ChainMode::Verify => quote!(Verification<'static>),
        };
        let allow_many_parameters = allow_many_parameters(call);
        let visibility = &self.emitter.visibility;
        let name = with_macro_span(&method.signature.name);
        quote! {
            #[doc(hidden)] #cfg #allowances #allow_many_parameters
            #visibility fn #name<#(#generics),*>(self, #(#inputs),*) -> __doubles::#result
            where #(#predicates,)* Double_: refusals_::#refusal_trait { loop {} }
        }
    }

    /// The name of a generated trait whose `on_unimplemented` message explains why `method` cannot be stubbed
    /// or verified. An unmet bound on that trait shows the message. Adds the trait if it is new.
    pub(super) fn trait_for(&mut self, method: &Method, mode: ChainMode, refusal: Refusal) -> Ident {
        let Wording { trait_suffix, reason, label, notes } =
            Wording::of(refusal, method, &self.emitter.double.name);
        let verb = if mode == ChainMode::Stub { "stub" } else { "verify" };
        let message = format!("cannot {verb} `{}::{}`: {reason}", method.trait_name, method.name());
        let stem = camel_case(&method.name()) + trait_suffix;
        let mut namesakes = 0;
        for earlier in self.traits.iter().filter(|earlier| earlier.stem == stem) {
            if earlier.message == message {
                return earlier.name.clone();
            }
            namesakes += 1;
        }
        let name = if namesakes == 0 { ident(&stem) } else { ident(&format!("{stem}{namesakes}")) };
        self.traits.push(RefusalTrait { stem, name: name.clone(), message, label, notes });
        name
    }

    /// Declares the traits whose `on_unimplemented` messages explain why a method cannot be stubbed or
    /// verified. Each is implemented only for `Stub_`, the marker for stubbing, so a bound on it fails for
    /// any other type. `None` if the double needs no such trait.
    ///
    /// ```text
    /// mod refusals_ {
    ///     #[diagnostic::on_unimplemented(message = "cannot verify …")]
    ///     pub trait HasQueryIsAllowed {}
    /// }
    /// impl refusals_::HasQueryIsAllowed for Stub_ {}
    /// ```
    pub(super) fn items(&self) -> Option<TokenStream> {
        if self.traits.is_empty() {
            return None;
        }
        let traits = self.traits.iter().map(|RefusalTrait { name, message, label, notes, .. }| {
            quote! {
                #[diagnostic::on_unimplemented(message = #message, label = #label #(, note = #notes)*)]
                pub trait #name {}
            }
        });
        // Every error-message trait is implemented for `Stub_`, even one whose bound is meant never to hold.
        // If a trait had no impls, rustc's error would suggest that the user write one.
        let names = self.traits.iter().map(|refusal_trait| &refusal_trait.name);
        // The traits are inside a module, so that nothing which the user has named `diagnostic` can shadow
        // their attribute.
        Some(quote!(#[doc(hidden)] mod refusals_ { #(#traits)* } #(impl refusals_::#names for Stub_ {})*))
    }
}

/// The text of the compile error for stubbing or verifying a method that does not allow it.
struct Wording {
    /// The end of the name of the trait whose unmet bound causes the error. rustc prints that name, so it
    /// should read well: `QueryIsAllowed` gives `HasQueryIsAllowed` for the method `has`.
    trait_suffix: &'static str,
    /// The part of the error message that follows "cannot verify `Store::has`: ".
    reason: String,
    label: &'static str,
    notes: Vec<String>,
}

impl Wording {
    fn of(refusal: Refusal, method: &Method, double: &Ident) -> Self {
        const USE_STUBBED_AS: &str =
            "stub another type, and make the result from it: `#[double(stubbed_as = |value: Type| …)]`";
        const USE_A_DELEGATE: &str = "a default body or a fake (`#[double(fake)]`) can still serve it";
        match refusal {
            Refusal::Query if method.is_foreign => Self {
                trait_suffix: "QueryIsAllowed",
                reason: "a method of a `foreign` trait is a query until it is marked".to_owned(),
                label: "the other crate decides how its methods call each other",
                notes: owned(&[
                    "put a trait of your own in front of it, and verify that",
                    "or, if this call is itself the side effect that matters, mark it `#[double(command)]`",
                ]),
            },
            Refusal::Query => Self {
                trait_suffix: "QueryIsAllowed",
                reason: "it is a query".to_owned(),
                label: "does it have a side effect, such as saving, sending or charging?",
                notes: owned(&[
                    "if it does, mark it `#[double(command)]` in the trait, and keep this check",
                    "if it only brings data in, how it is called is an implementation detail: stub it, and assert on the outcome",
                    "to test a cache, end the stub with `answers_once`, which fails a second call",
                ]),
            },
            Refusal::Managed => Self {
                trait_suffix: "IsAllowedWhenManaged",
                reason: format!("`{}` is a managed dependency", method.managed_trait.to_token_stream()),
                label: "only this application sees it, so how it is called is an implementation detail",
                notes: owned(&[
                    "assert on its state instead, through a fake or the real thing",
                    "if other systems do see its commands, remove `managed`",
                ]),
            },
            Refusal::NoReceiver => Self {
                trait_suffix: "HasAReceiver",
                reason: "it has no receiver".to_owned(),
                label: "its calls do not reach this double",
                notes: owned(&[&format!(
                    "write `let statics = {double}::statics();` and pass `&statics` instead"
                )]),
            },
            Refusal::Unstubbable(Unstubbable::Skipped) => Self {
                trait_suffix: "IsDoubled",
                reason: "it is marked `#[double(skip)]`".to_owned(),
                label: "the double does not look at this method",
                notes: owned(&["remove `skip`", USE_A_DELEGATE]),
            },
            Refusal::Unstubbable(Unstubbable::Generic) => Self {
                trait_suffix: "CanBeStubbed",
                reason: "its result is generic and not `'static`".to_owned(),
                label: "a stub has to store the result, and find it again by its type",
                notes: owned(&[
                    USE_STUBBED_AS,
                    "or add a `'static` bound to the type parameter",
                    USE_A_DELEGATE,
                ]),
            },
            Refusal::Unstubbable(Unstubbable::Invariant) => Self {
                trait_suffix: "CanBeStubbed",
                reason: "`'static` data cannot stand in for the borrow in its result".to_owned(),
                label: "the borrow is inside a `dyn` type's arguments, or behind `&mut` or a cell",
                notes: owned(&[USE_STUBBED_AS, "or return owned data instead", USE_A_DELEGATE]),
            },
            Refusal::Unstubbable(Unstubbable::ChosenByDelegate) => Self {
                trait_suffix: "CanBeStubbed",
                reason: "the type behind its `impl Trait` result is that of its default body or its fake"
                    .to_owned(),
                label: "a stub cannot supply that type",
                notes: owned(&[
                    "stub the methods that it calls instead",
                    "without a default body or a fake, `#[double(result = Type)]` names a type to stub, and `stubbed_as` makes one from any other",
                ]),
            },
        }
    }
}

fn owned(notes: &[&str]) -> Vec<String> {
    notes.iter().map(ToString::to_string).collect()
}

/// `find_user` becomes `FindUser`. Only ASCII letters and digits are kept.
fn camel_case(name: &str) -> String {
    let mut camel = String::new();
    let mut starts_word = true;
    for letter in name.chars() {
        if letter.is_ascii_alphabetic() || (letter.is_ascii_digit() && !camel.is_empty()) {
            camel.push(if starts_word { letter.to_ascii_uppercase() } else { letter });
        }
        starts_word = letter == '_';
    }
    camel
}
