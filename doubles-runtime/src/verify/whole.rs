//! Looking at everything a double has received.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use crate::argument::Doubt;
use crate::double::Double;
use crate::handle::Handle;
use crate::record::{Cursor, Entry};
use crate::report::{self, text};

/// Checks that every command the double has received was matched by an earlier `verify` that passed.
///
/// A command whose default body issued commands on this double is left out, and those count instead.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// let mailer = MailerDouble::new();
/// mailer.send("ada");
///
/// verify(&mailer).send("ada").once();
/// verify_no_other_calls(&mailer);
/// ```
#[track_caller]
pub fn verify_no_other_calls<D: Double>(double: &D) {
    check_all_verified(D::__handle(double));
}

#[track_caller]
fn check_all_verified(double: &Handle) {
    let mut others = commands(double);
    others.retain(|entry| !entry.verified.load(Relaxed));
    if !others.is_empty() {
        report::fail(&report::other_calls(double, &others));
    }
}

/// The commands a double has received, one line each, for snapshot tests.
///
/// The format is fixed: the method, then each argument's name and `{:?}` form, never shortened. A line
/// break inside a value is written `\n`. A value is `_` if it is `opaque` or has no `Debug`. A parameter
/// with no plain name shows its value alone.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str, retries: u8); }
/// let mailer = MailerDouble::new();
/// mailer.send("ada", 3);
///
/// assert_eq!(transcript(&mailer), "send(to: \"ada\", retries: 3)\n");
/// ```
#[must_use = "compare the transcript with what you expect"]
#[track_caller]
pub fn transcript<D: Double>(double: &D) -> String {
    write_transcript(D::__handle(double))
}

#[track_caller]
fn write_transcript(double: &Handle) -> String {
    let mut out = String::new();
    for entry in commands(double) {
        out += entry.method.name();
        out += "(";
        for (position, (name, argument)) in entry.method.parameters.iter().zip(entry.arguments()).enumerate()
        {
            if position > 0 {
                out += ", ";
            }
            if !name.is_empty() {
                out += name;
                out += ": ";
            }
            match text::whole(argument) {
                Ok(value) if value.contains('\n') || value.contains('\r') => {
                    out += &value.replace("\r\n", "\n").replace(['\n', '\r'], "\\n");
                }
                Ok(value) => out += &value,
                Err(Doubt::NoDebug) => out += "_",
                Err(doubt) => report::fail(&report::unprintable(&entry, position, doubt)),
            }
        }
        out += ")\n";
    }
    out
}

/// The commands at the edge, in order.
#[track_caller]
fn commands(double: &Handle) -> Vec<Arc<Entry>> {
    match double.0.record.read(&mut Cursor::default(), None) {
        Ok(news) => news.entries.into_iter().filter(|entry| !entry.superseded.load(Relaxed)).collect(),
        Err(failures) => report::fail(&report::swallowed(double, &failures)),
    }
}
