//! A call on its way through a double: find its stub, record it, and tell the method what to do.

mod either;
mod future;
mod scope;
mod success;

use std::any::Any;
use std::panic::Location;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64};

use crate::argument::{Argument, Kept};
use crate::handle::{Handle, Role, Shared};
use crate::held::{Held, Loan};
use crate::matcher::all_accept;
use crate::record::Entry;
use crate::report::{self, Cause, FailedCall};
use crate::stub::{Reply, Stub};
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

impl Handle {
    #[track_caller]
    pub fn call<'a>(
        &'a self,
        method: usize,
        keys: &[Key],
        arguments: &mut [&mut dyn Argument],
        fallback: Fallback<'_>,
    ) -> Call<'a> {
        self.call_at(&mut Moment::Now, method, keys, arguments, fallback)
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
        let double = &*self.0;
        let (plan, function) = match double.plan(method, keys, arguments, &fallback) {
            Ok(planned) => planned,
            Err(cause) => {
                double.fail(report::failed_call(&FailedCall { double, method, keys, arguments, cause }))
            }
        };
        let mut entry = None;
        if double.table.methods[method].recorded {
            let may_move = !matches!(plan, Plan::Answer(_) | Plan::FallThrough);
            entry = Some(double.entry(method, keys, arguments, may_move));
        }
        let scope = match (plan, fallback, &entry) {
            (Plan::FallThrough, Fallback::Default(scope), Some(entry)) => Some((scope, Arc::clone(entry))),
            _ => None,
        };
        match (moment, entry) {
            (Moment::Now, None) => {}
            (Moment::Now, Some(entry)) => double.commit(entry),
            (early, entry) => early.defer(self, method, entry),
        }
        if let Some((scope, entry)) = scope {
            scope.enter(self, entry);
        }
        Call { function, plan, double, method }
    }

    /// A call of a `skip` method that nothing serves.
    #[track_caller]
    pub fn skipped<R>(&self, method: usize) -> R {
        self.0.fail(report::skipped(self.method(method)))
    }
}

impl Shared {
    fn plan(
        &self,
        method: usize,
        keys: &[Key],
        arguments: &[&mut dyn Argument],
        fallback: &Fallback<'_>,
    ) -> Result<(Plan<'_>, &dyn Any), Cause<'_>> {
        let mut doubt = None;
        let mut matches = |stub: &Stub| {
            if !keys.is_empty() && stub.keys != keys {
                return false;
            }
            match all_accept(&stub.matchers, arguments) {
                Ok(accepted) => accepted,
                Err(undecided) => {
                    doubt = Some(undecided);
                    true
                }
            }
        };
        let stub = match self.stubs(method) {
            Some(stubs) => stubs.newest(&mut matches),
            None => None,
        };
        match (stub, doubt) {
            (Some(stub), Some((position, doubt))) => Err(Cause::Undecided(stub, position, doubt)),
            (Some(stub), None) => match (stub.reply.claim(), &stub.reply) {
                (Ok(Some(source)), Reply::Answer(_)) => Ok((Plan::Answer(&source.held), &*source.function)),
                (Ok(Some(source)), _) => Ok((Plan::Value(&source.held), &*source.function)),
                (Ok(None), _) => Ok((Plan::Pending, &())),
                (Err(refusal), _) => Err(Cause::Refused(stub, refusal)),
            },
            (None, _) => match (self.role, fallback) {
                (Role::Dummy, _) => Err(Cause::Dummy),
                (_, Fallback::Default(_) | Fallback::Fake) => Ok((Plan::FallThrough, &())),
                (Role::Unheld, _) => Err(Cause::Unheld),
                (Role::Ordinary, Fallback::Succeed(function)) => Ok((Plan::Succeed, *function)),
                (Role::Ordinary, _) => Err(Cause::NoStub),
            },
        }
    }

    fn entry(
        &self,
        index: usize,
        keys: &[Key],
        mut live: &mut [&mut dyn Argument],
        may_move: bool,
    ) -> Arc<Entry> {
        let mut arguments = Vec::with_capacity(live.len());
        while let [first, rest @ ..] = live {
            arguments.push(Kept::new(*first, may_move));
            live = rest;
        }
        Arc::new(Entry {
            method: &self.table.methods[index],
            index,
            keys: if keys.is_empty() { Vec::new() } else { keys.to_vec() },
            arguments,
            order: AtomicU64::new(0),
            verified: AtomicBool::new(false),
            superseded: AtomicBool::new(false),
        })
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

    /// The same, where it is good for one call.
    pub fn take<T: 'static>(self) -> T {
        self.loan().take()
    }
}
