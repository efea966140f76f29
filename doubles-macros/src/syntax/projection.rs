//! Writing a *projection*, such as `K::Out`, so that it still resolves once `K` is a concrete type.
//!
//! `u8::Out` does not resolve, and `<u8 as Decoded>::Out` needs the trait that declares `Out`, which a macro
//! cannot know. So the projection moves into a type alias that has the same bounds, where rustc finds the
//! trait:
//!
//! ```text
//! trait Source<K: Tagged + Decoded> { fn next(&self) -> K::Out; }
//!
//! type __Projection0<K> where K: Tagged + Decoded = K::Out;
//! trait Source<K: Tagged + Decoded> { fn next(&self) -> <K as __Second<__Projection0<K>>>::Type; }
//! ```
//!
//! rustc does not enforce an alias's bounds, so they ask nothing more of the double.
//! `<A as __Second<B>>::Type` is `B` for any `A`. With it, the model still sees a projection from `K`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Attribute, Expr, ExprPath, GenericArgument, GenericParam, Generics, Lifetime, Meta, PathArguments,
    PathSegment, Token, TraitBound, Type, TypePath, parse_quote,
};

use super::bounds::{self, Bounds};
use super::copying::parenthesise_fragments;
use super::expression::{self, Replacement};
use super::{attributes, spans, types};

/// The aliases of one double. As tokens, they are their definitions.
#[derive(Default)]
pub(crate) struct Aliases {
    definitions: Vec<Definition>,
}

struct Definition {
    attributes: TokenStream,
    /// What follows the alias's name: `<K> where K: Decoded = K::Out`.
    after_name: TokenStream,
}

impl Definition {
    fn text(&self) -> String {
        format!("{} {}", self.attributes, self.after_name)
    }
}

impl Aliases {
    /// The name of the alias that has this definition, which is added if it is new.
    fn name_for(&mut self, definition: Definition) -> Ident {
        let text = definition.text();
        let known = self.definitions.iter().position(|known| known.text() == text);
        let position = known.unwrap_or_else(|| {
            self.definitions.push(definition);
            self.definitions.len() - 1
        });
        format_ident!("__Projection{position}")
    }
}

impl ToTokens for Aliases {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        for (position, Definition { attributes, after_name }) in self.definitions.iter().enumerate() {
            let name = format_ident!("__Projection{position}");
            // Under the user's spans, `type_alias_bounds` would warn that the bounds are not enforced.
            tokens.extend(spans::quiet(quote!(#attributes type #name #after_name;)));
        }
        if !self.definitions.is_empty() {
            tokens.extend(quote! {
                pub trait __Second<T: ?::core::marker::Sized> { type Type: ?::core::marker::Sized; }
                impl<U: ?::core::marker::Sized, T: ?::core::marker::Sized> __Second<T> for U { type Type = T; }
            });
        }
    }
}

/// A visitor that writes an alias in place of each projection from one of its `subjects`.
pub(crate) struct Projector<'a> {
    pub(crate) aliases: &'a mut Aliases,
    /// The type parameters that will become concrete types, and `Self` if it has bounds to look in.
    pub(crate) subjects: Vec<Ident>,
    /// Every list of generics that is in scope: the trait's, and then any inner ones, such as a method's.
    pub(crate) scopes: Vec<&'a Generics>,
    /// The associated types that the doubled traits declare. `Self::Item` is left alone for these.
    pub(crate) declared_types: &'a [Ident],
    /// The attributes of the member, and of the parameter, that is being visited. An alias repeats their
    /// `#[cfg]`s and `#[allow]`s, since it may name a trait that is configured out or deprecated.
    pub(crate) attributes: Vec<Attribute>,
}

impl Projector<'_> {
    /// Replaces the projections in an expression, or in a list of options.
    pub(crate) fn in_expression(&mut self, tokens: TokenStream) -> TokenStream {
        let mut names_subject = false;
        expression::each_free_name(tokens.clone(), &mut |free| {
            names_subject |= free.starts_path() && self.subjects.contains(free.name);
        });
        if !names_subject {
            return tokens;
        }
        let uses = MemberUses::of(tokens.clone());
        self.in_tokens(tokens, &uses)
    }

    fn in_tokens(&mut self, tokens: TokenStream, uses: &MemberUses) -> TokenStream {
        expression::replace_free_names(parenthesise_fragments(tokens), &mut |free| {
            let member = free.member().filter(|member| uses.is_type(member))?;
            let alias = self.alias(free.name, &member.clone().into())?;
            Some(Replacement::NameAndMember(alias.into_token_stream()))
        })
    }

    /// The type that stands, through an alias, for `subject::member`.
    fn alias(&mut self, subject: &Ident, member: &PathSegment) -> Option<Type> {
        let is_declared = subject == "Self" && self.declared_types.contains(&member.ident);
        if !self.subjects.contains(subject) || is_declared || self.possible_owners(subject).is_empty() {
            return None;
        }
        let mut alias = Alias { projector: self, subject, parameters: Vec::new(), predicates: Vec::new() };
        let mut target = alias.target(member);
        let Alias { mut parameters, predicates, .. } = alias;
        parameters.sort_by_key(|parameter| parameter.kind != ParameterKind::Lifetime);

        let mut type_names = Vec::new();
        for parameter in &parameters {
            if parameter.kind == ParameterKind::Type {
                type_names.push(&parameter.declaration);
            }
        }
        // An alias must use each of its type parameters.
        if type_names.len() > 1 {
            target = quote!(<(#(*const #type_names),*) as __Second<#target>>::Type);
        }
        let declarations = parameters.iter().map(|parameter| &parameter.declaration);
        let cfg = attributes::cfg(&attributes::conditions(&self.attributes));
        let allowances = attributes::allowances(&self.attributes);
        let name = self.aliases.name_for(Definition {
            attributes: quote!(#cfg #allowances),
            after_name: quote!(<#(#declarations),*> where #(#predicates),* = #target),
        });

        let mut alias: TypePath = parse_quote!(#name<>);
        if let PathArguments::AngleBracketed(list) = &mut alias.path.segments[0].arguments {
            list.args.extend(parameters.into_iter().map(|parameter| parameter.argument));
        }
        // The model asks for bounds on a projection from one of the double's parameters, but it cannot
        // repeat the arguments of a generic associated type in such a bound.
        let origin = if member.arguments.is_none() { quote!(#subject) } else { quote!(()) };
        Some(parse_quote!(<#origin as __Second<#alias>>::Type))
    }

    /// The bounds of `name` that could declare an associated type, without their `Name = Type` arguments.
    fn possible_owners(&self, name: &Ident) -> Vec<TraitBound> {
        let mut scopes = self.scopes.clone();
        // For `Self`, the method's own bounds come first.
        if name == "Self" {
            scopes.reverse();
        }
        let mut owners: Vec<TraitBound> = Vec::new();
        for generics in scopes {
            for bound in Bounds::of(name, generics).traits() {
                if bounds::may_have_associated_types(bound) {
                    owners.push(without_bindings(bound));
                }
            }
        }
        let Some((first, later)) = owners.split_first() else { return owners };
        let first_text = first.to_token_stream().to_string();
        let later = later.iter().filter(|bound| bound.to_token_stream().to_string() != first_text);
        let mut kept = vec![first.clone()];
        kept.extend(later.filter_map(|bound| self.later_owner(name, bound)));
        kept
    }

    /// A `bound` of `name` other than the first, as an alias may repeat it.
    ///
    /// An alias that takes a lifetime or a method's generic parameter makes a type that tests cannot stub or
    /// match, and `K::Id` must not become one because `K` is also `Deserialize<'de>` or `From<V>`. So
    /// lifetimes become `'static`, and a bound that names a method's parameter is left out. If such a bound
    /// does declare the type, the user must name it: `<K as Parsed<'a>>::Error`.
    fn later_owner(&self, name: &Ident, bound: &TraitBound) -> Option<TraitBound> {
        let mut names_inner_parameter = false;
        let tokens = expression::replace_free_names(bound.to_token_stream(), &mut |free| {
            if free.is_lifetime() {
                let mut declared = self.scopes.iter().flat_map(|generics| generics.lifetimes());
                let is_declared = declared.any(|param| param.lifetime.ident == *free.name);
                return is_declared.then(|| Replacement::Name(quote!(static)));
            }
            let declares = |generics: &&Generics| {
                generics.type_params().any(|param| param.ident == *free.name)
                    || generics.const_params().any(|param| param.ident == *free.name)
            };
            names_inner_parameter |= free.name != name && self.scopes[1..].iter().any(declares);
            None
        });
        (!names_inner_parameter).then(|| parse_quote!(#tokens))
    }
}

impl VisitMut for Projector<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        let Type::Path(TypePath { qself: None, path, .. }) = ty else { return };
        if path.leading_colon.is_none() && path.segments.len() == 2 {
            if let Some(alias) = self.alias(&path.segments[0].ident, &path.segments[1]) {
                *ty = alias;
            }
        }
    }

    // The closures of `seen_as` and `stubbed_as` are still tokens in their attributes.
    fn visit_attribute_mut(&mut self, attribute: &mut Attribute) {
        let has_options = attributes::has(std::slice::from_ref(attribute), "double");
        match &mut attribute.meta {
            Meta::List(list) if has_options => list.tokens = self.in_expression(list.tokens.clone()),
            _ => {}
        }
    }

    fn visit_pat_type_mut(&mut self, parameter: &mut syn::PatType) {
        let outer_count = self.attributes.len();
        self.attributes.extend_from_slice(&parameter.attrs);
        visit_mut::visit_pat_type_mut(self, parameter);
        self.attributes.truncate(outer_count);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = self.in_tokens(call.tokens.clone(), &MemberUses::default());
    }

    // An expression inside a type cannot name a type parameter.
    fn visit_expr_mut(&mut self, _: &mut Expr) {}
}

/// How an expression uses the `Member` of each path that starts `T::Member`.
#[derive(Default)]
struct MemberUses {
    types: Vec<Ident>,
    /// The constants and functions.
    values: Vec<Ident>,
}

impl MemberUses {
    /// A list of options parses as expressions too, since `stubbed_as = |…| …` looks like an assignment.
    fn of(tokens: TokenStream) -> Self {
        let mut uses = Self::default();
        let parsed = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(tokens);
        for mut expression in parsed.unwrap_or_default() {
            uses.visit_expr_mut(&mut expression);
        }
        uses
    }

    /// Where the tokens were not parsed, as in a macro's input, the name's case decides.
    fn is_type(&self, member: &Ident) -> bool {
        self.types.contains(member) || (is_camel_case(member) && !self.values.contains(member))
    }
}

impl VisitMut for MemberUses {
    fn visit_type_path_mut(&mut self, ty: &mut TypePath) {
        self.types.extend(ty.path.segments.iter().nth(1).map(|member| member.ident.clone()));
        visit_mut::visit_type_path_mut(self, ty);
    }

    fn visit_expr_path_mut(&mut self, value: &mut ExprPath) {
        // The `Out` of `K::Out::default` is a type.
        let uses = if value.path.segments.len() > 2 { &mut self.types } else { &mut self.values };
        uses.extend(value.path.segments.iter().nth(1).map(|member| member.ident.clone()));
        visit_mut::visit_expr_path_mut(self, value);
    }
}

/// The alias for one projection, while its parameters and `where` clause are being gathered.
struct Alias<'a> {
    projector: &'a Projector<'a>,
    subject: &'a Ident,
    parameters: Vec<AliasParameter>,
    predicates: Vec<TokenStream>,
}

struct AliasParameter {
    kind: ParameterKind,
    /// `'a`, `K` or `const N: usize`.
    declaration: TokenStream,
    /// What is passed for the parameter where the alias is used.
    argument: GenericArgument,
}

#[derive(PartialEq)]
enum ParameterKind {
    Lifetime,
    Type,
    Constant,
}

impl Alias<'_> {
    /// The projection as the alias's definition writes it. Adds the parameters and predicates that it needs.
    fn target(&mut self, member: &PathSegment) -> TokenStream {
        let mut member = member.clone();
        // The arguments of a generic associated type may elide lifetimes, which an alias's definition cannot.
        // So they are passed in where the alias is used.
        if let PathArguments::AngleBracketed(list) = &mut member.arguments {
            for argument in &mut list.args {
                match argument {
                    GenericArgument::Lifetime(lifetime) => *lifetime = self.pass_lifetime(lifetime),
                    // A single name is not passed as a type, since it may be a constant's.
                    GenericArgument::Type(ty) if types::ident(ty).is_none() => *ty = self.pass_type(ty),
                    _ => {}
                }
            }
        }
        let subject = self.subject;
        self.declare_names(quote!(#subject::#member))
    }

    /// A new parameter, for which `lifetime` is passed.
    fn pass_lifetime(&mut self, lifetime: &Lifetime) -> Lifetime {
        let name = Lifetime::new(&format!("'__passed{}", self.parameters.len()), Span::call_site());
        self.add(ParameterKind::Lifetime, quote!(#name), GenericArgument::Lifetime(lifetime.clone()));
        name
    }

    /// A new parameter, for which `ty` is passed.
    fn pass_type(&mut self, ty: &Type) -> Type {
        let name = format_ident!("__Passed{}", self.parameters.len());
        self.add(ParameterKind::Type, quote!(#name), GenericArgument::Type(ty.clone()));
        parse_quote!(#name)
    }

    /// Adds a parameter unless the alias has it already. Tells whether it was added.
    fn add(&mut self, kind: ParameterKind, declaration: TokenStream, argument: GenericArgument) -> bool {
        let text = declaration.to_string();
        let is_new = self.parameters.iter().all(|known| known.declaration.to_string() != text);
        if is_new {
            self.parameters.push(AliasParameter { kind, declaration, argument });
        }
        is_new
    }

    /// Makes a parameter of each generic name in the tokens. Gives the tokens with `__Self` for `Self`.
    fn declare_names(&mut self, tokens: TokenStream) -> TokenStream {
        expression::replace_free_names(tokens, &mut |free| {
            if free.name == "Self" {
                let renamed = Ident::new("__Self", Span::call_site());
                self.declare_type(free.name, &renamed);
                return Some(Replacement::Name(renamed.into_token_stream()));
            }
            let name = free.name;
            for param in self.projector.scopes.iter().flat_map(|generics| &generics.params) {
                match param {
                    GenericParam::Lifetime(param) if free.is_lifetime() && param.lifetime.ident == *name => {
                        let lifetime = &param.lifetime;
                        self.add(ParameterKind::Lifetime, quote!(#lifetime), parse_quote!(#lifetime));
                    }
                    GenericParam::Type(param) if param.ident == *name => self.declare_type(name, name),
                    GenericParam::Const(param) if param.ident == *name => {
                        let ty = &param.ty;
                        self.add(ParameterKind::Constant, quote!(const #name: #ty), parse_quote!(#name));
                    }
                    _ => {}
                }
            }
            None
        })
    }

    /// Makes the type parameter `name` a parameter of the alias, called `renamed`, with its bounds.
    fn declare_type(&mut self, name: &Ident, renamed: &Ident) {
        if !self.add(ParameterKind::Type, quote!(#renamed), parse_quote!(#name)) {
            return;
        }
        for mut bound in self.projector.possible_owners(name) {
            self.visit_trait_bound_mut(&mut bound);
            let bound = self.declare_names(bound.into_token_stream());
            self.predicates.push(quote!(#renamed: #bound));
        }
    }
}

/// Passes in each `Self::Item` of a bound, which an alias could not resolve without the doubled trait.
impl VisitMut for Alias<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        let is_of_self = types::path(ty).is_some_and(|path| {
            path.segments.len() == 2
                && path.segments[0].ident == "Self"
                && (self.subject != "Self" || self.projector.declared_types.contains(&path.segments[1].ident))
        });
        if is_of_self {
            *ty = self.pass_type(ty);
        } else {
            visit_mut::visit_type_mut(self, ty);
        }
    }

    fn visit_expr_mut(&mut self, _: &mut Expr) {}
}

/// `Decoded<u8>`, for `Decoded<u8, Out = char>`. A closure's bound stays whole.
fn without_bindings(bound: &TraitBound) -> TraitBound {
    let mut bound = bound.clone();
    let positional = types::without_bindings(&bound.path).1;
    if let Some(PathSegment { arguments: PathArguments::AngleBracketed(list), .. }) =
        bound.path.segments.last_mut()
    {
        list.args = positional.into_iter().collect();
    }
    bound
}

fn is_camel_case(name: &Ident) -> bool {
    let name = name.to_string();
    name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
}
