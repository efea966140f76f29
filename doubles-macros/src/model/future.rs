//! Every way to return a future, as one shape, and when such a call runs.

use proc_macro2::Ident;
use syn::{GenericArgument, Lifetime, Type, parse_quote};

use super::guess::Guess;
use crate::syntax::asynchrony::{self, Boxing};
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::signature::SignatureExt;
use crate::syntax::{lifetimes, types};

/// What the signature says.
#[derive(Clone)]
pub(super) struct Shape {
    form: Form,
    pub(super) is_send: bool,
    is_sync: bool,
    /// The user wrote `async fn`, so nothing may happen before the first poll.
    pub(super) was_async: bool,
    holds: Holds,
    /// `BoxFuture`, if that is how it is written.
    alias: Option<syn::Path>,
    pub(super) guess: Option<Guess>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    /// `impl Future`. An `async fn` is implemented as that too, which is quicker to compile.
    Opaque,
    Boxed,
}

/// Which arguments the future is allowed to hold.
#[derive(Clone)]
enum Holds {
    Everything,
    BorrowsFor(Ident),
    Nothing,
}

/// What the double does.
pub(crate) struct Future {
    pub(crate) form: Form,
    pub(crate) is_send: bool,
    pub(crate) is_sync: bool,
    pub(crate) start: Start,
    /// If not, the future of a default body or a fake is returned as it is, and recorded at the call.
    pub(crate) can_wrap_delegate: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Start {
    /// At the first poll.
    Lazy,
    /// The same, holding a clone of the double because it may not borrow `self`.
    Detached,
    /// The future must be `Send` or `Sync`: at the first poll if the arguments are, or else at the call.
    LazyIfSend,
    /// At the call.
    Eager,
}

/// The future's shape, if there is one, and the type that a stub supplies.
pub(super) fn recognise(
    signature: &syn::Signature,
    boxing: Option<&Boxing>,
    was_async: bool,
) -> (Option<Shape>, Type) {
    let written = signature.result();
    let of_async_fn = |form, is_send| {
        Some(Shape {
            form,
            is_send,
            is_sync: false,
            was_async: true,
            holds: Holds::Everything,
            alias: None,
            guess: None,
        })
    };
    if let Some(boxing) = boxing {
        return (of_async_fn(Form::Boxed, boxing.send), written);
    }
    if signature.asyncness.is_some() {
        return (of_async_fn(Form::Opaque, false), written);
    }
    match of_type(&written) {
        Some((shape, output)) if asynchrony::is_from_async_trait(signature) => {
            (of_async_fn(Form::Boxed, shape.is_send), output)
        }
        Some((shape, output)) => (Some(Shape { was_async, ..shape }), output),
        None => (None, written),
    }
}

fn of_type(ty: &Type) -> Option<(Shape, Type)> {
    if let Type::ImplTrait(opaque) = types::bare(ty) {
        return of_bounds(Form::Opaque, &Bounds::new(&opaque.bounds));
    }
    if let Some(Type::TraitObject(object)) =
        types::inside(ty, "Pin").and_then(|boxed| types::inside(boxed, "Box")).map(types::bare)
    {
        return of_bounds(Form::Boxed, &Bounds::new(&object.bounds));
    }
    let (output, is_send) = match types::inside(ty, "BoxFuture") {
        Some(output) => (output, true),
        None => (types::inside(ty, "LocalBoxFuture")?, false),
    };
    let lifetime = types::arguments(types::path(ty)?).into_iter().find_map(|argument| match argument {
        GenericArgument::Lifetime(lifetime) => Some(lifetime),
        _ => None,
    });
    Some((
        Shape {
            form: Form::Boxed,
            is_send,
            is_sync: false,
            was_async: false,
            holds: Holds::within(lifetime),
            guess: None,
            alias: types::path(ty).cloned(),
        },
        output.clone(),
    ))
}

fn of_bounds(form: Form, bounds: &Bounds) -> Option<(Shape, Type)> {
    let [future] = *bounds.principals() else { return None };
    let output = types::binding(&future.path, "Output").filter(|_| bounds::name(future) == "Future")?;
    let is_sync = bounds.has("Sync");
    let holds = match (bounds.lifetimes().next(), form) {
        _ if bounds.lists_captures() => Holds::Nothing,
        (None, Form::Opaque) => Holds::Everything,
        _ if is_sync => Holds::Nothing,
        (lifetime, _) => Holds::within(lifetime),
    };
    Some((
        Shape {
            form,
            is_send: bounds.has("Send"),
            is_sync,
            was_async: false,
            holds,
            guess: Guess::of_future(future),
            alias: None,
        },
        output.clone(),
    ))
}

impl Holds {
    fn within(lifetime: Option<&Lifetime>) -> Self {
        lifetime
            .filter(|lifetime| lifetime.ident != "_" && lifetime.ident != "static")
            .map_or(Self::Nothing, |lifetime| Self::BorrowsFor(lifetime.ident.clone()))
    }
}

/// What else bears on when the call runs.
pub(super) struct Circumstances<'a> {
    /// A default body or a fake may do something before it returns its future.
    pub(super) has_fallback: bool,
    /// The result borrows from an argument. It cannot be held erased, so it must be made when it is polled.
    pub(super) borrows_arguments: bool,
    pub(super) is_known_send: bool,
    /// The output has a type parameter, which need not live as long as a box around the future must.
    pub(super) is_generic: bool,
    pub(super) is_converted: bool,
    pub(super) only_borrows_for: &'a dyn Fn(&Ident) -> bool,
}

impl Shape {
    /// The future's output. A user's own `BoxFuture<T>` may yield a `Result<T, E>`, so the compiler is asked.
    pub(super) fn output(&self, written: &Type) -> Type {
        let Some(alias) = &self.alias else { return written.clone() };
        let (alias, mut arguments) = types::without_bindings(alias);
        for argument in &mut arguments {
            match argument {
                GenericArgument::Lifetime(lifetime) => *lifetime = lifetimes::forever(),
                GenericArgument::Type(ty) => *ty = written.clone(),
                _ => {}
            }
        }
        parse_quote!(<#alias<#(#arguments),*> as __doubles::BoxedFuture>::Output)
    }

    pub(super) fn is_aliased(&self) -> bool {
        self.alias.is_some()
    }

    pub(super) fn decide(&self, given: &Circumstances<'_>) -> Future {
        let start = match &self.holds {
            _ if given.has_fallback && !self.was_async => Start::Eager,
            Holds::Everything if self.is_sync && !given.is_known_send => {
                if given.borrows_arguments {
                    Start::Eager
                } else {
                    Start::LazyIfSend
                }
            }
            Holds::Everything if !self.is_send || given.is_known_send || given.borrows_arguments => {
                Start::Lazy
            }
            Holds::Everything => Start::LazyIfSend,
            Holds::BorrowsFor(lifetime) if given.borrows_arguments && (given.only_borrows_for)(lifetime) => {
                Start::Detached
            }
            Holds::BorrowsFor(_) | Holds::Nothing => Start::Eager,
        };
        let can_wrap_delegate = self.was_async
            || !given.is_generic
            || (given.is_converted && self.form == Form::Opaque)
            || matches!(self.holds, Holds::Everything);
        Future { form: self.form, is_send: self.is_send, is_sync: self.is_sync, start, can_wrap_delegate }
    }
}
