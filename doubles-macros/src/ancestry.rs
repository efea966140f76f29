//! How a trait with `extends` gets the declarations of its supertraits.
//!
//! An `extendable` trait comes with a `macro_rules!` of the same name, so importing the trait imports
//! the macro. That macro adds the trait's declaration to those gathered so far and calls `extend!`, which
//! asks the next supertrait or, when it has them all, writes the double:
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

/// Parses the declarations that a supertrait's macro passes on. There is always at least one.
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

/// The macro that hands out an `extendable` trait's declaration, or an attribute that will define that macro.
///
/// An async default body needs `async_trait`, which may be out of reach where the trait is extended. So
/// `async_trait` first rewrites a copy of the trait here, and the `exported` attribute exports that copy.
pub(crate) fn export(item: &Trait, declaration: &Declaration, runtime: &TokenStream) -> TokenStream {
    match AsyncAttribute::find(&item.attrs) {
        (AsyncAttribute::AsyncTrait { .. }, attribute) if item.has_async_body() => {
            let Declaration { options, item } = declaration;
            quote!(#attribute #[#runtime::exported(#options)] #item)
        }
        _ => export_as_it_is(item, declaration),
    }
}

/// Defines the macro that hands out the declaration, and imports it under the trait's name.
///
/// ```text
/// trait Base {}   =>   macro_rules! __doubles_Base_5f3a { … }  pub(crate) use __doubles_Base_5f3a as Base;
/// ```
pub(crate) fn export_as_it_is(item: &Trait, declaration: &Declaration) -> TokenStream {
    let Trait { vis, ident, .. } = item;
    // Exported macros share the crate's root, so the name must differ between like-named traits.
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

/// The tokens as the body of a `macro_rules!` must have them.
///
/// `crate::Error` becomes `$crate::Error`, which means the same in the crate that extends the trait. A `$` of
/// the user's, as in a macro inside a default body, becomes `$__dollar`, for which the caller passes a `$`.
fn for_macro_body(tokens: TokenStream) -> TokenStream {
    let mut tokens = tokens.into_iter().peekable();
    let mut rewritten = TokenStream::new();
    while let Some(token) = tokens.next() {
        let starts_path = matches!(tokens.peek(), Some(TokenTree::Punct(colon)) if colon.as_char() == ':');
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

/// A call of the supertrait's macro, which will add its declaration to the `gathered` ones.
pub(crate) fn request(supertrait: &Path, runtime: &TokenStream, gathered: &[Declaration]) -> TokenStream {
    let mut path = supertrait.clone();
    path.segments.iter_mut().for_each(|segment| segment.arguments = PathArguments::None);
    quote!(#path! { $ { #runtime::extend } #(#gathered)* })
}
