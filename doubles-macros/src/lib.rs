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

// `#[double]` and `#[strict]` each have a `…_disabled` twin that generates nothing, and the `doubles` crate
// exports either the attribute or its twin. A `cfg` on this crate's `generate` feature could not make that
// choice: Cargo builds a macro crate once for both normal and build dependencies, so a build dependency can
// turn `generate` on here for a program that does not link `doubles-runtime`.

// `#[double]` when the `generate` feature is off, as in a production build. It gives back the trait and no
// double. Under `#[double(foreign = …)]` it gives back nothing, as that trait only restates another crate's.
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

// `#[strict]` when the `generate` feature is off, as in a production build. It leaves the item unchanged.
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

/// Continues the expansion of a `#[double(extends(Base))]`, which needs the source of the supertrait `Base`.
/// A `macro_rules!` defined beside `Base` appends that source to the `gathered` traits, and calls this macro.
#[cfg(feature = "generate")]
#[doc(hidden)]
#[proc_macro]
pub fn extend(gathered: TokenStream) -> TokenStream {
    expand::resume(gathered.into(), None).into()
}

/// Continues the expansion of a `#[double]` that had to ask the compiler which `#[cfg]`s hold. `gathered` has
/// the source of the trait and its supertraits. `answer` is a placeholder item, on which the compiler has
/// left one attribute for each condition that holds.
#[cfg(feature = "generate")]
#[doc(hidden)]
#[proc_macro_attribute]
pub fn configured(gathered: TokenStream, answer: TokenStream) -> TokenStream {
    expand::resume(gathered.into(), Some(answer.into())).into()
}

/// Defines the macro through which subtraits get the source of a `#[double(extendable)]` trait. This
/// attribute goes below `#[async_trait]` on a copy of the trait, so the source that it gets has no `async fn`
/// left.
#[cfg(feature = "generate")]
#[doc(hidden)]
#[proc_macro_attribute]
pub fn exported(options: TokenStream, item: TokenStream) -> TokenStream {
    expand::exported(options.into(), item.into()).into()
}

/// Gives `function`, which is the double's copy of a default body, the new `name`. This attribute runs last,
/// so that the user's attribute macros, such as `tracing::instrument`, still see the method's original name.
#[cfg(feature = "generate")]
#[doc(hidden)]
#[proc_macro_attribute]
pub fn renamed(name: TokenStream, function: TokenStream) -> TokenStream {
    syntax::item::renamed(name.into(), function.into()).into()
}

/// What `that!` expands to. Before each clause of a closure such as `|x| a && b` it inserts a call that notes
/// the clause's number, so that a failure can say which clause was false.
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
