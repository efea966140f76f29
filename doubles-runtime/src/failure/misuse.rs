//! Mistakes in how a test is written.

use std::fmt::{self, Display, Formatter};

use super::words::{Place, counted};
use crate::signature::Method;

/// A mistake in a test that the compiler cannot catch.
pub(crate) enum Misuse {
    /// A `stub(…)` or `verify(…)` expression was dropped before it was completed, as with `.returns(…)` or
    /// `.once()`. `method` is `None` if it had not even named a method.
    Unfinished {
        missing: MissingPart,
        method: Option<&'static Method>,
        at: Place,
    },
    /// A stub that was kept in a variable was told twice what to do, as by `.returns(…)` and then
    /// `.answers(…)`.
    EndedTwice,
    StubbedDummy {
        double: &'static str,
        method: &'static Method,
    },
    /// `returns_in_order` got an empty list.
    NoValues(&'static Method),
    /// A stub got `for_calls` or `for_one_call` twice.
    QueuedTwice(&'static Method),
    /// A stub is queued for this many `calls`, but what it was given to return does not fit that number, as
    /// with `.for_calls(2).answers_once(…)`.
    Queue {
        method: &'static Method,
        calls: usize,
        mistake: QueueMistake,
    },
    /// The future of an async method was polled after it had completed.
    PolledAgain,
    /// `times` got an empty range.
    EmptyRange(&'static Method),
    /// The receipt (the result of a `verify`) at this `position` in the list given to `in_order` matched no
    /// calls, so there is nothing to put in order.
    EmptyReceipt {
        position: usize,
        method: &'static Method,
    },
    /// `receipt.call(asked)` is out of range: the `verify` that gave the receipt matched only `held` calls.
    NoSuchCall {
        asked: usize,
        held: usize,
        method: &'static Method,
    },
    /// `captor.one()` was called on a captor that does not hold exactly one argument, or `captor.last()` on
    /// an empty one. `asked` names the method, and `held` is how many arguments the captor has.
    Captor {
        asked: &'static str,
        held: usize,
    },
}

/// Why a stub's values or answer do not fit the number of calls that it is queued for with `for_calls`.
#[derive(Clone, Copy)]
pub(crate) enum QueueMistake {
    AnswersOnce,
    ValueNotClone,
    /// `returns_in_order` has this many values, fewer than the calls that the stub is queued for. The last
    /// value would have to be repeated, and it is not `Clone`.
    LastValueNotClone(usize),
    /// `returns_in_order` has this many values, more than the calls that the stub is queued for.
    TooManyValues(usize),
}

impl Display for QueueMistake {
    /// The mistake is printed after "cannot stub `Store::save` for 2 calls: ".
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let cure = "To make a new value for each call, use `.answers(…)`.";
        match *self {
            Self::AnswersOnce => out.write_str("`answers_once` serves only one\n\nUse `.answers(…)`."),
            Self::ValueNotClone => write!(out, "the value is not `Clone`, so it serves only one\n\n{cure}"),
            Self::LastValueNotClone(values) => write!(
                out,
                "`returns_in_order` has {}, and the last is not `Clone`, so it cannot repeat\n\n{cure}",
                counted(values, "value")
            ),
            Self::TooManyValues(values) => write!(
                out,
                "`returns_in_order` has {}\n\n\
                 Write `for_calls({values})` or give fewer values. To compute each result, use `.answers(…)`.",
                counted(values, "value")
            ),
        }
    }
}

/// What an unfinished `stub(…)` or `verify(…)` expression lacks: an ending such as `.returns(…)`, a count
/// such as `.once()`, or `.await`.
#[derive(Clone, Copy)]
pub(crate) enum MissingPart {
    Ending,
    Count,
    Await,
}

impl Display for Misuse {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unfinished { missing, method, at } => {
                let (kind, fix) = match missing {
                    MissingPart::Ending => ("stub", "End it with `.returns(…)` or `.answers(…)`."),
                    MissingPart::Count => {
                        ("verification", "End it with `.once()`, `.never()` or `.times(…)`.")
                    }
                    MissingPart::Await => (
                        "verification",
                        "Add `.await` after `.once()`, `.never()` or `.times(…)`, and let it finish.",
                    ),
                };
                match method {
                    Some(method) => {
                        write!(out, "the {kind} of {method} at {at} was left unfinished\n\n{fix}")
                    }
                    None => write!(
                        out,
                        "the {kind} at {at} names no method\n\nName one, with a matcher for each parameter. {fix}"
                    ),
                }
            }
            Self::EndedTwice => {
                out.write_str("this stub already has its ending\n\nStart another with `stub(…)`.")
            }
            Self::StubbedDummy { double, method } => write!(
                out,
                "cannot stub {method}: this double is a dummy\n\nTo stub it, make it with `{double}::new()`."
            ),
            Self::NoValues(method) => write!(
                out,
                "cannot stub {method}: `returns_in_order` got an empty list\n\nGive it at least one value."
            ),
            Self::QueuedTwice(method) => write!(
                out,
                "cannot stub {method}: its number of calls is given twice\n\nKeep one `for_calls` or `for_one_call`."
            ),
            Self::Queue { method, calls, mistake } => {
                write!(out, "cannot stub {method} for {}: {mistake}", counted(calls, "call"))
            }
            Self::PolledAgain => {
                out.write_str("the future of a double's method was polled after it had completed")
            }
            Self::EmptyRange(method) => write!(
                out,
                "cannot verify {method}: `times` got an empty range\n\nTo include the end of a range, write `..=`."
            ),
            Self::EmptyReceipt { position, method } => write!(
                out,
                "in_order: receipt {} ({method}) is for no calls, so it has no place in an order\n\nVerify at least one call, or leave it out.",
                position + 1
            ),
            Self::NoSuchCall { asked, held, method } => write!(
                out,
                "`call({asked})` was asked of a receipt for {} of {method}\n\nThe calls are numbered from zero.",
                counted(held, "call")
            ),
            Self::Captor { asked, held } => {
                let fix = match held {
                    0 => "It is filled by passing `&captor` to a `verify` that matches a call.",
                    _ => "Use `last()` or `all()`, or narrow the `verify` that filled it.",
                };
                write!(
                    out,
                    "`{asked}` was asked of a captor that holds {}\n\n{fix}",
                    counted(held, "argument")
                )
            }
        }
    }
}
