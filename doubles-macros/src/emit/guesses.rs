//! Checks that a trait which the macro recognised by its name, such as the `Read` of an `impl Read` result,
//! is the standard one. If it is a trait of the user's, the check gives an error that names the fix.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::model::{Double, GuessedTrait};

/// Compile-time checks that each trait which the macro recognised by name alone, such as the `Read` of an
/// `impl Read` result, is the standard trait and not one of the user's.
pub(super) fn checks(double: &Double) -> TokenStream {
    let mut checks = TokenStream::new();
    let mut already_checked = Vec::new();
    for method in double.methods() {
        let cfg = &method.cfg;
        for guess @ GuessedTrait { path, .. } in &method.call.guesses {
            let identity = quote!(#cfg #path).to_string();
            if !already_checked.contains(&identity) {
                already_checked.push(identity);
                let check = check(guess);
                checks.extend(quote!(#cfg #check));
            }
        }
    }
    checks
}

/// Code that compiles only if a trait which the macro recognised by name is the standard one. It requires the
/// trait of a type that is known to implement the standard trait, and gives a clear error otherwise.
///
/// ```text
/// -> impl Read   =>   const _: () = {
///                         impl<__T: Read> Standard<true> for __T {}
///                         check(PhantomData::<Box<dyn Read>>);   // needs `Standard`
///                     };
/// ```
fn check(guess: &GuessedTrait) -> TokenStream {
    let GuessedTrait { name, path, witness } = guess;
    let message = format!("the double took this `{name}` for the standard trait of that name, and it is not");
    let label = "the double has no type that implements it";
    let note = if name == "Future" {
        "import it under another name, and give the method `#[double(result = Type)]`"
    } else {
        "name a type that implements it with `#[double(result = Type)]`, or make one with `stubbed_as`"
    };
    let span = path.clone().into_iter().last().map_or_else(Span::call_site, |name| name.span());
    let call = quote_spanned!(span=> __guess::check(__doubles::PhantomData::<#witness>));
    // The attribute is inside a module, so that nothing which the user has named `diagnostic` can shadow it.
    // If `Standard` had only one impl, rustc would report that impl's unmet bound and not our message. The
    // impl for `Nothing` is there to be a second one.
    quote! {
        const _: () = {
            mod __guess {
                #[diagnostic::on_unimplemented(message = #message, label = #label, note = #note)]
                pub(super) trait Standard<const RIGHT: bool> {}
                pub(super) trait Nothing {}
                impl<T: Nothing> Standard<false> for T {}
                pub(super) const fn check<T: Standard<RIGHT>, const RIGHT: bool>(
                    _: ::core::marker::PhantomData<T>
                ) {}
            }
            impl<__T: #path> __guess::Standard<true> for __T {}
            #call;
        };
    }
}
