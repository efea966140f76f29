//! One argument on its three ways: to the runtime, to an answer, and to a default body or a fake.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use super::ident;
use crate::model::{Access, Conversion, Given, Parameter, Passing, Sight, StaticType};
use crate::syntax::snippet::Snippet;

pub(super) fn binding(position: usize) -> Ident {
    Ident::new(&format!("__arg{position}"), Span::mixed_site())
}

pub(super) struct Argument<'a> {
    /// Statements that convert it.
    pub(super) prepare: TokenStream,
    /// Its `AnswerArgument` of the invocation.
    pub(super) part: TokenStream,
    name: Ident,
    conversion: &'a Conversion,
    is_moved_in: bool,
    /// By the time that it is forwarded, its name is that of a `AnswerArgument`.
    is_wrapped: bool,
}

impl<'a> Argument<'a> {
    /// `run` gives what runs an option's closure.
    pub(super) fn new(
        position: usize,
        parameter: &'a Parameter,
        is_recorded: bool,
        is_stubbable: bool,
        run: &dyn Fn() -> TokenStream,
    ) -> Self {
        let name = binding(position);
        let view = Ident::new(&format!("__view{position}"), Span::mixed_site());
        let lend = |passing| if passing == Passing::Value { quote!(&#name) } else { quote!(&*#name) };
        let (subject, converted) = match &parameter.conversion {
            Conversion::None => (name.clone(), None),
            Conversion::AsRef(target, passing) => {
                (view.clone(), Some(call(&quote!(StandardAsRef::<#target>::view), &lend(*passing))))
            }
            Conversion::Borrow(target, passing) => {
                (view.clone(), Some(call(&quote!(StandardBorrow::<#target>::view), &lend(*passing))))
            }
            Conversion::Text => (view.clone(), Some(quote!(__doubles::StandardDisplay::text(&#name)))),
            Conversion::Seen(closure, passing) => {
                let (run, argument) = (run(), lend(*passing));
                (view.clone(), Some(quote!(#run.convert(#argument, #closure))))
            }
            Conversion::Into(target) => {
                (name.clone(), Some(quote!(__doubles::StandardInto::<#target>::convert(#name))))
            }
            Conversion::Collect(item, _) => {
                (name.clone(), Some(quote!(__doubles::StandardIterator::<#item>::items(#name))))
            }
        };
        let mut prepare = converted.map(|converted| quote!(let #subject = #converted;)).unwrap_or_default();

        if let Sight::Value { seen: StaticType { tokens, .. }, access: Access::Cow, .. } = &parameter.sight {
            prepare.extend(quote!(__doubles::StandardBorrow::<#tokens>::view(&#subject);));
        }

        let conversion = &parameter.conversion;
        let given = match parameter.given {
            Given::Argument => {
                let seen = part(&parameter.sight, &view, &view, is_recorded);
                let part = quote!(#seen.instead_of(#name));
                return Self { prepare, part, name, conversion, is_moved_in: true, is_wrapped: true };
            }
            Given::Seen => {
                let part = shared(parameter, &view, &mut prepare, is_recorded);
                return Self { prepare, part, name, conversion, is_moved_in: false, is_wrapped: false };
            }
            Given::Subject => None,
            Given::Erased => Some(quote!(__doubles::ERASED)),
            Given::Shared(Passing::Value) => Some(quote!(&#name)),
            // What it points to may be unsized, so the reference itself becomes the trait object.
            Given::Shared(_) => Some(quote!(&#view)),
            Given::Mutable(Passing::Value, _) => Some(quote!(&mut #name)),
            Given::Mutable(_, false) => Some(quote!(&mut *#name)),
            Given::Mutable(_, true) => Some(quote!(&mut #name)),
            Given::Boxed => Some(quote!(__doubles::Box::new(__doubles::AnswerArgument::give(&mut #name)))),
        };
        let is_hidden = matches!(parameter.sight, Sight::Hidden);
        // Otherwise the part only borrows the argument, or does without it.
        let is_moved_in = given.is_none() && (is_stubbable || !is_hidden);
        let value: &dyn ToTokens = match (is_moved_in, &parameter.conversion) {
            (true, _) | (_, Conversion::Text) => &subject,
            _ if is_hidden => &quote!(()),
            _ => &quote!(&#subject),
        };
        let mut part = part(&parameter.sight, &subject, value, is_recorded);
        let mut is_wrapped = is_moved_in;
        if let Some(given) = given.filter(|_| is_stubbable) {
            let ty = &parameter.given_type;
            part.extend(quote!(.giving::<#ty, _>(|| #given)));
            match parameter.given {
                Given::Mutable(Passing::Value, _) | Given::Mutable(_, true) => {
                    prepare.extend(quote!(let mut #name = #name;));
                }
                Given::Shared(Passing::Shared | Passing::Mutable) => {
                    prepare.extend(quote!(let #view = &*#name;));
                }
                Given::Boxed => {
                    prepare.extend(quote!(let mut #name = __doubles::opaque(#name);));
                    is_wrapped = true;
                }
                _ => {}
            }
        }
        Self { prepare, part, name, conversion, is_moved_in, is_wrapped }
    }

    /// The name under which the part is taken back, if [`forwarded`](Self::forwarded) needs it.
    pub(super) fn taken_back(&self) -> Option<&Ident> {
        (self.is_moved_in && !self.is_viewed()).then_some(&self.name)
    }

    /// What a default body or a fake gets.
    pub(super) fn forwarded(&self) -> TokenStream {
        let name = &self.name;
        let is_wrapped = self.is_wrapped && !self.is_viewed();
        let whole =
            if is_wrapped { quote!(__doubles::AnswerArgument::give(&mut #name)) } else { quote!(#name) };
        match self.conversion {
            Conversion::Collect(_, true) => quote!(__doubles::IntoIterator::into_iter(#whole)),
            _ => whole,
        }
    }

    /// The part has only a view of it.
    fn is_viewed(&self) -> bool {
        matches!(self.conversion, Conversion::AsRef(..) | Conversion::Borrow(..) | Conversion::Text)
    }
}

/// The part of a `seen_as` value that an answer borrows while the record holds it, whether or not it is `Clone`.
fn shared(parameter: &Parameter, view: &Ident, prepare: &mut TokenStream, is_recorded: bool) -> TokenStream {
    let (given, copy) = (&parameter.given_type, quote!(__doubles::Clone::clone(&#view)));
    match &parameter.sight {
        Sight::Value { seen, access: Access::Owned, .. } => {
            let ty = &seen.tokens;
            prepare.extend(quote!(let #view = __doubles::Arc::new(#view);));
            let probe = quote!(<__MoveProbe<__doubles::Arc<#ty>, fn(&#ty), #ty>>::__PROBE);
            quote!(#probe.__of(#copy).giving::<#given, _>(|| &*#view))
        }
        // It is made of `'static` references.
        sight => {
            let part = part(sight, view, &copy, is_recorded);
            quote!(#part.giving::<#given, _>(|| &#view))
        }
    }
}

fn call(function: &TokenStream, argument: &TokenStream) -> TokenStream {
    quote!(__doubles::#function(#argument))
}

/// The probe that finds what can be done with `subject`, applied to `value`.
fn part(sight: &Sight, subject: &Ident, value: &dyn ToTokens, is_recorded: bool) -> TokenStream {
    let nested = |element: &StaticType, shape: &dyn Fn(&Snippet) -> TokenStream| {
        let element = element.tokens.operand();
        let shape = shape(&element);
        quote!(<__doubles::NestedProbe<_, #shape, fn(&#element)>>::__PROBE.__of(#value))
    };
    match sight {
        Sight::Value { seen, access, is_sender } => {
            // A probe that may be given a pointer infers its type.
            let (probe, passed) = match access {
                _ if *is_sender || !is_recorded => ("__UnkeptProbe", Some(ident("_"))),
                Access::Lent | Access::Cow => ("__CopyProbe", Some(ident("_"))),
                Access::Owned => ("__MoveProbe", None),
                Access::Collected(item) => {
                    return quote!(<__MoveProbe<__doubles::Vec<#item>, fn(&#item), [#item]>>::__PROBE.__of(#value));
                }
            };
            let (probe, passed, ty) = (ident(probe), passed.iter(), seen.tokens.operand());
            // The last argument notices a hidden lifetime. Its default says that there is none.
            let part = match seen.may_hide_lifetime {
                true => quote!(<#probe<#(#passed,)* #ty, fn(&#ty)>>::__PROBE.__of(#value)),
                false => quote!(<#probe<#(#passed,)* #ty>>::__PROBE.__of(#value)),
            };
            if *is_sender { quote!(#part.sender()) } else { part }
        }
        Sight::Optional(element, Passing::Mutable) => {
            nested(element, &|ty| quote!(__doubles::Option<&mut #ty>))
        }
        Sight::Optional(element, _) => nested(element, &|ty| quote!(__doubles::Option<&#ty>)),
        Sight::List { element, .. } => nested(element, &|ty| quote!([&#ty])),
        Sight::Printed => quote!(__doubles::printed(&#subject).__of(#value)),
        Sight::Hidden => quote!(__doubles::opaque(#value)),
    }
}
