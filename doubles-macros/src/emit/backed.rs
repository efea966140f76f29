//! The *backed double*, which puts a double in front of a fake, and the `backed_by` that makes one.
//! The fake's type is the parameter `__F`.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Target, TraitBounds};
use super::names::ident;
use super::standard_traits;
use crate::model::{AssociatedType, ImplementedTrait, Implementor, StandardTrait};

impl Emitter<'_> {
    /// The name, generics and bounds of the struct that wraps a fake, which `double.backed_by(fake)` returns.
    /// `None` unless the trait is marked `#[double(fake)]`.
    pub(super) fn backed_target(&self) -> Option<Target> {
        let name = self.double.backed_name.as_ref()?;
        let double_params = &self.plain.params;
        let double_arguments = self.double.generics.arguments();
        Some(Target {
            implementor: Implementor::BackedDouble,
            name: name.clone(),
            params: quote!(#double_params __F,),
            ty: quote!(#name<#double_arguments __F>),
            fake_bounds: self.fake_bounds(),
        })
    }

    /// Declares the struct that `double.backed_by(fake)` returns. It shares the double's stubs and recorded
    /// calls, and owns the fake.
    ///
    /// ```text
    /// #[double(fake)] pub trait Store   =>   pub struct StoreBacked<__F> { __double: Handle, __fake: __F }
    /// ```
    pub(super) fn backed_struct(&self, backed: &Target) -> TokenStream {
        let Target { name, params, .. } = backed;
        let docs = format!(
            "A [`{}`] in front of a fake, made by its `backed_by`.\n\nA call that matches no stub of the double goes to the fake.",
            self.double.name
        );
        let allowances = &self.double.allowances;
        let doc_hidden = self.doc_hidden();
        let visibility = &self.visibility;
        let fields = self.field_declarations();
        quote! {
            #allowances #[doc = #docs] #doc_hidden
            #visibility struct #name<#params> { #fields __fake: __F }
        }
    }

    /// The double's `backed_by(fake)` method, and every impl for the struct which that method returns.
    pub(super) fn backed_impls(&self, backed: &Target) -> TokenStream {
        let Target { params: double_params, ty: double_type, .. } = &self.plain;
        let Target { name, params, ty, fake_bounds, .. } = backed;
        let cloned_fields = self.field_values(&quote!(__doubles::Clone::clone(&self.__double)));
        let default_impl = self.double.needs(StandardTrait::Default).then(|| {
            let new_fields = self.field_values(&quote!(__doubles::Handle::new(&__TABLE)));
            quote! {
                impl<#params> __doubles::Default for #ty where __F: __doubles::Default {
                    #[track_caller]
                    fn default() -> Self {
                        Self { #new_fields __fake: __doubles::Default::default() }
                    }
                }
            }
        });
        let standard_impls = standard_traits::impls(self.double, backed);
        let trait_impls = self.trait_impls(backed);
        quote! {
            impl<#double_params> #double_type {
                /// Puts this double in front of a fake. A call that matches no stub goes to the fake,
                /// and commands are recorded here either way.
                #[must_use]
                pub fn backed_by<__F>(&self, fake: __F) -> #ty where #fake_bounds {
                    #name { #cloned_fields __fake: fake }
                }
            }

            impl<#params> #ty {
                /// Lends the fake back, to assert on its state.
                pub fn fake(&self) -> &__F {
                    &self.__fake
                }
            }

            impl<#params> __doubles::Clone for #ty where __F: __doubles::Clone {
                fn clone(&self) -> Self {
                    Self { #cloned_fields __fake: __doubles::Clone::clone(&self.__fake) }
                }
            }

            #default_impl #standard_impls #trait_impls
        }
    }

    /// The `where` predicates on `__F`, the type of a fake. The fake must implement the same traits as the
    /// double, with the same associated types.
    ///
    /// ```text
    /// #[double(fake, type Row<'a> = &'a str)] trait Table { type Row<'a>; }
    ///     =>   __F: Table, for<'a> __F: 'static + Table<Row<'a> = &'a str>,
    /// ```
    fn fake_bounds(&self) -> TokenStream {
        let mut predicates = self.bounds_for(&ident("__F"), TraitBounds::Included);
        for ImplementedTrait { path, arguments, types, methods, supertraits, .. } in &self.double.traits {
            for associated @ AssociatedType { name, ty, .. } in types {
                if let Some(lifetimes) = associated.parameters_if_all_lifetimes() {
                    let bound = quote!(#path<#arguments #name #lifetimes = #ty>);
                    predicates.extend(quote!(for #lifetimes __F: 'static + #bound,));
                }
            }
            let mut bounds = supertraits.fake_bounds.clone();
            for method in methods {
                bounds.extend_from_slice(&method.fake_bounds);
            }
            predicates.extend(quote!(#(__F: #bounds,)*));
        }
        predicates
    }
}
