//! Who serves a call of a method, and so which outline the method's body has. Both can differ between the
//! plain double and the backed one.

use proc_macro2::TokenStream;
use syn::Type;

use super::answer::RUNTIME_ARITY;
use super::call::Call;
use super::default_body::DefaultBody;
use super::future_plan::FuturePlan;
use super::method::Method;
use super::parameter::{Access, Given, Parameter, Sight};
use super::self_passing::SelfPassing;

/// Which of the two generated types an impl is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Implementor {
    PlainDouble,
    /// The double in front of a fake.
    BackedDouble,
}

/// The code in a method's body that serves a call which matches no stub.
#[derive(Clone, Copy)]
pub(crate) enum Fallback<'a> {
    /// The body has no such code. The runtime lets a command succeed if its result allows that, and fails any
    /// other call.
    None,
    DefaultBody(&'a DefaultBody),
    Fake,
    /// A builder method returns its own receiver.
    ReturnSelf,
    /// A command with `stubbed_as` makes the `()` or `Ok(())` of this declared result itself. The runtime
    /// cannot, since it knows only the stubbed type.
    DeclaredSuccess(&'a Type),
}

/// The overall form of a method's body.
pub(crate) enum Outline<'a> {
    /// The impl leaves the method out, so that the trait's default body stays.
    Inherited,
    /// The body is this compile error.
    Error(&'a TokenStream),
    /// A skipped method goes straight to its default body or its fake.
    OnlyDelegates,
    /// A skipped method with no default body or fake fails every call.
    OnlyFails,
    /// The body invokes the runtime as soon as the method is called.
    Immediate,
    /// The body returns one of the runtime's futures, which has the delegate's future inside if there is one.
    Future(&'a FuturePlan),
    /// The body returns either a future for the stub, or the delegate's own future as it is.
    StubbedOrDelegatedFuture,
}

/// The decisions about the body of one method, in the impl for one implementor.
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
        // A fake need not be `Send`, so a future that must be `Send` cannot hold a backed double.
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
            // If such a method returns a future, then that can only be the delegate's.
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

    /// Whether the runtime can get from the invocation to the stubbed value with no more code in the body.
    pub(crate) fn runtime_does_whole_call(&self) -> bool {
        !self.has_fallback()
            && self.call.output.is_stubbable()
            && !self.call.result_borrows_arguments()
            && self.call.parameters.len() <= RUNTIME_ARITY
            && self.call.parameters.iter().all(|parameter| matches!(parameter.given, Given::Subject))
    }

    /// Whether the invocation needs no statement before or after it, and borrows no local. A future can then
    /// hold the invocation itself, and not a closure that builds one.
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

    /// Whether a lazy `future` would hold a backed double whose fake is not known to be `Send` and `Sync`
    /// enough. The bounds on a fake cover only the methods that the fake serves, and no `Sync` future.
    pub(crate) fn holds_unbounded_fake(&self, future: &FuturePlan) -> bool {
        let is_bounded = matches!(self.fallback, Fallback::Fake) && !future.is_sync;
        self.is_backed && !self.method.is_static() && !is_bounded
    }
}
