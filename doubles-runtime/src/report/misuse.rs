//! Mistakes in how a test is written.

use super::counted;
use crate::handle::Handle;
use crate::start::{Lacks, Unfinished};
use crate::table::Method;
use crate::verify::Receipt;

pub(crate) const ENDED_TWICE: &str = "this stub already has its ending\n\nStart another with `stub(…)`.";

pub(crate) fn unfinished(chain: &Unfinished) -> String {
    let (kind, fix) = match chain.lacks {
        Lacks::Answer => ("stub", "End it with `.returns(…)` or `.answers(…)`."),
        Lacks::Count => ("verification", "End it with `.once()`, `.never()` or `.times(…)`."),
        Lacks::Await => {
            ("verification", "Add `.await` after `.once()`, `.never()` or `.times(…)`, and let it finish.")
        }
    };
    match chain.method {
        Some(method) => format!("the {kind} of {method} at {} was left unfinished\n\n{fix}", chain.at),
        None => format!(
            "the {kind} at {} names no method\n\nName one, with a matcher for each parameter. {fix}",
            chain.at
        ),
    }
}

pub(crate) fn stubbed_dummy(double: &Handle, method: usize) -> String {
    format!(
        "cannot stub {}: this double is a dummy\n\nTo stub it, make it with `{}::new()`.",
        double.method(method),
        double.0.table.double
    )
}

pub(crate) fn no_values(method: &Method) -> String {
    format!("cannot stub {method}: `returns_in_order` got an empty list\n\nGive it at least one value.")
}

pub(crate) fn empty_range(method: &Method) -> String {
    format!(
        "cannot verify {method}: `times` got an empty range\n\nTo include the end of a range, write `..=`."
    )
}

pub(crate) fn empty_receipt(position: usize, receipt: &Receipt) -> String {
    format!(
        "in_order: receipt {} ({}) is for no calls, so it has no place in an order\n\nVerify at least one call, or leave it out.",
        position + 1,
        receipt.method
    )
}

pub(crate) fn captor(asked: &str, held: usize) -> String {
    let fix = match held {
        0 => "It is filled by passing `&captor` to a `verify` that matches a call.",
        _ => "Use `last()` or `all()`, or narrow the `verify` that filled it.",
    };
    format!("`{asked}` was asked of a captor that holds {}\n\n{fix}", counted(held, "argument"))
}
