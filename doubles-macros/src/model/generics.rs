//! The double's generic parameters: the doubled trait's own, and then one for each associated type that the
//! user has given no value.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, Type};

use crate::syntax::bounds::Bounds;
use crate::syntax::spans;
use crate::syntax::survey::Names;

/// The generic parameters of the double's struct. They have no trait bounds: those go on the impls.
pub(crate) struct DoubleGenerics {
    params: Vec<DoubleParam>,
}

pub(super) struct DoubleParam {
    /// The parameter as a generic argument: `'a`, `K` or `N`.
    name: TokenStream,
    kind: ParamKind,
    default: Option<TokenStream>,
}

enum ParamKind {
    Lifetime(Ident),
    Type { ident: Ident, is_unsized: bool },
    Constant { ty: TokenStream },
}

impl DoubleParam {
    /// The double's copy of `param`, which is one of the trait's `generics`.
    fn of_trait(param: &GenericParam, generics: &Generics) -> Self {
        match param {
            GenericParam::Lifetime(param) => Self {
                name: spans::quiet(param.lifetime.to_token_stream()),
                kind: ParamKind::Lifetime(param.lifetime.ident.clone()),
                default: None,
            },
            GenericParam::Type(param) => {
                let default = match &param.default {
                    Some((_, ty)) if can_be_default_on_struct(ty, generics) => Some(ty.to_token_stream()),
                    _ => None,
                };
                Self { default, ..Self::of_type(&param.ident, &Bounds::of(&param.ident, generics)) }
            }
            GenericParam::Const(param) => Self {
                name: param.ident.to_token_stream(),
                kind: ParamKind::Constant { ty: param.ty.to_token_stream() },
                default: param.default.as_ref().map(|(_, value)| value.to_token_stream()),
            },
        }
    }

    /// A type parameter with no default. Of its `bounds`, only a `?Sized` is kept.
    pub(super) fn of_type(ident: &Ident, bounds: &Bounds) -> Self {
        Self {
            name: ident.to_token_stream(),
            kind: ParamKind::Type { ident: ident.clone(), is_unsized: bounds.is_unsized() },
            default: None,
        }
    }

    /// The parameter as the double declares it: `'a`, `K: ?Sized + 'static` or `const N: usize`.
    fn declaration(&self) -> TokenStream {
        let name = &self.name;
        match &self.kind {
            ParamKind::Lifetime(_) => name.clone(),
            ParamKind::Type { is_unsized: false, .. } => quote!(#name: 'static),
            // Most generated code reaches `Sized` through the import `__doubles`. The double's struct is
            // declared outside that import's scope, so the path is written in full.
            ParamKind::Type { is_unsized: true, .. } => quote!(#name: ?::core::marker::Sized + 'static),
            ParamKind::Constant { ty } => quote!(const #name: #ty),
        }
    }

    fn is_lifetime(&self) -> bool {
        matches!(self.kind, ParamKind::Lifetime(_))
    }
}

/// Whether the `default` of a trait's type parameter can be repeated on the double's struct. It cannot if it
/// names `Self`, which would mean the struct there. Nor can it name another type parameter, as `V = K::Value`
/// does, since the struct declares `K` without its trait bounds.
fn can_be_default_on_struct(default: &Type, generics: &Generics) -> bool {
    let survey = Names::default().survey(default);
    !survey.names_self() && !generics.type_params().any(|other| survey.mentions(&other.ident))
}

impl DoubleGenerics {
    pub(super) fn of_trait(generics: &Generics) -> Self {
        let mut params = Vec::new();
        for param in &generics.params {
            params.push(DoubleParam::of_trait(param, generics));
        }
        Self { params }
    }

    pub(super) fn add(&mut self, param: DoubleParam) {
        self.params.push(param);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.params.is_empty()
    }

    /// The parameters as an `impl<…>` declares them: `'a, K: 'static, const N: usize,`.
    pub(crate) fn declarations(&self) -> TokenStream {
        let declarations = self.params.iter().map(DoubleParam::declaration);
        quote!(#(#declarations,)*)
    }

    /// The parameters as the double's struct declares them: `'a, K: 'static = u8,`. Rust allows defaults only
    /// on the last parameters, so a default is dropped if a later parameter has none.
    pub(crate) fn declarations_with_defaults(&self) -> TokenStream {
        let last_without_default = self.params.iter().rposition(|param| param.default.is_none());
        let first_with_default = last_without_default.map_or(0, |last| last + 1);
        let mut declarations = TokenStream::new();
        for (position, param) in self.params.iter().enumerate() {
            let declaration = param.declaration();
            declarations.extend(match &param.default {
                Some(default) if position >= first_with_default => quote!(#declaration = #default,),
                _ => quote!(#declaration,),
            });
        }
        declarations
    }

    /// The parameters as generic arguments: `'a, K, N,`.
    pub(crate) fn arguments(&self) -> TokenStream {
        let names = self.params.iter().map(|param| &param.name);
        quote!(#(#names,)*)
    }

    /// The parameters as generic arguments, with `'static` for each lifetime: `'static, K, N,`. These are for
    /// `TypeId::of`, which takes only `'static` types.
    pub(crate) fn static_arguments(&self) -> TokenStream {
        let arguments = self
            .params
            .iter()
            .map(|param| if param.is_lifetime() { quote!('static) } else { param.name.clone() });
        quote!(#(#arguments,)*)
    }

    /// The type for the double's `PhantomData` field, such as `fn() -> (&'a (), *mut K,)`. It uses every
    /// lifetime and type parameter, and is `Send + Sync` whatever they are. `None` if there are no
    /// parameters.
    pub(crate) fn phantom(&self) -> Option<TokenStream> {
        let uses = self.params.iter().map(|DoubleParam { name, kind, .. }| match kind {
            ParamKind::Lifetime(_) => quote!(&#name (),),
            ParamKind::Type { .. } => quote!(*mut #name,),
            ParamKind::Constant { .. } => quote!(),
        });
        (!self.is_empty()).then(|| quote!(fn() -> (#(#uses)*)))
    }

    pub(super) fn lifetimes(&self) -> Vec<TokenStream> {
        let mut names = Vec::new();
        for param in &self.params {
            if param.is_lifetime() {
                names.push(param.name.clone());
            }
        }
        names
    }

    pub(crate) fn types_and_constants(&self) -> Vec<TokenStream> {
        let mut names = Vec::new();
        for param in &self.params {
            if !param.is_lifetime() {
                names.push(param.name.clone());
            }
        }
        names
    }

    pub(crate) fn has_lifetimes(&self) -> bool {
        self.params.iter().any(DoubleParam::is_lifetime)
    }

    /// Whether `name` is a type parameter of the double that is `?Sized`.
    pub(super) fn is_unsized(&self, name: &Ident) -> bool {
        self.params
            .iter()
            .any(|param| matches!(&param.kind, ParamKind::Type { ident, is_unsized: true } if ident == name))
    }

    /// The names of the double's lifetimes and type parameters, so that they can be recognised inside a
    /// method's types.
    pub(super) fn names(&self) -> Names {
        let mut names = Names { double_has_lifetimes: self.has_lifetimes(), ..Names::default() };
        for param in &self.params {
            match &param.kind {
                ParamKind::Lifetime(ident) => names.lifetimes.push(ident.clone()),
                ParamKind::Type { ident, .. } => names.parameters.push(ident.clone()),
                ParamKind::Constant { .. } => {}
            }
        }
        names
    }
}
