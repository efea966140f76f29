//! The body of a method that is marked `skip` and has neither a default body nor a fake.

use proc_macro2::TokenStream;
use quote::quote;

use super::writer::BodyWriter;
use crate::emit::names;
use crate::model::{FutureForm, FuturePlan};

impl BodyWriter<'_> {
    /// The body of a `#[double(skip)]` method that has no default body or fake. It panics whenever it is
    /// called.
    ///
    /// ```text
    /// #[double(skip)] fn raw(&self) -> *const u8;   =>   self.__double.__skipped(0)
    /// ```
    pub(super) fn skipped_failure(&self) -> TokenStream {
        let handle = self.handle();
        let index = names::method_index(self.method);
        let failure = if self.method.signature.has_no_result() {
            quote!(#handle.__skipped_unit(#index))
        } else {
            quote!(#handle.__skipped(#index))
        };
        match self.placeholder_for_impl_trait() {
            Some(placeholder) => quote!(let () = #failure; #placeholder),
            None => failure,
        }
    }

    /// An expression to put after the panic in a skipped method. It is never reached, but rustc needs it to
    /// find a concrete type for an `impl Trait` result. `None` if the result has no `impl Trait`.
    fn placeholder_for_impl_trait(&self) -> Option<TokenStream> {
        if let Some(FuturePlan { form: FutureForm::Opaque, .. }) = &self.call.future {
            let output = self.success_value();
            let future = quote!(__doubles::lazy(__doubles::later(|_| __doubles::Step::Done)).stubbed());
            return Some(quote!(__doubles::then(#future, |()| #output)));
        }
        self.call.output.has_impl_trait.then(|| self.success_value())
    }
}
