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
    /// The argument's value, or the reason why the record could not keep it.
    value: Result<KeptValue, Doubt>,
    /// The argument's `{:?}` form at the time of the call. It is made only if the value was not kept, or if
    /// other threads cannot reach the value.
    text: Option<Box<str>>,
}

/// A question about a kept value, such as whether a matcher accepts it.
type Question<'a> = &'a dyn Fn(KeptValueRef<'_>) -> Result<bool, Doubt>;

impl KeptArgument {
    /// Keeps `value`. If there is no value, keeps the text of the `live` argument in its place.
    pub(super) fn from_value(value: Result<KeptValue, Doubt>, live: &dyn Printable) -> Self {
        let text = match &value {
            Ok(kept) if kept.is_bound_to_thread() => whole_text(kept).ok().map(Box::from),
            Ok(_) => None,
            Err(_) => whole_text(live).ok().map(Box::from),
        };
        Self { value, text }
    }

    /// Lends the argument's value to `question`, or says why this thread cannot reach the value.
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

/// An owned value with its type erased, together with the functions that can still read it.
pub struct KeptValue {
    held: Held,
    readers: &'static Readers,
}

/// Erases an owned `O` that matchers see as a `T`. `H` says how threads may share the value, and `R` says
/// whether it can be printed.
pub(super) fn keep<O, T: ?Sized, H: Hold<O>, R: ReadAs<O, T>>(value: O) -> KeptValue {
    KeptValue { held: H::hold(value), readers: R::READERS }
}

impl KeptValue {
    fn is_bound_to_thread(&self) -> bool {
        matches!(self.held, Held::Local(_))
    }

    fn ask(&self, question: Question<'_>) -> Result<bool, Doubt> {
        // Nearly every value is `Shared`, and `verify` may ask about a million of them, so they skip the
        // loan.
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

/// A borrow of a [`KeptValue`], with its type still erased.
pub struct KeptValueRef<'a> {
    value: &'a dyn Any,
    readers: &'a Readers,
}

impl<'a> KeptValueRef<'a> {
    /// The value as the `T` that a matcher expects. Fails if the value was kept to be seen as another type.
    pub(crate) fn seen_as<T: ?Sized + 'static>(self) -> Result<&'a T, Doubt> {
        match self.readers.view.downcast_ref::<ViewFn<T>>() {
            Some(view) => Ok(view(self.value)),
            None => Err(Doubt::NotStatic),
        }
    }
}

/// The functions that read a kept value, compiled for the type that was erased.
pub(super) struct Readers {
    /// A [`ViewFn<T>`]. A matcher that knows only `T` downcasts this function, since it cannot name the type
    /// of the value itself.
    view: &'static (dyn Any + Send + Sync),
    /// `None` if the type that matchers see is not `Debug`.
    debug: Option<DebugFn<dyn Any>>,
}

/// Borrows an erased value as the `T` that matchers see.
type ViewFn<T> = fn(&dyn Any) -> &T;

fn view<O: Borrow<T> + 'static, T: ?Sized>(value: &dyn Any) -> &T {
    downcast!(value, O).borrow()
}

fn debug<O: Borrow<T> + 'static, T: ?Sized + Debug>(value: &dyn Any, out: &mut Formatter<'_>) -> fmt::Result {
    view::<O, T>(value).fmt(out)
}

/// The [`Readers`] for an `O` that is seen as a `T`. A rung of a probe, which knows whether `T` is `Debug`,
/// passes `WithDebug` or `NoDebug` to generic code that does not know.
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
