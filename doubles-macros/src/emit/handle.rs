//! The double as a value: its struct, its docs, its constructors and its standard traits.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

use super::{Emitter, Target, ident};
use crate::model::{Implemented, Method, Receiver, Standard};
use crate::options::MethodKind;

impl Emitter<'_> {
    pub(super) fn declaration(&self) -> TokenStream {
        let (visibility, name, docs) = (&self.visibility, &self.double.name, self.docs());
        let (params, fields) = (self.double.generics.declarations_with_defaults(), self.fields());
        let hidden = self.hidden();
        quote!(#[doc = #docs] #hidden #visibility struct #name<#params> { #fields })
    }

    pub(super) fn hidden(&self) -> Option<TokenStream> {
        self.double.is_doc_hidden.then(|| quote!(#[doc(hidden)]))
    }

    pub(super) fn fields(&self) -> TokenStream {
        let runtime = &self.double.runtime;
        let phantom = self.double.generics.phantom().into_iter();
        quote!(__double: #runtime::Handle, #(__params: #runtime::PhantomData<#phantom>,)*)
    }

    /// Those fields in a struct expression.
    pub(super) fn filled(&self, handle: &TokenStream) -> TokenStream {
        match self.double.generics.phantom() {
            Some(_) => quote!(__double: #handle, __params: __doubles::PhantomData,),
            None => quote!(__double: #handle,),
        }
    }

    fn docs(&self) -> String {
        let double = self.double;
        let usage = match double.managed {
            true => {
                "Stub its methods with `doubles::stub`. It is a managed dependency, so none can be verified."
            }
            false => "Stub any method with `doubles::stub`, and verify its commands with `doubles::verify`.",
        };
        let Implemented { name, link, .. } = &double.traits[0];
        let mut docs = format!(
            "A test double of [`{name}`](trait@{link}).\n\n{usage} Clones share stubs and recorded calls.\n"
        );
        let mut previous = String::new();
        for method in double.methods() {
            if previous.is_empty() {
                docs += "\n| Method | Kind |\n| --- | --- |";
            }
            // Under `#[cfg]`, one method can be declared several times.
            let row = format!("\n| `{}` | {} |", method.name(), role(method));
            if row != previous {
                docs += &row;
            }
            previous = row;
        }
        docs
    }

    pub(super) fn handle(&self) -> TokenStream {
        let Target { name, params, ty, .. } = &self.plain;
        let text = name.to_string();
        let methods = self.double.methods().into_iter().map(listed);
        let statics = self.double.has_statics().then(|| {
            let key = self.statics_key();
            quote! {
                /// Takes this thread's turn at the methods that have no receiver, to stub and verify them.
                #[track_caller]
                pub fn statics() -> __doubles::Statics<Self> {
                    __doubles::hold_statics(&__TABLE, #key)
                }
            }
        });
        let (standard, locator) = (self.standard_traits(&self.plain), self.locator());
        let new = self.filled(&quote!(__doubles::Handle::new(&__TABLE)));
        let dummy = self.filled(&quote!(__doubles::Handle::dummy(&__TABLE)));
        let cloned = self.filled(&quote!(__doubles::Clone::clone(&self.__double)));
        quote! {
            static __TABLE: __doubles::MethodTable =
                __doubles::MethodTable { double: #text, methods: &[#(#methods),*], locate: |__failure| { #locator } };

            impl<#params> #ty {
                /// A double with nothing stubbed.
                #[inline] #[must_use] #[track_caller]
                pub fn new() -> Self {
                    Self { #new }
                }

                /// A double that must not be used: any call fails the test, and so does stubbing it.
                #[inline] #[must_use] #[track_caller]
                pub fn dummy() -> Self {
                    Self { #dummy }
                }

                #statics
            }

            impl<#params> __doubles::Default for #ty {
                #[inline] #[track_caller]
                fn default() -> Self {
                    Self::new()
                }
            }

            impl<#params> __doubles::Clone for #ty {
                #[inline]
                fn clone(&self) -> Self {
                    Self { #cloned }
                }
            }

            #standard
        }
    }

    /// The body of the table's `locate`, for the methods that cannot track their caller.
    fn locator(&self) -> TokenStream {
        let (mut statements, failure) = (TokenStream::new(), ident("__failure"));
        for method in self.double.methods() {
            if !method.can_track_caller() {
                let (index, span) = (Literal::usize_unsuffixed(method.index), method.signature.ident.span());
                statements.extend(quote_spanned!(span=> __doubles::FailingCall::raise_if(#failure, #index);));
            }
        }
        statements
    }

    /// Each instance of a generic double has statics of its own.
    pub(super) fn statics_key(&self) -> TokenStream {
        let (name, arguments) = (&self.double.name, self.double.generics.static_arguments());
        quote!(__doubles::TypeId::of::<#name<#arguments>>())
    }

    pub(super) fn needs(&self, standard: Standard) -> bool {
        self.double.traits.iter().any(|implemented| implemented.supertraits.standard.contains(&standard))
    }

    /// Equality is identity, and the text is the type's name. Neither shows what was called.
    pub(super) fn standard_traits(&self, Target { name, params, ty, .. }: &Target) -> TokenStream {
        let text = name.to_string();
        let format = quote! {
            #[inline]
            fn fmt(&self, __out: &mut __doubles::fmt::Formatter<'_>) -> __doubles::fmt::Result {
                __out.pad(#text)
            }
        };
        let mut impls = quote!(impl<#params> __doubles::fmt::Debug for #ty { #format });
        for standard in
            [Standard::Display, Standard::Error, Standard::PartialEq, Standard::Eq, Standard::Hash]
        {
            let (path, items) = match standard {
                _ if !self.needs(standard) => continue,
                Standard::Display => (quote!(fmt::Display), format.clone()),
                Standard::Error => (quote!(Error), quote!()),
                Standard::Eq => (quote!(Eq), quote!()),
                Standard::PartialEq => (
                    quote!(PartialEq),
                    quote!(
                        fn eq(&self, __other: &Self) -> __doubles::bool {
                            self.__double == __other.__double
                        }
                    ),
                ),
                _ => (
                    quote!(Hash),
                    quote!(
                        fn hash<__H: __doubles::Hasher>(&self, __state: &mut __H) {
                            __doubles::Hash::hash(&self.__double, __state)
                        }
                    ),
                ),
            };
            impls.extend(quote!(impl<#params> __doubles::#path for #ty { #items }));
        }
        impls
    }
}

/// The method's entry in the runtime's `Table`.
fn listed(method: &Method) -> TokenStream {
    let (owner, written) = (method.owner.to_string(), method.signature.ident.to_string());
    let names = method.call.parameters.iter().map(|parameter| match &parameter.name {
        Some(name) => name.unraw().to_string(),
        None => String::new(),
    });
    let (is_recorded, is_async) = (method.is_recorded(), method.call.future.is_some());
    let is_command = method.kind == MethodKind::Command;
    quote!(__Method {
        owner: #owner, written: #written, parameters: &[#(#names),*], is_command: #is_command, is_recorded: #is_recorded, is_async: #is_async,
    })
}

fn role(method: &Method) -> String {
    let kind = match method.kind {
        _ if method.skip => return "skipped".to_owned(),
        MethodKind::Command => "command",
        MethodKind::Query => "query",
    };
    let statics = if method.receiver == Receiver::None { ", through `statics()`" } else { "" };
    let unstubbable = if method.call.output.stubbed.is_err() { ", cannot be stubbed" } else { "" };
    format!("{kind}{statics}{unstubbable}")
}
