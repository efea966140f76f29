//! Recognises every way to return a future, and describes them all by one type: `async fn`, `impl Future`,
//! `Pin<Box<dyn Future>>`, `BoxFuture`, and what `async_trait` writes.

use proc_macro2::Ident;
use syn::{GenericArgument, Lifetime, Path, Signature, Type, parse_quote};

use super::guess::GuessedTrait;
use crate::syntax::asynchrony::{self, Boxing};
use crate::syntax::bounds::{self, Bounds};
use crate::syntax::signature::SignatureExt;
use crate::syntax::{lifetimes, types};

/// A method's result, split into the future, if there is one, and the type that comes out in the end.
pub(super) struct DeclaredResult {
    pub(super) future: Option<DeclaredFuture>,
    pub(super) output: Type,
}

/// What a signature promises about the future that it returns.
pub(super) struct DeclaredFuture {
    pub(super) form: FutureForm,
    pub(super) is_send: bool,
    pub(super) is_sync: bool,
    /// Whether the user wrote `async fn`. If so, callers expect the method to do nothing before the future's
    /// first poll.
    pub(super) is_async_fn: bool,
    pub(super) may_hold: MayHold,
    /// The whole path, if the future is written as `BoxFuture<…>` or `LocalBoxFuture<…>`.
    alias: Option<Path>,
    /// The bound called `Future`, if its path does not show that it is the standard trait. Generated code
    /// then checks that it is.
    pub(super) guess: Option<GuessedTrait>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum FutureForm {
    /// `impl Future`. The double implements an `async fn` as `fn … -> impl Future` too, because that is
    /// quicker to compile than an `async fn`.
    Opaque,
    /// `Pin<Box<dyn Future>>`.
    Boxed,
}

/// Which of a call's arguments the type of the returned future allows that future to hold.
pub(super) enum MayHold {
    Everything,
    /// The future's type has the bound `+ 'a` for this lifetime, so it may hold only what outlives `'a`.
    BorrowsFor(Ident),
    Nothing,
}

impl DeclaredResult {
    /// Splits the result of `signature`, which is as it will be once an attribute such as `async_trait` has
    /// rewritten it. `boxing` is `Some` if that attribute boxes the future. `written_async` is the `async`
    /// keyword that the signature had before the rewriting.
    pub(super) fn new(
        signature: &Signature,
        boxing: Option<&Boxing>,
        written_async: Option<syn::Token![async]>,
    ) -> Self {
        let result = signature.result();
        if let Some(boxing) = boxing {
            let future =
                DeclaredFuture { is_send: boxing.send, ..DeclaredFuture::of_async_fn(FutureForm::Boxed) };
            return Self { future: Some(future), output: result };
        }
        if signature.asyncness.is_some() {
            return Self { future: Some(DeclaredFuture::of_async_fn(FutureForm::Opaque)), output: result };
        }
        let Some((future, output)) = future_and_output(&result) else {
            return Self { future: None, output: result };
        };
        let future = if asynchrony::is_from_async_trait(signature) {
            DeclaredFuture { is_send: future.is_send, ..DeclaredFuture::of_async_fn(FutureForm::Boxed) }
        } else {
            DeclaredFuture { is_async_fn: written_async.is_some(), ..future }
        };
        Self { future: Some(future), output }
    }
}

impl DeclaredFuture {
    /// Describes the future of an `async fn`, with no promise that the future is `Send`.
    fn of_async_fn(form: FutureForm) -> Self {
        Self {
            form,
            is_send: false,
            is_sync: false,
            is_async_fn: true,
            may_hold: MayHold::Everything,
            alias: None,
            guess: None,
        }
    }

    pub(super) fn is_aliased(&self) -> bool {
        self.alias.is_some()
    }

    /// The future's real output, if `written` is the type that the signature gives for that output.
    /// A user's own `BoxFuture<T>` may yield a `Result<T, E>`, so for an alias the compiler is asked.
    ///
    /// ```text
    /// BoxFuture<'a, u8>   =>   <BoxFuture<'static, u8> as BoxedFuture>::Output
    /// ```
    pub(super) fn real_output(&self, written: &Type) -> Type {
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
}

/// The future that `ty` is, and that future's output. `None` if `ty` is no future.
fn future_and_output(ty: &Type) -> Option<(DeclaredFuture, Type)> {
    if let Type::ImplTrait(opaque) = types::bare(ty) {
        return from_bounds(FutureForm::Opaque, &Bounds::new(&opaque.bounds));
    }
    let pinned_in_box = types::inside(ty, "Pin").and_then(|pointer| types::inside(pointer, "Box"));
    if let Some(Type::TraitObject(object)) = pinned_in_box.map(types::bare) {
        return from_bounds(FutureForm::Boxed, &Bounds::new(&object.bounds));
    }
    from_alias(ty)
}

/// Recognises `BoxFuture<'a, T>` or `LocalBoxFuture<'a, T>`, and returns that future and its output, `T`.
fn from_alias(ty: &Type) -> Option<(DeclaredFuture, Type)> {
    let send_output = types::inside(ty, "BoxFuture");
    let output = send_output.or_else(|| types::inside(ty, "LocalBoxFuture"))?;
    let path = types::path(ty)?;
    let lifetime = types::arguments(path).into_iter().find_map(|argument| match argument {
        GenericArgument::Lifetime(lifetime) => Some(lifetime),
        _ => None,
    });
    let future = DeclaredFuture {
        form: FutureForm::Boxed,
        is_send: send_output.is_some(),
        is_sync: false,
        is_async_fn: false,
        may_hold: MayHold::under_bound(lifetime),
        alias: Some(path.clone()),
        guess: None,
    };
    Some((future, output.clone()))
}

/// Recognises a future by the bounds after an `impl` or a `dyn`, such as `Future<Output = T> + Send + 'a`.
/// Returns that future and its output, `T`.
fn from_bounds(form: FutureForm, bounds: &Bounds) -> Option<(DeclaredFuture, Type)> {
    let [principal] = *bounds.principals() else { return None };
    if bounds::name(principal) != "Future" {
        return None;
    }
    let output = types::binding(&principal.path, "Output")?;
    let is_sync = bounds.has("Sync");
    let may_hold = match (bounds.lifetimes().next(), form) {
        _ if bounds.lists_captures() => MayHold::Nothing,
        (None, FutureForm::Opaque) => MayHold::Everything,
        _ if is_sync => MayHold::Nothing,
        (lifetime, _) => MayHold::under_bound(lifetime),
    };
    let future = DeclaredFuture {
        form,
        is_send: bounds.has("Send"),
        is_sync,
        is_async_fn: false,
        may_hold,
        alias: None,
        guess: GuessedTrait::of_future(principal),
    };
    Some((future, output.clone()))
}

impl MayHold {
    /// Which arguments a future may hold if its type has the bound `+ lifetime`. With `+ 'a`, it may hold
    /// those that outlive `'a`. With `'_`, `'static` or no bound, it is taken to hold none, since no argument
    /// is known to live that long.
    fn under_bound(lifetime: Option<&Lifetime>) -> Self {
        match lifetime {
            Some(Lifetime { ident, .. }) if ident != "_" && ident != "static" => {
                Self::BorrowsFor(ident.clone())
            }
            _ => Self::Nothing,
        }
    }
}
