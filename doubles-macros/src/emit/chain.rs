//! What `stub(&double)` and `verify(&double)` return: a type with one method per method of the trait.
//!
//! Both are generic over `__S`, which is always the double. It stands for `Self` in the signatures, so
//! that a supertrait's `Self::Error` resolves here too, and it leaves each method uncompiled until a
//! test uses it.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::endings::Ending;
use super::refusal::{Refusal, Refusals};
use super::{Emitter, Target, arguments, ident, replace_self, spelt_out};
use crate::model::{Call, Key, Method, Receiver, Sight};
use crate::options::Kind;

/// The generics of an impl of a chain type.
pub(super) struct Side {
    pub(super) params: TokenStream,
    pub(super) bounds: TokenStream,
}

impl Side {
    /// Tokens from the method's signature, for use in such an impl.
    pub(super) fn translate(&self, call: &Call, tokens: TokenStream) -> TokenStream {
        if call.names_self { replace_self(tokens, &ident("__S")) } else { tokens }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Chain {
    Stub,
    Verify,
}

pub(super) fn keys(call: &Call) -> TokenStream {
    let keys = call.keys.iter().map(|key| match key {
        Key::Type { name, .. } => quote!(__doubles::Key::of::<#name>()),
        Key::Constant { name, .. } => quote!(__doubles::Key::Constant(#name as __doubles::i128)),
    });
    if call.keys.is_empty() { quote!(__doubles::NO_KEYS) } else { quote!(&[#(#keys),*]) }
}

pub(super) fn attributes(Method { cfg, allowances, call, .. }: &Method) -> TokenStream {
    // Clippy reports this one even in a macro's code, and the user's method may have been spared it.
    let long = (call.parameters.len() >= 7).then(|| quote!(#[allow(clippy::too_many_arguments)]));
    quote!(#cfg #allowances #long)
}

/// The user's name under the macro's span. It is raw because that span has the macro's keywords.
pub(super) fn respanned(name: &Ident) -> Ident {
    Ident::new_raw(&name.unraw().to_string(), Span::mixed_site().located_at(name.span()))
}

impl Emitter<'_> {
    pub(super) fn chains(&self) -> TokenStream {
        let Target { params, ty, .. } = &self.plain;
        let side = self.side();
        let mut refusals = Refusals::new(&self.double.name);
        let dependency = if self.double.managed { quote!(Managed) } else { quote!(Unmanaged) };
        let (stubs, verifier, items) = self.chain_types(false, &side, &mut refusals);
        let statics = self.double.has_statics().then(|| {
            let (stubs, verifier, items) = self.chain_types(true, &side, &mut refusals);
            quote! {
                #items

                impl<#params> __doubles::HasStatics for #ty {
                    type StaticStubs = #stubs<Self>;
                    type StaticVerifier = #verifier<Self>;

                    fn __static_stubs(__start: __doubles::Start) -> #stubs<Self> {
                        #stubs(__start, __doubles::PhantomData)
                    }

                    fn __static_verifier(__start: __doubles::Start) -> #verifier<Self> {
                        #verifier(__start, __doubles::PhantomData)
                    }
                }
            }
        });
        quote! {
            #items #statics #refusals

            impl<#params> __doubles::Stubbable for #ty {
                type Stubs = #stubs<Self>;
                type Verifier = #verifier<Self>;
                type Dependency = __doubles::#dependency;

                #[inline]
                fn __handle(__this: &Self) -> &__doubles::Handle {
                    &__this.__double
                }

                #[inline]
                fn __stubs(__start: __doubles::Start) -> #stubs<Self> {
                    #stubs(__start, __doubles::PhantomData)
                }

                #[inline]
                fn __verifier(__start: __doubles::Start) -> #verifier<Self> {
                    #verifier(__start, __doubles::PhantomData)
                }
            }
        }
    }

    fn side(&self) -> Side {
        let double = self.double;
        let names_self = double.methods().any(|method| method.call.names_self)
            || double
                .traits
                .iter()
                .flat_map(|implemented| &implemented.predicates)
                .any(|predicate| predicate.names_self);
        let params = &self.plain.params;
        let outlives = (names_self && !double.generics.has_lifetimes()).then(|| quote!(: 'static));
        Side { params: quote!(#params __S #outlives,), bounds: self.bounds_with(&ident("__S"), names_self) }
    }

    /// The names of the two types, and their items.
    fn chain_types(
        &self,
        of_statics: bool,
        side: &Side,
        refusals: &mut Refusals,
    ) -> (Ident, Ident, TokenStream) {
        let (Side { params, bounds }, Target { name, ty, .. }, visibility) =
            (side, &self.plain, &self.visibility);
        let scope = if of_statics { "Static" } else { "" };
        let mut items = TokenStream::new();
        let [stubs, verifier] = [(Chain::Stub, "Stubs"), (Chain::Verify, "Verifier")].map(|(chain, suffix)| {
            let name = format_ident!("__{}{}{}", name, scope, suffix, span = Span::call_site());
            let mut methods = TokenStream::new();
            for method in self.reachable().filter(|method| !of_statics || method.receiver == Receiver::None) {
                methods.extend(match (Refusal::of(method, chain, of_statics), &method.call.output.stubbed) {
                    (Some(refusal), _) => refusals.method(method, chain, refusal, visibility),
                    (None, Ok(stubbed)) if chain == Chain::Stub => {
                        let ending = self.ending(method, stubbed, side);
                        items.extend(ending.items.clone());
                        self.chain_method(method, Some(&ending), side)
                    }
                    (None, _) => self.chain_method(method, None, side),
                });
            }
            items.extend(quote! {
                /// Name one of the trait's methods, with a matcher for each parameter.
                #visibility struct #name<__D, __S = __D>(__doubles::Start, __doubles::PhantomData<(__D, __S)>);

                // Before Rust 1.89, this lint would blame the user for what `Static` does on purpose.
                #[allow(elided_named_lifetimes)]
                impl<#params> #name<#ty, __S> where #bounds { #methods }
            });
            name
        });
        (stubs, verifier, items)
    }

    /// Where two of the traits have a method of one name, the name means that of the first.
    fn reachable(&self) -> impl Iterator<Item = &Method> {
        let traits = &self.double.traits;
        traits.iter().enumerate().flat_map(move |(position, implemented)| {
            let is_first = move |method: &&Method| {
                !traits[..position]
                    .iter()
                    .flat_map(|earlier| &earlier.methods)
                    .any(|earlier| earlier.name() == method.name())
            };
            implemented.methods.iter().filter(is_first)
        })
    }

    /// A method of the stubs if it has an `ending`, or else of the verifier.
    fn chain_method(&self, method: &Method, ending: Option<&Ending>, side: &Side) -> TokenStream {
        let (call, attributes) = (&method.call, attributes(method));
        let (mut inputs, mut matchers, mut names) = (Vec::new(), Vec::new(), Vec::new());
        for (position, parameter) in call.parameters.iter().enumerate() {
            let name = parameter.name.as_ref().map(respanned).filter(|name| !names.contains(name));
            let name = name.unwrap_or_else(|| arguments::binding(position));
            let (matcher, seen, erase) = matcher_trait(&parameter.sight, ending.is_some());
            let outlives = ending.is_none().then(|| quote!(+ '__m));
            inputs.push(quote!(#name: impl __doubles::#matcher #seen #outlives));
            matchers.push(quote!(__doubles::#matcher::#erase(#name)));
            names.push(name);
        }
        let (index, keys) = (Literal::usize_unsuffixed(method.index), keys(call));
        let start = quote!((self.0, #index, #keys, &mut [#(#matchers),*]));
        let (lifetime, output, body) = match ending {
            Some(Ending { ty, constructor: None, .. }) => {
                (None, ty.clone(), quote!(__doubles::stubbing #start))
            }
            Some(Ending { ty, constructor, .. }) => {
                (None, ty.clone(), quote!(#constructor(__doubles::stubbing #start)))
            }
            None => (
                Some(quote!('__m,)),
                quote!(__doubles::Verification<'__m>),
                quote!(__doubles::verification #start),
            ),
        };
        let docs = match (method.kind, ending) {
            (Kind::Query, _) => "Stubs this query.",
            (Kind::Command, Some(_)) => "Stubs this command.",
            (Kind::Command, None) => "Verifies this command.",
        };
        let (visibility, name) = (&self.visibility, respanned(&method.signature.ident));
        let (generics, predicates) = (call.keys.iter().map(Key::declaration), &call.chain_predicates);
        let signature = side.translate(
            call,
            quote!(<#lifetime #(#generics),*>(self, #(#inputs),*) -> #output where #(#predicates,)*),
        );
        quote!(#[doc = #docs] #attributes #visibility fn #name #signature { #body })
    }
}

/// The trait that a parameter's matcher must have, the trait's argument, and its erasing function.
fn matcher_trait(sight: &Sight, in_stub: bool) -> (Ident, Option<TokenStream>, Ident) {
    let typed = |stub, verify, seen: TokenStream| match in_stub {
        true => (ident(stub), Some(quote!(<#seen>)), ident("__retain")),
        false => (ident(verify), Some(quote!(<#seen>)), ident("__borrow")),
    };
    match sight {
        Sight::Value { seen, .. } => typed("Matcher", "VerifyMatcher", spelt_out(seen)),
        Sight::Optional(element) => typed("OptionMatcher", "VerifyOptionMatcher", spelt_out(element)),
        Sight::List { owned, .. } => {
            let owned = spelt_out(owned);
            typed("Matcher", "VerifyMatcher", quote!([#owned]))
        }
        Sight::Printed => (ident("PrintedMatcher"), None, ident("__check")),
        Sight::Hidden => (ident("AnyMatcher"), None, ident("__check")),
    }
}
