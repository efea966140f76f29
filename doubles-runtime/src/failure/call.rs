//! A call that the double could not serve.

use std::fmt::{self, Display, Formatter};

use super::call_text::{CallText, Mismatch, StubText};
use super::doubt::Doubt;
use super::paste;
use super::sample::Sample;
use super::words::{DoubleLabel, Place, counted, parameter};
use crate::signature::Method;
use crate::value::Unavailable;

/// A call that the double could not serve, with its arguments already printed for the failure message.
pub(crate) struct FailedCall {
    pub(crate) double: DoubleLabel,
    pub(crate) call: CallText,
    pub(crate) cause: Cause,
    /// The method's stubs, starting with the one that came closest to matching the call. Empty unless the
    /// call failed because no stub matches it.
    pub(crate) stubs: Sample<NearStub>,
}

/// Why the double could not serve a call, and so panics.
#[derive(Clone, Copy)]
pub(crate) enum Cause {
    /// No stub matches the call, and nothing else can serve it: there is no default body or fake, and the
    /// method is not a command that succeeds without a stub.
    NoStub,
    /// The method cannot be stubbed, for example because its result has a type parameter that may not be
    /// `'static`, and no default body or fake serves the call.
    Unstubbable,
    /// A stub matches, but cannot be used, because the method's signature names `Self`. The stub was written
    /// with the double's own type as `Self`, but the call was made on the result of `double.backed_by(fake)`,
    /// which has another type.
    Backed {
        stub_at: Place,
    },
    Dummy,
    /// The method has no `self`, so it is stubbed through the guard that `SomeDouble::statics()` returns, and
    /// no test holds that guard.
    StaticsNotHeld,
    /// A stub's matcher cannot tell whether it accepts the argument at `position`.
    Undecided {
        stub_at: Place,
        position: usize,
        doubt: Doubt,
    },
    CannotReply {
        stub_at: Place,
        why: CannotReply,
    },
}

/// Why a stub cannot reply to a call that it matches.
#[derive(Clone, Copy)]
pub(crate) enum CannotReply {
    /// The stub's value is not `Clone`, so it can be returned only once, and an earlier call has taken it.
    SpentValue,
    /// The stub was given a closure with `answers_once`, and an earlier call has used that closure up.
    SpentAnswer,
    Unavailable(Unavailable),
}

/// A stub that did not serve a call, and the reason.
pub(crate) struct NearStub {
    pub(crate) stub: StubText,
    /// How the call differs from the stub's matchers. `None` for a queued stub that has served all of its
    /// calls, since its matchers are not run.
    pub(crate) mismatch: Option<Mismatch>,
}

impl Display for NearStub {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.stub)?;
        self.mismatch.as_ref().map_or(Ok(()), |mismatch| write!(out, "{mismatch}"))
    }
}

impl Display for FailedCall {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { double, call, cause, .. } = self;
        writeln!(out, "{} was called, but {}", call.method, cause.headline())?;
        // Say which double was called, except for a method without `self` when no test has called
        // `statics()`. In that case the test has made no double that the message could point to.
        if !matches!(cause, Cause::StaticsNotHeld) {
            writeln!(out, "on {double}")?;
        }
        write!(out, "\n  {call}\n\n")?;
        self.write_details(out)
    }
}

impl FailedCall {
    fn write_details(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { double: DoubleLabel { name: double, .. }, call, cause, stubs } = self;
        match *cause {
            Cause::NoStub => {
                match stubs.total {
                    0 => writeln!(out, "It has no stubs.")?,
                    count => writeln!(out, "It has {} (- stubbed, + called):", counted(count, "stub"))?,
                }
                let stub = paste::stub_line(call, &paste::variable(double));
                let caveat =
                    if paste::is_loose(call) { ", with a value for each `any()` that matters" } else { "" };
                write!(out, "{stubs}\nIf this call is right, add before it{caveat}:\n  {stub}")
            }
            Cause::Unstubbable => out.write_str(
                "It cannot be stubbed: try to, and the compiler says why. \
                 A default body can serve it, and so can a fake unless it names `Self`.",
            ),
            Cause::Backed { stub_at } => write!(
                out,
                "The stub at {stub_at} gives a `{double}` where the method names `Self`. Call it on the double itself."
            ),
            Cause::Dummy => write!(
                out,
                "A dummy must never be called. If this call is right, make the double with `{double}::new()` instead."
            ),
            Cause::StaticsNotHeld => write!(
                out,
                "A method with no receiver is stubbed and recorded while a test holds them:\n  \
                 let statics = {double}::statics();\n  {}",
                paste::stub_line(call, "statics")
            ),
            Cause::Undecided { stub_at, position, doubt } => {
                write!(
                    out,
                    "The stub at {stub_at} cannot check {}: {doubt}",
                    parameter(call.method, position)
                )
            }
            Cause::CannotReply { stub_at, why } => write!(out, "The stub at {stub_at} {}", why.details()),
        }
    }
}

impl Cause {
    /// The words that follow "`Store::stock` was called, but".
    fn headline(self) -> &'static str {
        match self {
            Self::NoStub => "no stub matches it",
            Self::Unstubbable => "nothing serves it",
            Self::Backed { .. } => "its stub cannot serve a backed double",
            Self::Dummy => "this double is a dummy",
            Self::StaticsNotHeld => "no test holds its statics",
            Self::Undecided { .. } => "a matcher cannot decide",
            Self::CannotReply { why, .. } => why.headline(),
        }
    }
}

impl CannotReply {
    /// The words that follow "`Store::stock` was called, but".
    fn headline(self) -> &'static str {
        match self {
            Self::SpentAnswer | Self::SpentValue => "its stub is used up",
            Self::Unavailable(Unavailable::OtherThread) => "its stub belongs to another thread",
            Self::Unavailable(Unavailable::Reentered) => "its stub re-entered itself",
        }
    }

    /// The words that follow "The stub at `file:line`".
    fn details(self) -> &'static str {
        match self {
            Self::SpentAnswer => {
                "was ended with `answers_once`, and has served its one call.\n\
                 If the code is right to call again, use `.answers(…)`."
            }
            Self::SpentValue => {
                "returns a value that is not `Clone`, so it was good for one call.\n\
                 To make a new one for every call, use `.answers(…)`."
            }
            Self::Unavailable(Unavailable::OtherThread) => {
                "holds a value or closure that is not `Send`, so it works only on the thread that made the stub.\n\
                 Call it on that thread, or build the value inside `.answers(…)`."
            }
            Self::Unavailable(Unavailable::Reentered) => {
                "serves one call at a time, and this call came from inside it.\n\
                 Add a newer stub that matches the inner call."
            }
        }
    }
}

/// A call that the double could not serve, reported without its arguments, because they are no longer at hand
/// or printing them panicked.
pub(crate) struct UnservedCall {
    pub(crate) double: DoubleLabel,
    pub(crate) method: &'static Method,
    pub(crate) why: Unserved,
}

#[derive(Clone, Copy)]
pub(crate) enum Unserved {
    /// The method is marked `#[double(skip)]`, so it has no stubs, and no default body or fake serves the
    /// call.
    Skipped,
    /// The stub's answer closure takes other types than the call's arguments have, which is found only at run
    /// time. This happens if a parameter's type has an elided lifetime, or names `Self` in a call through
    /// `backed_by`.
    Mistyped,
    /// An async method's output was made when the method was called, and is not known to be `Send`. The
    /// future that holds the output was then polled on another thread.
    OutputOnOtherThread,
    /// A stub's `answers_async_local` closure made a future, which need not be `Send`, and that future was
    /// polled on another thread than the one that made it.
    FutureOnOtherThread { stub_at: Place },
    /// The double could not serve the call for this `Cause`, and then a matcher or an argument's `Debug` impl
    /// panicked while the failure message was being written.
    Unprintable(Cause),
}

impl Display for UnservedCall {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { double, method, why } = self;
        let mut write = |headline: &str, details: &str| {
            write!(out, "{method} was called{headline}\non {double}\n\n{details}")
        };
        match *why {
            Unserved::Skipped => write(
                ", but it is marked `#[double(skip)]`",
                "Give it a default body, serve it with a fake, or remove `skip`.",
            ),
            Unserved::Mistyped => write(
                ", but its answer cannot take the arguments",
                "If a parameter's type hides a lifetime, write it in the trait: `Request<'_>` for `Request`.\n\
                 If a parameter names `Self`, call the method on the double itself and not through `backed_by`.",
            ),
            Unserved::OutputOnOtherThread => write(
                " on one thread and awaited on another, but its output is not known to be `Send`",
                "Await it on the thread that called it. If the output is a type parameter, a `Send` bound also does.",
            ),
            Unserved::FutureOnOtherThread { stub_at } => {
                let why = CannotReply::Unavailable(Unavailable::OtherThread);
                write(
                    &format!(", but {}", why.headline()),
                    &format!("The stub at {stub_at} {}", why.details()),
                )
            }
            Unserved::Unprintable(cause) => write(
                &format!(", but {}", cause.headline()),
                "The call cannot be shown, because a matcher or the `Debug` of an argument panicked.",
            ),
        }
    }
}
