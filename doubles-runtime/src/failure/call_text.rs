//! Calls and stubs as text, and the reason why a call does not match.

use std::fmt::{self, Display, Formatter};

use super::words::{Place, counted, parameter};
use crate::signature::{GenericKey, Method};

/// How many bytes of one value are shown where a call is listed.
pub(crate) const VALUE_WIDTH: usize = 160;
/// A message puts each argument of a call on its own line if the call has several, and would take more than
/// this many bytes on one line.
const CALL_WIDTH: usize = 110;

/// A call, or the matchers of a stub or a verification: `send::<u8>(to: "ada", retries: 3)`.
#[derive(Clone)]
pub(crate) struct CallText {
    pub(crate) method: &'static Method,
    pub(crate) keys: Vec<GenericKey>,
    /// The text of each argument or matcher, already shortened.
    pub(crate) values: Vec<String>,
}

impl CallText {
    /// The generic arguments of the call, as in `::<u8, 4>`. Empty for a method that has none.
    pub(super) fn turbofish(&self) -> String {
        if self.keys.is_empty() {
            return String::new();
        }
        let mut keys = Vec::new();
        for key in &self.keys {
            keys.push(key.to_string());
        }
        format!("::<{}>", keys.join(", "))
    }
}

impl Display for CallText {
    /// With `{:#}` the call starts with its trait's name, as in `Mailer::send(…)`, for lists of several
    /// methods.
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if out.alternate() {
            write!(out, "{}::", self.method.owner)?;
        }
        let mut arguments = Vec::new();
        for (position, value) in self.values.iter().enumerate() {
            arguments.push(match self.method.parameters[position] {
                "" => value.clone(),
                name => format!("{name}: {value}"),
            });
        }
        let name = format!("{}{}", self.method.name(), self.turbofish());
        let on_one_line = format!("{name}({})", arguments.join(", "));
        if on_one_line.len() + "  \n".len() <= CALL_WIDTH || arguments.len() < 2 {
            return out.write_str(&on_one_line);
        }
        write!(out, "{name}(\n    {},\n  )", arguments.join(",\n    "))
    }
}

/// A stub as a message shows it: `send(to: any()) at src/mail.rs:12:9, queued with 2 calls left`.
pub(crate) struct StubText {
    pub(crate) matchers: CallText,
    pub(crate) at: Place,
    /// `None` if the stub is not queued, and so has no set number of calls to serve.
    pub(crate) queue: Option<QueueState>,
}

/// How many calls a queued stub has served, and how many more it would serve.
#[derive(Clone, Copy)]
pub(crate) struct QueueState {
    pub(crate) served: usize,
    pub(crate) left: usize,
    /// How many of the calls that the stub served returned a future that has not been polled.
    pub(crate) unpolled: usize,
}

impl Display for StubText {
    /// With `{:#}` the stub starts with its trait's name.
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.matchers.fmt(out)?;
        write!(out, " at {}", self.at)?;
        match self.queue {
            None => Ok(()),
            Some(QueueState { left: 0, unpolled: unpolled @ 1.., .. }) => {
                write!(out, ", queued and used up, with {} never awaited", counted(unpolled, "call"))
            }
            Some(QueueState { served, left: 0, .. }) => {
                write!(out, ", queued for {} and used up", counted(served, "call"))
            }
            Some(QueueState { left, .. }) => write!(out, ", queued with {} left", counted(left, "call")),
        }
    }
}

/// Why a call does not match a stub or a verification.
pub(crate) enum Mismatch {
    /// The call's generic arguments are not the wanted ones, as with `get::<u32>` for `get::<bool>`.
    Keys,
    /// The position and the diff of each argument that its matcher rejects.
    Arguments(&'static Method, Vec<(usize, String)>),
}

impl Display for Mismatch {
    /// A message prints the mismatch straight after the text of a call, which does not end its line. So each
    /// line here is written with its line break in front.
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self::Arguments(method, diffs) = self else {
            return out.write_str("\n    its generic arguments differ");
        };
        for (position, diff) in diffs {
            write!(out, "\n    {} differs:", parameter(method, *position))?;
            for line in diff.lines() {
                write!(out, "\n      {line}")?;
            }
        }
        Ok(())
    }
}
