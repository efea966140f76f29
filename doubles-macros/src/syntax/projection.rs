//! Writing a *projection*, which is an associated type of a type parameter such as `K::Out`, so that it still
//! resolves once `K` has been replaced by a concrete type.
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
//! `<A as __Second<B>>::Type` is `B` for any `A`. That wrapper keeps `K` at the front of the type, so later
//! stages can still tell that it is an associated type of `K`.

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

/// The type aliases that one double uses in place of paths such as `K::Out`, which would not compile with a
/// concrete type in place of the parameter `K`. `ToTokens` writes their definitions.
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
            // The definition gets the macro's span, so that lints skip it. With the user's spans, the lint
            // `type_alias_bounds` would warn that the alias's `where` clause is not enforced.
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

/// A visitor that replaces each path such as `K::Out` by a type alias, where `K` is one of `subjects`. `K`
/// will later become a concrete type, and rustc rejects `u8::Out` but accepts `Alias<u8>`.
pub(crate) struct Projector<'a> {
    pub(crate) aliases: &'a mut Aliases,
    /// Each `K` for which a path such as `K::Out` is replaced by a type alias, because the double's impl
    /// could not resolve the path. These are a supertrait's type parameters (`K` becomes `u8` under
    /// `trait Sub: Base<u8>`), and `Self` in a method with a bound such as `where Self: Iterator`.
    pub(crate) subjects: Vec<Ident>,
    /// Every list of generics that is in scope: the trait's, and then any inner ones, such as a method's.
    pub(crate) scopes: Vec<&'a Generics>,
    /// The names of the associated types that the doubled trait and its supertraits declare. `Self::Item`
    /// needs no alias if `Item` is among them, because a later stage replaces it by the double's own type for
    /// `Item`.
    pub(crate) declared_types: &'a [Ident],
    /// The attributes of the trait member, and of the parameter, that is being visited. A type alias
    /// generated there repeats their `#[cfg]`s and `#[allow]`s, since its bounds may name a trait that is
    /// configured out or deprecated.
    pub(crate) attributes: Vec<Attribute>,
}

impl Projector<'_> {
    /// Replaces each associated type such as `K::Out` by a type alias, where `K` is one of `self.subjects`.
    /// The tokens are an expression, or the inside of a `#[double(…)]`.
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

    /// Defines a type alias for `subject::member`, such as `K::Out`, and gives the type to write in its
    /// place. Unlike the path, the alias still compiles with a concrete type for `K`. `None` if the path
    /// needs no alias.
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
        // rustc rejects a type alias whose right-hand side, `target`, does not use every type parameter, and
        // some may occur only in the `where` clause. So `target` is wrapped in a type that mentions them all
        // and changes nothing: `<A as __Second<B>>::Type` is just `B`.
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
        // The user's `K::Out` has become a generated alias, which hides that the type comes from the parameter
        // `K`. The macro must still see that, to put a bound such as `Debug` on the type. So the alias is wrapped
        // as `<K as __Second<Alias>>::Type`, which means just `Alias` and yet names `K`. A generic associated type
        // such as `K::Out<'a>` must get no bound, since `'a` may be out of scope there, so it names `()` instead.
        let origin = if member.arguments.is_none() { quote!(#subject) } else { quote!(()) };
        Some(parse_quote!(<#origin as __Second<#alias>>::Type))
    }

    /// The bounds on the type parameter `name` that could be the trait that declares the `Out` of
    /// `name::Out`. Each loses its `Name = Type` arguments, so `Decoded<u8, Out = char>` becomes
    /// `Decoded<u8>`.
    fn possible_owners(&self, name: &Ident) -> Vec<TraitBound> {
        let mut scopes = self.scopes.clone();
        // `scopes` has the trait's generics and then the method's. Only the first bound found is sure to be
        // kept as it is, since `later_owner` may alter or drop the others. For `Self` the method's generics
        // go first, because its `where Self: Iterator` is the likeliest to declare the `Item` of
        // `Self::Item`.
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

    /// Adapts `bound`, the second or a later bound of the type parameter `name`, for the `where` clause of a
    /// type alias. It is the `Later` in `type Alias<K> where K: First + Later = K::Id`. `None` leaves the
    /// bound out.
    ///
    /// Each generic name in a bound becomes a parameter of the alias, and tests cannot stub or match a type
    /// that takes a lifetime or a method's generic parameter. `K::Id` must stay usable in tests even if `K`
    /// is also `Deserialize<'de>` or `From<V>`. So the lifetimes in `bound` become `'static`, and `bound` is
    /// left out if it names a method's parameter. If the associated type belongs to such a bound's trait, the
    /// user must write that trait in the path: `<K as Parsed<'a>>::Error`.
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

    // The closure in an option such as `#[double(seen_as = |…| …)]` may name an associated type like `K::Out`
    // too. The option is still unparsed, so the attribute's tokens are rewritten.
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

    // An expression inside a type, such as an array's length, is skipped: Rust does not let it use a type
    // parameter, so it has no `K::Out` to replace.
    fn visit_expr_mut(&mut self, _: &mut Expr) {}
}

/// The second names of the paths in an expression, sorted by whether they are used as types or as values.
/// This tells an associated type, `K::Out`, from a constant or a function, `K::MAX`.
#[derive(Default)]
struct MemberUses {
    types: Vec<Ident>,
    /// The names that are used as constants or functions, such as the `MAX` of `K::MAX`.
    values: Vec<Ident>,
}

impl MemberUses {
    /// Parses `tokens` as a list of expressions, and notes for each path `T::Member` whether `Member` is a
    /// type or a value. The inside of a `#[double(…)]` parses too, since `name = value` looks like an
    /// assignment.
    fn of(tokens: TokenStream) -> Self {
        let mut uses = Self::default();
        let parsed = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(tokens);
        for mut expression in parsed.unwrap_or_default() {
            uses.visit_expr_mut(&mut expression);
        }
        uses
    }

    /// Whether the `member` of a path `T::member` is a type, and not a constant or a function. If parsing did
    /// not show that, as in a macro's input, a name in CamelCase is taken for a type.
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
        // In a path to a value, the second name is the value itself (`K::MAX`), unless more follows: the
        // `Out` of `K::Out::default` is a type.
        let uses = if value.path.segments.len() > 2 { &mut self.types } else { &mut self.values };
        uses.extend(value.path.segments.iter().nth(1).map(|member| member.ident.clone()));
        visit_mut::visit_expr_path_mut(self, value);
    }
}

/// A type alias under construction, such as `type Alias<K> where K: Decoded = K::Out`. It gathers the generic
/// parameters and `where` predicates that the right-hand side needs. `subject` is the `K`.
struct Alias<'a> {
    projector: &'a Projector<'a>,
    subject: &'a Ident,
    parameters: Vec<AliasParameter>,
    predicates: Vec<TokenStream>,
}

struct AliasParameter {
    kind: ParameterKind,
    /// The parameter as the type alias declares it: `'a`, `K` or `const N: usize`.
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
    /// The right-hand side of the type alias, `subject::member`, such as `K::Out`. Also adds to the alias the
    /// generic parameters and `where` predicates that this path needs.
    fn target(&mut self, member: &PathSegment) -> TokenStream {
        let mut member = member.clone();
        // The arguments of a generic associated type may elide lifetimes, as in `K::Out<'_, &str>`, which is
        // an error in a type alias's definition. So each argument becomes a parameter of the alias, and is
        // written where the alias is used.
        if let PathArguments::AngleBracketed(list) = &mut member.arguments {
            for argument in &mut list.args {
                match argument {
                    GenericArgument::Lifetime(lifetime) => *lifetime = self.pass_lifetime(lifetime),
                    // A single name, such as the `N` of `K::Out<N>`, parses as a type but may be a constant.
                    // So it is not given to `pass_type`, which would replace it by a type parameter.
                    GenericArgument::Type(ty) if types::ident(ty).is_none() => *ty = self.pass_type(ty),
                    _ => {}
                }
            }
        }
        let subject = self.subject;
        self.declare_names(quote!(#subject::#member))
    }

    /// Makes `lifetime` an argument of the type alias that is being built, because the alias's definition may
    /// be unable to name it, as with `'_`. Returns the new lifetime parameter that stands for it in that
    /// definition.
    fn pass_lifetime(&mut self, lifetime: &Lifetime) -> Lifetime {
        let name = Lifetime::new(&format!("'__passed{}", self.parameters.len()), Span::call_site());
        self.add(ParameterKind::Lifetime, quote!(#name), GenericArgument::Lifetime(lifetime.clone()));
        name
    }

    /// Makes `ty` an argument of the type alias that is being built, because the alias's definition may be
    /// unable to name it, as with `&str` or `Self::Item`. Returns the new type parameter that stands for it
    /// in that definition.
    fn pass_type(&mut self, ty: &Type) -> Type {
        let name = format_ident!("__Passed{}", self.parameters.len());
        self.add(ParameterKind::Type, quote!(#name), GenericArgument::Type(ty.clone()));
        parse_quote!(#name)
    }

    /// Adds a generic parameter to the type alias that is being built, unless the alias has that parameter
    /// already. Tells whether it was added.
    fn add(&mut self, kind: ParameterKind, declaration: TokenStream, argument: GenericArgument) -> bool {
        let text = declaration.to_string();
        let is_new = self.parameters.iter().all(|known| known.declaration.to_string() != text);
        if is_new {
            self.parameters.push(AliasParameter { kind, declaration, argument });
        }
        is_new
    }

    /// Adds to the type alias each generic parameter of the trait or method that the tokens mention, since
    /// the alias is defined outside the trait. `Self` becomes a parameter too, called `__Self`, and the
    /// tokens are returned with that renaming.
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

    /// Adds the trait's or method's type parameter `name` to the type alias, where it is called `renamed`.
    /// The alias's `where` clause gets each bound of that parameter that could declare an associated type.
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

/// Replaces each `Self::Item` in a bound, as in `K: From<Self::Item>`, by a new parameter of the type alias.
/// The alias is defined outside the trait, where `Self::Item` would not resolve, so the alias's user passes
/// it in.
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

/// Drops a bound's `Name = Type` arguments: `Decoded<u8, Out = char>` becomes `Decoded<u8>`. A bound such as
/// `Fn(u8) -> char` is unchanged.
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
