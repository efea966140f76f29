//! A command's argument after the call: the value where possible, else its `Debug` text.

use std::fmt::{self, Formatter};

use super::live::{Argument, KeepBy};
use super::print::{Printable, whole_text};
use super::stored::{KeptValue, KeptValueRef};
use crate::failure::Doubt;

pub struct KeptArgument {
    value: Result<KeptValue, Doubt>,
    /// From the time of the call, if the value is gone or may be out of reach later.
    text: Option<Box<str>>,
}

impl KeptArgument {
    pub(crate) fn new(argument: &mut dyn Argument, keep_by: KeepBy) -> Self {
        let value = argument.store(keep_by);
        let text = match &value {
            Ok(stored) if stored.is_thread_bound() => whole_text(stored).ok().map(Box::from),
            Ok(_) => None,
            Err(_) => whole_text(&argument).ok().map(Box::from),
        };
        Self { value, text }
    }

    pub(crate) fn with(&self, look: &dyn Fn(KeptValueRef<'_>) -> Result<bool, Doubt>) -> Result<bool, Doubt> {
        match &self.value {
            Ok(stored) => stored.with(look),
            Err(doubt) => Err(*doubt),
        }
    }
}

impl Printable for KeptArgument {
    fn print(&self, out: &mut Formatter<'_>) -> Result<fmt::Result, Doubt> {
        // Where the value can still be reached it is preferred, since it can also be laid out in lines.
        let printed = match &self.value {
            Ok(stored) => stored.print(out),
            Err(_) => Err(Doubt::NoDebug),
        };
        match (printed, &self.text) {
            (Err(_), Some(text)) => Ok(out.write_str(text)),
            _ => printed,
        }
    }
}
