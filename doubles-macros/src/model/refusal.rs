//! Which methods a test may not stub or verify, and why. Each such *refusal* becomes a compile error.

use super::method::Method;
use super::output::Unstubbable;

/// Whether a test names a method after `stub(&double)` or after `verify(&double)`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ChainMode {
    Stub,
    Verify,
}

/// What was passed to `stub` or `verify`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ChainScope {
    /// The test passed a double, as in `stub(&double)`.
    Instance,
    /// The test passed the result of `StoreDouble::statics()`, to reach the methods that have no receiver.
    Statics,
}

/// Why stubbing or verifying a method does not compile.
#[derive(Clone, Copy)]
pub(crate) enum Refusal {
    /// The trait is marked `#[double(managed)]`, which forbids verifying any of its methods.
    Managed,
    /// A query cannot be verified.
    Query,
    /// The method has no receiver, and the test passed a double and not its `statics()`.
    NoReceiver,
    Unstubbable(Unstubbable),
}

impl Refusal {
    /// Why a test may not stub or verify `method`, or `None` if it may. `mode` says which of the two it
    /// tries, and `scope` whether it passes a double or the double's `statics()`.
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
