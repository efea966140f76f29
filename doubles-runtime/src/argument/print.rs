//! Printing arguments, for messages, transcripts and `debug_contains`.

use std::cell::Cell;
use std::fmt::{self, Debug, Formatter};

use crate::failure::{CallText, Doubt, VALUE_WIDTH};
use crate::signature::{GenericKey, Method};
use crate::text::{short, up_to};

/// An argument, of a call in progress or of a recorded call, that may or may not have a `Debug` form.
pub(crate) trait Printable {
    /// Writes the argument's `Debug` form and returns the formatter's result. If the argument cannot be
    /// printed, writes nothing and returns the reason.
    fn print(&self, out: &mut Formatter<'_>) -> Result<fmt::Result, Doubt>;
}

/// A pointer to a function like `<T as Debug>::fmt`.
pub(super) type DebugFn<T> = fn(&T, &mut Formatter<'_>) -> fmt::Result;

/// Formats an argument for a message: in its `Debug` form, or as `_` if it cannot be printed.
pub(crate) struct ShownArgument<'a>(pub(crate) &'a dyn Printable);

impl Debug for ShownArgument<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self.0.print(out) {
            Ok(written) => written,
            Err(_) => out.write_str("_"),
        }
    }
}

/// An argument's `{:?}` form at full length, or the reason why the argument cannot be printed.
pub(crate) fn whole_text(argument: &dyn Printable) -> Result<String, Doubt> {
    /// Lets `argument` be formatted with `{:?}`. If it cannot be printed, the reason is saved in `doubt`,
    /// because `Debug::fmt` has no way to return it.
    struct SavingDoubt<'a> {
        argument: &'a dyn Printable,
        doubt: Cell<Option<Doubt>>,
    }

    impl Debug for SavingDoubt<'_> {
        fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
            let printed = self.argument.print(out);
            self.doubt.set(printed.err());
            printed.unwrap_or(Ok(()))
        }
    }

    let printer = SavingDoubt { argument, doubt: Cell::new(None) };
    // `up_to` with no limit is used in place of `format!`, which would panic if the user's `Debug` impl
    // returned an error.
    let text = up_to(format_args!("{printer:?}"), usize::MAX);
    match printer.doubt.get() {
        Some(doubt) => Err(doubt),
        None => Ok(text),
    }
}

/// A call as a failure message shows it, with each argument cut to `VALUE_WIDTH`.
pub(crate) fn call_text(
    method: &'static Method,
    keys: &[GenericKey],
    arguments: &[impl Printable],
) -> CallText {
    let mut values = Vec::new();
    for argument in arguments {
        values.push(short(&ShownArgument(argument), VALUE_WIDTH));
    }
    CallText { method, keys: keys.to_vec(), values }
}
