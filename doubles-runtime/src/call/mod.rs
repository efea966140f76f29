//! A call on its way through a double: find its stub, record it, and tell the method what to do.

mod either;
mod future;
mod scope;
mod success;

use std::any::Any;
use std::panic::Location;
use std::sync::Arc;

use crate::argument::Argument;
use crate::handle::{Handle, Role, Shared};
use crate::held::{Held, Loan};
use crate::matcher::all_accept;
use crate::record::Entry;
use crate::report::{self, Cause, FailedCall};
use crate::stub::Reply;
use crate::table::Key;

pub use either::{Either, Nobody};
pub use future::{Moment, Sending, Step, Waiting, boxed, boxed_local, lazy, then};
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
}

/// The runtime's decision. It has no destructor, which keeps the generated methods small.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    /// For an answer, a `fn(Call, arguments…) -> result`. For a value, a `fn(Call) -> result`.
    pub function: &'a dyn Any,
    plan: Plan<'a>,
    double: &'a Shared,
    method: usize,
}

#[derive(Clone, Copy)]
enum Plan<'a> {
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
        let call = self.0.decide(method, keys, arguments, &fallback);
        if call.double.table.methods[method].recorded {
            self.record(&mut Moment::Now, &call, keys, arguments, fallback);
        }
        call
    }

    /// For a method that returns a future, whose command may be recorded later than it is answered.
    #[track_caller]
    pub fn call_at<'a>(
        &'a self,
        moment: &mut Moment,
        method: usize,
        keys: &[Key],
        arguments: &mut [&mut dyn Argument],
        fallback: Fallback<'_>,
    ) -> Call<'a> {
        let call = self.0.decide(method, keys, arguments, &fallback);
        if call.double.table.methods[method].recorded {
            self.record(moment, &call, keys, arguments, fallback);
        } else if let Moment::FirstPoll(_) = moment {
            moment.defer(self, method, None);
        }
        call
    }

    fn record(
        &self,
        moment: &mut Moment,
        call: &Call<'_>,
        keys: &[Key],
        arguments: &mut [&mut dyn Argument],
        fallback: Fallback<'_>,
    ) {
        let may_move = !matches!(call.plan, Plan::Answer(_) | Plan::FallThrough);
        let entry = Entry::new(&call.double.table.methods[call.method], keys, arguments, may_move);
        let mut commit = |entry| match moment {
            Moment::Now => call.double.commit(entry),
            Moment::FirstPoll(_) => moment.defer(self, call.method, Some(entry)),
        };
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
    fn decide(
        &self,
        method: usize,
        keys: &[Key],
        arguments: &[&mut dyn Argument],
        fallback: &Fallback<'_>,
    ) -> Call<'_> {
        let mut verdict = Ok(false);
        let stub = self.stubs[method].newest(&mut |stub| {
            if matches!(keys, []) || stub.keys == keys {
                verdict = all_accept(&stub.matchers, arguments);
            }
            !matches!(verdict, Ok(false))
        });
        let message =
            |cause| report::failed_call(&FailedCall { double: self, method, keys, arguments, cause });
        let (plan, function): (_, &dyn Any) = match (stub, verdict) {
            (Some(stub), Err((position, doubt))) => {
                self.fail(message(Cause::Undecided(stub, position, doubt)))
            }
            (Some(stub), Ok(_)) => match (stub.reply.claim(), &stub.reply) {
                (Ok(Some(source)), Reply::Answer(_)) => (Plan::Answer(&source.held), &*source.function),
                (Ok(Some(source)), _) => (Plan::Value(&source.held), &*source.function),
                (Ok(None), _) => (Plan::Pending, &()),
                (Err(refusal), _) => self.fail(message(Cause::Refused(stub, refusal))),
            },
            (None, _) => match (self.role, fallback) {
                (Role::Dummy, _) => self.fail(message(Cause::Dummy)),
                (_, Fallback::Default(_) | Fallback::Fake) => (Plan::FallThrough, &()),
                (Role::Unheld, _) => self.fail(message(Cause::Unheld)),
                (Role::Ordinary, Fallback::Succeed(function)) => (Plan::Succeed, *function),
                (Role::Ordinary, _) => self.fail(message(Cause::NoStub)),
            },
        };
        Call { function, plan, double: self, method }
    }

    fn commit(&self, entry: Arc<Entry>) {
        scope::supersede(self);
        self.record.push(entry);
    }

    /// Fails a call, and remembers it in case the panic is swallowed.
    #[track_caller]
    fn fail(&self, message: String) -> ! {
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
    pub fn value<R: 'static>(self) -> R {
        match self.function.downcast_ref::<fn(Call<'_>) -> R>() {
            Some(give) => give(self),
            None => self.mistyped(),
        }
    }

    /// [`value`](Self::value) for an async method.
    #[track_caller]
    pub fn step<R: 'static>(self) -> Step<R> {
        match self.plan {
            Plan::Pending => Step::Wait(Waiting::forever()),
            _ => Step::Ready(self.value()),
        }
    }

    #[track_caller]
    fn mistyped(self) -> ! {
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
