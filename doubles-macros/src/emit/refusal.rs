//! The compile errors of a chain, such as that for verifying a query.
//!
//! Each has a bound on a trait that no user can name, whose `on_unimplemented` text is the error. No type
//! but the mode `Stub` implements it, so as a bound on the mode it refuses `verify`, and on the double it
//! refuses always. The method takes anything and returns the usual type, so that no second error follows.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::chain::{self, Mode, respanned};
use super::ident;
use crate::model::{Key, Method, Receiver, Unstubbable};
use crate::options::MethodKind;
use crate::syntax::snippet::Snippet;

#[derive(Clone, Copy)]
pub(super) enum Refusal {
    Managed,
    Query,
    NoReceiver,
    Unstubbable(Unstubbable),
}

impl Refusal {
    pub(super) fn of(method: &Method, mode: Mode, of_statics: bool) -> Option<Self> {
        match (mode, &method.call.output.stubbed) {
            (Mode::Verify, _) if method.managed.is_some() => Some(Self::Managed),
            _ if method.skip => Some(Self::Unstubbable(Unstubbable::Skipped)),
            (Mode::Verify, _) if method.kind == MethodKind::Query => Some(Self::Query),
            (Mode::Stub, Err(why)) => Some(Self::Unstubbable(*why)),
            _ if method.receiver == Receiver::None && !of_statics => Some(Self::NoReceiver),
            _ => None,
        }
    }

    /// The end of the trait's name, which rustc prints, then the reason, the label and the notes.
    fn words(self, method: &Method, double: &Ident) -> (&'static str, String, &'static str, Vec<String>) {
        const CONVERTS: &str =
            "stub another type, and make the result from it: `#[double(stubbed_as = |value: Type| …)]`";
        const DELEGATES: &str = "a default body or a fake (`#[double(fake)]`) can still serve it";
        let words = |suffix, reason: &str, label, notes: &[&str]| {
            (suffix, reason.to_owned(), label, notes.iter().map(ToString::to_string).collect())
        };
        match self {
            Self::Query if method.is_foreign => words(
                "QueryIsAllowed",
                "a method of a `foreign` trait is a query until it is marked",
                "the other crate decides how its methods call each other",
                &[
                    "put a trait of your own in front of it, and verify that",
                    "or, if this call is itself the side effect that matters, mark it `#[double(command)]`",
                ],
            ),
            Self::Query => words(
                "QueryIsAllowed",
                "it is a query",
                "does it have a side effect, such as saving, sending or charging?",
                &[
                    "if it does, mark it `#[double(command)]` in the trait, and keep this check",
                    "if it only brings data in, how it is called is an implementation detail: stub it, and assert on the outcome",
                ],
            ),
            Self::Managed => words(
                "IsAllowedWhenManaged",
                &format!("`{}` is a managed dependency", method.managed.to_token_stream()),
                "only this application sees it, so how it is called is an implementation detail",
                &[
                    "assert on its state instead, through a fake or the real thing",
                    "if other systems do see its commands, remove `managed`",
                ],
            ),
            Self::NoReceiver => words(
                "HasAReceiver",
                "it has no receiver",
                "its calls do not reach this double",
                &[&format!("write `let statics = {double}::statics();` and pass `&statics` instead")],
            ),
            Self::Unstubbable(Unstubbable::Skipped) => words(
                "IsDoubled",
                "it is marked `#[double(skip)]`",
                "the double does not look at this method",
                &["remove `skip`", DELEGATES],
            ),
            Self::Unstubbable(Unstubbable::Generic) => words(
                "CanBeStubbed",
                "its result is generic and not `'static`",
                "a stub has to store the result, and find it again by its type",
                &[CONVERTS, "or add a `'static` bound to the type parameter", DELEGATES],
            ),
            Self::Unstubbable(Unstubbable::Invariant) => words(
                "CanBeStubbed",
                "`'static` data cannot stand in for the borrow in its result",
                "the borrow is inside a `dyn` type's arguments, or behind `&mut` or a cell",
                &[CONVERTS, "or return owned data instead", DELEGATES],
            ),
            Self::Unstubbable(Unstubbable::Hidden) => words(
                "CanBeStubbed",
                "the type behind its `impl Trait` result is that of its default body or its fake",
                "a stub cannot supply that type",
                &[
                    "stub the methods that it calls instead",
                    "without a default body or a fake, `#[double(result = Type)]` names a type to stub, and `stubbed_as` makes one from any other",
                ],
            ),
        }
    }
}

/// The traits of one double's refusals.
pub(super) struct Refusals {
    double: Ident,
    declared: Vec<Declared>,
}

struct Declared {
    name: String,
    /// The name, with a number if it was taken.
    bound: Ident,
    message: String,
    label: &'static str,
    notes: Vec<String>,
}

impl Refusals {
    pub(super) fn new(double: &Ident) -> Self {
        Self { double: double.clone(), declared: Vec::new() }
    }

    pub(super) fn method(
        &mut self,
        method: &Method,
        mode: Mode,
        refusal: Refusal,
        visibility: &Snippet,
    ) -> TokenStream {
        let (Method { cfg, allowances, call, .. }, long) = (method, chain::long(&method.call));
        let (output, generics) = match (mode, refusal) {
            (Mode::Stub, _) => (quote!(Refused), &call.written_generics),
            (Mode::Verify, Refusal::NoReceiver) => (quote!(Verification<'static>), &call.keys),
            (Mode::Verify, _) => (quote!(Verification<'static>), &call.written_generics),
        };
        let bound = self.bound(method, mode, refusal);
        let predicates = generics.iter().filter_map(Key::predicate);
        let (name, generics) = (respanned(&method.signature.ident), generics.iter().map(Key::declaration));
        let inputs = call.parameters.iter().map(|_| quote!(_: impl __doubles::Sized));
        quote! {
            #[doc(hidden)] #cfg #allowances #long
            #visibility fn #name<#(#generics),*>(self, #(#inputs),*) -> __doubles::#output where #(#predicates,)* Double_: refusals_::#bound { loop {} }
        }
    }

    /// The trait in `refusals_` whose absence is the error.
    pub(super) fn bound(&mut self, method: &Method, mode: Mode, refusal: Refusal) -> Ident {
        let verb = if mode == Mode::Stub { "stub" } else { "verify" };
        let (suffix, reason, label, notes) = refusal.words(method, &self.double);
        let message = format!("cannot {verb} `{}::{}`: {reason}", method.owner, method.name());
        // Methods whose names differ only in case get a number.
        let name = camel_case(&method.name()) + suffix;
        let mut namesakes = 0;
        for declared in &self.declared {
            if declared.name == name && declared.message == message {
                return declared.bound.clone();
            }
            namesakes += usize::from(declared.name == name);
        }
        let bound = if namesakes == 0 { ident(&name) } else { ident(&format!("{name}{namesakes}")) };
        self.declared.push(Declared { name, bound: bound.clone(), message, label, notes });
        bound
    }
}

impl ToTokens for Refusals {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        if self.declared.is_empty() {
            return;
        }
        let traits = self.declared.iter().map(|Declared { bound, message, label, notes, .. }| {
            quote!(#[diagnostic::on_unimplemented(message = #message, label = #label #(, note = #notes)*)] pub trait #bound {})
        });
        // Those that refuse always get an impl too, or rustc would suggest writing one.
        let bounds = self.declared.iter().map(|declared| &declared.bound);
        // In a module of their own, a `diagnostic` of the user's cannot hide the attribute.
        tokens.extend(
            quote!(#[doc(hidden)] mod refusals_ { #(#traits)* } #(impl refusals_::#bounds for Stub_ {})*),
        );
    }
}

fn camel_case(name: &str) -> String {
    let (mut camel, mut starts_word) = (String::new(), true);
    for letter in name.chars() {
        if letter.is_ascii_alphabetic() || (letter.is_ascii_digit() && !camel.is_empty()) {
            camel.push(if starts_word { letter.to_ascii_uppercase() } else { letter });
        }
        starts_word = letter == '_';
    }
    camel
}
