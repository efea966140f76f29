//! The error for a trait of the user's that has a standard name, where it is a method's result.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::model::{Double, Guess};

pub(super) fn checks(double: &Double) -> TokenStream {
    let (mut checks, mut checked) = (TokenStream::new(), Vec::new());
    for method in double.methods() {
        for Guess { name, path, witness } in &method.call.guesses {
            let cfg = &method.cfg;
            let key = quote!(#cfg #path).to_string();
            if checked.contains(&key) {
                continue;
            }
            checked.push(key);
            let message =
                format!("the double took this `{name}` for the standard trait of that name, and it is not");
            let label = "the double has no type that implements it";
            let note = match name.as_str() {
                "Future" => "import it under another name, and give the method `#[double(result = Type)]`",
                _ => {
                    "name a type that implements it with `#[double(result = Type)]`, or make one with `stubbed_as`"
                }
            };
            let span =
                path.clone().into_iter().last().map_or_else(proc_macro2::Span::call_site, |name| name.span());
            let check = quote_spanned!(span=> __guess::check(__doubles::PhantomData::<#witness>));
            // In a module, a `diagnostic` of the user's cannot hide the attribute. With two impls that could
            // apply, rustc reports this trait and not the bound of one of them.
            checks.extend(quote! {
                #cfg
                const _: () = {
                    mod __guess {
                        #[diagnostic::on_unimplemented(message = #message, label = #label, note = #note)]
                        pub(super) trait Standard<const RIGHT: bool> {}
                        pub(super) trait Nothing {}
                        impl<T: Nothing> Standard<false> for T {}
                        pub(super) const fn check<T: Standard<RIGHT>, const RIGHT: bool>(_: ::core::marker::PhantomData<T>) {}
                    }
                    impl<__T: #path> __guess::Standard<true> for __T {}
                    #check;
                };
            });
        }
    }
    checks
}
