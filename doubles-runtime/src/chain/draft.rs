//! A *draft* is a stub that has its method and its matchers, and still needs its *ending*: the last method,
//! such as `returns` or `answers`. Each ending erases the type of its value or closure and gives it to the
//! draft, which then adds the finished stub to the double.

use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use super::start::StartedChain;
use crate::failure::{Misuse, fail_unless_unwinding};
use crate::matcher::ErasedStubMatcher;
use crate::signature::{GenericKey, Method};
use crate::state::{ErasedFunction, Handle, Payload, Reply, Role, Stub, Usage};
use crate::value::{Held, Hold, HoldLocal, HoldLocked, HoldShared};

/// A stub that has its method and matchers, and still needs `returns`, `answers` or the like. Those methods
/// must move the parts out although they take only `&self`, because `returns` is reached through `Deref`.
/// That is why the parts are in a `Cell`.
///
/// `ManuallyDrop` saves build time. A draft sits inside many nested generic wrappers, and if it had a
/// destructor, rustc would compile one for each wrapper and each result type. Instead the outermost wrapper,
/// `Stubbing`, calls `drop_parts`.
pub struct Draft(ManuallyDrop<Cell<Option<DraftParts>>>);

struct DraftParts {
    chain: StartedChain,
    method: usize,
    keys: Vec<GenericKey>,
    matchers: Vec<ErasedStubMatcher>,
    /// The number given to `for_calls`.
    calls_to_serve: Option<usize>,
}

/// A type that `stub(&double).method(…)` can return, such as `Stubbing`. It wraps the unfinished stub, and
/// has the methods that finish it, such as `returns`.
pub trait Drafted {
    fn __drafted(draft: Draft) -> Self;
}

impl Draft {
    pub(super) fn new(
        mut chain: StartedChain,
        method: usize,
        keys: &[GenericKey],
        matchers: Vec<ErasedStubMatcher>,
    ) -> Self {
        chain.choose_method(method);
        let parts = DraftParts { chain, method, keys: keys.to_vec(), matchers, calls_to_serve: None };
        Self(ManuallyDrop::new(Cell::new(Some(parts))))
    }

    /// Makes the stub a queued one, which serves this many calls.
    #[track_caller]
    pub fn queue_for(&self, calls: usize) {
        let Some(mut parts) = self.0.take() else { return fail_unless_unwinding(&Misuse::EndedTwice) };
        if parts.calls_to_serve.replace(calls).is_some() {
            let double = &parts.chain.double;
            double.fail_unless_unwinding(&Misuse::QueuedTwice(double.method(parts.method)));
        }
        self.0.set(Some(parts));
    }

    /// Drops the unfinished stub. If the test never finished it with `returns` or the like, this fails the
    /// test.
    pub(super) fn drop_parts(&self) {
        self.0.take();
    }

    /// Adds the finished stub to its double. Fails the test instead if the stub cannot work, as with an empty
    /// `returns_in_order`, or a stub on a double made by `dummy()`, which must never be called.
    #[track_caller]
    pub(super) fn finish(&self, reply: Reply) {
        let Some(DraftParts { chain, method: index, keys, matchers, calls_to_serve }) = self.0.take() else {
            return fail_unless_unwinding(&Misuse::EndedTwice);
        };
        let StartedChain { double, guard } = chain;
        let at = guard.at;
        guard.disarm();
        let stub = Stub {
            keys,
            matchers,
            at,
            reply,
            calls_to_serve,
            calls_served: AtomicUsize::new(0),
            calls_unpolled: Arc::default(),
            has_rejected_a_call: AtomicBool::new(false),
        };
        match find_misuse(&double, double.method(index), &stub) {
            Some(misuse) => double.fail_unless_unwinding(&misuse),
            None => double.state.stubs[index].add(stub),
        }
    }

    #[track_caller]
    pub(super) fn finish_with_value(&self, value: Payload) {
        self.finish(Reply::Value(value));
    }

    #[track_caller]
    pub(super) fn finish_with_values(&self, values: Vec<Payload>) {
        self.finish(Reply::Values(values));
    }

    #[track_caller]
    fn finish_with_answer(&self, held: Held, function: ErasedFunction, usage: Usage) {
        self.finish(Reply::Answer(Payload { held, usage, function }));
    }
}

fn find_misuse(double: &Handle, method: &'static Method, stub: &Stub) -> Option<Misuse> {
    if double.state.role == Role::Dummy {
        return Some(Misuse::StubbedDummy { double: double.name(), method });
    }
    if matches!(&stub.reply, Reply::Values(values) if values.is_empty()) {
        return Some(Misuse::NoValues(method));
    }
    let calls = stub.calls_to_serve?;
    let mistake = stub.reply.check_queued(calls).err()?;
    Some(Misuse::Queue { method, calls, mistake })
}

/// The methods that finish a stub with an answer, one for each kind of closure. `function` is what a matching
/// call runs: it gets the stored closure back and calls it. Each kind is stored differently, so `function`
/// must get an `Fn` with `Loan::get`, an `FnMut` with `Loan::get_mut`, and an `FnOnce` with `Call::take`.
impl Draft {
    #[track_caller]
    pub fn finish_with_fn<F: Send + Sync + 'static>(&self, closure: F, function: ErasedFunction) {
        self.finish_with_answer(HoldShared::hold(closure), function, Usage::Concurrent);
    }

    #[track_caller]
    pub fn finish_with_local_fn<F: 'static>(&self, closure: F, function: ErasedFunction) {
        self.finish_with_answer(HoldLocal::hold(closure), function, Usage::Concurrent);
    }

    #[track_caller]
    pub fn finish_with_fn_mut<F: Send + 'static>(&self, closure: F, function: ErasedFunction) {
        self.finish_with_answer(HoldLocked::hold(RefCell::new(closure)), function, Usage::OneAtATime);
    }

    #[track_caller]
    pub fn finish_with_local_fn_mut<F: 'static>(&self, closure: F, function: ErasedFunction) {
        self.finish_with_answer(HoldLocal::hold(RefCell::new(closure)), function, Usage::OneAtATime);
    }

    #[track_caller]
    pub fn finish_with_fn_once<F: Send + 'static>(&self, closure: F, function: ErasedFunction) {
        self.finish_with_answer(HoldLocked::hold(Cell::new(Some(closure))), function, Usage::Once);
    }
}
