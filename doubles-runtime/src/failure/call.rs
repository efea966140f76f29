//! A call that the double could not answer.

use std::fmt::{self, Display, Formatter};

use super::doubt::Doubt;
use super::parts::{CallText, Mismatch, Place, Sample, counted, parameter, variable};
use crate::signature::Method;
use crate::value::Unavailable;

pub(crate) struct FailedCall {
    pub(crate) double: &'static str,
    pub(crate) call: CallText,
    pub(crate) cause: Cause,
}

/// A place in it is that of the stub.
pub(crate) enum Cause {
    /// With the method's stubs, nearest first.
    NoStub(Sample<NearStub>),
    Unstubbable,
    /// The stub is for the double's own type, and the call came through `backed_by`.
    Backed(Place),
    Dummy,
    Unheld,
    /// With the position of the argument.
    Undecided(Place, usize, Doubt),
    Refused(Place, StubRefusal),
}

/// Why a stub that matches cannot reply.
pub(crate) enum StubRefusal {
    SpentValue,
    SpentAnswer,
    Unavailable(Unavailable),
}

pub(crate) struct NearStub {
    pub(crate) matchers: CallText,
    pub(crate) at: Place,
    pub(crate) mismatch: Mismatch,
}

impl Display for NearStub {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{} at {}{}", self.matchers, self.at, self.mismatch)
    }
}

impl Display for FailedCall {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { double, call, cause } = self;
        let stub_of = |variable: &str| format!("  stub(&{variable}).{}.returns(todo!());", call.to_paste());
        let (problem, details) = match cause {
            Cause::NoStub(stubs) => {
                let heading = match stubs.total {
                    0 => "It has no stubs.".to_owned(),
                    count => format!("It has {} (- stubbed, + called):", counted(count, "stub")),
                };
                let line = stub_of(&variable(double));
                ("no stub matches it", format!("{heading}\n{stubs}\nTo answer this call, add before it:\n{line}"))
            }
            Cause::Unstubbable => (
                "nothing serves it",
                "It cannot be stubbed: try to, and the compiler says why. A default body can serve it, and so can a fake unless it names `Self`.".to_owned(),
            ),
            Cause::Backed(at) => (
                "its stub cannot serve a backed double",
                format!("The stub at {at} gives a `{double}` where the method names `Self`. Call it on the double itself."),
            ),
            Cause::Dummy => (
                "this double is a dummy",
                format!("A dummy must never be called. If this call is right, make the double with `{double}::new()` instead."),
            ),
            Cause::Unheld => (
                "no test holds its statics",
                format!(
                    "A method with no receiver is stubbed and recorded while a test holds them:\n  let statics = {double}::statics();\n{}",
                    stub_of("statics")
                ),
            ),
            Cause::Undecided(at, position, doubt) => (
                "a matcher cannot decide",
                format!("The stub at {at} cannot check {}: {doubt}", parameter(call.method, *position)),
            ),
            Cause::Refused(at, refusal) => {
                let (problem, details) = refusal.words();
                (problem, format!("The stub at {at} {details}"))
            }
        };
        write!(out, "{} was called, but {problem}\n\n  {call}\n\n{details}", call.method)
    }
}

impl StubRefusal {
    fn words(&self) -> (&'static str, &'static str) {
        match self {
            Self::SpentAnswer => (
                "its stub is used up",
                "was ended with `answers_once`.\nTo serve every call, use `.answers(…)`.",
            ),
            Self::SpentValue => (
                "its stub is used up",
                "returns a value that is not `Clone`, so it was good for one call.\nTo make a new one for every call, use `.answers(…)`.",
            ),
            Self::Unavailable(Unavailable::OtherThread) => (
                "its stub belongs to another thread",
                "holds a value or closure that is not `Send`, so it works only on the thread that made the stub.\n\
                 Call it on that thread, or build the value inside `.answers(…)`.",
            ),
            Self::Unavailable(Unavailable::Reentered) => (
                "its stub re-entered itself",
                "serves one call at a time, and this call came from inside it.\nAdd a newer stub that matches the inner call.",
            ),
        }
    }
}

/// A call that fails where its arguments are not at hand.
pub(crate) enum Unserved {
    Skipped(&'static Method),
    Mistyped(&'static Method),
    OutputOnOtherThread(&'static Method),
    PolledAgain,
}

impl Display for Unserved {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Skipped(method) => write!(
                out,
                "{method} was called, but it is marked `#[double(skip)]`\n\nGive it a default body, serve it with a fake, or remove `skip`."
            ),
            Self::Mistyped(method) => write!(
                out,
                "{method} was called, but its answer cannot take the arguments\n\n\
                 If a parameter's type hides a lifetime, write it in the trait: `Request<'_>` for `Request`.\n\
                 If a parameter names `Self`, call the method on the double itself and not through `backed_by`."
            ),
            Self::OutputOnOtherThread(method) => write!(
                out,
                "{method} was called on one thread and awaited on another, but its output is not known to be `Send`\n\n\
                 Await it on the thread that called it. If the output is a type parameter, a `Send` bound also does."
            ),
            Self::PolledAgain => {
                out.write_str("the future of a double's method was polled after it had completed")
            }
        }
    }
}
