//! Decides what a method's body does with a call that matches no stub, and which overall form that body has.
//! Both can differ between the plain double and the *backed* one, which wraps a fake.

use proc_macro2::TokenStream;
use syn::Type;

use super::answer::RUNTIME_ARITY;
use super::call::Call;
use super::default_body::DefaultBody;
use super::future_plan::FuturePlan;
use super::method::Method;
use super::parameter::{Access, Given, Parameter, Sight};
use super::self_passing::SelfPassing;

/// Which generated struct an impl of the user's trait is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Implementor {
    PlainDouble,
    /// The struct that `double.backed_by(fake)` returns, which passes unstubbed calls to the fake.
    BackedDouble,
}

/// The code in a method's body that serves a call which matches no stub.
#[derive(Clone, Copy)]
pub(crate) enum Fallback<'a> {
    /// The body leaves a call that matches no stub to the runtime. A command then returns `()` or `Ok(())` if
    /// its result type allows that, and any other call panics.
    None,
    DefaultBody(&'a DefaultBody),
    Fake,
    /// The method returns `self`, as suits a builder's command such as `fn port(self, port: u16) -> Self`.
    ReturnSelf,
    /// The body makes a `()` or `Ok(())` of this type, which is the method's declared result. This is for a
    /// command marked `#[double(stubbed_as = …)]`, whose stubs supply some other type. The runtime knows only
    /// that other type, and so cannot make the value as it does for other commands.
    DeclaredSuccess(&'a Type),
}

/// The overall form of the body that the macro generates for a method of the double.
pub(crate) enum Outline<'a> {
    /// The impl leaves the method out, so that the trait's default body stays.
    Inherited,
    /// The body is this compile error.
    Error(&'a TokenStream),
    /// The method is marked `#[double(skip)]`, so the body only calls the default body or the fake.
    OnlyDelegates,
    /// The method is marked `#[double(skip)]` and has no default body or fake, so the body only panics.
    OnlyFails,
    /// The body looks for a stub, and produces its result, as soon as the method is called.
    Immediate,
    /// The body returns one of the runtime's futures. If a default body or a fake serves the call, the
    /// runtime's future wraps the future that they return.
    Future(&'a FuturePlan),
    /// The body returns a boxed future of a stub's output if a stub matches. Otherwise it returns the future
    /// of the default body or the fake as it is, because the result's type allows no wrapper around that.
    StubbedOrDelegatedFuture,
}

/// What the generated body of one method will do. The plain double and the double that wraps a fake each have
/// their own plan.
pub(crate) struct BodyPlan<'a> {
    pub(crate) method: &'a Method,
    pub(crate) call: &'a Call,
    pub(crate) fallback: Fallback<'a>,
    is_backed: bool,
}

impl<'a> BodyPlan<'a> {
    pub(crate) fn new(method: &'a Method, implementor: Implementor) -> Self {
        let is_backed = implementor == Implementor::BackedDouble;
        let call = match &method.backed_call {
            Some(backed_call) if is_backed => backed_call,
            _ => &method.call,
        };
        // Returning `self` from an async method puts `self` in the future. A backed double contains its fake,
        // which need not be `Send`, so it cannot go in a future that must be `Send`.
        let result_can_hold_self = call
            .future
            .as_ref()
            .is_none_or(|future| future.can_wrap_delegate && !(is_backed && future.is_send));
        let fallback = if is_backed && method.is_served_by_fake {
            Fallback::Fake
        } else if let Some(default) = &method.default {
            Fallback::DefaultBody(default)
        } else if method.is_builder && !method.is_skipped && result_can_hold_self {
            Fallback::ReturnSelf
        } else {
            match call.output.stubbed_as() {
                Some(stubbed_as) if !method.is_query() && !call.output.has_impl_trait => {
                    Fallback::DeclaredSuccess(&stubbed_as.result)
                }
                _ => Fallback::None,
            }
        };
        Self { method, call, fallback, is_backed }
    }

    pub(crate) fn outline(&self) -> Outline<'a> {
        let is_delegated =
            matches!(self.fallback, Fallback::DefaultBody(_) | Fallback::Fake | Fallback::ReturnSelf);
        match (&self.call.output.missing_type_error, &self.call.future) {
            (Some(error), _) if !is_delegated => Outline::Error(error),
            _ if self.method.is_skipped => self.skipped_outline(),
            (_, Some(future)) if !is_delegated || future.can_wrap_delegate => Outline::Future(future),
            (_, Some(_)) if self.call.output.is_stubbable() => Outline::StubbedOrDelegatedFuture,
            // A method that returns a future gets here only if it cannot be stubbed. Its body returns the
            // future of the default body or the fake unchanged, like any other value.
            _ => Outline::Immediate,
        }
    }

    fn skipped_outline(&self) -> Outline<'a> {
        match self.fallback {
            Fallback::DefaultBody(_) if self.method.copied_default().is_none() => Outline::Inherited,
            Fallback::DefaultBody(_) | Fallback::Fake => Outline::OnlyDelegates,
            Fallback::None | Fallback::ReturnSelf | Fallback::DeclaredSuccess(_) => Outline::OnlyFails,
        }
    }

    pub(crate) fn has_fallback(&self) -> bool {
        !matches!(self.fallback, Fallback::None)
    }

    /// Whether one runtime function can take the arguments, find the stub and produce its value, so that the
    /// generated body needs no branch of its own, such as one to call a default body.
    pub(crate) fn runtime_does_whole_call(&self) -> bool {
        !self.has_fallback()
            && self.call.output.is_stubbable()
            && !self.call.result_borrows_arguments()
            && self.call.parameters.len() <= RUNTIME_ARITY
            && self.call.parameters.iter().all(|parameter| matches!(parameter.given, Given::Subject))
    }

    /// Whether a single expression can pack up the call's arguments for the runtime, with no statement before
    /// or after it and no borrow of a local. An async method's future can then hold that value directly.
    /// Otherwise it holds a closure that does the packing, which is slower to compile.
    pub(crate) fn invocation_stands_alone(&self) -> bool {
        let needs_no_statement = |parameter: &Parameter| {
            parameter.is_given_as_declared()
                && !matches!(parameter.sight, Sight::Value { access: Access::Cow, .. })
        };
        self.runtime_does_whole_call()
            && matches!(self.method.self_passing, SelfPassing::Shared | SelfPassing::Mutable)
            && self.call.keys.is_empty()
            && self.call.parameters.iter().all(needs_no_statement)
    }

    /// Whether `self` contains a fake that may lack the `Send` or `Sync` that `future` needs, so that the
    /// compiler must be asked before the future holds `self`. There is no need to ask if the fake serves this
    /// method and the future need not be `Sync`, since the impl's bounds on the fake then suffice.
    pub(crate) fn holds_unbounded_fake(&self, future: &FuturePlan) -> bool {
        let is_bounded = matches!(self.fallback, Fallback::Fake) && !future.is_sync;
        self.is_backed && !self.method.is_static() && !is_bounded
    }
}
