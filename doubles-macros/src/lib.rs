//! The `#[double]` and `#[strict]` attributes. Depend on the `doubles` crate, which re-exports and documents
//! them.
//!
//! Data flows one way: `syntax` parses the trait, `options` reads `#[double(…)]`, `model` makes every
//! decision, and `emit` writes the double. `expand` drives them. All behaviour is in `doubles-runtime`.
#![forbid(unsafe_code)]

mod bare;
mod option_list;
mod strip;

#[cfg(feature = "generate")]
mod ancestry;
#[cfg(feature = "generate")]
mod clauses;
#[cfg(feature = "generate")]
mod emit;
#[cfg(feature = "generate")]
mod expand;
#[cfg(feature = "generate")]
mod model;
#[cfg(feature = "generate")]
mod options;
#[cfg(feature = "generate")]
mod portable;
#[cfg(feature = "generate")]
mod strict;
#[cfg(feature = "generate")]
mod syntax;

use proc_macro::TokenStream;

// Each attribute has a `…_disabled` twin, and the `doubles` crate exports one of the two. A `cfg` here could
// not choose: this crate's features are shared with build dependencies, so `generate` can be on in a build
// that has no runtime.

// `#[double]` without `generate`. It gives back the trait alone, or nothing for a `foreign` one.
#[proc_macro_attribute]
pub fn double_disabled(options: TokenStream, item: TokenStream) -> TokenStream {
    if strip::is_foreign(options, item.clone()) { TokenStream::new() } else { strip::helpers(item) }
}

#[cfg(feature = "generate")]
#[proc_macro_attribute]
pub fn double(options: TokenStream, item: TokenStream) -> TokenStream {
    let expansion = expand::attribute(options.into(), item.clone().into());
    let mut output = if expansion.keeps_item { strip::helpers(item) } else { TokenStream::new() };
    output.extend([TokenStream::from(expansion.tokens)]);
    output
}

// `#[strict]` without `generate`.
#[proc_macro_attribute]
pub fn strict_disabled(_options: TokenStream, item: TokenStream) -> TokenStream {
    item
}

#[cfg(feature = "generate")]
#[proc_macro_attribute]
pub fn strict(options: TokenStream, item: TokenStream) -> TokenStream {
    strict::attribute(options, item)
}

#[cfg(feature = "generate")]
#[doc(hidden)]
#[proc_macro_attribute]
pub fn strict_mark(arguments: TokenStream, item: TokenStream) -> TokenStream {
    strict::mark(arguments, item)
}

/// Goes on with a `#[double(extends(…))]` once a supertrait has added its declaration. See `ancestry`.
#[cfg(feature = "generate")]
#[doc(hidden)]
#[proc_macro]
pub fn extend(gathered: TokenStream) -> TokenStream {
    expand::resume(gathered.into(), None).into()
}

/// Goes on with a `#[double]` once the compiler has said which `#[cfg]`s hold. See `syntax::cfg`.
#[cfg(feature = "generate")]
#[doc(hidden)]
#[proc_macro_attribute]
pub fn configured(gathered: TokenStream, answer: TokenStream) -> TokenStream {
    expand::resume(gathered.into(), Some(answer.into())).into()
}

/// Exports the copy of an `extendable` trait once `async_trait` has rewritten it.
#[cfg(feature = "generate")]
#[doc(hidden)]
#[proc_macro_attribute]
pub fn exported(options: TokenStream, item: TokenStream) -> TokenStream {
    expand::exported(options.into(), item.into()).into()
}

/// Renames the copy of a default body, after the user's attribute macros have seen it under its own name.
#[cfg(feature = "generate")]
#[doc(hidden)]
#[proc_macro_attribute]
pub fn renamed(name: TokenStream, function: TokenStream) -> TokenStream {
    syntax::item::renamed(name.into(), function.into()).into()
}

/// What `that!` expands to. It marks the clauses of the closure.
#[cfg(feature = "generate")]
#[doc(hidden)]
#[proc_macro]
pub fn that_with_clauses(input: TokenStream) -> TokenStream {
    clauses::that(input.into()).into()
}

/// The error for a closure in `matching!`. Only a procedural macro can put it at the user's own token.
#[cfg(feature = "generate")]
#[doc(hidden)]
#[proc_macro]
pub fn closure_in_matching(parameter: TokenStream) -> TokenStream {
    let message = "`matching!` takes a pattern, and this is a closure: write `that!(|x| …)`";
    syn::Error::new_spanned(proc_macro2::TokenStream::from(parameter), message).into_compile_error().into()
}
