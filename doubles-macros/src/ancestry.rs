//! How a trait with `#[double(extends(Base))]` gets the source of its supertrait `Base`, which a macro cannot
//! look up.
//!
//! A `#[double(extendable)]` trait comes with a `macro_rules!` of the same name, so importing the trait
//! imports the macro. That macro appends the trait's source to the traits gathered so far and calls
//! `extend!`, which asks the next supertrait or, when it has them all, writes the double:
//!
//! ```text
//! #[double(extends(Base))] trait Sub: Base {}
//! Base! { $ { extend } { extends(Base) } { trait Sub: Base {} } }
//! extend! { { extends(Base) } { trait Sub: Base {} } { extendable } { trait Base {} } }
//! ```

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Path, PathArguments, Visibility, braced};

use crate::syntax::asynchrony::AsyncAttribute;
use crate::syntax::copying::parenthesise_fragments;
use crate::syntax::item::Trait;
use crate::syntax::punctuation::is_punct;
use crate::syntax::spans;

/// A trait as `#[double]` received it.
pub(crate) struct Declaration {
    pub(crate) options: TokenStream,
    pub(crate) item: TokenStream,
}

impl ToTokens for Declaration {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { options, item } = self;
        tokens.extend(quote!({ #options } { #item }));
    }
}

/// Parses a list of traits, each written as `{ options of #[double] } { trait … }`. The doubled trait comes
/// first, followed by the supertraits that have been fetched so far, so the list is never empty.
pub(crate) fn declarations(gathered: TokenStream) -> syn::Result<Vec<Declaration>> {
    let parser = |input: ParseStream<'_>| {
        let mut declarations = Vec::new();
        while declarations.is_empty() || !input.is_empty() {
            let options;
            let item;
            braced!(options in input);
            braced!(item in input);
            declarations.push(Declaration { options: options.parse()?, item: item.parse()? });
        }
        Ok(declarations)
    };
    parser.parse2(gathered)
}

/// Emits the `macro_rules!` through which subtraits get the source of a `#[double(extendable)]` trait, or
/// else an attribute that will emit it.
///
/// The attribute is for an `async_trait` trait with an async default body. That body must be rewritten by
/// `async_trait`, which the subtrait's crate may not depend on. So `async_trait` rewrites a copy of the trait
/// here, and the `exported` attribute then emits the `macro_rules!` with the rewritten source.
pub(crate) fn export(item: &Trait, declaration: &Declaration, runtime: &TokenStream) -> TokenStream {
    match AsyncAttribute::find(&item.attrs) {
        (AsyncAttribute::AsyncTrait { .. }, attribute) if item.has_async_body() => {
            let Declaration { options, item } = declaration;
            quote!(#attribute #[#runtime::exported(#options)] #item)
        }
        _ => export_as_it_is(item, declaration),
    }
}

/// Defines a `macro_rules!` through which subtraits get this trait's source. The macro is imported under the
/// trait's name, so that whoever imports the trait gets the macro too.
///
/// ```text
/// trait Base {}   =>   macro_rules! __doubles_Base_5f3a { … }  pub(crate) use __doubles_Base_5f3a as Base;
/// ```
pub(crate) fn export_as_it_is(item: &Trait, declaration: &Declaration) -> TokenStream {
    let Trait { vis, ident, .. } = item;
    // Every `#[macro_export]` macro lands in the crate's root. So the macro's name includes a hash, or two
    // traits with the same name in different modules would clash.
    let mut hasher = DefaultHasher::new();
    declaration.item.to_string().hash(&mut hasher);
    format!("{:?} {:?}", ident.span(), Span::call_site()).hash(&mut hasher);
    let name = format_ident!("__doubles_{}_{:x}", ident, hasher.finish(), span = Span::call_site());
    let is_public = matches!(vis, Visibility::Public(_));
    let exported = is_public.then(|| quote!(#[macro_export] #[allow(non_local_definitions)]));
    let vis = if is_public { quote!(pub) } else { quote!(pub(crate)) };
    let declaration = for_macro_body(parenthesise_fragments(declaration.to_token_stream()));
    let mut alias = ident.clone();
    alias.set_span(Span::call_site());
    quote! {
        #[doc(hidden)]
        #exported
        macro_rules! #name {
            ($__dollar:tt { $($next:tt)* } $($gathered:tt)*) => { $($next)*! { $($gathered)* #declaration } };
        }
        #[doc(hidden)]
        #vis use #name as #alias;
    }
}

/// Escapes a trait's source so that it can be pasted into the body of a `macro_rules!`.
///
/// `crate::Error` becomes `$crate::Error`, which still names this crate's `Error` when another crate calls
/// the macro. A `$` of the user's, as in a macro inside a default body, would be taken for a metavariable. It
/// becomes `$__dollar`, for which the caller passes a `$`.
fn for_macro_body(tokens: TokenStream) -> TokenStream {
    let mut tokens = tokens.into_iter().peekable();
    let mut rewritten = TokenStream::new();
    while let Some(token) = tokens.next() {
        let starts_path = is_punct(tokens.peek(), ':');
        rewritten.extend(match token {
            TokenTree::Ident(ident) if starts_path && ident == "crate" => quote!($crate),
            TokenTree::Punct(dollar) if dollar.as_char() == '$' => {
                let keyword =
                    tokens.next_if(|next| matches!(next, TokenTree::Ident(word) if word == "crate"));
                if keyword.is_some() { quote!($crate) } else { quote!($__dollar) }
            }
            TokenTree::Group(group) => spans::refill(&group, for_macro_body(group.stream())).into(),
            token => token.into(),
        });
    }
    rewritten
}

/// A call of the `macro_rules!` that has the supertrait's name. That macro appends the supertrait's source to
/// the `gathered` traits and passes them all to `extend!`, which continues the expansion of `#[double]`.
pub(crate) fn request(supertrait: &Path, runtime: &TokenStream, gathered: &[Declaration]) -> TokenStream {
    let mut path = supertrait.clone();
    path.segments.iter_mut().for_each(|segment| segment.arguments = PathArguments::None);
    quote!(#path! { $ { #runtime::extend } #(#gathered)* })
}
