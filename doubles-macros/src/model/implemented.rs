//! One trait that the double implements: its bounds, its associated items and its methods.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Path, Type, TypeParamBound, WherePredicate, parse_quote};

use super::associated::{self, Constant};
use super::context::Context;
use super::future::Form;
use super::generics::{Generics, Param};
use super::method::Method;
use super::receiver::Receiver;
use super::source::Source;
use crate::options::{self, Errors, TraitOptions};
use crate::syntax::asynchrony::Rewriter;
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::cfg::Configuration;
use crate::syntax::item::TypeMember;
use crate::syntax::substitute::{Arguments, Associated};
use crate::syntax::survey::Names;
use crate::syntax::walk::Visitor;
use crate::syntax::{attributes, cfg, types};

#[derive(Default)]
pub(crate) struct Implemented {
    pub(crate) name: String,
    /// The trait without arguments, and its arguments.
    pub(crate) path: TokenStream,
    pub(crate) arguments: TokenStream,
    pub(crate) is_unsafe: bool,
    /// False if it has items that the macro cannot see.
    pub(crate) is_complete: bool,
    /// As declared, for the trait that holds the default bodies.
    pub(crate) declared_generics: syn::Generics,
    /// `#[async_trait]` or its like, if it has yet to run.
    pub(crate) rewriter: Option<TokenStream>,
    /// What the trait asks of its parameters and associated types.
    pub(crate) predicates: Vec<Predicate>,
    /// The supertraits that the user has to implement.
    pub(crate) supertraits: Vec<TokenStream>,
    has_unknown_supertrait: bool,
    has_static_supertrait: bool,
    pub(crate) standard: Vec<Standard>,
    pub(crate) types: Vec<AssociatedType>,
    pub(crate) constants: Vec<Constant>,
    pub(crate) methods: Vec<Method>,
}

impl Implemented {
    /// A double can usually borrow for its trait's lifetimes. In these cases it would have to outlive
    /// something that they need not, so they must be `'static`.
    pub(crate) fn needs_static_lifetimes(&self) -> bool {
        let boxes_a_delegate = |method: &Method| {
            (method.default.is_some() || method.is_served_by_fake)
                && method.call.future.as_ref().is_some_and(|future| future.form == Form::Boxed)
                && (method.receiver == Receiver::None || method.call.output.borrows)
        };
        self.has_static_supertrait
            || self.types.iter().any(|item| !item.generics.params.is_empty())
            || self.methods.iter().any(boxes_a_delegate)
    }
}

pub(crate) struct Predicate {
    pub(crate) tokens: TokenStream,
    pub(crate) names_self: bool,
}

pub(crate) struct AssociatedType {
    pub(crate) attributes: TokenStream,
    pub(crate) name: Ident,
    pub(crate) generics: syn::Generics,
    pub(crate) ty: Type,
}

/// A supertrait that the double implements only if it is named, which leaves it free for users otherwise.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Standard {
    Default,
    Display,
    Error,
    PartialEq,
    Eq,
    Hash,
}

/// `None` for a supertrait that a double does not come with.
fn standard(name: &str) -> Option<&'static [Standard]> {
    Some(match name {
        "Send" | "Sync" | "Sized" | "Unpin" | "UnwindSafe" | "RefUnwindSafe" | "Any" | "Clone" | "Debug" => {
            &[]
        }
        "Default" => &[Standard::Default],
        "Display" => &[Standard::Display],
        "Error" | "StdError" => &[Standard::Display, Standard::Error],
        "PartialEq" => &[Standard::PartialEq],
        "Eq" => &[Standard::PartialEq, Standard::Eq],
        "Hash" => &[Standard::Hash],
        _ => return None,
    })
}

pub(super) fn all(
    mut sources: Vec<Source>,
    configuration: &Configuration,
    errors: &mut Errors,
) -> (Generics, Vec<Implemented>) {
    associated::configure(&mut sources, configuration);
    associated::check_options(&mut sources, errors);
    let (own, options) = (sources[0].item.generics.clone(), sources[0].options.clone());
    own.params.iter().for_each(|param| {
        options::refuse(cfg::of_generic(param), "a generic parameter", "Remove it", errors)
    });
    let (name, own_arguments) = (sources[0].item.ident.clone(), own.split_for_impl().1);
    let own_path =
        if own.params.is_empty() { Path::from(name.clone()) } else { parse_quote!(#name #own_arguments) };
    let paths: Vec<Path> = [own_path].into_iter().chain(options.extends.iter().cloned()).collect();

    // A supertrait's parameters are replaced first, so that all else is in the double's own terms.
    let mut arguments = vec![Arguments::default()];
    for (source, path) in sources.iter_mut().zip(&paths).skip(1) {
        let mut given = Arguments::new(&source.item.generics, types::arguments(path));
        source.item.supertraits.iter_mut().for_each(|bound| given.bound(bound));
        source.options.types.iter_mut().for_each(|fixed| given.ty(&mut fixed.ty));
        source
            .options
            .constants
            .iter_mut()
            .for_each(|(_, value)| *value = given.in_expression(value.clone()));
        arguments.push(given);
    }

    let mut generics = Generics { params: own.params.iter().map(|param| Param::new(param, &own)).collect() };
    let associated = associated::resolve(&sources, &paths, &mut generics, errors);

    let mut traits: Vec<Implemented> = Vec::new();
    for (position, ((source, path), arguments)) in sources.into_iter().zip(&paths).zip(arguments).enumerate()
    {
        let first_index = traits.iter().map(|earlier| earlier.methods.len()).sum();
        let builder = Builder {
            options: &options,
            name: &name,
            own: &own,
            generics: &generics,
            associated: &associated,
            configuration,
            arguments,
            is_own: position == 0,
        };
        // A supertrait's own `#[double]` has reported its errors.
        let errors = if position == 0 { &mut *errors } else { &mut errors.clone() };
        traits.push(builder.build(source, path, first_index, errors));
    }
    (generics, traits)
}

struct Builder<'a> {
    /// Of the trait that has the `#[double]`, as are `name`, `own` and `generics`.
    options: &'a TraitOptions,
    name: &'a Ident,
    own: &'a syn::Generics,
    generics: &'a Generics,
    associated: &'a Associated,
    configuration: &'a Configuration,
    arguments: Arguments,
    is_own: bool,
}

impl Builder<'_> {
    fn build(mut self, source: Source, path: &Path, first_index: usize, errors: &mut Errors) -> Implemented {
        let Source { item, options } = source;
        let (rewriter, attribute) = Rewriter::find(&item.attrs);
        let (path, arguments) = types::without_bindings(path);
        let mut this = Implemented {
            name: syn::ext::IdentExt::unraw(&item.ident).to_string(),
            path: path.to_token_stream(),
            arguments: quote!(#(#arguments,)*),
            is_unsafe: item.is_unsafe,
            is_complete: item.macro_calls.is_empty(),
            rewriter: attribute.map(ToTokens::to_token_stream),
            ..Implemented::default()
        };
        self.bounds(&item.ident, &item.generics, Bounds::new(&item.supertraits), &mut this, errors);
        for member in item.types {
            let fix = format!("Fix it on the trait: `#[double(type {} = …)]`", member.ident);
            options::refuse(&member.attrs, "an associated type", &fix, errors);
            self.associated_type(&item.ident, member, &mut this);
        }
        for mut member in item.constants {
            let fix = format!("Give its value on the trait: `#[double(const {} = …)]`", member.ident);
            options::refuse(&member.attrs, "an associated constant", &fix, errors);
            self.arguments.ty(&mut member.ty);
            this.constants.push(Constant::new(member, [self.options, &options], errors));
        }
        let context = Context {
            owner: &item.ident,
            owner_generics: &item.generics,
            own_generics: self.own,
            generics: self.generics,
            associated: self.associated,
            arguments: (!self.is_own).then_some(&self.arguments),
            configuration: self.configuration,
            rewriter: &rewriter,
            managed: options.managed.then_some(&item.ident).or(self.options.managed.then_some(self.name)),
            fake: self.options.fake,
            has_unknown_supertrait: this.has_unknown_supertrait,
        };
        for function in item.functions {
            this.methods.push(Method::new(function, first_index + this.methods.len(), &context, errors));
        }
        for call in item.macro_calls {
            let message = "`#[double]` cannot see items that a macro makes inside the trait\nWrite them out, or have the macro make the whole trait, `#[double]` included";
            errors.at(call, message);
        }
        this.declared_generics = item.generics;
        cfg::clear_attributes(&mut this.declared_generics);
        this
    }

    fn bounds(
        &mut self,
        owner: &Ident,
        generics: &syn::Generics,
        mut supertraits: Bounds,
        this: &mut Implemented,
        errors: &mut Errors,
    ) {
        for mut predicate in bounds::inline_predicates(generics).chain(bounds::predicates(generics).cloned())
        {
            self.arguments.predicate(&mut predicate);
            match predicate {
                WherePredicate::Type(on_self)
                    if types::is_self(&on_self.bounded_ty) && on_self.lifetimes.is_none() =>
                {
                    supertraits.0.extend(on_self.bounds);
                }
                predicate => this.predicates.extend(self.predicate(owner, predicate)),
            }
        }
        this.has_static_supertrait = supertraits.is_static();
        for mut bound in supertraits.0 {
            if let TypeParamBound::Trait(supertrait) = &bound {
                let name = bounds::name(supertrait);
                if self.options.extends.iter().any(|path| types::last_name(path) == name) {
                    continue;
                }
                if name == "Copy" {
                    let message = "a double cannot be `Copy`, because its clones share their state\nAsk for `Clone` here, or leave this trait undoubled";
                    errors.at(supertrait, message);
                }
                this.has_unknown_supertrait |= standard(&name).is_none();
                let is_plain = types::type_arguments(&supertrait.path).into_iter().all(types::is_self);
                if let Some(implied) = standard(&name).filter(|_| is_plain) {
                    this.standard.extend(implied);
                    // The name may be a trait of the user's. A supertrait's names may not be in scope.
                    if !self.is_own || matches!(name.as_str(), "Send" | "Sync") {
                        continue;
                    }
                }
            }
            self.associated.within(owner).bound(&mut bound);
            this.supertraits.extend(bounds::deferred(&quote!(Self), None, &Bounds(vec![bound])));
        }
    }

    fn predicate(&self, owner: &Ident, mut predicate: WherePredicate) -> Vec<Predicate> {
        self.associated.within(owner).predicate(&mut predicate);
        let names_self = Names::default().survey_with(|survey| survey.predicate(&mut predicate)).names_self();
        let written = match &predicate {
            WherePredicate::Type(predicate) => bounds::deferred_predicate(predicate),
            other => vec![other.to_token_stream()],
        };
        written.into_iter().map(|tokens| Predicate { tokens, names_self }).collect()
    }

    fn associated_type(&mut self, owner: &Ident, mut item: TypeMember, this: &mut Implemented) {
        item.visit(&mut self.arguments);
        let (name, arguments) = (&item.ident, item.generics.split_for_impl().1);
        let mut ty: Type = parse_quote!(Self::#name #arguments);
        self.associated.within(owner).ty(&mut ty);
        // The bounds of a fixed type are checked by rustc, at the option. They are still listed if they
        // may depend on the double's parameters, and are not under a `where` clause of their own.
        let survey = Names::default().survey(&ty);
        let is_generic = self.generics.names().parameters.iter().any(|parameter| survey.mentions(parameter));
        if is_generic && item.generics.params.is_empty() && !item.bounds.is_empty() {
            let bounds = &item.bounds;
            this.predicates.extend(self.predicate(owner, parse_quote!(#ty: #bounds)));
        }
        let attributes = attributes::allowances(&item.attrs);
        this.types.push(AssociatedType { attributes, name: item.ident, generics: item.generics, ty });
    }
}
