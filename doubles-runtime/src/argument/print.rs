//! An argument as text.

use std::cell::Cell;
use std::fmt::{self, Debug, Formatter};

use crate::failure::{CallText, Doubt, VALUE_WIDTH};
use crate::signature::{GenericKey, Method};
use crate::text::{short, up_to};

/// An argument, live or kept.
pub(crate) trait Printable {
    /// Writes its `Debug` form, or says why it cannot.
    fn print(&self, out: &mut Formatter<'_>) -> Result<fmt::Result, Doubt>;
}

pub(super) type Print<T> = fn(&T, &mut Formatter<'_>) -> fmt::Result;

/// An argument in a message: `_` if it cannot be printed.
pub(crate) struct ShownArgument<'a>(pub(crate) &'a dyn Printable);

impl Debug for ShownArgument<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self.0.print(out) {
            Ok(written) => written,
            Err(_) => out.write_str("_"),
        }
    }
}

/// An argument's whole `{:?}` form.
pub(crate) fn whole_text(argument: &dyn Printable) -> Result<String, Doubt> {
    struct Checked<'a> {
        argument: &'a dyn Printable,
        doubt: Cell<Option<Doubt>>,
    }

    impl Debug for Checked<'_> {
        fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
            let printed = self.argument.print(out);
            self.doubt.set(printed.err());
            printed.unwrap_or(Ok(()))
        }
    }

    let checked = Checked { argument, doubt: Cell::new(None) };
    let text = up_to(format_args!("{checked:?}"), usize::MAX);
    checked.doubt.get().map_or(Ok(text), Err)
}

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
