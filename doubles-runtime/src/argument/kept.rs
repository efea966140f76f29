//! A command's argument after the call: the value where possible, else its `Debug` text.

use std::any::Any;
use std::borrow::Borrow;
use std::fmt::{self, Debug, Formatter};

use super::{Argument, Print, Printable};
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

pub enum Kept {
    Value(Stored),
    /// Boxed, because a million of the other kind should take little room.
    Text(Box<WithText>),
}

/// An argument whose value is gone, or may be out of reach later, with its text from the time of the call.
pub struct WithText {
    value: Result<Stored, Doubt>,
    text: Option<String>,
}

impl Kept {
    pub(crate) fn new(argument: &mut dyn Argument, may_move: bool) -> Self {
        let (text, value) = match argument.store(may_move) {
            Ok(stored @ Stored { held: Held::Local(_), .. }) => (text::whole(&stored), Ok(stored)),
            Ok(stored) => return Self::Value(stored),
            Err(doubt) => (text::whole(&argument), Err(doubt)),
        };
        Self::Text(Box::new(WithText { value, text: text.ok() }))
    }

    /// Lends the value, which [`Glimpse::of`] turns back into its type.
    pub(crate) fn with(&self, look: &dyn Fn(Glimpse<'_>) -> Result<bool, Doubt>) -> Result<bool, Doubt> {
        let Stored { held, lens } = match self {
            Self::Value(stored) => stored,
            Self::Text(with_text) => with_text.value.as_ref().map_err(|doubt| *doubt)?,
        };
        if let Some(value) = held.shared() {
            return look(Glimpse { value, lens });
        }
        held.check(false)?;
        look(Glimpse { value: held.lend().any(), lens })
    }
}

impl Printable for Stored {
    fn print(&self, out: &mut Formatter<'_>) -> Result<Option<fmt::Result>, Doubt> {
        let Some(debug) = self.lens.debug else { return Ok(None) };
        self.held.check(false)?;
        Ok(Some(debug(self.held.lend().any(), out)))
    }
}

impl Printable for Kept {
    fn print(&self, out: &mut Formatter<'_>) -> Result<Option<fmt::Result>, Doubt> {
        let WithText { value, text } = match self {
            Self::Value(stored) => return stored.print(out),
            Self::Text(with_text) => &**with_text,
        };
        // Where the value can still be reached it is preferred, since it can also be laid out in lines.
        match value.as_ref().map(|stored| stored.print(out)) {
            Ok(Ok(printed)) => Ok(printed),
            _ => Ok(text.as_ref().map(|text| out.write_str(text))),
        }
    }
}
