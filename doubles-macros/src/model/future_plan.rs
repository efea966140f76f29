//! Decides when an async method looks for its stub: at the future's first poll, or as soon as the method is
//! called.

use proc_macro2::Ident;

use super::declared_future::{DeclaredFuture, FutureForm, MayHold};

/// The future that the double returns from a method.
pub(crate) struct FuturePlan {
    pub(crate) form: FutureForm,
    pub(crate) is_send: bool,
    pub(crate) is_sync: bool,
    pub(crate) start: Start,
    /// Whether the method's result type allows a runtime future to wrap the future of a default body or a
    /// fake. If not, their future is returned as it is. The double then cannot see the first poll, so it
    /// records a command as soon as the method is called.
    pub(crate) can_wrap_delegate: bool,
}

/// When the call of an async method is matched against the stubs and answered.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Start {
    /// The future looks for a stub at its first poll. Until then it holds the arguments, and borrows `self`.
    Lazy,
    /// The future looks for a stub at its first poll. Its type does not let it borrow `self`, so it holds its
    /// own `Arc` of the double's stubs and recorded calls.
    Detached,
    /// For a future that must be `Send` or `Sync`. If the compiler finds that the arguments are so too, the
    /// future holds them and looks for a stub at its first poll. If not, the stub is looked for as soon as
    /// the method is called.
    LazyIfSend,
    /// The stub is looked for as soon as the method is called, so that the future need not hold the
    /// arguments.
    Eager,
}

/// The facts about an async method, other than its future's declared type, that decide what future the double
/// returns and when that future looks for a stub.
pub(super) struct CallFacts<'a> {
    /// Whether the method has a default body or a fake, which may do something before it returns its future.
    pub(super) has_delegate: bool,
    /// Whether the output borrows from an argument. An output that is made before the first poll is stored as
    /// `dyn Any`, which cannot borrow. So a borrowing output has to be made during a poll.
    pub(super) result_borrows_arguments: bool,
    /// Whether the macro can tell that the receiver and all the arguments are `Send` and `Sync`.
    pub(super) is_known_send: bool,
    /// Whether the output has a type parameter that may not be `'static`. A wrapper around a future with that
    /// output may then not live long enough for the method's result, such as a `Box<dyn Future + 'a>`.
    pub(super) output_is_generic: bool,
    pub(super) has_stubbed_as: bool,
    /// Called with a lifetime such as `'a`, tells whether the method's arguments borrow for no other
    /// lifetime, so that a future with the bound `+ 'a` can hold them.
    pub(super) arguments_only_borrow_for: &'a dyn Fn(&Ident) -> bool,
}

impl FuturePlan {
    pub(super) fn new(declared: &DeclaredFuture, facts: &CallFacts<'_>) -> Self {
        let can_wrap_delegate = declared.is_async_fn
            || !facts.output_is_generic
            || (facts.has_stubbed_as && declared.form == FutureForm::Opaque)
            || matches!(declared.may_hold, MayHold::Everything);
        Self {
            form: declared.form,
            is_send: declared.is_send,
            is_sync: declared.is_sync,
            start: start(declared, facts),
            can_wrap_delegate,
        }
    }
}

fn start(declared: &DeclaredFuture, facts: &CallFacts<'_>) -> Start {
    if facts.has_delegate && !declared.is_async_fn {
        return Start::Eager;
    }
    match &declared.may_hold {
        MayHold::Everything => start_if_it_may_hold_everything(declared, facts),
        MayHold::BorrowsFor(lifetime)
            if facts.result_borrows_arguments && (facts.arguments_only_borrow_for)(lifetime) =>
        {
            Start::Detached
        }
        MayHold::BorrowsFor(_) | MayHold::Nothing => Start::Eager,
    }
}

/// Decides when a future looks for its stub, given that its lifetime allows it to hold the arguments. It
/// waits for its first poll, unless it must be `Send` or `Sync` and the arguments may not be.
fn start_if_it_may_hold_everything(declared: &DeclaredFuture, facts: &CallFacts<'_>) -> Start {
    let must_be_thread_safe = declared.is_send || declared.is_sync;
    if !must_be_thread_safe || facts.is_known_send {
        Start::Lazy
    } else if !facts.result_borrows_arguments {
        Start::LazyIfSend
    } else if declared.is_sync {
        // An answer may return a borrow of an argument only if the future waits for its first poll. So to
        // write the answer's signature, the macro must know whether the future waits, and cannot leave that
        // to the compiler as `LazyIfSend` does.
        Start::Eager
    } else {
        Start::Lazy
    }
}
