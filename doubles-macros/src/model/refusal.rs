//! Which methods a test may not stub or verify, and why. Each such *refusal* becomes a compile error.

use super::method::Method;
use super::output::Unstubbable;

/// Whether a chain was started by `stub` or by `verify`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ChainMode {
    Stub,
    Verify,
}

/// What was passed to `stub` or `verify`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ChainScope {
    /// A double.
    Instance,
    /// The result of a double's `statics()`, which reaches the methods that have no receiver.
    Statics,
}

/// Why stubbing or verifying a method does not compile.
#[derive(Clone, Copy)]
pub(crate) enum Refusal {
    /// No method of a `managed` dependency can be verified.
    Managed,
    /// A query cannot be verified.
    Query,
    /// The method has no receiver, and the test passed a double and not its `statics()`.
    NoReceiver,
    Unstubbable(Unstubbable),
}

impl Refusal {
    /// `None` if a chain of this mode and scope accepts the method.
    pub(crate) fn of(method: &Method, mode: ChainMode, scope: ChainScope) -> Option<Self> {
        match (mode, &method.call.output.stubbed) {
            (ChainMode::Verify, _) if method.managed_trait.is_some() => Some(Self::Managed),
            _ if method.is_skipped => Some(Self::Unstubbable(Unstubbable::Skipped)),
            (ChainMode::Verify, _) if method.is_query() => Some(Self::Query),
            (ChainMode::Stub, Err(reason)) => Some(Self::Unstubbable(*reason)),
            _ if method.is_static() && scope == ChainScope::Instance => Some(Self::NoReceiver),
            _ => None,
        }
    }
}
