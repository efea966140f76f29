//! One argument of a call: how it is handed to the runtime, and how it is got back for a delegate.
//!
//! The runtime takes each argument *wrapped*, as an `AnswerArgument`. A wrapped argument shows matchers the
//! argument's *subject* (see `model/parameter/`), and gives an answer what the answer's closure takes.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::emit::names::{self, ident};
use crate::model::{Access, Call, Conversion, Given, Method, Parameter, Passing, Sight, StaticType};

pub(super) struct Argument<'a> {
    parameter: &'a Parameter,
    position: usize,
    /// The argument's name in the generated body, such as `__arg0`.
    name: Ident,
    is_recorded: bool,
    /// False if the method cannot be stubbed, so that no answer will want the argument.
    may_be_answered: bool,
}

impl<'a> Argument<'a> {
    pub(super) fn new(method: &Method, call: &'a Call, position: usize) -> Self {
        Self {
            parameter: &call.parameters[position],
            position,
            name: names::argument(position),
            is_recorded: method.is_recorded(),
            may_be_answered: call.output.is_stubbable(),
        }
    }

    /// The name of a local, such as `__view0`, for a value that is made from the argument without consuming
    /// it, as by `as_ref()`.
    fn view(&self) -> Ident {
        Ident::new(&format!("__view{}", self.position), Span::mixed_site())
    }

    /// The name of the local that holds what matchers see: the argument, or the result of converting it. The
    /// statements of [`Self::preparation`] declare that local.
    fn subject(&self) -> Ident {
        match self.parameter.conversion {
            Conversion::None | Conversion::Into(_) | Conversion::Collect { .. } => self.name.clone(),
            Conversion::AsRef(..) | Conversion::Borrow(..) | Conversion::Text | Conversion::SeenAs(..) => {
                self.view()
            }
        }
    }

    /// The statements that convert the argument for matchers and answers, before it is handed to the runtime.
    /// `converter` writes the expression for the runtime's `Converter`, which runs a `#[double(seen_as = …)]`
    /// closure and notes any panic in it.
    ///
    /// ```text
    /// name: impl Into<String>   =>   let __arg0 = StandardInto::<String>::convert(__arg0);
    /// ```
    pub(super) fn preparation(&self, converter: &dyn Fn() -> TokenStream) -> TokenStream {
        let mut statements = TokenStream::new();
        if let Some(converted) = self.converted(converter) {
            let subject = self.subject();
            statements.extend(quote!(let #subject = #converted;));
        }
        // The macro knows `Cow` only by name. This statement does nothing at run time, but gives a clear
        // compile error if the `Cow` is a type of the user's own.
        if let Sight::Value { seen, access: Access::Cow, .. } = &self.parameter.sight {
            let seen = &seen.tokens;
            let subject = self.subject();
            statements.extend(quote!(__doubles::StandardBorrow::<#seen>::view(&#subject);));
        }
        if let Some(binding) = self.binding_for_answer() {
            statements.extend(binding);
        }
        statements
    }

    /// The expression that converts the argument to what matchers see, as by `as_ref()` or `into()`. `None`
    /// if matchers see the argument itself.
    fn converted(&self, converter: &dyn Fn() -> TokenStream) -> Option<TokenStream> {
        let name = &self.name;
        let borrowed = |passing| if passing == Passing::Value { quote!(&#name) } else { quote!(&*#name) };
        Some(match &self.parameter.conversion {
            Conversion::None => return None,
            Conversion::AsRef(target, passing) => {
                let argument = borrowed(*passing);
                quote!(__doubles::StandardAsRef::<#target>::view(#argument))
            }
            Conversion::Borrow(target, passing) => {
                let argument = borrowed(*passing);
                quote!(__doubles::StandardBorrow::<#target>::view(#argument))
            }
            Conversion::Text => quote!(__doubles::StandardDisplay::text(&#name)),
            Conversion::SeenAs(closure, passing) => {
                let converter = converter();
                let argument = borrowed(*passing);
                quote!(#converter.convert(#argument, #closure))
            }
            Conversion::Into(target) => quote!(__doubles::StandardInto::<#target>::convert(#name)),
            Conversion::Collect { item, .. } => quote!(__doubles::StandardIterator::<#item>::items(#name)),
        })
    }

    /// The `let` statement, if any, that must come before an answer can be given this argument. For example,
    /// `let mut __arg0 = __arg0;` lets an `impl Write` be lent as a `&mut dyn Write`.
    fn binding_for_answer(&self) -> Option<TokenStream> {
        let name = &self.name;
        match self.parameter.given {
            Given::SeenReference => self.shared_seen_type().map(|_| {
                let view = self.view();
                quote!(let #view = __doubles::Arc::new(#view);)
            }),
            _ if !self.may_be_answered => None,
            Given::MutableDyn { passing: Passing::Value, .. }
            | Given::MutableDyn { may_be_unsized: true, .. } => Some(quote!(let mut #name = #name;)),
            Given::SharedDyn(Passing::Shared | Passing::Mutable) => {
                let view = self.view();
                Some(quote!(let #view = &*#name;))
            }
            Given::BoxedDyn => Some(quote!(let mut #name = __doubles::opaque(#name);)),
            _ => None,
        }
    }

    /// The type that matchers see, if it is an owned value. This is asked of what a `#[double(seen_as = …)]`
    /// closure returns: an answer borrows that value while the double records it, so the two share an `Arc`
    /// and the type need not be `Clone`.
    fn shared_seen_type(&self) -> Option<&StaticType> {
        match &self.parameter.sight {
            Sight::Value { seen, access: Access::Owned, .. } => Some(seen),
            _ => None,
        }
    }

    /// The expression that hands the argument to the runtime, inside a wrapper that knows how to show it to
    /// matchers, record it and give it to an answer.
    ///
    /// ```text
    /// id: u8              =>   <__MoveProbe<u8>>::__PROBE.__of(__arg0)
    /// each: impl Fn(u8)   =>   opaque(()).giving::<&dyn Fn(u8), _>(|| &__arg0)
    /// ```
    pub(super) fn wrapped(&self) -> TokenStream {
        let name = &self.name;
        let subject = self.subject();
        let mut wrapped = match self.parameter.given {
            Given::Original => {
                let seen = self.probed(&subject);
                return quote!(#seen.instead_of(#name));
            }
            Given::SeenReference => match self.shared_seen_type() {
                Some(StaticType { tokens: seen, .. }) => {
                    let probe = quote!(<__MoveProbe<__doubles::Arc<#seen>, fn(&#seen), #seen>>::__PROBE);
                    quote!(#probe.__of(__doubles::Clone::clone(&#subject)))
                }
                // The record and the answer both need the `seen_as` closure's result. An owned result is
                // shared through an `Arc`. Any other result is made of `'static` references, so it is simply
                // cloned.
                None => self.probed(&quote!(__doubles::Clone::clone(&#subject))),
            },
            _ if self.is_moved_in() || matches!(self.parameter.conversion, Conversion::Text) => {
                self.probed(&subject)
            }
            _ if self.is_hidden() => self.probed(&quote!(())),
            _ => self.probed(&quote!(&#subject)),
        };
        if let Some(given) = self.given_to_answer() {
            let given_type = &self.parameter.given_type;
            wrapped.extend(quote!(.giving::<#given_type, _>(|| #given)));
        }
        wrapped
    }

    /// The expression for what an `answers` closure gets, where that is not simply the value handed to the
    /// runtime: `&mut __arg0` for an `impl Write`, say. `None` if it is that value, or if the method cannot
    /// be stubbed.
    fn given_to_answer(&self) -> Option<TokenStream> {
        let name = &self.name;
        let view = || self.view();
        Some(match self.parameter.given {
            Given::SeenReference => {
                let view = view();
                if self.shared_seen_type().is_some() { quote!(&*#view) } else { quote!(&#view) }
            }
            _ if !self.may_be_answered => return None,
            Given::Subject | Given::Original => return None,
            Given::Erased => quote!(__doubles::ERASED),
            Given::SharedDyn(Passing::Value) => quote!(&#name),
            // The type behind the reference may be unsized, so the reference itself becomes the trait object.
            Given::SharedDyn(_) => {
                let view = view();
                quote!(&#view)
            }
            Given::MutableDyn { passing: Passing::Value, .. }
            | Given::MutableDyn { may_be_unsized: true, .. } => {
                quote!(&mut #name)
            }
            Given::MutableDyn { .. } => quote!(&mut *#name),
            Given::BoxedDyn => quote!(__doubles::Box::new(__doubles::AnswerArgument::give(&mut #name))),
        })
    }

    /// The expression that wraps `value` for the runtime. The macro cannot tell whether a type is `Clone`,
    /// `Debug` and so on, so the expression calls a method on a *probe*: a runtime type for which rustc picks
    /// the method according to the traits that the argument has.
    ///
    /// ```text
    /// name: &str   =>   <__CopyProbe<_, str>>::__PROBE.__of(value)
    /// ```
    fn probed(&self, value: &dyn ToTokens) -> TokenStream {
        match &self.parameter.sight {
            Sight::Value { seen, is_sender: true, .. } => {
                let probe = pointer_probe("__UnkeptProbe", seen);
                quote!(#probe.__of(#value).sender())
            }
            Sight::Value { seen, access, .. } => {
                let probe = match access {
                    _ if !self.is_recorded => pointer_probe("__UnkeptProbe", seen),
                    Access::Borrowed | Access::Cow => pointer_probe("__CopyProbe", seen),
                    Access::Owned => {
                        let seen = probe_arguments(seen);
                        quote!(<__MoveProbe<#seen>>::__PROBE)
                    }
                    Access::Collected(item) => {
                        quote!(<__MoveProbe<__doubles::Vec<#item>, fn(&#item), [#item]>>::__PROBE)
                    }
                };
                quote!(#probe.__of(#value))
            }
            Sight::Optional(element, passing) => {
                let element = element.tokens.operand();
                let mutability = (*passing == Passing::Mutable).then(|| ident("mut"));
                let container = quote!(__doubles::Option<&#mutability #element>);
                quote!(<__doubles::NestedProbe<_, #container, fn(&#element)>>::__PROBE.__of(#value))
            }
            Sight::List { element, .. } => {
                let element = element.tokens.operand();
                quote!(<__doubles::NestedProbe<_, [&#element], fn(&#element)>>::__PROBE.__of(#value))
            }
            Sight::Printed => {
                let subject = self.subject();
                quote!(__doubles::printed(&#subject).__of(#value))
            }
            Sight::Hidden => quote!(__doubles::opaque(#value)),
        }
    }

    fn is_hidden(&self) -> bool {
        matches!(self.parameter.sight, Sight::Hidden)
    }

    /// Whether handing this argument to the runtime moves it, or the value converted from it. If not, the
    /// runtime only borrows the argument, or does without it.
    fn is_moved_in(&self) -> bool {
        match self.parameter.given {
            Given::Original => true,
            Given::Subject => self.may_be_answered || !self.is_hidden(),
            _ => false,
        }
    }

    /// If the argument was moved into the struct that carries the call to the runtime, the name to bind it to
    /// when that struct is taken apart again, as for a default body or a fake. `None` if the argument was not
    /// moved.
    pub(super) fn name_to_take_back(&self) -> Option<&Ident> {
        let only_a_view_is_wrapped = matches!(
            self.parameter.conversion,
            Conversion::AsRef(..) | Conversion::Borrow(..) | Conversion::Text
        );
        (self.is_moved_in() && !only_a_view_is_wrapped).then_some(&self.name)
    }

    /// The expression that passes the argument on to a default body or a fake. That is `__arg0`, or
    /// `AnswerArgument::give(&mut __arg0)` to take the argument out of the wrapper that it was given for the
    /// runtime.
    pub(super) fn forwarded(&self) -> TokenStream {
        let name = &self.name;
        let is_wrapped_in_place = self.may_be_answered && matches!(self.parameter.given, Given::BoxedDyn);
        let argument = if is_wrapped_in_place || self.name_to_take_back().is_some() {
            quote!(__doubles::AnswerArgument::give(&mut #name))
        } else {
            quote!(#name)
        };
        match self.parameter.conversion {
            Conversion::Collect { was_iterator: true, .. } => {
                quote!(__doubles::IntoIterator::into_iter(#argument))
            }
            _ => argument,
        }
    }
}

/// Names one of the runtime's probes, which find out at compile time whether the type `seen` is `Clone`,
/// `Debug` and so on: `<__CopyProbe<_, str>>::__PROBE`. The `_` lets rustc infer the argument's own type,
/// which may be a pointer to `seen`, such as `&str`.
fn pointer_probe(probe: &str, seen: &StaticType) -> TokenStream {
    let probe = ident(probe);
    let seen = probe_arguments(seen);
    quote!(<#probe<_, #seen>>::__PROBE)
}

/// The generic arguments that tell the runtime which type to inspect for `Clone`, `Debug` and so on. That is
/// just `Name`, unless `Name` may be short for `Name<'_>`. Then it is `Name, fn(&Name)`, and the runtime uses
/// the `fn` type to detect the hidden lifetime.
fn probe_arguments(seen: &StaticType) -> TokenStream {
    let ty = seen.tokens.operand();
    if seen.may_hide_lifetime { quote!(#ty, fn(&#ty)) } else { quote!(#ty) }
}
