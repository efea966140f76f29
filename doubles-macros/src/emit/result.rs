//! From what a stub supplied, or a default body or a fake returned, to the method's result.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::model::{Converted, Output, StandIn};

/// Applies `change` inside the `Option`s and `Result`s.
fn inside(depth: usize, value: &TokenStream, change: &dyn Fn(&TokenStream) -> TokenStream) -> TokenStream {
    if depth == 0 {
        return change(value);
    }
    let changed = inside(depth - 1, &quote!(__inner), change);
    quote!((#value).map(|__inner| #changed))
}

fn adapted(stand_in: &StandIn, value: &TokenStream) -> TokenStream {
    match stand_in {
        StandIn::Items(_) => quote!(__doubles::IntoIterator::into_iter(#value)),
        // The closure is where each `'static` borrow is shortened to the one that the method promises.
        StandIn::BoxedIterator => {
            quote!(__doubles::Box::new(__doubles::Iterator::map(#value, |__item| __item)))
        }
        StandIn::Converted(converted) => {
            let Converted { closure, result } = &**converted;
            quote!(__converter.convert::<_, #result>(#value, #closure))
        }
        StandIn::Coerced(ty) => quote!({ let __coerced: #ty = #value; __coerced }),
        _ => value.clone(),
    }
}

fn stubbed_with(
    output: &Output,
    value: &TokenStream,
    wrap: &dyn Fn(TokenStream) -> TokenStream,
) -> TokenStream {
    match &output.stand_in {
        StandIn::None => value.clone(),
        stand_in => inside(output.depth, value, &|value| wrap(adapted(stand_in, value))),
    }
}

/// The result of a method that only a stub can serve.
pub(super) fn stubbed(output: &Output, value: &TokenStream) -> TokenStream {
    stubbed_with(output, value, &|value| match &output.stand_in {
        StandIn::Writer => quote!(__doubles::Either::<_, __doubles::NoWriter>::Stubbed(#value)),
        StandIn::BoxedIterator => quote!(#value as _),
        _ => value,
    })
}

/// The result of a method that may be served either way. `choose` is given the two as one type.
pub(super) fn merged(
    output: &Output,
    stub: &TokenStream,
    delegate: &TokenStream,
    choose: impl FnOnce(TokenStream, TokenStream) -> TokenStream,
) -> TokenStream {
    if !output.has_impl_trait {
        return choose(stubbed(output, stub), delegate.clone());
    }
    let stub = stubbed_with(output, stub, &|value| quote!(__doubles::Either::Stubbed(#value)));
    let delegate = inside(output.depth, delegate, &|value| match output.stand_in {
        StandIn::Items(true) => {
            quote!(__doubles::Either::Delegated(__doubles::IntoIterator::into_iter(#value)))
        }
        StandIn::Stream(_) => quote!(__doubles::Either::Delegated(__doubles::Box::pin(#value))),
        _ => quote!(__doubles::Either::Delegated(#value)),
    });
    let either = choose(stub, delegate);
    match &output.stand_in {
        StandIn::Closure(name, arity) => closure(name, *arity, &either),
        StandIn::Stream(path) => {
            let (wrapper, wrapped) =
                (stream(path), inside(output.depth, &either, &|value| quote!(__Stream(#value))));
            quote!({ #wrapper #wrapped })
        }
        _ => either,
    }
}

fn closure(name: &str, arity: usize, either: &TokenStream) -> TokenStream {
    let inputs = (0..arity).map(|position| format_ident!("__input{}", position));
    let inputs = quote!(#(#inputs),*);
    let (binding, access) = match name {
        "Fn" => (quote!(), quote!(&)),
        "FnMut" => (quote!(mut), quote!(&mut)),
        _ => (quote!(), quote!()),
    };
    quote!({
        let #binding __either = #either;
        move |#inputs| match #access __either {
            __doubles::Either::Stubbed(__closure) => __closure(#inputs),
            __doubles::Either::Delegated(__closure) => __closure(#inputs),
        }
    })
}

/// The runtime depends on no async crate, so it cannot implement `Stream` for `Either` itself.
fn stream(path: &TokenStream) -> TokenStream {
    quote! {
        struct __Stream<__A: ?__doubles::Sized, __B>(
            __doubles::Either<__doubles::Pin<__doubles::Box<__A>>, __doubles::Pin<__doubles::Box<__B>>>,
        );

        impl<__A: ?__doubles::Sized + #path, __B: #path<Item = __A::Item>> #path for __Stream<__A, __B> {
            type Item = __A::Item;

            fn poll_next(
                self: __doubles::Pin<&mut Self>,
                __task: &mut __doubles::Context<'_>,
            ) -> __doubles::Poll<__doubles::Option<__A::Item>> {
                match &mut self.get_mut().0 {
                    __doubles::Either::Stubbed(__stream) => #path::poll_next(__stream.as_mut(), __task),
                    __doubles::Either::Delegated(__stream) => #path::poll_next(__stream.as_mut(), __task),
                }
            }
        }
    }
}
