//! A call that the double could not answer.

use std::fmt::Write;

use super::{
    counted, differences, explain, listed, misses, parameter, seen_line, text, turbofish, wanted_line,
};
use crate::argument::{Argument, Doubt};
use crate::handle::Shared;
use crate::held::Unavailable;
use crate::stub::{Refusal, Reply, Stub};
use crate::table::{Key, Method};

const STUBS_SHOWN: usize = 6;

pub(crate) struct FailedCall<'a, 'live> {
    pub(crate) double: &'a Shared,
    pub(crate) method: usize,
    pub(crate) keys: &'a [Key],
    pub(crate) arguments: &'a [&'live mut dyn Argument],
    pub(crate) cause: Cause<'a>,
}

pub(crate) enum Cause<'a> {
    NoStub,
    Unstubbable,
    /// The stub is for the double's own type, and the call came through `backed_by`.
    Backed(&'a Stub),
    Dummy,
    Unheld,
    Undecided(&'a Stub, usize, Doubt),
    Refused(&'a Stub, Refusal),
}

pub(crate) fn failed_call(call: &FailedCall<'_, '_>) -> String {
    let (double, method) = (call.double.table.double, &call.double.methods[call.method]);
    let (problem, details) = match call.cause {
        Cause::NoStub => ("no stub matches it", no_stub(call, method)),
        Cause::Unstubbable => (
            "nothing serves it",
            "It cannot be stubbed: try to, and the compiler says why. A default body can serve it, and so can a fake unless it names `Self`.".to_owned(),
        ),
        Cause::Backed(stub) => (
            "its stub cannot serve a backed double",
            format!("The stub at {} gives a `{double}` where the method names `Self`. Call it on the double itself.", stub.at),
        ),
        Cause::Dummy => (
            "this double is a dummy",
            format!(
                "A dummy must never be called. If this call is right, make the double with `{double}::new()` instead."
            ),
        ),
        Cause::Unheld => (
            "no test holds its statics",
            format!(
                "A method with no receiver is stubbed and recorded while a test holds them:\n  let statics = {double}::statics();\n{}",
                stub_to_paste(call, method, "statics")
            ),
        ),
        Cause::Undecided(stub, position, doubt) => (
            "a matcher cannot decide",
            format!(
                "The stub at {} cannot check {}: {}",
                stub.at,
                parameter(method, position),
                explain(doubt)
            ),
        ),
        Cause::Refused(stub, refusal) => refused(stub, refusal),
    };
    format!(
        "{method} was called, but {problem}\n\n{}\n{details}",
        seen_line(method, call.keys, call.arguments)
    )
}

fn refused(stub: &Stub, refusal: Refusal) -> (&'static str, String) {
    let (problem, details) = match (refusal, &stub.reply) {
        (Refusal::Spent, Reply::Answer(..)) => {
            ("its stub is used up", "was ended with `answers_once`.\nTo serve every call, use `.answers(…)`.")
        }
        (Refusal::Spent, _) => (
            "its stub is used up",
            "returns a value that is not `Clone`, so it was good for one call.\nTo make a new one for every call, use `.answers(…)`.",
        ),
        (Refusal::Unavailable(Unavailable::OtherThread), _) => (
            "its stub belongs to another thread",
            "holds a value or closure that is not `Send`, so it works only on the thread that made the stub.\n\
             Call it on that thread, or build the value inside `.answers(…)`.",
        ),
        (Refusal::Unavailable(Unavailable::Reentered), _) => (
            "its stub re-entered itself",
            "serves one call at a time, and this call came from inside it.\nAdd a newer stub that matches the inner call.",
        ),
    };
    (problem, format!("The stub at {} {details}", stub.at))
}

fn no_stub(call: &FailedCall<'_, '_>, method: &Method) -> String {
    let mut stubs: Vec<_> = call.double.stubs[call.method].oldest_first().collect();
    stubs.reverse();
    let distance =
        |stub: &Stub| (stub.keys == call.keys).then(|| misses(&stub.matchers, call.arguments).count());
    stubs.sort_by_cached_key(|stub| distance(stub).unwrap_or(usize::MAX));

    let mut out = match stubs.len() {
        0 => "It has no stubs.\n".to_owned(),
        count => format!("It has {} (- stubbed, + called):\n", counted(count, "stub")),
    };
    let describe = |stub: &&Stub| {
        let line = wanted_line::<&mut dyn Argument>(method, &stub.keys, &stub.matchers);
        let why = differences(method, stub.keys == call.keys, &stub.matchers, call.arguments);
        format!("{} at {}\n{why}", line.trim_end(), stub.at)
    };
    out += &listed(stubs.iter().map(describe), stubs.len(), STUBS_SHOWN);
    let variable = snake_case(call.double.table.double.trim_end_matches("Double"));
    _ = write!(out, "\nTo answer this call, add before it:\n{}", stub_to_paste(call, method, &variable));
    out
}

fn stub_to_paste(call: &FailedCall<'_, '_>, method: &Method, variable: &str) -> String {
    let matcher = |argument: &&mut dyn Argument| {
        let text = text::short(&text::Shown(argument), 60);
        if is_literal(&text) { text } else { "any()".to_owned() }
    };
    let matchers = call.arguments.iter().map(matcher).collect::<Vec<_>>().join(", ");
    format!("  stub(&{variable}).{}{}({matchers}).returns(todo!());", method.written, turbofish(call.keys))
}

/// Whether this `Debug` text is also Rust source for the value.
fn is_literal(text: &str) -> bool {
    let is_quoted = |quote| text.len() >= 2 && text.starts_with(quote) && text.ends_with(quote);
    is_quoted('"')
        || is_quoted('\'')
        || text.parse::<bool>().is_ok()
        || text.parse::<f64>().is_ok_and(f64::is_finite)
}

fn snake_case(name: &str) -> String {
    let mut out = String::new();
    let mut after_lowercase = false;
    for character in name.chars() {
        if after_lowercase && character.is_uppercase() {
            out.push('_');
        }
        out.extend(character.to_lowercase());
        after_lowercase = character.is_lowercase();
    }
    out
}

pub(crate) fn skipped(method: &Method) -> String {
    format!(
        "{method} was called, but it is marked `#[double(skip)]`\n\nGive it a default body, serve it with a fake, or remove `skip`."
    )
}

pub(crate) fn mistyped(method: &Method) -> String {
    format!(
        "{method} was called, but its answer cannot take the arguments\n\n\
         If a parameter's type hides a lifetime, write it in the trait: `Request<'_>` for `Request`.\n\
         If a parameter names `Self`, call the method on the double itself and not through `backed_by`."
    )
}

pub(crate) fn output_on_other_thread(method: &Method) -> String {
    format!(
        "{method} was called on one thread and awaited on another, but its output is not known to be `Send`\n\n\
         Await it on the thread that called it. If the output is a type parameter, a `Send` bound also does."
    )
}
