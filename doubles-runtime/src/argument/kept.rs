//! A command's argument after the call: the value where possible, else its `Debug` text.

use std::any::Any;
use std::borrow::Borrow;
use std::fmt::{self, Debug, Formatter};

use super::{Argument, Printable};
use crate::held::{Held, Unavailable, downcast};
use crate::report::text;

/// Why a matcher cannot say yes or no.
#[derive(Clone, Copy)]
pub enum Doubt {
    /// Borrowed, or taken by an answer, and not `Clone`.
    NotClone,
    /// It has a lifetime inside, or its type is generic over the method.
    NotStatic,
    Sender,
    Opaque,
    NoDebug,
    OtherThread,
    Reentered,
}

impl From<Unavailable> for Doubt {
    fn from(unavailable: Unavailable) -> Self {
        match unavailable {
            Unavailable::OtherThread => Self::OtherThread,
            Unavailable::Reentered => Self::Reentered,
        }
    }
}

/// An owned value that matchers see as some `T`: a `String` seen as `str`, or a `T` itself.
pub struct Stored {
    pub(super) held: Held,
    pub(super) lens: &'static Lens,
}

pub(super) struct Lens {
    /// A [`View<T>`].
    view: &'static (dyn Any + Send + Sync),
    debug: Option<fn(&dyn Any, &mut Formatter<'_>) -> fmt::Result>,
}

type View<T> = fn(&dyn Any) -> &T;

fn view<O: Borrow<T> + 'static, T: ?Sized>(stored: &dyn Any) -> &T {
    downcast::<O>(stored).borrow()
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

pub(super) struct Loud;
pub(super) struct Mute;

impl<O: Borrow<T> + 'static, T: ?Sized + Debug + 'static> Read<O, T> for Loud {
    const LENS: &'static Lens = &Lens { view: &(view::<O, T> as View<T>), debug: Some(debug::<O, T>) };
}

impl<O: Borrow<T> + 'static, T: ?Sized + 'static> Read<O, T> for Mute {
    const LENS: &'static Lens = &Lens { view: &(view::<O, T> as View<T>), debug: None };
}

pub struct Glimpse<'a> {
    value: &'a dyn Any,
    lens: &'a Lens,
}

impl<'a> Glimpse<'a> {
    pub(crate) fn of<T: ?Sized + 'static>(self) -> Result<&'a T, Doubt> {
        match self.lens.view.downcast_ref::<View<T>>() {
            Some(view) => Ok(view(self.value)),
            None => Err(Doubt::NotStatic),
        }
    }
}

pub struct Kept {
    value: Result<Stored, Doubt>,
    /// Made at the call, and only if the value might be out of reach later.
    text: Option<Box<str>>,
}

impl Kept {
    pub(crate) fn new(argument: &mut dyn Argument, may_move: bool) -> Self {
        let mut kept = Self { value: argument.store(may_move), text: None };
        match &kept.value {
            Err(_) => kept.text = text::whole(&argument).ok().map(Into::into),
            Ok(Stored { held: Held::Local(_), .. }) => kept.text = text::whole(&kept).ok().map(Into::into),
            Ok(_) => {}
        }
        kept
    }

    /// Lends the value, which [`Glimpse::of`] turns back into its type.
    pub(crate) fn with(&self, look: &dyn Fn(Glimpse<'_>) -> Result<bool, Doubt>) -> Result<bool, Doubt> {
        let Stored { held, lens } = match &self.value {
            Ok(stored) => stored,
            Err(doubt) => return Err(*doubt),
        };
        match held.shared() {
            Some(value) => look(Glimpse { value, lens }),
            None => look(Glimpse { value: self.reach()?.held.lend().any(), lens }),
        }
    }

    fn reach(&self) -> Result<&Stored, Doubt> {
        match &self.value {
            Ok(stored) => match stored.held.check(false) {
                Ok(()) => Ok(stored),
                Err(unavailable) => Err(unavailable.into()),
            },
            Err(doubt) => Err(*doubt),
        }
    }
}

impl Printable for Kept {
    fn print(&self, out: &mut Formatter<'_>) -> Result<Option<fmt::Result>, Doubt> {
        let debug = self.value.as_ref().ok().and_then(|stored| stored.lens.debug);
        match (debug, self.reach(), &self.text) {
            (Some(debug), Ok(stored), _) => Ok(Some(debug(stored.held.lend().any(), out))),
            (_, _, Some(text)) => Ok(Some(out.write_str(text))),
            (Some(_), Err(doubt), None) => Err(doubt),
            (None, _, None) => Ok(None),
        }
    }
}
