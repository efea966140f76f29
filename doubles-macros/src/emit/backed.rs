//! `backed_by`, and the type that puts a double in front of a fake.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Emitter, Target, ident};
use crate::model::{AssociatedType, Implemented, Standard};

impl Emitter<'_> {
    /// The struct, and its impls.
    pub(super) fn backed(&self, name: &Ident) -> (TokenStream, TokenStream) {
        let Target { params: double_params, ty: double, .. } = &self.plain;
        let arguments = self.double.generics.arguments();
        let fake_bounds = self.fake_bounds();
        let target = Target {
            name: name.clone(),
            params: quote!(#double_params __F,),
            ty: quote!(#name<#arguments __F>),
            fake_bounds: Some(fake_bounds.clone()),
        };
        let Target { params, ty, .. } = &target;

        let docs = format!(
            "A [`{}`] in front of a fake, made by its `backed_by`.\n\nA call that matches no stub of the double goes to the fake.",
            self.double.name
        );
        let (visibility, hidden, fields) = (&self.visibility, self.hidden(), self.fields());
        let declaration =
            quote!(#[doc = #docs] #hidden #visibility struct #name<#params> { #fields __fake: __F });

        let cloned = self.filled(&quote!(__doubles::Clone::clone(&self.__double)));
        let default = self.needs(Standard::Default).then(|| {
            let new = self.filled(&quote!(__doubles::Handle::new(&__TABLE)));
            quote! {
                impl<#params> __doubles::Default for #ty where __F: __doubles::Default {
                    #[track_caller]
                    fn default() -> Self {
                        Self { #new __fake: __doubles::Default::default() }
                    }
                }
            }
        });
        let (standard, implementations) = (self.standard_traits(&target), self.implementations(&target));
        let impls = quote! {
            impl<#double_params> #double {
                /// Puts this double in front of a fake. A call that matches no stub goes to the fake,
                /// and commands are recorded here either way.
                #[must_use]
                pub fn backed_by<__F>(&self, fake: __F) -> #ty where #fake_bounds {
                    #name { #cloned __fake: fake }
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
                    Self { #cloned __fake: __doubles::Clone::clone(&self.__fake) }
                }
            }

            #default #standard #implementations
        };
        (declaration, impls)
    }

    fn fake_bounds(&self) -> TokenStream {
        let mut bounds = self.bounds_with(&ident("__F"), true);
        for Implemented { path, arguments, types, methods, supertraits, .. } in &self.double.traits {
            for AssociatedType { name, generics, ty, .. } in types {
                if !generics.params.is_empty() && generics.lifetimes().count() == generics.params.len() {
                    let lifetimes = generics.split_for_impl().1;
                    bounds.extend(
                        quote!(for #lifetimes __F: 'static + #path<#arguments #name #lifetimes = #ty>,),
                    );
                }
            }
            let mut asked = supertraits.fake_bounds.clone();
            for method in methods {
                asked.extend_from_slice(&method.fake_bounds);
            }
            bounds.extend(quote!(#(__F: #asked,)*));
        }
        bounds
    }
}
