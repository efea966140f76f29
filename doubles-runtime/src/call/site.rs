//! Deciding a call: find its stub or its fallback, and record it.

use std::sync::Arc;
use std::thread::panicking;

use super::decided::Call;
use super::scope::{CallEffects, Scope};
use crate::argument::{Argument, KeepBy};
use crate::failure::{Cause, Unserved};
use crate::matcher::all_accept;
use crate::signature::GenericKey;
use crate::state::{Function, Handle, Plan, RecordedCall, Role, UserCode};

/// All that the runtime needs to know of a call, apart from its arguments.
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
    /// The function that makes `()` or `Ok(())`.
    Succeed(Function),
    DefaultBody,
    Fake,
}

impl Handle {
    pub fn __site(&self, method: usize) -> Site<'_> {
        Site { double: self, method, keys: &[], fallback: Fallback::Nothing, is_stubbable: true }
    }

    /// A call of a `skip` method that nothing serves.
    #[track_caller]
    pub fn __skipped<R>(&self, method: usize) -> R {
        self.fail_call(method, &Unserved::Skipped(self.method(method)))
    }

    /// The same, for a method that returns nothing.
    #[track_caller]
    pub fn __skipped_unit(&self, method: usize) {
        match panicking() {
            true => self.fail_unless_panicking(&Unserved::Skipped(self.method(method))),
            false => self.__skipped(method),
        }
    }
}

impl<'a> Site<'a> {
    pub fn keyed(self, keys: &'a [GenericKey]) -> Self {
        Self { keys, ..self }
    }

    pub fn unstubbable(self) -> Self {
        Self { is_stubbable: false, ..self }
    }

    pub fn or_default(self) -> Self {
        Self { fallback: Fallback::DefaultBody, ..self }
    }

    pub fn or_fake(self) -> Self {
        Self { fallback: Fallback::Fake, ..self }
    }

    pub(super) fn or_succeed(self, function: Function) -> Self {
        Self { fallback: Fallback::Succeed(function), ..self }
    }

    #[track_caller]
    pub fn decide<'c>(&'c self, scope: &'c mut Scope<'_>, arguments: &mut [&mut dyn Argument]) -> Call<'c> {
        let Self { double, method, .. } = *self;
        scope.enter(UserCode::new(double, method));
        let plan = match (self.plan(arguments), self.fallback()) {
            // A second panic would abort the process, so a call that can go on does.
            (Ok(Plan::Panic(_)), Some(fallback)) if panicking() => fallback,
            (Ok(plan), _) => plan,
            (Err(cause), Some(fallback)) if panicking() => {
                double.fail_unless_panicking(&double.failed_call(method, self.keys, arguments, cause));
                fallback
            }
            (Err(cause), _) => {
                double.fail_call(method, &double.failed_call(method, self.keys, arguments, cause))
            }
        };
        let entry = self.entry(plan, scope, arguments);
        let panic = if let Plan::Panic(text) = plan { Some(text.to_owned()) } else { None };
        let arrival = CallEffects { double: double.clone(), method, entry, panic };
        match scope.is_eager {
            true => scope.arrival = Some(arrival),
            false => arrival.arrive(),
        }
        Call { plan, slot: scope.slot, double, method }
    }

    /// That of the newest stub that matches, or else the fallback.
    fn plan(&self, arguments: &[&mut dyn Argument]) -> Result<Plan<'a>, Cause> {
        let mut verdict = Ok(false);
        let stub = self.double.state.stubs[self.method].find(&mut |stub| {
            if self.keys.is_empty() || stub.keys == self.keys {
                verdict = all_accept(&stub.matchers, arguments);
            }
            !matches!(verdict, Ok(false))
        });
        if let Some(stub) = stub {
            return match verdict {
                Err((position, doubt)) => Err(Cause::Undecided(stub.at, position, doubt)),
                Ok(_) if !self.is_stubbable => Err(Cause::Backed(stub.at)),
                Ok(_) => stub.reply.claim().map_err(|refusal| Cause::Refused(stub.at, refusal)),
            };
        }
        match (self.double.state.role, self.fallback()) {
            (Role::Dummy, _) => Err(Cause::Dummy),
            (Role::Ordinary, Some(plan)) | (Role::Unheld, Some(plan @ Plan::Delegated)) => Ok(plan),
            (Role::Unheld, _) => Err(Cause::Unheld),
            (Role::Ordinary, None) if !self.is_stubbable => Err(Cause::Unstubbable),
            (Role::Ordinary, None) => {
                Err(Cause::NoStub(self.double.nearest_stubs(self.method, self.keys, arguments)))
            }
        }
    }

    fn fallback(&self) -> Option<Plan<'a>> {
        match self.fallback {
            Fallback::Nothing => None,
            Fallback::Succeed(function) => Some(Plan::Succeed(function)),
            Fallback::DefaultBody | Fallback::Fake => Some(Plan::Delegated),
        }
    }

    /// What goes in the record, if anything. The user's code that follows is marked as serving it.
    fn entry(
        &self,
        plan: Plan<'_>,
        scope: &mut Scope<'_>,
        arguments: &mut [&mut dyn Argument],
    ) -> Option<Arc<RecordedCall>> {
        let method = self.double.method(self.method);
        if !method.is_recorded {
            return None;
        }
        let is_served_by_user = matches!(plan, Plan::Answer(_) | Plan::Delegated);
        let keep_by = if is_served_by_user { KeepBy::Copying } else { KeepBy::Moving };
        let entry = Arc::new(RecordedCall::new(method, self.keys, arguments, keep_by));
        if is_served_by_user {
            let is_default_body = matches!((plan, self.fallback), (Plan::Delegated, Fallback::DefaultBody));
            scope.enter(UserCode::new(self.double, self.method).serving(&entry, is_default_body));
        }
        Some(entry)
    }
}
