//! The double as a value: its struct, its docs and its constructors.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Target};
use crate::model::{Double, ImplementedTrait, Method};

impl Emitter<'_> {
    /// Declares the double's struct. Its `Handle` points to the stubs and recorded calls, which clones share.
    ///
    /// ```text
    /// pub trait Cache<K>
    ///     =>   pub struct CacheDouble<K: 'static> { __double: Handle, __params: PhantomData<…> }
    /// ```
    pub(super) fn double_struct(&self) -> TokenStream {
        let Double { allowances, name, generics, .. } = self.double;
        let docs = struct_docs(self.double);
        let doc_hidden = self.doc_hidden();
        let visibility = &self.visibility;
        let params = generics.declarations_with_defaults();
        let fields = self.field_declarations();
        quote!(#allowances #[doc = #docs] #doc_hidden #visibility struct #name<#params> { #fields })
    }

    /// `#[doc(hidden)]`, if the user's trait has that attribute.
    pub(super) fn doc_hidden(&self) -> Option<TokenStream> {
        self.double.is_doc_hidden.then(|| quote!(#[doc(hidden)]))
    }

    /// The declarations of the fields that the double has, and that the struct which wraps a fake has too.
    pub(super) fn field_declarations(&self) -> TokenStream {
        let runtime = &self.double.runtime;
        match self.double.generics.phantom() {
            Some(phantom) => quote!(__double: #runtime::Handle, __params: #runtime::PhantomData<#phantom>,),
            None => quote!(__double: #runtime::Handle,),
        }
    }

    /// The double's fields for a struct expression, such as `__double: handle,`. The struct that wraps a fake
    /// has these fields too.
    pub(super) fn field_values(&self, handle: &TokenStream) -> TokenStream {
        if self.double.generics.is_empty() {
            quote!(__double: #handle,)
        } else {
            quote!(__double: #handle, __params: __doubles::PhantomData,)
        }
    }

    /// The double's `new`, `dummy` and `statics`, and its impls of `Default` and `Clone`.
    pub(super) fn constructors(&self) -> TokenStream {
        let Target { params, ty, .. } = &self.plain;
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
        let new_fields = self.field_values(&quote!(__doubles::Handle::new(&__TABLE)));
        let dummy_fields = self.field_values(&quote!(__doubles::Handle::dummy(&__TABLE)));
        let cloned_fields = self.field_values(&quote!(__doubles::Clone::clone(&self.__double)));
        quote! {
            impl<#params> #ty {
                /// A double with nothing stubbed.
                #[inline] #[must_use] #[track_caller]
                pub fn new() -> Self {
                    Self { #new_fields }
                }

                /// A double that must not be used: any call fails the test, and so does stubbing it.
                #[inline] #[must_use] #[track_caller]
                pub fn dummy() -> Self {
                    Self { #dummy_fields }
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
                    Self { #cloned_fields }
                }
            }
        }
    }

    /// The expression `TypeId::of::<CacheDouble<K>>()`. A method with no receiver has no double to get its
    /// stubs from, so the runtime looks them up by this id. The id includes the generic arguments, so
    /// `CacheDouble<u8>` and `CacheDouble<u16>` do not share stubs.
    pub(super) fn statics_key(&self) -> TokenStream {
        let name = &self.double.name;
        let arguments = self.double.generics.static_arguments();
        quote!(__doubles::TypeId::of::<#name<#arguments>>())
    }
}

/// The doc comment of the double's struct: how to use the double, and a table of its methods.
fn struct_docs(double: &Double) -> String {
    let usage = if double.is_managed {
        "Stub its methods with `doubles::stub`. It is a managed dependency, so none can be verified."
    } else {
        "Stub any method with `doubles::stub`, and verify its commands with `doubles::verify`."
    };
    let ImplementedTrait { name, doc_link, .. } = &double.traits[0];
    let mut docs = format!(
        "A test double of [`{name}`](trait@{doc_link}).\n\n{usage} Clones share stubs and recorded calls.\n"
    );
    let mut rows = Vec::new();
    for method in double.methods() {
        rows.push(format!("\n| `{}` | {} |", method.name(), kind_in_docs(method)));
    }
    // A method that is declared several times, under different `#[cfg]`s, should get only one row.
    rows.dedup();
    if !rows.is_empty() {
        docs += "\n| Method | Kind |\n| --- | --- |";
    }
    docs + &rows.concat()
}

/// The "Kind" column of the table in the double's docs, such as "query, cannot be stubbed".
fn kind_in_docs(method: &Method) -> String {
    if method.is_skipped {
        return "skipped".to_owned();
    }
    let kind = if method.is_query() { "query" } else { "command" };
    let statics = if method.is_static() { ", through `statics()`" } else { "" };
    let unstubbable = if method.call.output.is_stubbable() { "" } else { ", cannot be stubbed" };
    format!("{kind}{statics}{unstubbable}")
}
