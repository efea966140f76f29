//! The double's generic parameters: those of the trait, then its associated types.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::GenericParam;

use crate::syntax::bounds::Bounds;
use crate::syntax::spans;
use crate::syntax::survey::Names;

/// The struct itself has no bounds. They are on the impls that need them.
#[derive(Default)]
pub(crate) struct Generics {
    pub(crate) params: Vec<Param>,
}

pub(crate) struct Param {
    pub(crate) name: TokenStream,
    pub(crate) kind: ParamKind,
    default: Option<TokenStream>,
}

pub(crate) enum ParamKind {
    Lifetime(Ident),
    Type { ident: Ident, is_unsized: bool },
    Constant(TokenStream),
}

impl Param {
    /// `'a`, `K: ?Sized + 'static` or `const N: usize`.
    pub(crate) fn declaration(&self) -> TokenStream {
        let name = &self.name;
        match &self.kind {
            ParamKind::Lifetime(_) => name.clone(),
            ParamKind::Type { is_unsized: false, .. } => quote!(#name: 'static),
            // The struct is outside the block that imports the runtime, so this path is spelt out.
            ParamKind::Type { is_unsized: true, .. } => quote!(#name: ?::core::marker::Sized + 'static),
            ParamKind::Constant(ty) => quote!(const #name: #ty),
        }
    }

    pub(super) fn new(param: &GenericParam, generics: &syn::Generics) -> Self {
        match param {
            GenericParam::Lifetime(param) => Self {
                name: spans::quiet(param.lifetime.to_token_stream()),
                kind: ParamKind::Lifetime(param.lifetime.ident.clone()),
                default: None,
            },
            GenericParam::Type(param) => {
                // A default that leans on `Self` or on a bound cannot be repeated on the struct.
                let stands_alone = |ty: &&syn::Type| {
                    let survey = Names::default().survey(ty);
                    !survey.names_self() && !generics.type_params().any(|other| survey.mentions(&other.ident))
                };
                let default = param
                    .default
                    .as_ref()
                    .map(|(_, ty)| ty)
                    .filter(stands_alone)
                    .map(ToTokens::to_token_stream);
                Self {
                    default,
                    ..Self::of_type(&param.ident, Bounds::of(&param.ident, generics).is_unsized())
                }
            }
            GenericParam::Const(param) => Self {
                name: param.ident.to_token_stream(),
                kind: ParamKind::Constant(param.ty.to_token_stream()),
                default: param.default.as_ref().map(|(_, value)| value.to_token_stream()),
            },
        }
    }

    pub(super) fn of_type(ident: &Ident, is_unsized: bool) -> Self {
        Self {
            name: ident.to_token_stream(),
            kind: ParamKind::Type { ident: ident.clone(), is_unsized },
            default: None,
        }
    }
}

impl Generics {
    pub(crate) fn declarations(&self) -> TokenStream {
        let declarations = self.params.iter().map(Param::declaration);
        quote!(#(#declarations,)*)
    }

    /// With the defaults, as far as Rust allows them: only on the last parameters.
    pub(crate) fn declarations_with_defaults(&self) -> TokenStream {
        let required =
            self.params.iter().rposition(|param| param.default.is_none()).map_or(0, |last| last + 1);
        let mut declarations = TokenStream::new();
        for (position, param) in self.params.iter().enumerate() {
            let declaration = param.declaration();
            declarations.extend(match &param.default {
                Some(default) if position >= required => quote!(#declaration = #default,),
                _ => quote!(#declaration,),
            });
        }
        declarations
    }

    pub(crate) fn arguments(&self) -> TokenStream {
        let names = self.params.iter().map(|param| &param.name);
        quote!(#(#names,)*)
    }

    /// With `'static` for each lifetime, which gives the double a `TypeId`.
    pub(crate) fn static_arguments(&self) -> TokenStream {
        let argument = |Param { name, kind, .. }: &Param| {
            if let ParamKind::Lifetime(_) = kind { quote!('static,) } else { quote!(#name,) }
        };
        let arguments = self.params.iter().map(argument);
        quote!(#(#arguments)*)
    }

    /// A type that uses every parameter, and is `Send + Sync` whatever they are.
    pub(crate) fn phantom(&self) -> Option<TokenStream> {
        let used = self.params.iter().map(|Param { name, kind, .. }| match kind {
            ParamKind::Lifetime(_) => quote!(&#name (),),
            ParamKind::Type { .. } => quote!(*mut #name,),
            ParamKind::Constant(_) => quote!(),
        });
        (!self.params.is_empty()).then(|| quote!(fn() -> (#(#used)*)))
    }

    pub(crate) fn lifetimes(&self) -> Vec<TokenStream> {
        let mut names = Vec::new();
        for param in &self.params {
            if let ParamKind::Lifetime(_) = param.kind {
                names.push(param.name.clone());
            }
        }
        names
    }

    pub(crate) fn types_and_constants(&self) -> Vec<TokenStream> {
        let mut names = Vec::new();
        for param in &self.params[self.lifetimes().len()..] {
            names.push(param.name.clone());
        }
        names
    }

    pub(crate) fn has_lifetimes(&self) -> bool {
        !self.lifetimes().is_empty()
    }

    pub(super) fn is_unsized(&self, name: &Ident) -> bool {
        self.params
            .iter()
            .any(|param| matches!(&param.kind, ParamKind::Type { ident, is_unsized: true } if ident == name))
    }

    pub(super) fn names(&self) -> Names {
        let mut names = Names { double_has_lifetimes: self.has_lifetimes(), ..Names::default() };
        for param in &self.params {
            match &param.kind {
                ParamKind::Lifetime(ident) => names.lifetimes.push(ident.clone()),
                ParamKind::Type { ident, .. } => names.parameters.push(ident.clone()),
                ParamKind::Constant(_) => {}
            }
        }
        names
    }
}
