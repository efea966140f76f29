//! What `stub(&double)` and `verify(&double)` return: a type with one method per method of the trait.
//!
//! It is generic over `Mode_`, the runtime's `Mode`, which says which of the two it is. It is also generic
//! over `Double_`, which is always the double. That stands for `Self` in the signatures, so that a
//! supertrait's `Self::Error` resolves here too.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use super::endings::Ending;
use super::refusal::{Refusal, Refusals};
use super::{Emitter, Target, arguments, ident, replace_self, shorthand, spelt_out};
use crate::model::{Call, Key, Method, Receiver, Sight};
use crate::options::MethodKind;

/// The generics of an impl of a chain type.
pub(super) struct Side {
    pub(super) params: TokenStream,
    pub(super) bounds: TokenStream,
}

impl Side {
    /// Tokens from the method's signature, for use in such an impl.
    pub(super) fn translate(&self, call: &Call, tokens: TokenStream) -> TokenStream {
        if call.names_self { replace_self(tokens, &ident("Double_")) } else { tokens }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Stub,
    Verify,
}

pub(super) fn keys(call: &Call) -> TokenStream {
    let keys = call.keys.iter().map(|key| match key {
        Key::Type { name, .. } => quote!(__doubles::GenericKey::of::<#name>()),
        Key::Constant { name, .. } => quote!(__doubles::GenericKey::Constant(#name as __doubles::i128)),
    });
    quote!(&[#(#keys),*])
}

/// Clippy reports a long signature even in a macro's code, and the user's method may have been spared it.
pub(super) fn long(call: &Call) -> Option<TokenStream> {
    (call.parameters.len() >= 7).then(|| quote!(#[allow(clippy::too_many_arguments)]))
}

/// The user's name under the macro's span. It is raw because that span has the macro's keywords.
pub(super) fn respanned(name: &Ident) -> Ident {
    Ident::new_raw(&name.unraw().to_string(), Span::mixed_site().located_at(name.span()))
}

/// The methods of a chain type, by the modes that they are for.
#[derive(Default)]
struct Methods {
    both: TokenStream,
    stub: TokenStream,
    verify: TokenStream,
}

/// What sets one of those methods apart.
struct Link<'a> {
    mode: &'a dyn ToTokens,
    /// `None` if the method cannot be stubbed.
    stubbing: Option<TokenStream>,
    /// The trait that refuses `verify`.
    refusal: Option<Ident>,
}

impl Emitter<'_> {
    pub(super) fn chains(&self) -> TokenStream {
        let Target { params, ty, .. } = &self.plain;
        let side = self.side();
        let mut refusals = Refusals::new(&self.double.name);
        let dependency = if self.double.managed { quote!(Managed) } else { quote!(Unmanaged) };
        let (chain, items) = self.chain_type(false, &side, &mut refusals);
        let statics = self.double.has_statics().then(|| {
            let (chain, items) = self.chain_type(true, &side, &mut refusals);
            quote! {
                #items

                #[doc(hidden)]
                impl<#params> __doubles::HasStatics for #ty {
                    type StaticChain<Mode_> = #chain<Self, Mode_>;

                    fn __static_chain<Mode_>(__chain: __doubles::Chain<Mode_>) -> #chain<Self, Mode_> {
                        #chain::Of(__chain, __doubles::PhantomData)
                    }
                }
            }
        });
        quote! {
            #items #statics #refusals

            #[doc(hidden)]
            impl<#params> __doubles::Stubbable for #ty {
                type Chain<Mode_> = #chain<Self, Mode_>;
                type Dependency = __doubles::#dependency;

                #[inline]
                fn __handle(__this: &Self) -> &__doubles::Handle {
                    &__this.__double
                }

                fn __chain<Mode_>(__chain: __doubles::Chain<Mode_>) -> #chain<Self, Mode_> {
                    #chain::Of(__chain, __doubles::PhantomData)
                }
            }
        }
    }

    fn side(&self) -> Side {
        let double = self.double;
        let mut names_self = false;
        for implemented in &double.traits {
            names_self |= implemented.methods.iter().any(|method| method.call.names_self)
                || implemented.predicates.iter().any(|predicate| predicate.names_self);
        }
        let params = &self.plain.params;
        let outlives = (names_self && !double.generics.has_lifetimes()).then(|| quote!(: 'static));
        Side {
            params: quote!(#params Double_ #outlives,),
            bounds: self.bounds_with(&ident("Double_"), names_self),
        }
    }

    /// The type's name, and its items.
    fn chain_type(&self, of_statics: bool, side: &Side, refusals: &mut Refusals) -> (Ident, TokenStream) {
        let (Side { params, bounds }, Target { name, ty, .. }, visibility) =
            (side, &self.plain, &self.visibility);
        let scope = if of_statics { "Static" } else { "" };
        let name = format_ident!("__{}{}Chain", name, scope, span = Span::call_site());
        let mut items = quote! {
            /// Name one of the trait's methods, with a matcher for each parameter.
            #visibility enum #name<__D, Mode_, Double_ = __D> {
                // An editor would offer the fields of a struct among the methods.
                Of(__doubles::Chain<Mode_>, __doubles::PhantomData<(__D, Double_)>),
            }
        };
        let mut methods = Methods::default();
        for method in self.reachable() {
            if !of_statics || method.receiver == Receiver::None {
                items.extend(self.add(method, of_statics, side, refusals, &mut methods).unwrap_or_default());
            }
        }
        for (params, mode, methods) in [
            (quote!(#params Mode_: doubles_::Mode), quote!(Mode_), methods.both),
            (quote!(#params), quote!(Stub_), methods.stub),
            (quote!('matchers_, #params), quote!(doubles_::VerifyMode<'matchers_>), methods.verify),
        ] {
            if !methods.is_empty() {
                items.extend(quote! {
                    // Before Rust 1.89, this lint would blame the user for what `Static` does on purpose.
                    #[allow(elided_named_lifetimes)]
                    impl<#params> #name<#ty, #mode, Double_> where #bounds { #methods }
                });
            }
        }
        (name, items)
    }

    /// Adds one method for both modes where their signatures agree, or else one for each. Gives the items
    /// that its ending needs.
    fn add(
        &self,
        method: &Method,
        of_statics: bool,
        side: &Side,
        refusals: &mut Refusals,
        methods: &mut Methods,
    ) -> Option<TokenStream> {
        let call = &method.call;
        let verifying = Refusal::of(method, Mode::Verify, of_statics);
        let refuse =
            |refusals: &mut Refusals, mode, refusal| refusals.method(method, mode, refusal, &self.visibility);
        let stubbed = match (Refusal::of(method, Mode::Stub, of_statics), &call.output.stubbed) {
            (None, Ok(stubbed)) => stubbed,
            (stubbing, _) => {
                if let Some(refusal) = stubbing {
                    methods.stub.extend(refuse(refusals, Mode::Stub, refusal));
                }
                methods.verify.extend(match verifying {
                    Some(refusal) => refuse(refusals, Mode::Verify, refusal),
                    None => {
                        let mode = quote!(doubles_::VerifyMode<'matchers_>);
                        self.chain_method(method, &Link { mode: &mode, stubbing: None, refusal: None }, side)
                    }
                });
                return None;
            }
        };
        let Ending { ty: stubbing, items } = self.ending(method, stubbed, side);
        match verifying {
            Some(refusal) if call.written_generics.len() != call.keys.len() => {
                let link = Link { mode: &ident("Stub_"), stubbing: Some(stubbing), refusal: None };
                methods.stub.extend(self.chain_method(method, &link, side));
                methods.verify.extend(refuse(refusals, Mode::Verify, refusal));
            }
            _ => {
                let refusal = verifying.map(|refusal| refusals.bound(method, Mode::Verify, refusal));
                let link = Link { mode: &ident("Mode_"), stubbing: Some(stubbing), refusal };
                methods.both.extend(self.chain_method(method, &link, side));
            }
        }
        items
    }

    /// Where two of the traits have a method of one name, the name means that of the first.
    fn reachable(&self) -> Vec<&Method> {
        let (mut reachable, mut taken) = (Vec::new(), Vec::new());
        for implemented in &self.double.traits {
            let earlier = taken.len();
            for method in &implemented.methods {
                if !taken[..earlier].contains(&method.name()) {
                    reachable.push(method);
                }
                taken.push(method.name());
            }
        }
        reachable
    }

    fn chain_method(
        &self,
        method: &Method,
        Link { mode, stubbing, refusal }: &Link<'_>,
        side: &Side,
    ) -> TokenStream {
        let Method { cfg, allowances, call, .. } = method;
        let (mut inputs, mut names) = (Vec::new(), Vec::new());
        for (position, parameter) in call.parameters.iter().enumerate() {
            // One with a capital may be a unit struct as a pattern.
            let name =
                parameter.name.as_ref().filter(|name| !name.to_string().starts_with(char::is_uppercase));
            let name = name.map(respanned).filter(|name| !names.contains(name));
            let name = name.unwrap_or_else(|| arguments::binding(position));
            inputs.push(input(&name, *mode, &parameter.sight, refusal.is_none()));
            names.push(name);
        }
        let index = Literal::usize_unsuffixed(method.index);
        let sees_values =
            call.parameters.iter().all(|one| matches!(one.sight, Sight::Value { .. } | Sight::List { .. }));
        let body = match shorthand("end", names.len()) {
            Some(end) if stubbing.is_some() && call.keys.is_empty() && sees_values => {
                quote!(#end(__chain, #index #(, #names)*))
            }
            _ => {
                // For `Verify` alone, the result does not tell what the stub would be.
                let (keys, refused) =
                    (keys(call), stubbing.is_none().then(|| quote!(::<__doubles::Refused>)));
                let matchers = quote!(&mut [#(Matcher_::__erase(#names)),*]);
                quote!(<#mode as __doubles::Mode>::end #refused(__chain, #index, #keys, #matchers))
            }
        };
        let ending = match stubbing {
            Some(stubbing) => quote!(Ending_<#mode, #stubbing>),
            None => quote!(doubles_::Verification<'matchers_>),
        };
        let docs = docs(method);
        let (long, visibility, name) = (long(call), &self.visibility, &method.signature.ident);
        let (generics, predicates) = (call.keys.iter().map(Key::declaration), &call.chain_predicates);
        let refusal = refusal.iter();
        let signature = quote! {
            #docs #cfg #allowances #long
            #visibility fn #name<#(#generics),*>(self, #(#inputs),*) -> #ending
            where #(#predicates,)* #(Mode_: refusals_::#refusal)*
        };
        let signature = side.translate(call, signature);
        quote!(#signature { let Self::Of(__chain, _) = self; #body })
    }
}

/// For an editor. `rustdoc` must not see the trait's own text, or it would run its examples twice.
fn docs(method: &Method) -> TokenStream {
    let kind = if method.kind == MethodKind::Query { " A query." } else { " A command." };
    match &*method.docs {
        "" => quote!(#[doc = #kind]),
        own => quote!(#[cfg_attr(not(doc), doc = #own)] #[doc = #kind]),
    }
}

/// The parameter that takes a matcher.
fn input(name: &Ident, mode: &dyn ToTokens, sight: &Sight, is_verifiable: bool) -> TokenStream {
    let (seen, sight): (&dyn ToTokens, _) = match sight {
        Sight::Value { seen, .. } if !seen.may_hide_lifetime => (&seen.tokens, None),
        Sight::Value { seen, .. } => (&spelt_out(seen), None),
        Sight::List { owned, .. } => (&Group::new(Delimiter::Bracket, spelt_out(owned)), None),
        Sight::Optional(element, _) => {
            let element = spelt_out(element);
            (&quote!(doubles_::Option<&'static (#element)>), Some(ident("Optional")))
        }
        Sight::Printed => (&quote!(()), Some(ident("Printed"))),
        Sight::Hidden => (&quote!(()), Some(ident("Hidden"))),
    };
    match (is_verifiable, sight) {
        (true, None) => quote!(#name: impl Matcher_<#mode, #seen>),
        (false, None) => quote!(#name: impl Matcher_<#mode, #seen, Unverifiable_>),
        (true, Some(sight)) => {
            quote!(#name: impl Matcher_<#mode, #seen, doubles_::Verifiable, doubles_::#sight>)
        }
        (false, Some(sight)) => quote!(#name: impl Matcher_<#mode, #seen, Unverifiable_, doubles_::#sight>),
    }
}
