//! How a trait with `extends` gets the declarations of its supertraits.
//!
//! An `extendable` trait comes with a `macro_rules!` of the same name, so importing the trait imports
//! the macro. Called with the declarations gathered so far, it adds its own and calls `extend!`, which
//! asks the next supertrait or, when it has them all, writes the double.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Path, PathArguments, Visibility, braced};

use crate::syntax::asynchrony::AsyncAttribute;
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

/// At least one.
pub(crate) fn declarations(gathered: TokenStream) -> syn::Result<Vec<Declaration>> {
    let parser = |input: ParseStream<'_>| {
        let mut declarations = Vec::new();
        while declarations.is_empty() || !input.is_empty() {
            let (options, item);
            braced!(options in input);
            braced!(item in input);
            declarations.push(Declaration { options: options.parse()?, item: item.parse()? });
        }
        Ok(declarations)
    };
    parser.parse2(gathered)
}

/// An async default body needs `async_trait`, which may be out of reach where the trait is extended. So it
/// rewrites a copy here, and `exported` exports that.
pub(crate) fn export(item: &Trait, declaration: &Declaration, runtime: &TokenStream) -> TokenStream {
    match AsyncAttribute::find(&item.attrs) {
        (AsyncAttribute::AsyncTrait { .. }, attribute) if item.has_async_body() => {
            let Declaration { options, item } = declaration;
            quote!(#attribute #[#runtime::exported(#options)] #item)
        }
        _ => export_as_it_is(item, declaration),
    }
}

pub(crate) fn export_as_it_is(item: &Trait, declaration: &Declaration) -> TokenStream {
    let Trait { vis, ident, .. } = item;
    // Exported macros share the crate's root, so the name must differ between like-named traits.
    let mut hasher = DefaultHasher::new();
    (declaration.item.to_string(), format!("{:?} {:?}", ident.span(), Span::call_site())).hash(&mut hasher);
    let name = format_ident!("__doubles_{}_{:x}", ident, hasher.finish(), span = Span::call_site());
    let (exported, vis) = match vis {
        Visibility::Public(_) => (quote!(#[macro_export] #[allow(non_local_definitions)]), quote!(pub)),
        _ => (quote!(), quote!(pub(crate))),
    };
    let declaration = with_own_crate(declaration.to_token_stream());
    let mut alias = ident.clone();
    alias.set_span(Span::call_site());
    quote! {
        #[doc(hidden)]
        #exported
        macro_rules! #name {
            ({ $($next:tt)* } $($gathered:tt)*) => { $($next)*! { $($gathered)* #declaration } };
        }
        #[doc(hidden)]
        #vis use #name as #alias;
    }
}

/// `crate::Error` becomes `$crate::Error`, which means the same in the crate that extends the trait.
fn with_own_crate(tokens: TokenStream) -> TokenStream {
    let mut tokens = tokens.into_iter().peekable();
    let mut rewritten = TokenStream::new();
    while let Some(token) = tokens.next() {
        let starts_path = matches!(tokens.peek(), Some(TokenTree::Punct(colon)) if colon.as_char() == ':');
        rewritten.extend(match token {
            TokenTree::Ident(ident) if starts_path && ident == "crate" => quote!($crate),
            TokenTree::Group(group) => spans::refill(&group, with_own_crate(group.stream())).into(),
            token => token.into(),
        });
    }
    rewritten
}

pub(crate) fn request(supertrait: &Path, runtime: &TokenStream, gathered: &[Declaration]) -> TokenStream {
    let mut path = supertrait.clone();
    path.segments.iter_mut().for_each(|segment| segment.arguments = PathArguments::None);
    quote!(#path! { { #runtime::extend } #(#gathered)* })
}
