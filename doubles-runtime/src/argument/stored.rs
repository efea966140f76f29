//! An owned value that matchers see as some `T`: a `String` seen as `str`, or a `T` itself.

use std::any::Any;
use std::borrow::Borrow;
use std::fmt::{self, Debug, Formatter};

use super::print::{Print, Printable};
use crate::failure::Doubt;
use crate::value::{Access, Held, Hold, downcast};

pub struct KeptValue {
    held: Held,
    lens: &'static Lens,
}

pub(super) fn store<O, T: ?Sized, H: Hold<O>, R: Read<O, T>>(value: O) -> KeptValue {
    KeptValue { held: H::hold(value), lens: R::LENS }
}

/// The functions that read a stored value.
pub(super) struct Lens {
    /// A [`View<T>`].
    view: &'static (dyn Any + Send + Sync),
    debug: Option<Print<dyn Any>>,
}

type View<T> = fn(&dyn Any) -> &T;

fn view<O: Borrow<T> + 'static, T: ?Sized>(stored: &dyn Any) -> &T {
    downcast!(stored, O).borrow()
}

fn debug<O: Borrow<T> + 'static, T: ?Sized + Debug>(
    stored: &dyn Any,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    view::<O, T>(stored).fmt(out)
}

/// How to read an `O` as a `T`, named by a probe's layer once it knows whether `T` is `Debug`.
pub(super) trait Read<O, T: ?Sized> {
    const LENS: &'static Lens;
}

pub(super) struct WithDebug;
pub(super) struct NoDebug;

impl<O: Borrow<T> + 'static, T: ?Sized + Debug + 'static> Read<O, T> for WithDebug {
    const LENS: &'static Lens = &Lens { view: &(view::<O, T> as View<T>), debug: Some(debug::<O, T>) };
}

impl<O: Borrow<T> + 'static, T: ?Sized + 'static> Read<O, T> for NoDebug {
    const LENS: &'static Lens = &Lens { view: &(view::<O, T> as View<T>), debug: None };
}

/// A stored value while it is lent.
pub struct KeptValueRef<'a> {
    value: &'a dyn Any,
    lens: &'a Lens,
}

impl<'a> KeptValueRef<'a> {
    pub(crate) fn seen_as<T: ?Sized + 'static>(self) -> Result<&'a T, Doubt> {
        match self.lens.view.downcast_ref::<View<T>>() {
            Some(view) => Ok(view(self.value)),
            None => Err(Doubt::NotStatic),
        }
    }
}

impl KeptValue {
    pub(super) fn is_thread_bound(&self) -> bool {
        matches!(self.held, Held::Local(_))
    }

    pub(super) fn with(&self, look: &dyn Fn(KeptValueRef<'_>) -> Result<bool, Doubt>) -> Result<bool, Doubt> {
        if let Held::Shared(value) = &self.held {
            return look(KeptValueRef { value: &**value, lens: self.lens });
        }
        self.held.check(Access::Read)?;
        look(KeptValueRef { value: self.held.lend().any(), lens: self.lens })
    }
}

impl Printable for KeptValue {
    fn print(&self, out: &mut Formatter<'_>) -> Result<fmt::Result, Doubt> {
        let Some(debug) = self.lens.debug else { return Err(Doubt::NoDebug) };
        self.held.check(Access::Read)?;
        Ok(debug(self.held.lend().any(), out))
    }
}
