//! Turns what a stub supplied, or what a fallback returned, into the method's result.
//!
//! There is something to do only where a test stubs a *stand-in* (see `model/stand_in.rs`), such as a `Vec`
//! for an `impl Iterator`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::model::{ClosureTrait, Output, StandIn, StubbedAs};

/// The expression that turns a stub's `value` into the method's declared result. The two differ where a test
/// stubs another type, such as a `Vec` for an `impl Iterator`.
///
/// ```text
/// -> Option<impl Iterator<Item = u8>>   =>   (value).map(|__inner| IntoIterator::into_iter(__inner))
/// ```
pub(super) fn from_stub(output: &Output, value: &TokenStream) -> TokenStream {
    adapt_stubbed(output, value, &|adapted| match &output.stand_in {
        StandIn::Writer => quote!(__doubles::Either::<_, __doubles::NoWriter>::Stubbed(#adapted)),
        StandIn::BoxedIterator => quote!(#adapted as _),
        _ => adapted,
    })
}

/// The expression for a method's result, which is `stubbed` if a stub matches and otherwise `fallback`, such
/// as a call of the default body. This function gives the two expressions one type, and `choose` writes the
/// `if` or `match` that picks one.
///
/// ```text
/// -> u8             =>   choose(stubbed, fallback)
/// -> impl Display   =>   choose(Either::Stubbed(stubbed), Either::Delegated(fallback))
/// ```
pub(super) fn from_stub_or_fallback(
    output: &Output,
    stubbed: &TokenStream,
    fallback: &TokenStream,
    choose: &dyn Fn(&TokenStream, &TokenStream) -> TokenStream,
) -> TokenStream {
    if !output.has_impl_trait {
        return choose(&from_stub(output, stubbed), fallback);
    }
    let stubbed = adapt_stubbed(output, stubbed, &|adapted| quote!(__doubles::Either::Stubbed(#adapted)));
    let fallback = map_inside(output.stand_in_depth, fallback, &|value| match output.stand_in {
        StandIn::Items { is_into_iterator: true } => {
            quote!(__doubles::Either::Delegated(__doubles::IntoIterator::into_iter(#value)))
        }
        StandIn::Stream(_) => quote!(__doubles::Either::Delegated(__doubles::Box::pin(#value))),
        _ => quote!(__doubles::Either::Delegated(#value)),
    });
    let either = choose(&stubbed, &fallback);
    match &output.stand_in {
        StandIn::Closure { closure_trait, arity } => closure_calling_either(*closure_trait, *arity, &either),
        StandIn::Stream(stream_trait) => {
            let stream_struct = stream_struct(stream_trait);
            let stream = map_inside(output.stand_in_depth, &either, &|value| quote!(__Stream(#value)));
            quote!({ #stream_struct #stream })
        }
        _ => either,
    }
}

/// Converts a stub's `value` where tests stub another type than the declared one, such as a `Vec` for an
/// `impl Iterator`. The conversion reaches inside any `Option` or `Result`, and `finish` can wrap the
/// converted expression there.
fn adapt_stubbed(
    output: &Output,
    value: &TokenStream,
    finish: &dyn Fn(TokenStream) -> TokenStream,
) -> TokenStream {
    if !output.has_stand_in() {
        return value.clone();
    }
    map_inside(output.stand_in_depth, value, &|inner| finish(adapt_stand_in(&output.stand_in, inner)))
}

/// The expression that converts `value` from the type that tests stub to the type that the method declares:
/// `into_iter(value)`, for a `Vec` that is stubbed for an `impl Iterator`.
fn adapt_stand_in(stand_in: &StandIn, value: &TokenStream) -> TokenStream {
    match stand_in {
        StandIn::Items { .. } => quote!(__doubles::IntoIterator::into_iter(#value)),
        // A `dyn Iterator<Item = &'static T>` does not coerce to one with `Item = &'a T`. Mapping through
        // `|__item| __item` lets rustc shorten the lifetime of each item.
        StandIn::BoxedIterator => {
            quote!(__doubles::Box::new(__doubles::Iterator::map(#value, |__item| __item)))
        }
        StandIn::StubbedAs(stubbed_as) => {
            let StubbedAs { closure, result } = &**stubbed_as;
            quote!(__converter.convert::<_, #result>(#value, #closure))
        }
        StandIn::Coerced(ty) => quote!({ let __coerced: #ty = #value; __coerced }),
        StandIn::None | StandIn::Boxed | StandIn::Writer | StandIn::Closure { .. } | StandIn::Stream(_) => {
            value.clone()
        }
    }
}

/// Applies `change` to what lies inside `depth` layers of `Option` or `Result`.
///
/// ```text
/// depth 1   =>   (value).map(|__inner| change(__inner))
/// ```
fn map_inside(
    depth: usize,
    value: &TokenStream,
    change: &dyn Fn(&TokenStream) -> TokenStream,
) -> TokenStream {
    if depth == 0 {
        return change(value);
    }
    let changed = map_inside(depth - 1, &quote!(__inner), change);
    quote!((#value).map(|__inner| #changed))
}

/// A closure for an `impl Fn` result. It calls whichever closure the expression `either` holds: a stub's, or
/// that of a default body or a fake. The `Either` itself cannot be returned, since stable Rust does not let
/// it implement `Fn`.
///
/// ```text
/// -> impl Fn(u8)
///     =>   { let __either = either; move |__input0| match &__either { … => __closure(__input0) } }
/// ```
fn closure_calling_either(closure_trait: ClosureTrait, arity: usize, either: &TokenStream) -> TokenStream {
    let inputs = (0..arity).map(|position| format_ident!("__input{}", position));
    let inputs = quote!(#(#inputs),*);
    let mutability = (closure_trait == ClosureTrait::FnMut).then(|| quote!(mut));
    let borrow = (closure_trait != ClosureTrait::FnOnce).then(|| quote!(&#mutability));
    quote!({
        let #mutability __either = #either;
        move |#inputs| match #borrow __either {
            __doubles::Either::Stubbed(__closure) => __closure(#inputs),
            __doubles::Either::Delegated(__closure) => __closure(#inputs),
        }
    })
}

/// Declares `__Stream`, one type for an `impl Stream` result that may come from a stub, or from a default
/// body or a fake. It implements the user's `stream_trait` by polling whichever stream its `Either` holds.
/// The runtime depends on no async crate, so it cannot implement `Stream` for `Either` itself.
fn stream_struct(stream_trait: &TokenStream) -> TokenStream {
    quote! {
        struct __Stream<__A: ?__doubles::Sized, __B>(
            __doubles::Either<__doubles::Pin<__doubles::Box<__A>>, __doubles::Pin<__doubles::Box<__B>>>,
        );

        impl<__A: ?__doubles::Sized + #stream_trait, __B: #stream_trait<Item = __A::Item>> #stream_trait
            for __Stream<__A, __B>
        {
            type Item = __A::Item;

            fn poll_next(
                self: __doubles::Pin<&mut Self>,
                __task: &mut __doubles::Context<'_>,
            ) -> __doubles::Poll<__doubles::Option<__A::Item>> {
                match &mut self.get_mut().0 {
                    __doubles::Either::Stubbed(__stream) =>
                        #stream_trait::poll_next(__stream.as_mut(), __task),
                    __doubles::Either::Delegated(__stream) =>
                        #stream_trait::poll_next(__stream.as_mut(), __task),
                }
            }
        }
    }
}
