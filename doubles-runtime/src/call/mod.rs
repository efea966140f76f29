//! A call on its way through a double: find its stub, record it, and tell the method what to do.

mod either;
mod scope;
mod success;

use std::any::Any;
use std::mem::replace;
use std::panic::Location;
use std::sync::Arc;

use crate::argument::Argument;
use crate::future::{Deferred, Moment, Step, Waiting, fill};
use crate::handle::{Handle, Role, Shared};
use crate::held::{Held, Loan};
use crate::record::Entry;
use crate::report::{self, Cause, FailedCall};
use crate::stub::Found;
use crate::table::Key;

pub use either::{Either, Nobody};
pub use scope::Scope;
pub use success::Success;

/// What serves a call that matches no stub.
pub enum Fallback<'a> {
    Nothing,
    /// From [`Success`]: the function that makes `()` or `Ok(())`.
    Succeed(&'static dyn Any),
    /// A default body, which runs inside the scope.
    Default(&'a mut Scope),
    Fake,
    /// The method cannot use a stub, so this is all that can serve it.
    Only(&'a mut Fallback<'a>),
}

/// The runtime's decision. It has no destructor, which keeps the generated methods small.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    /// For an answer, a function of the `Call` and the arguments. For a value, of the `Call` alone.
    pub function: &'a dyn Any,
    /// Where the output goes, if the method returns a future.
    pub(crate) slot: &'a dyn Any,
    plan: Plan<'a>,
    double: &'a Shared,
    method: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum Plan<'a> {
    Value(&'a Held),
    Answer(&'a Held),
    Pending,
    Succeed,
    FallThrough,
}

// Tests run unoptimised, so the path of a call has few layers and no iterators, and its steps
// are `#[inline(always)]`, which works even there.
impl Handle {
    #[track_caller]
    pub fn call<'a>(
        &'a self,
        method: usize,
        keys: &[Key],
        arguments: &mut [&mut dyn Argument],
        fallback: Fallback<'_>,
    ) -> Call<'a> {
        let call = self.0.decide(method, keys, arguments, &fallback, &());
        if call.double.table.methods[method].recorded {
            self.record(None, &call, keys, arguments, fallback);
        }
        call
    }

    /// For a method that returns a future, whose command may be recorded later than it is answered.
    #[track_caller]
    pub fn call_at<'a, 's: 'a>(
        &'a self,
        moment: &mut Moment<'s>,
        method: usize,
        keys: &[Key],
        arguments: &mut [&mut dyn Argument],
        fallback: Fallback<'_>,
    ) -> Call<'a> {
        let call = self.0.decide(method, keys, arguments, &fallback, moment.slot);
        if let Some(deferred) = &mut moment.deferred {
            *deferred = Some(Deferred { double: self.clone(), method, entry: None });
        }
        if call.double.table.methods[method].recorded {
            self.record(moment.deferred.as_mut().and_then(Option::as_mut), &call, keys, arguments, fallback);
        }
        call
    }

    fn record(
        &self,
        mut deferred: Option<&mut Deferred>,
        call: &Call<'_>,
        keys: &[Key],
        arguments: &mut [&mut dyn Argument],
        fallback: Fallback<'_>,
    ) {
        let may_move = !matches!(call.plan, Plan::Answer(_) | Plan::FallThrough);
        let entry = Entry::new(&call.double.table.methods[call.method], keys, arguments, may_move);
        let mut commit = |entry| match &mut deferred {
            None => call.double.commit(entry),
            Some(deferred) => deferred.entry = Some(entry),
        };
        let fallback =
            if let Fallback::Only(only) = fallback { replace(only, Fallback::Nothing) } else { fallback };
        match (call.plan, fallback) {
            (Plan::FallThrough, Fallback::Default(scope)) => {
                commit(Arc::clone(&entry));
                scope.enter(self, entry);
            }
            _ => commit(entry),
        }
    }

    /// A call of a `skip` method that nothing serves.
    #[track_caller]
    pub fn skipped<R>(&self, method: usize) -> R {
        self.0.fail(report::skipped(self.method(method)))
    }
}

impl Shared {
    #[inline(always)]
    #[track_caller]
    fn decide<'a>(
        &'a self,
        method: usize,
        keys: &[Key],
        arguments: &[&mut dyn Argument],
        fallback: &Fallback<'_>,
        slot: &'a dyn Any,
    ) -> Call<'a> {
        let cause = match self.stubs[method].find(keys, arguments) {
            Found::Stub(stub) if matches!(fallback, Fallback::Only(_)) => Cause::Backed(stub),
            Found::Stub(stub) => match stub.reply.claim() {
                Ok((plan, function)) => return Call { function, slot, plan, double: self, method },
                Err(refusal) => Cause::Refused(stub, refusal),
            },
            Found::Undecided(stub, position, doubt) => Cause::Undecided(stub, position, doubt),
            Found::Nothing => match self.fall_back(fallback) {
                Ok((plan, function)) => return Call { function, slot, plan, double: self, method },
                Err(cause) => cause,
            },
        };
        self.fail(report::failed_call(&FailedCall { double: self, method, keys, arguments, cause }))
    }

    fn fall_back(
        &self,
        fallback: &Fallback<'_>,
    ) -> Result<(Plan<'static>, &'static dyn Any), Cause<'static>> {
        match (self.role, fallback) {
            (Role::Dummy, _) => Err(Cause::Dummy),
            (Role::Ordinary, Fallback::Only(Fallback::Nothing)) => Err(Cause::Unstubbable),
            (_, Fallback::Only(fallback)) => self.fall_back(fallback),
            (_, Fallback::Default(_) | Fallback::Fake) => Ok((Plan::FallThrough, &())),
            (Role::Unheld, _) => Err(Cause::Unheld),
            (Role::Ordinary, Fallback::Succeed(function)) => Ok((Plan::Succeed, *function)),
            (Role::Ordinary, Fallback::Nothing) => Err(Cause::NoStub),
        }
    }

    pub(crate) fn commit(&self, entry: Arc<Entry>) {
        scope::supersede(self);
        self.record.push(entry);
    }

    /// Fails a call, and remembers it in case the panic is swallowed.
    #[track_caller]
    pub(crate) fn fail(&self, message: String) -> ! {
        self.record.remember(format!("at {}:\n{message}", Location::caller()));
        report::fail(&message)
    }
}

impl<'a> Call<'a> {
    /// Whether the default body or the fake is to serve this call.
    pub fn falls_through(self) -> bool {
        matches!(self.plan, Plan::FallThrough)
    }

    /// The result of a call that has no answer to run.
    #[track_caller]
    pub fn value<R: 'static>(&self) -> R {
        match self.function.downcast_ref::<fn(Call<'_>) -> R>() {
            Some(give) => give(*self),
            None => self.mistyped(),
        }
    }

    /// [`value`](Self::value) for an async method.
    #[track_caller]
    pub fn step(self) -> Step {
        match (self.plan, self.function.downcast_ref::<fn(Call<'_>)>()) {
            (Plan::Pending, _) => return Step::Wait(Waiting::forever()),
            (_, Some(fill_slot)) => fill_slot(self),
            (_, None) => self.mistyped(),
        }
        Step::Done
    }

    /// The step of a call that went through although its method cannot be stubbed.
    pub fn passed(self) -> Step {
        fill(self.slot, ());
        Step::Done
    }

    #[track_caller]
    fn mistyped(&self) -> ! {
        self.double.fail(report::mistyped(&self.double.table.methods[self.method]))
    }

    /// The stub's value or closure.
    pub fn loan(self) -> Loan<'a> {
        match self.plan {
            Plan::Value(held) | Plan::Answer(held) => held.lend(),
            Plan::Pending | Plan::Succeed | Plan::FallThrough => unreachable!(),
        }
    }

    /// The stub's value, if it needs no loan.
    pub(crate) fn shared(&self) -> Option<&'a dyn Any> {
        if let Plan::Value(held) = self.plan { held.shared() } else { None }
    }

    /// The stub's value or closure, where it is good for one call.
    pub fn take<T: 'static>(self) -> T {
        self.loan().take()
    }
}
