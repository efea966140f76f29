//! Decides when the call of an async method takes place: at the future's first poll, or at once.

use proc_macro2::Ident;

use super::declared_future::{DeclaredFuture, FutureForm, MayHold};

/// The future that the double returns from a method.
pub(crate) struct FuturePlan {
    pub(crate) form: FutureForm,
    pub(crate) is_send: bool,
    pub(crate) is_sync: bool,
    pub(crate) start: Start,
    /// Whether a delegate's future can go inside one of the runtime's. If not, the delegate's future is
    /// returned as it is, and a command is recorded at the call.
    pub(crate) can_wrap_delegate: bool,
}

/// When the call of an async method is matched against the stubs and answered.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Start {
    /// At the first poll. Until then the future holds the arguments, and borrows `self`.
    Lazy,
    /// At the first poll. The future may not borrow `self`, so it holds a clone of the double's handle.
    Detached,
    /// The future must be `Send` or `Sync`. It starts at the first poll if the compiler finds that the
    /// arguments are so too, and otherwise at the call.
    LazyIfSend,
    /// At the call, so that the future holds no argument.
    Eager,
}

/// What bears on a future's plan, apart from the future's declared type.
pub(super) struct CallFacts<'a> {
    /// Whether the method has a default body or a fake, which may do something before it returns its future.
    pub(super) has_delegate: bool,
    /// Whether the output borrows from an argument. Such an output cannot wait in an erased slot, so it has
    /// to be made when the future is polled.
    pub(super) result_borrows_arguments: bool,
    /// Whether the macro can tell that the receiver and all the arguments are `Send` and `Sync`.
    pub(super) is_known_send: bool,
    /// Whether the output has a type parameter, which need not live as long as a box around the future must.
    pub(super) output_is_generic: bool,
    pub(super) has_stubbed_as: bool,
    /// Tells whether the arguments borrow for no lifetime but the given one.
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

/// The start of a future whose lifetime allows it to hold the arguments, so that only `Send` and `Sync` can
/// stand in the way of a lazy one.
fn start_if_it_may_hold_everything(declared: &DeclaredFuture, facts: &CallFacts<'_>) -> Start {
    let must_be_thread_safe = declared.is_send || declared.is_sync;
    if !must_be_thread_safe || facts.is_known_send {
        Start::Lazy
    } else if !facts.result_borrows_arguments {
        Start::LazyIfSend
    } else if declared.is_sync {
        // The compiler cannot be left to choose, because an answer's signature depends on the choice.
        Start::Eager
    } else {
        Start::Lazy
    }
}
