//! Deciding a call: find its stub or its fallback, and record it.

use std::any::Any;
use std::sync::Arc;

use super::{Call, Plan, Scope};
use crate::argument::Argument;
use crate::future::{Deferred, Moment};
use crate::handle::{Handle, Role};
use crate::record::Entry;
use crate::report::{self, Cause, FailedCall};
use crate::stub::{Found, Function};
use crate::table::Key;

/// All that the runtime needs to know of a call, apart from its arguments.
pub struct Site<'a> {
    handle: &'a Handle,
    method: usize,
    keys: &'a [Key],
    fallback: Fallback<'a>,
    is_stubbable: bool,
}

/// What serves a call that matches no stub.
enum Fallback<'a> {
    Nothing,
    /// The function that makes `()` or `Ok(())`.
    Succeed(Function),
    /// A default body, which runs inside the scope.
    Default(&'a mut Scope),
    Fake,
}

impl Handle {
    pub fn __site(&self, method: usize) -> Site<'_> {
        Site { handle: self, method, keys: &[], fallback: Fallback::Nothing, is_stubbable: true }
    }

    /// A call of a `skip` method that nothing serves.
    #[track_caller]
    pub fn __skipped<R>(&self, method: usize) -> R {
        self.0.fail(method, report::skipped(self.method(method)))
    }
}

impl<'a> Site<'a> {
    pub fn keyed(self, keys: &'a [Key]) -> Self {
        Self { keys, ..self }
    }

    pub fn unstubbable(self) -> Self {
        Self { is_stubbable: false, ..self }
    }

    pub fn or_default(self, scope: &'a mut Scope) -> Self {
        Self { fallback: Fallback::Default(scope), ..self }
    }

    pub fn or_fake(self) -> Self {
        Self { fallback: Fallback::Fake, ..self }
    }

    pub(super) fn or_succeed(self, function: Function) -> Self {
        Self { fallback: Fallback::Succeed(function), ..self }
    }

    // Tests run unoptimised, so the path of a call has few layers and no iterators, and its steps
    // are `#[inline(always)]`, which works even there.
    #[track_caller]
    pub fn decide<'c>(
        &'c mut self,
        moment: Option<&'c mut Moment<'_>>,
        arguments: &mut [&mut dyn Argument],
    ) -> Call<'c> {
        let (double, method) = (&*self.handle.0, self.method);
        let (plan, function) = match double.stubs[method].find(self.keys, arguments) {
            Some(Found::Stub(stub)) if self.is_stubbable => match stub.reply.claim() {
                Ok(planned) => planned,
                Err(refusal) => self.fail(arguments, Cause::Refused(stub, refusal)),
            },
            Some(Found::Stub(stub)) => self.fail(arguments, Cause::Backed(stub)),
            Some(Found::Undecided(stub, position, doubt)) => {
                self.fail(arguments, Cause::Undecided(stub, position, doubt))
            }
            None => self.fall_back(arguments),
        };
        let (slot, deferred): (&dyn Any, _) = match moment {
            None => (&(), None),
            Some(Moment { slot, deferred: None }) => (*slot, None),
            Some(Moment { slot, deferred: Some(deferred) }) => {
                (*slot, Some(deferred.insert(Deferred { double: self.handle.clone(), method, entry: None })))
            }
        };
        if double.methods[method].recorded {
            self.record(plan, arguments, deferred);
        }
        Call { function, slot, plan, double, method }
    }

    #[track_caller]
    fn fall_back(&self, arguments: &[&mut dyn Argument]) -> (Plan<'a>, &'a dyn Any) {
        let cause = match (self.handle.0.role, &self.fallback) {
            (Role::Dummy, _) => Cause::Dummy,
            (_, Fallback::Default(_) | Fallback::Fake) => return (Plan::FallThrough, &()),
            (Role::Unheld, _) => Cause::Unheld,
            (Role::Ordinary, Fallback::Succeed(function)) => return (Plan::Succeed, *function),
            (Role::Ordinary, Fallback::Nothing) if self.is_stubbable => Cause::NoStub,
            (Role::Ordinary, Fallback::Nothing) => Cause::Unstubbable,
        };
        self.fail(arguments, cause)
    }

    #[track_caller]
    fn fail(&self, arguments: &[&mut dyn Argument], cause: Cause<'_>) -> ! {
        let (double, method) = (&*self.handle.0, self.method);
        double.fail(
            method,
            report::failed_call(&FailedCall { double, method, keys: self.keys, arguments, cause }),
        )
    }

    /// An eager future's command is left in `deferred` until its first poll.
    fn record(
        &mut self,
        plan: Plan<'_>,
        arguments: &mut [&mut dyn Argument],
        deferred: Option<&mut Deferred>,
    ) {
        let (double, may_move) = (&*self.handle.0, !matches!(plan, Plan::Answer(_) | Plan::FallThrough));
        let entry = Entry::new(&double.methods[self.method], self.keys, arguments, may_move);
        let body = match (plan, &mut self.fallback) {
            (Plan::FallThrough, Fallback::Default(scope)) => Some((scope, Arc::clone(&entry))),
            _ => None,
        };
        match deferred {
            None => double.commit(entry),
            Some(deferred) => deferred.entry = Some(entry),
        }
        if let Some((scope, entry)) = body {
            scope.enter(self.handle, entry);
        }
    }
}
