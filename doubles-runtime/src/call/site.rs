//! Deciding how to serve a call, with a matching stub or without one, and recording the call if it is a
//! command.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::fail::{describe_call, fail_call};
use super::planned::Call;
use super::scope::{CallEffects, Scope};
use crate::argument::{Argument, KeepBy};
use crate::failure::{Cause, is_unwinding};
use crate::matcher::all_accept;
use crate::signature::GenericKey;
use crate::state::{ErasedFunction, Handle, Plan, RecordedCall, Role, Stub, UserCode};

/// A description of one call, apart from its arguments: which method of which double is called, with which
/// generic arguments, and what serves the call if no stub matches.
pub struct Site<'a> {
    double: &'a Handle,
    method: usize,
    keys: &'a [GenericKey],
    fallback: Fallback,
    is_stubbable: bool,
}

/// What serves a call that matches no stub.
#[derive(Clone, Copy)]
enum Fallback {
    Nothing,
    /// The call is a command that succeeds with no stub. The function makes its `()` or `Ok(())`.
    Succeed(ErasedFunction),
    DefaultBody,
    Fake,
}

/// How a call will be served, and the stub that said so. `stub` is `None` if no stub matched the call.
#[derive(Clone, Copy)]
struct Choice<'a> {
    plan: Plan<'a>,
    stub: Option<&'a Stub>,
}

impl<'a> Site<'a> {
    pub(super) fn new(double: &'a Handle, method: usize) -> Self {
        Self { double, method, keys: &[], fallback: Fallback::Nothing, is_stubbable: true }
    }

    /// Adds the generic arguments of a call of a generic method, so that a stub for `get::<u8>` does not
    /// serve `get::<u16>`.
    pub fn keyed(self, keys: &'a [GenericKey]) -> Self {
        Self { keys, ..self }
    }

    /// Marks this call as one whose result no stub can supply, as when the result has a type parameter that
    /// may not be `'static`. If a stub matches anyway, the call panics, to fail the test.
    pub fn unstubbable(self) -> Self {
        Self { is_stubbable: false, ..self }
    }

    pub fn or_default(self) -> Self {
        Self { fallback: Fallback::DefaultBody, ..self }
    }

    pub fn or_fake(self) -> Self {
        Self { fallback: Fallback::Fake, ..self }
    }

    pub(super) fn or_succeed(self, function: ErasedFunction) -> Self {
        Self { fallback: Fallback::Succeed(function), ..self }
    }

    /// Decides what will serve the call (a stub, a default body, a fake or a command's default success), and
    /// records the call if it is a command. Fails the test if nothing can serve it.
    #[track_caller]
    pub fn plan_call<'c>(
        &'c self,
        scope: &'c mut Scope<'_>,
        arguments: &mut [&mut dyn Argument],
    ) -> Call<'c> {
        let Self { double, method, .. } = *self;
        scope.enter(UserCode::new(double, method));
        let Choice { plan, stub } = self.plan_or_fail(arguments);
        let command = self.command_to_record(plan, scope, arguments);
        let panic = if let Plan::Panic(text) = plan { Some(text.to_owned()) } else { None };
        let mut effects =
            CallEffects { double: double.clone(), method, command, panic, calls_unpolled: None };
        if scope.is_eager {
            if let Some(stub) = stub {
                stub.calls_unpolled.fetch_add(1, Relaxed);
                effects.calls_unpolled = Some(Arc::clone(&stub.calls_unpolled));
            }
            scope.deferred_effects = Some(effects);
        } else {
            effects.apply();
        }
        Call { plan, slot: scope.slot, double, method }
    }

    /// Decides what will serve the call, or fails the test with a panic.
    ///
    /// If the thread is already unwinding, as when a `Drop` calls the double, a second panic would abort the
    /// process. So a call that would panic is then served by the method's default body, fake or default
    /// success, if the method has one.
    #[track_caller]
    fn plan_or_fail(&self, arguments: &[&mut dyn Argument]) -> Choice<'a> {
        let cause = match self.find_plan(arguments) {
            Ok(Choice { plan: plan @ Plan::Panic(_), stub }) if is_unwinding() => {
                return Choice { plan: self.fallback_plan().unwrap_or(plan), stub };
            }
            Ok(choice) => return choice,
            Err(cause) => cause,
        };
        let failure = describe_call(self.double, self.method, self.keys, arguments, cause);
        match self.fallback_plan() {
            Some(fallback) if is_unwinding() => {
                self.double.fail_unless_unwinding(&failure);
                Choice { plan: fallback, stub: None }
            }
            _ => fail_call(self.double, self.method, &*failure),
        }
    }

    /// Decides what will serve the call: the first stub that accepts it, or else the method's default body,
    /// its fake, or a command's default `()` or `Ok(())`. `Err` says why the double cannot serve the call.
    fn find_plan(&self, arguments: &[&mut dyn Argument]) -> Result<Choice<'a>, Cause> {
        let mut found = None;
        self.double.state.stubs[self.method].search(&mut |stub| {
            found = match self.offer_to(stub, arguments) {
                Ok(None) => return ControlFlow::Continue(()),
                Ok(Some(plan)) => Some(Ok(Choice { plan, stub: Some(stub) })),
                Err(cause) => Some(Err(cause)),
            };
            ControlFlow::Break(())
        });
        match found {
            Some(found) => found,
            None => Ok(Choice { plan: self.plan_without_stub()?, stub: None }),
        }
    }

    /// Tries one stub. If the stub matches, it counts the call as served, and this returns what the stub does
    /// for the call. `Ok(None)` if the stub does not match or has no calls left. `Err` says why the double
    /// cannot serve the call, as when the stub matches but an earlier call has taken its only value.
    fn offer_to(&self, stub: &'a Stub, arguments: &[&mut dyn Argument]) -> Result<Option<Plan<'a>>, Cause> {
        if stub.is_used_up() {
            return Ok(None);
        }
        let keys_agree = self.keys.is_empty() || stub.keys == self.keys;
        let verdict = if keys_agree { all_accept(&stub.matchers, arguments) } else { Ok(false) };
        let stub_at = stub.at;
        match verdict {
            Ok(false) => {
                stub.has_rejected_a_call.store(true, Relaxed);
                Ok(None)
            }
            Ok(true) if !self.is_stubbable => Err(Cause::Backed { stub_at }),
            Ok(true) => stub.claim().map_err(|why| Cause::CannotReply { stub_at, why }),
            Err((position, doubt)) => Err(Cause::Undecided { stub_at, position, doubt }),
        }
    }

    fn plan_without_stub(&self) -> Result<Plan<'a>, Cause> {
        match (self.double.state.role, self.fallback_plan()) {
            (Role::Dummy, _) => Err(Cause::Dummy),
            (Role::StaticsNotHeld, Some(Plan::Delegated)) => Ok(Plan::Delegated),
            (Role::StaticsNotHeld, _) => Err(Cause::StaticsNotHeld),
            (Role::Ordinary, Some(plan)) => Ok(plan),
            (Role::Ordinary, None) if self.is_stubbable => Err(Cause::NoStub),
            (Role::Ordinary, None) => Err(Cause::Unstubbable),
        }
    }

    fn fallback_plan(&self) -> Option<Plan<'a>> {
        match self.fallback {
            Fallback::Nothing => None,
            Fallback::Succeed(function) => Some(Plan::Succeed(function)),
            Fallback::DefaultBody | Fallback::Fake => Some(Plan::Delegated),
        }
    }

    /// Builds the entry that records this call, with its arguments copied or moved in. If an answer, a fake
    /// or a default body is about to serve the call, this also notes in `scope` that the thread is running
    /// that code for this entry. `None` for calls that are never recorded: queries, and all methods of a
    /// `managed` trait.
    fn command_to_record(
        &self,
        plan: Plan<'_>,
        scope: &mut Scope<'_>,
        arguments: &mut [&mut dyn Argument],
    ) -> Option<Arc<RecordedCall>> {
        let method = self.double.method(self.method);
        if !method.is_recorded {
            return None;
        }
        let is_served_by_user = matches!(plan, Plan::Answer { .. } | Plan::Delegated);
        let keep_by = if is_served_by_user { KeepBy::Copying } else { KeepBy::Moving };
        let command = Arc::new(RecordedCall::new(method, self.keys, arguments, keep_by));
        if is_served_by_user {
            let is_default_body = matches!((plan, self.fallback), (Plan::Delegated, Fallback::DefaultBody));
            scope.enter(UserCode::new(self.double, self.method).serving(&command, is_default_body));
        }
        Some(command)
    }
}
