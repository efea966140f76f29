//! A command's argument after its call, as the record keeps it.
//!
//! The record owns a value of some type `O`, which matchers see as a `T` that `O` can be borrowed as. For a
//! `&str` parameter, `O` is `String` and `T` is `str`. For a `u32` parameter, both are `u32`.

use std::any::Any;
use std::borrow::Borrow;
use std::fmt::{self, Debug, Formatter};

use super::print::{DebugFn, Printable, whole_text};
use crate::failure::Doubt;
use crate::value::{Access, Held, Hold, downcast};

/// One argument of a recorded call: its value if that could be kept, or else its `Debug` text.
pub struct KeptArgument {
    /// The argument's value, or the reason why it could not be stored for `verify`.
    value: Result<KeptValue, Doubt>,
    /// The argument's `{:?}` form at the time of the call. It is made only if the value was not kept, or if
    /// other threads cannot reach the value.
    text: Option<Box<str>>,
}

/// A closure that looks at the stored value of a recorded argument, for example to see whether a matcher
/// accepts it. It returns a `Doubt` if it cannot tell.
type Question<'a> = &'a dyn Fn(KeptValueRef<'_>) -> Result<bool, Doubt>;

impl KeptArgument {
    /// Stores an argument for `verify`. If `value` is an error, or is a value that other threads cannot read,
    /// the argument's `Debug` text is saved too. `live` is the argument of the running call, to print if
    /// there is no value.
    pub(super) fn from_value(value: Result<KeptValue, Doubt>, live: &dyn Printable) -> Self {
        let text = match &value {
            Ok(kept) if kept.is_bound_to_thread() => whole_text(kept).ok().map(Box::from),
            Ok(_) => None,
            Err(_) => whole_text(live).ok().map(Box::from),
        };
        Self { value, text }
    }

    /// Calls `question` with the argument's stored value. Fails if no value was stored, or if this thread
    /// cannot borrow it.
    pub(crate) fn ask(&self, question: Question<'_>) -> Result<bool, Doubt> {
        match &self.value {
            Ok(kept) => kept.ask(question),
            Err(doubt) => Err(*doubt),
        }
    }
}

impl Printable for KeptArgument {
    fn print(&self, out: &mut Formatter<'_>) -> Result<fmt::Result, Doubt> {
        // The value is preferred to the saved text, because only the value can be laid out with `{:#?}`.
        let printed = match &self.value {
            Ok(kept) => kept.print(out),
            Err(_) => Err(Doubt::NoDebug),
        };
        match (printed, &self.text) {
            (Err(_), Some(text)) => Ok(out.write_str(text)),
            _ => printed,
        }
    }
}

/// The owned value of a recorded argument with its type erased, together with functions that know the type
/// and so can borrow and print it.
pub struct KeptValue {
    held: Held,
    readers: &'static Readers,
}

/// Stores an owned argument `O` with its type erased. Matchers will borrow it as a `T`, as a `String` is
/// borrowed as a `str`. `H` says how threads may share the value, and `R` says whether it can be printed.
pub(super) fn keep<O, T: ?Sized, H: Hold<O>, R: ReadAs<O, T>>(value: O) -> KeptValue {
    KeptValue { held: H::hold(value), readers: R::READERS }
}

impl KeptValue {
    fn is_bound_to_thread(&self) -> bool {
        matches!(self.held, Held::Local(_))
    }

    fn ask(&self, question: Question<'_>) -> Result<bool, Doubt> {
        // A fast path, since `verify` may look at a million calls. Nearly every value is `Send + Sync`, and
        // can be read without the `check` and `lend` below.
        if let Held::Shared(value) = &self.held {
            return question(KeptValueRef { value: &**value, readers: self.readers });
        }
        self.held.check(Access::Read)?;
        let loan = self.held.lend();
        question(KeptValueRef { value: loan.any(), readers: self.readers })
    }
}

impl Printable for KeptValue {
    fn print(&self, out: &mut Formatter<'_>) -> Result<fmt::Result, Doubt> {
        let Some(debug) = self.readers.debug else { return Err(Doubt::NoDebug) };
        self.held.check(Access::Read)?;
        let loan = self.held.lend();
        Ok(debug(loan.any(), out))
    }
}

/// A reference to the stored value of a recorded argument, with its type still erased.
pub struct KeptValueRef<'a> {
    value: &'a dyn Any,
    readers: &'a Readers,
}

impl<'a> KeptValueRef<'a> {
    /// Borrows the value as the `T` that a matcher expects, such as `str` for a stored `String`. Fails if `T`
    /// is not the type that was chosen for matchers when the value was stored.
    pub(crate) fn seen_as<T: ?Sized + 'static>(self) -> Result<&'a T, Doubt> {
        match self.readers.view.downcast_ref::<ViewFn<T>>() {
            Some(view) => Ok(view(self.value)),
            None => Err(Doubt::NotStatic),
        }
    }
}

/// Pointers to the functions that borrow and print a stored argument whose type has been erased.
pub(super) struct Readers {
    /// A `fn(&dyn Any) -> &T` that borrows the stored value as the `T` which matchers take. A matcher for
    /// `str` cannot downcast the value, since it does not know that a `String` was stored. It downcasts this
    /// function instead, whose type mentions only `str`.
    view: &'static (dyn Any + Send + Sync),
    /// Prints the stored value. `None` if the type that matchers borrow it as is not `Debug`.
    debug: Option<DebugFn<dyn Any>>,
}

/// Downcasts a stored argument and borrows it as the `T` that matchers take, such as a `String` as a `str`.
type ViewFn<T> = fn(&dyn Any) -> &T;

fn view<O: Borrow<T> + 'static, T: ?Sized>(value: &dyn Any) -> &T {
    downcast!(value, O).borrow()
}

fn debug<O: Borrow<T> + 'static, T: ?Sized + Debug>(value: &dyn Any, out: &mut Formatter<'_>) -> fmt::Result {
    view::<O, T>(value).fmt(out)
}

/// Supplies the functions that borrow a stored `O` as a `T`, and that print it if `T` is `Debug`.
///
/// Generic code cannot find out whether `T` is `Debug`, so a caller that knows passes one of this trait's two
/// implementors, `WithDebug` or `NoDebug`, as a type parameter.
pub(super) trait ReadAs<O, T: ?Sized> {
    const READERS: &'static Readers;
}

pub(super) struct WithDebug;
pub(super) struct NoDebug;

impl<O: Borrow<T> + 'static, T: ?Sized + Debug + 'static> ReadAs<O, T> for WithDebug {
    const READERS: &'static Readers =
        &Readers { view: &(view::<O, T> as ViewFn<T>), debug: Some(debug::<O, T>) };
}

impl<O: Borrow<T> + 'static, T: ?Sized + 'static> ReadAs<O, T> for NoDebug {
    const READERS: &'static Readers = &Readers { view: &(view::<O, T> as ViewFn<T>), debug: None };
}
