//! One argument on its three ways: to the runtime, to an answer, and to a default body or a fake.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::operand;
use crate::model::{Access, Conversion, Given, Parameter, Passing, Sight, StaticType};

pub(super) fn binding(position: usize) -> Ident {
    format_ident!("__arg{}", position, span = Span::mixed_site())
}

pub(super) struct Argument {
    /// Statements that convert it.
    pub(super) prepare: TokenStream,
    /// A `&mut dyn Argument`.
    pub(super) erased: TokenStream,
    pub(super) given: TokenStream,
    pub(super) forwarded: TokenStream,
}

impl Argument {
    pub(super) fn new(position: usize, parameter: &Parameter, is_recorded: bool) -> Self {
        let name = binding(position);
        let view = || format_ident!("__view{}", position, span = Span::mixed_site());
        let lend = |passing| if passing == Passing::Value { quote!(&#name) } else { quote!(&*#name) };
        let (subject, converted) = match &parameter.conversion {
            Conversion::None => (name.clone(), None),
            Conversion::AsRef(target, passing) => {
                (view(), Some(call(&quote!(AsRef::<#target>::as_ref), &lend(*passing))))
            }
            Conversion::Borrow(target, passing) => {
                (view(), Some(call(&quote!(Borrow::<#target>::borrow), &lend(*passing))))
            }
            Conversion::Text => (view(), Some(quote!(__doubles::ToString::to_string(&#name)))),
            Conversion::Into(target) => (name.clone(), Some(quote!(__doubles::Into::<#target>::into(#name)))),
            Conversion::Collect(item, _) => {
                let items = quote!(__doubles::IntoIterator::into_iter(#name));
                (name.clone(), Some(quote!(__doubles::Iterator::collect::<__doubles::Vec<#item>>(#items))))
            }
        };
        let mut prepare = converted.map(|converted| quote!(let #subject = #converted;)).unwrap_or_default();

        let (erased, whole) = match moved(&parameter.sight).filter(|_| is_recorded) {
            Some(probe) => {
                prepare.extend(quote!(let mut #subject = <#probe>::PROBE.of(#subject);));
                (quote!(&mut #subject), quote!(#subject.take()))
            }
            None => (lent(&parameter.sight, &subject, is_recorded), quote!(#subject)),
        };
        let given = match parameter.given {
            Given::Subject => whole.clone(),
            Given::Erased => quote!(__doubles::ERASED),
            Given::Shared(Passing::Value) => quote!(&#name),
            Given::Shared(_) => quote!(&&*#name),
            Given::Mutable(Passing::Value, _) => quote!(&mut { #name }),
            Given::Mutable(_, false) => quote!(&mut *#name),
            Given::Mutable(_, true) => quote!(&mut &mut *#name),
            Given::Boxed => quote!(__doubles::Box::new(#name)),
        };
        let forwarded = match parameter.conversion {
            Conversion::AsRef(..) | Conversion::Borrow(..) | Conversion::Text => quote!(#name),
            Conversion::Collect(_, true) => quote!(__doubles::IntoIterator::into_iter(#whole)),
            Conversion::None | Conversion::Into(_) | Conversion::Collect(_, false) => whole,
        };
        Self { prepare, erased, given, forwarded }
    }
}

fn call(function: &TokenStream, argument: &TokenStream) -> TokenStream {
    quote!(__doubles::#function(#argument))
}

/// The argument by which a probe notices a hidden lifetime. Its default says that there is none.
fn witness(ty: &StaticType) -> Option<TokenStream> {
    ty.may_hide_lifetime.then(|| {
        let ty = operand(&ty.tokens);
        quote!(, fn(&#ty))
    })
}

/// The probe for an argument that the record can take over.
fn moved(sight: &Sight) -> Option<TokenStream> {
    match sight {
        Sight::Value { seen, access: Access::Owned, is_sender: false } => {
            let (ty, witness) = (&seen.tokens, witness(seen));
            Some(quote!(__doubles::Moved<#ty #witness>))
        }
        Sight::Value { access: Access::Collected(item), is_sender: false, .. } => {
            Some(quote!(__doubles::Moved<__doubles::Vec<#item>, fn(&#item), [#item]>))
        }
        _ => None,
    }
}

fn lent(sight: &Sight, subject: &Ident, is_recorded: bool) -> TokenStream {
    let nested = |element: &StaticType, shape: fn(TokenStream) -> TokenStream, value: TokenStream| {
        let element = operand(&element.tokens);
        let shape = shape(quote!(&#element));
        quote!(&mut <__doubles::Nested<#shape, fn(&#element)>>::PROBE.of(&#value))
    };
    match sight {
        Sight::Value { seen, access, is_sender } => {
            let (ty, witness) = (&seen.tokens, witness(seen));
            let probe = if is_recorded && !is_sender { quote!(Copied) } else { quote!(Seen) };
            let value = if let Access::Owned = access { quote!(&#subject) } else { quote!(&*#subject) };
            let sender = is_sender.then(|| quote!(.sender()));
            quote!(&mut <__doubles::#probe<#ty #witness>>::PROBE.of(#value) #sender)
        }
        Sight::Optional(element) => {
            nested(element, |element| quote!(__doubles::Option<#element>), quote!(#subject.as_deref()))
        }
        Sight::List { element, .. } => nested(element, |element| quote!([#element]), quote!(#subject[..])),
        Sight::Printed => quote!(&mut __doubles::printed(&#subject).of(&#subject)),
        Sight::Hidden => quote!(&mut __doubles::Opaque),
    }
}
