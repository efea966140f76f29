//! A double's impls of `Debug`, and of `Display`, `Error`, `PartialEq`, `Eq` and `Hash` where a supertrait
//! needs them.
//!
//! Two doubles are equal if one is a clone of the other, and a double prints as its type's name. So none of
//! these impls reveals what was called.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Target;
use crate::model::{Double, StandardTrait};

/// The double's impl of `Debug`, and of each other standard trait that a supertrait requires.
///
/// ```text
/// trait Store: Display { … }   =>   impl Debug for StoreDouble { … }  impl Display for StoreDouble { … }
/// ```
pub(super) fn impls(double: &Double, target: &Target) -> TokenStream {
    let Target { name, params, ty, .. } = target;
    let name = name.to_string();
    let fmt = quote! {
        #[inline]
        fn fmt(&self, __out: &mut __doubles::fmt::Formatter<'_>) -> __doubles::fmt::Result {
            __out.pad(#name)
        }
    };
    let mut impls = quote!(impl<#params> __doubles::fmt::Debug for #ty { #fmt });
    if double.needs(StandardTrait::Display) {
        impls.extend(quote!(impl<#params> __doubles::fmt::Display for #ty { #fmt }));
    }
    if double.needs(StandardTrait::Error) {
        impls.extend(quote!(impl<#params> __doubles::Error for #ty {}));
    }
    if double.needs(StandardTrait::PartialEq) {
        impls.extend(quote! {
            impl<#params> __doubles::PartialEq for #ty {
                fn eq(&self, __other: &Self) -> __doubles::bool {
                    self.__double == __other.__double
                }
            }
        });
    }
    if double.needs(StandardTrait::Eq) {
        impls.extend(quote!(impl<#params> __doubles::Eq for #ty {}));
    }
    if double.needs(StandardTrait::Hash) {
        impls.extend(quote! {
            impl<#params> __doubles::Hash for #ty {
                fn hash<__H: __doubles::Hasher>(&self, __state: &mut __H) {
                    __doubles::Hash::hash(&self.__double, __state)
                }
            }
        });
    }
    impls
}
