//! Replacing generic parameters, such as those of a supertrait, by their arguments.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{
    ConstParam, Expr, GenericArgument, GenericParam, Generics, Lifetime, Path, Type, TypeParam, TypePath,
    parse_quote, token,
};

use super::bounds::Bounds;
use super::expression::{self, FreeName, Replacement};
use super::types;

/// Generic parameters and their arguments. As a visitor, it writes the arguments in place of the parameters.
#[derive(Clone, Default)]
pub(crate) struct Substitution {
    lifetimes: Vec<(Ident, Lifetime)>,
    types_and_constants: Vec<Binding>,
}

/// A type parameter or a constant parameter, with its argument.
#[derive(Clone)]
struct Binding {
    parameter: Ident,
    argument: GenericArgument,
    /// For a const generic parameter, its type: the `usize` of `const N: usize`. `None` for a type parameter.
    type_of_constant: Option<Type>,
}

impl Substitution {
    /// Pairs the parameters of `generics` with the arguments of `path`, in order. A parameter that has no
    /// argument gets its default.
    pub(crate) fn new(generics: &Generics, path: &Path) -> Self {
        let mut lifetimes = Vec::new();
        let mut others = Vec::new();
        for argument in types::without_bindings(path).1 {
            match argument {
                GenericArgument::Lifetime(lifetime) => lifetimes.push(lifetime),
                argument => others.push(argument),
            }
        }

        let mut this = Self::default();
        for (param, lifetime) in generics.lifetimes().zip(lifetimes) {
            this.lifetimes.push((param.lifetime.ident.clone(), lifetime));
        }
        let mut others = others.into_iter();
        for param in &generics.params {
            let (parameter, type_of_constant) = match param {
                GenericParam::Lifetime(_) => continue,
                GenericParam::Type(param) => (param.ident.clone(), None),
                GenericParam::Const(param) => (param.ident.clone(), Some(param.ty.clone())),
            };
            if let Some(mut argument) = others.next().or_else(|| this.default_of(param)) {
                quiet_braces(&mut argument);
                this.types_and_constants.push(Binding { parameter, argument, type_of_constant });
            }
        }
        this
    }

    /// The default of a generic parameter, with the earlier parameters replaced by their arguments. In
    /// `Base<A, B = Vec<A>>` used as `Base<u8>`, the default of `B` is `Vec<u8>`.
    fn default_of(&mut self, param: &GenericParam) -> Option<GenericArgument> {
        let mut default = match param {
            GenericParam::Lifetime(_) => return None,
            GenericParam::Type(param) => GenericArgument::Type(param.default.clone()?.1),
            GenericParam::Const(param) => GenericArgument::Const(param.default.clone()?.1),
        };
        self.visit_generic_argument_mut(&mut default);
        Some(default)
    }

    /// A copy of this substitution that also renames those of a method's `generics` that clash with a name in
    /// `taken`. A supertrait's `fn get<T>` needs that in the double of `trait Sub<T>`, whose impl has a `T`
    /// already.
    ///
    /// A type or constant parameter is renamed in `generics` at once. Its uses, and lifetimes, are renamed
    /// when the returned substitution visits them.
    pub(crate) fn avoiding(&self, generics: &mut Generics, taken: &Generics) -> Self {
        let mut this = self.clone();
        for param in &mut generics.params {
            if !taken.params.iter().any(|other| name_of(other) == name_of(param)) {
                continue;
            }
            match param {
                GenericParam::Lifetime(param) => {
                    let renamed = Lifetime::new(&format!("{}__own", param.lifetime), Span::call_site());
                    this.lifetimes.push((param.lifetime.ident.clone(), renamed));
                }
                GenericParam::Type(TypeParam { ident, .. })
                | GenericParam::Const(ConstParam { ident, .. }) => {
                    let renamed = format_ident!("__{}", ident, span = Span::call_site());
                    let argument = parse_quote!(#renamed);
                    let parameter = std::mem::replace(ident, renamed);
                    this.types_and_constants.push(Binding { parameter, argument, type_of_constant: None });
                }
            }
        }
        this
    }

    /// Replaces the generic parameters by their arguments, in an expression that has not been parsed.
    pub(crate) fn in_expression(&self, tokens: TokenStream) -> TokenStream {
        expression::replace_free_names(tokens, &mut |free| self.replacement(free))
    }

    fn replacement(&self, free: &FreeName<'_>) -> Option<Replacement> {
        if free.is_lifetime() {
            return Some(Replacement::Name(self.lifetime(free.name)?.ident.to_token_stream()));
        }
        let Binding { argument, type_of_constant, .. } = self.binding(free.name)?;
        let tokens = match (argument, type_of_constant) {
            (GenericArgument::Const(value), Some(ty)) => match expression::sole_name(value) {
                Some(name) => name.to_token_stream(),
                None if free.may_be_generic_argument() => {
                    let constant = expression::typed_constant(ty, value);
                    quote!({ #constant })
                }
                None => expression::typed_constant(ty, value),
            },
            _ if free.starts_path() => quote!(<#argument>),
            (GenericArgument::Type(ty), _) => operand(ty).to_token_stream(),
            _ => argument.to_token_stream(),
        };
        Some(Replacement::Name(tokens))
    }

    fn lifetime(&self, parameter: &Ident) -> Option<&Lifetime> {
        self.lifetimes.iter().find(|(known, _)| known == parameter).map(|(_, argument)| argument)
    }

    fn binding(&self, parameter: &Ident) -> Option<&Binding> {
        self.types_and_constants.iter().find(|binding| binding.parameter == *parameter)
    }
}

impl VisitMut for Substitution {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if let Some(argument) = self.lifetime(&lifetime.ident) {
            *lifetime = argument.clone();
        }
    }

    fn visit_generic_argument_mut(&mut self, argument: &mut GenericArgument) {
        // syn parses the `N` of `Buffer<N>` as a type even if `N` is a constant. So a single name is looked
        // up among the type parameters and the constant parameters alike.
        let name = if let GenericArgument::Type(ty) = argument { types::ident(ty) } else { None };
        match name.and_then(|name| self.binding(name)) {
            Some(binding) => *argument = binding.argument.clone(),
            None => visit_mut::visit_generic_argument_mut(self, argument),
        }
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        let Type::Path(TypePath { qself: None, path, .. }) = ty else { return };
        let root = path.segments.first().filter(|_| path.leading_colon.is_none());
        let binding = root.and_then(|root| self.binding(&root.ident));
        let Some(Binding { argument: GenericArgument::Type(argument), .. }) = binding else { return };
        let rest = path.segments.iter().skip(1);
        *ty = match (path.segments.len(), types::ident(argument)) {
            (1, _) => operand(argument),
            (_, Some(name)) => parse_quote!(#name #(::#rest)*),
            (_, None) => parse_quote!(<#argument> #(::#rest)*),
        };
    }

    fn visit_expr_mut(&mut self, constant: &mut Expr) {
        let Some(name) = expression::sole_name(constant) else {
            return expression::replace_in_constant(constant, &mut |free| self.replacement(free));
        };
        match self.binding(name).map(|binding| &binding.argument) {
            None => {}
            Some(GenericArgument::Const(value)) => *constant = value.clone(),
            Some(other) => {
                let tokens = other.to_token_stream();
                *constant = syn::parse2(tokens.clone()).unwrap_or(Expr::Verbatim(tokens));
            }
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = expression::replace_free_names(call.tokens.clone(), &mut |free| {
            // A macro's pattern may demand a literal or a block. So a constant argument is pasted as the user
            // wrote it, without the `(const { … })` that wraps it in other expressions.
            match self.binding(free.name).map(|binding| &binding.argument) {
                Some(GenericArgument::Const(value)) if !free.is_lifetime() => {
                    Some(Replacement::Name(value.to_token_stream()))
                }
                _ => self.replacement(free),
            }
        });
    }
}

/// The parameter's name, which for a lifetime includes the `'`.
fn name_of(param: &GenericParam) -> String {
    match param {
        GenericParam::Lifetime(param) => param.lifetime.to_string(),
        GenericParam::Type(TypeParam { ident, .. }) | GenericParam::Const(ConstParam { ident, .. }) => {
            ident.to_string()
        }
    }
}

/// Gives the braces of a constant argument, such as `{ 4 * 8 }`, the macro's span. The argument may be pasted
/// where it needs no braces, as in an array's length, and the span keeps the lint `unused_braces` quiet
/// there.
fn quiet_braces(argument: &mut GenericArgument) {
    if let GenericArgument::Const(Expr::Block(value)) = argument {
        let written = value.block.brace_token.span.join();
        value.block.brace_token = token::Brace(Span::call_site().located_at(written));
    }
}

/// The type in a form that means the same after a `&`. `dyn A + B` gets parentheses. A `dyn` with no lifetime
/// also gets `+ 'static`, as it would otherwise take the lifetime of the reference.
pub(crate) fn operand(ty: &Type) -> Type {
    match types::bare(ty) {
        Type::TraitObject(object) if Bounds::new(&object.bounds).lifetimes().next().is_none() => {
            parse_quote!((#object + 'static))
        }
        Type::TraitObject(object) => parse_quote!((#object)),
        _ => ty.clone(),
    }
}
