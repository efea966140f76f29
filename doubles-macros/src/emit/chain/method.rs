//! One method of a chain: it takes a matcher for each parameter, and hands the matchers to the runtime.

use proc_macro2::{Delimiter, Group, Ident, TokenStream};
use quote::{ToTokens, quote};

use super::signature::{
    allow_many_parameters, with_double_for_self, with_macro_span, without_hidden_lifetimes,
};
use crate::emit::names::{self, ident};
use crate::model::{Call, Key, Method, Sight};
use crate::syntax::snippet::Snippet;

/// Whether a generated method can be called after `stub(&double)`, after `verify(&double)`, or after both.
/// `stubbing` is the type that it returns after `stub`, which has `returns` and `answers`.
pub(super) enum Modes {
    Both {
        stubbing: TokenStream,
    },
    /// The method exists after both `stub` and `verify`, but has a bound on `refusal_trait` that holds only
    /// for `stub`. So verifying is a compile error, with that trait's message.
    BothButVerifyIsRefused {
        stubbing: TokenStream,
        refusal_trait: Ident,
    },
    StubOnly {
        stubbing: TokenStream,
    },
    VerifyOnly,
}

impl Modes {
    /// The type that tells the runtime whether the test is stubbing or verifying. It is the impl's generic
    /// parameter `Mode_` for a method that does both.
    fn mode_type(&self) -> Snippet {
        Snippet::new(match self {
            Self::Both { .. } | Self::BothButVerifyIsRefused { .. } => quote!(Mode_),
            Self::StubOnly { .. } => quote!(Stub_),
            Self::VerifyOnly => quote!(doubles_::VerifyMode<'matchers_>),
        })
    }

    fn stubbing(&self) -> Option<&TokenStream> {
        match self {
            Self::Both { stubbing }
            | Self::BothButVerifyIsRefused { stubbing, .. }
            | Self::StubOnly { stubbing } => Some(stubbing),
            Self::VerifyOnly => None,
        }
    }

    fn refusal_trait(&self) -> Option<&Ident> {
        match self {
            Self::BothButVerifyIsRefused { refusal_trait, .. } => Some(refusal_trait),
            _ => None,
        }
    }
}

/// The method that a test calls as `stub(&double).method(…)` or `verify(&double).method(…)`. It takes a
/// matcher for each parameter, and hands the matchers to the runtime.
///
/// ```text
/// fn remove(&mut self, id: u8);
///     =>   fn remove(self, id: impl Matcher_<Mode_, u8>) -> Ending_<Mode_, Stubbing_<…>> {
///              let Self::Of(__chain, _) = self;
///              __end1(__chain, 0, id)
///          }
/// ```
pub(super) fn chain_method(method: &Method, modes: &Modes, visibility: &Snippet) -> TokenStream {
    let Method { cfg, allowances, call, .. } = method;
    let mode = modes.mode_type();
    let matcher_names = matcher_names(call);
    let mut inputs = Vec::new();
    for (name, parameter) in matcher_names.iter().zip(&call.parameters) {
        inputs.push(matcher_parameter(name, &parameter.sight, modes, &mode));
    }
    let result = match modes.stubbing() {
        Some(stubbing) => quote!(Ending_<#mode, #stubbing>),
        None => quote!(doubles_::Verification<'matchers_>),
    };
    let docs = docs(method);
    let allow_many_parameters = allow_many_parameters(call);
    let name = &method.signature.name;
    let generics = call.keys.iter().map(Key::declaration);
    let predicates = &call.chain_predicates;
    let refusal_trait = modes.refusal_trait().into_iter();
    let signature = quote! {
        #docs #cfg #allowances #allow_many_parameters
        #visibility fn #name<#(#generics),*>(self, #(#inputs),*) -> #result
        where #(#predicates,)* #(Mode_: refusals_::#refusal_trait)*
    };
    let signature = with_double_for_self(call, signature);
    let runtime_call = runtime_call(method, modes, &mode, &matcher_names);
    quote!(#signature { let Self::Of(__chain, _) = self; #runtime_call })
}

/// The names of the matcher parameters in `stub(&double).method(…)`. An editor shows them, so they are the
/// user's own parameter names where possible, and otherwise `__arg0` and so on.
fn matcher_names(call: &Call) -> Vec<Ident> {
    let mut chosen = Vec::new();
    for (position, parameter) in call.parameters.iter().enumerate() {
        // A name that starts with a capital may be a pattern for a unit struct, and bind nothing.
        let binding =
            parameter.name.as_ref().filter(|name| !name.to_string().starts_with(char::is_uppercase));
        let unique = binding.map(with_macro_span).filter(|name| !chosen.contains(name));
        chosen.push(unique.unwrap_or_else(|| names::argument(position)));
    }
    chosen
}

/// Declares the parameter that takes a test's matcher for one argument. Its bound says what matchers can see
/// of that argument.
///
/// ```text
/// name: &str          =>   name: impl Matcher_<Mode_, str>
/// each: impl Fn(u8)   =>   each: impl Matcher_<Mode_, (), Verifiable, Hidden>
/// ```
fn matcher_parameter(name: &Ident, sight: &Sight, modes: &Modes, mode: &Snippet) -> TokenStream {
    let seen: &dyn ToTokens = match sight {
        Sight::Value { seen, .. } if !seen.may_hide_lifetime => &seen.tokens,
        Sight::Value { seen, .. } => &without_hidden_lifetimes(seen),
        Sight::List { owned, .. } => &Group::new(Delimiter::Bracket, without_hidden_lifetimes(owned)),
        Sight::Optional(element, _) => {
            let element = without_hidden_lifetimes(element);
            &quote!(doubles_::Option<&'static (#element)>)
        }
        Sight::Printed | Sight::Hidden => &quote!(()),
    };
    let sight_marker = match sight {
        Sight::Value { .. } | Sight::List { .. } => None,
        Sight::Optional(..) => Some(ident("Optional")),
        Sight::Printed => Some(ident("Printed")),
        Sight::Hidden => Some(ident("Hidden")),
    };
    // The third generic argument of `Matcher_` says whether the method may be verified, and the fourth how
    // matchers see the parameter. They default to `Verifiable` and to a plain value, and trailing defaults
    // are left out.
    match (modes.refusal_trait(), sight_marker) {
        (None, None) => quote!(#name: impl Matcher_<#mode, #seen>),
        (Some(_), None) => quote!(#name: impl Matcher_<#mode, #seen, Unverifiable_>),
        (None, Some(marker)) => {
            quote!(#name: impl Matcher_<#mode, #seen, doubles_::Verifiable, doubles_::#marker>)
        }
        (Some(_), Some(marker)) => {
            quote!(#name: impl Matcher_<#mode, #seen, Unverifiable_, doubles_::#marker>)
        }
    }
}

/// The call by which `stub(&double).method(…)` or `verify(&double).method(…)` hands its matchers to the
/// runtime. Most methods use the first form below, which is quicker to compile. The second serves any method.
/// `__chain` is what `stub` or `verify` returned, `Mode_` says which of the two it was, and `0` is the method's index.
///
/// ```text
/// __end1(__chain, 0, id)
/// <Mode_ as Mode>::end(__chain, 0, &[/* generic arguments */], &mut [Matcher_::__erase(id)])
/// ```
fn runtime_call(method: &Method, modes: &Modes, mode: &Snippet, matchers: &[Ident]) -> TokenStream {
    let call = &method.call;
    let index = names::method_index(method);
    let can_stub = modes.stubbing().is_some();
    let sees_only_values = call
        .parameters
        .iter()
        .all(|parameter| matches!(parameter.sight, Sight::Value { .. } | Sight::List { .. }));
    if can_stub && call.keys.is_empty() && sees_only_values {
        if let Some(shorthand) = names::shorthand("end", matchers.len()) {
            return quote!(#shorthand(__chain, #index #(, #matchers)*));
        }
    }
    // The runtime's `Mode::end` is generic over the type that `stub(&double).method(…)` returns. For a method
    // that can only be verified, rustc has nothing to infer that type from, so `Refused` is named as a
    // placeholder.
    let turbofish = (!can_stub).then(|| quote!(::<__doubles::Refused>));
    let keys = names::generic_keys(call);
    let erased = quote!(&mut [#(Matcher_::__erase(#matchers)),*]);
    quote!(<#mode as __doubles::Mode>::end #turbofish(__chain, #index, #keys, #erased))
}

/// The docs that an editor shows for `stub(&double).method`: the user's docs of the method, and whether it is
/// a query or a command. The user's docs are hidden from `rustdoc`, which would otherwise run their examples
/// twice.
fn docs(method: &Method) -> TokenStream {
    let kind = if method.is_query() { " A query." } else { " A command." };
    match method.docs.as_str() {
        "" => quote!(#[doc = #kind]),
        text => quote!(#[cfg_attr(not(doc), doc = #text)] #[doc = #kind]),
    }
}
