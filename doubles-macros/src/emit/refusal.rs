//! The methods that exist only to be a compile error, such as that for verifying a query.
//!
//! Each has a bound on a trait that no double implements and no user can name. The trait's
//! `on_unimplemented` text is the error. The method takes anything and returns the usual type, so that
//! no second error follows.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::chain::{self, Chain, respanned};
use crate::model::{Key, Method, Receiver, Unstubbable};
use crate::options::Kind;

#[derive(Clone, Copy)]
pub(super) enum Refusal {
    Managed,
    Query,
    NoReceiver,
    Unstubbable(Unstubbable),
}

impl Refusal {
    pub(super) fn of(method: &Method, chain: Chain, of_statics: bool) -> Option<Self> {
        match (chain, &method.call.output.stubbed) {
            (Chain::Verify, _) if method.managed.is_some() => Some(Self::Managed),
            _ if method.skip => Some(Self::Unstubbable(Unstubbable::Skipped)),
            (Chain::Verify, _) if method.kind == Kind::Query => Some(Self::Query),
            (Chain::Stub, Err(why)) => Some(Self::Unstubbable(*why)),
            _ if method.receiver == Receiver::None && !of_statics => Some(Self::NoReceiver),
            _ => None,
        }
    }

    /// The end of the trait's name, which rustc prints, then the reason, the label and the notes.
    fn words(self, method: &Method, double: &Ident) -> (&'static str, String, &'static str, Vec<String>) {
        const DELEGATES: &str = "a default body or a fake (`#[double(fake)]`) can still serve it";
        let words = |suffix, reason: &str, label, notes: &[&str]| {
            (suffix, reason.to_owned(), label, notes.iter().map(ToString::to_string).collect())
        };
        match self {
            Self::Query => words(
                "IsACommand",
                "it is a query",
                "a query brings data in, so how it is called is an implementation detail",
                &[
                    "stub it, and assert on the outcome instead",
                    "if it does have a side effect, mark it `#[double(command)]` in the trait",
                ],
            ),
            Self::Managed => words(
                "IsSeenByOthers",
                &method
                    .managed
                    .iter()
                    .map(|managed| format!("`{managed}` is a managed dependency"))
                    .collect::<String>(),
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
                &["add a `'static` bound to the type parameter", DELEGATES],
            ),
            Self::Unstubbable(Unstubbable::Invariant) => words(
                "CanBeStubbed",
                "`'static` data cannot stand in for the borrow in its result",
                "the borrow is inside a `dyn` type's arguments, or behind `&mut` or a cell",
                &["return owned data instead", DELEGATES],
            ),
            Self::Unstubbable(Unstubbable::Hidden) => words(
                "CanBeStubbed",
                "the type behind its `impl Trait` result is that of its default body or its fake",
                "a stub cannot supply that type",
                &[
                    "stub the methods that it calls instead",
                    "without a default body or a fake, `#[double(result = Type)]` names a type to stub",
                ],
            ),
        }
    }
}

/// The traits of one double's refusals.
pub(super) struct Refusals {
    double: Ident,
    /// Each trait's name and message.
    declared: Vec<(String, String)>,
    traits: TokenStream,
}

impl Refusals {
    pub(super) fn new(double: &Ident) -> Self {
        Self { double: double.clone(), declared: Vec::new(), traits: TokenStream::new() }
    }

    pub(super) fn method(
        &mut self,
        method: &Method,
        chain: Chain,
        refusal: Refusal,
        visibility: &TokenStream,
    ) -> TokenStream {
        let (Method { owner, call, .. }, attributes) = (method, chain::attributes(method));
        let (verb, output, generics) = match (chain, refusal) {
            (Chain::Stub, _) => ("stub", quote!(Refused), &call.written_generics),
            (Chain::Verify, Refusal::NoReceiver) => ("verify", quote!(Verification<'static>), &call.keys),
            (Chain::Verify, _) => ("verify", quote!(Verification<'static>), &call.written_generics),
        };
        let (suffix, reason, label, notes) = refusal.words(method, &self.double);
        let message = format!("cannot {verb} `{owner}::{}`: {reason}", method.name());
        let text = quote!(message = #message, label = #label #(, note = #notes)*);
        let bound = self.declare(camel_case(&method.name()) + suffix, message, &text);
        let predicates = generics.iter().filter_map(Key::predicate);
        let (name, generics) = (respanned(&method.signature.ident), generics.iter().map(Key::declaration));
        let inputs = call.parameters.iter().map(|_| quote!(_: impl __doubles::Sized));
        quote! {
            #[doc(hidden)] #attributes
            #visibility fn #name<#(#generics),*>(self, #(#inputs),*) -> __doubles::#output where #(#predicates,)* __S: __refusals::#bound { loop {} }
        }
    }

    /// The trait for this message. Methods whose names differ only in case get a number.
    fn declare(&mut self, name: String, message: String, text: &TokenStream) -> Ident {
        let namesakes: Vec<_> = self.declared.iter().filter(|(known, _)| *known == name).collect();
        let existing = namesakes.iter().position(|(_, known)| *known == message);
        let number = Some(existing.unwrap_or(namesakes.len())).filter(|number| *number > 0);
        let bound = format_ident!("{}{}", name, number.map(|number| number.to_string()).unwrap_or_default());
        if existing.is_none() {
            // With no impl at all, rustc would suggest adding one.
            self.traits.extend(quote! {
                #[diagnostic::on_unimplemented(#text)]
                pub trait #bound {}

                #[diagnostic::do_not_recommend]
                impl #bound for () {}
            });
            self.declared.push((name, message));
        }
        bound
    }
}

impl ToTokens for Refusals {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        // In a module of their own, a `diagnostic` of the user's cannot hide the attribute.
        let traits = &self.traits;
        tokens.extend((!self.declared.is_empty()).then(|| quote!(#[doc(hidden)] mod __refusals { #traits })));
    }
}

fn camel_case(name: &str) -> String {
    let capitalised = |word: &str| {
        let mut letters = word.chars().filter(char::is_ascii_alphanumeric);
        letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect::<String>()
    };
    name.split('_')
        .map(capitalised)
        .collect::<String>()
        .trim_start_matches(|first: char| first.is_ascii_digit())
        .to_owned()
}
