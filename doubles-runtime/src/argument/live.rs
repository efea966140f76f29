//! An argument during its call, together with what a probe found can be done with it.

use std::any::Any;
use std::fmt::{self, Formatter};

use super::print::{Print, Printable};
use super::stored::KeptValue;
use crate::failure::Doubt;

pub trait Argument {
    /// Asks a stub's predicate.
    fn is_accepted_by(&self, predicate: &dyn Any) -> Result<bool, Doubt>;
    /// `None` if the type has no `Debug`.
    fn debug(&self, out: &mut Formatter<'_>) -> Option<fmt::Result>;
    /// Makes the value for the record: by moving it if nothing else will need it, or by copying.
    fn store(&mut self, keep_by: KeepBy) -> Result<KeptValue, Doubt>;
}

impl Printable for &mut dyn Argument {
    fn print(&self, out: &mut Formatter<'_>) -> Result<fmt::Result, Doubt> {
        self.debug(out).ok_or(Doubt::NoDebug)
    }
}

/// An argument that can also be given to an answer.
pub trait AnswerArgument: Argument {
    type Given;

    /// Called at most once, and only if the record did not move the argument.
    fn give(&mut self) -> Self::Given;
}

/// `V` is the argument's whole type, so often a reference.
pub struct LiveArgument<V> {
    pub(super) value: Option<V>,
    pub(super) shape: Abilities<V>,
    /// Why the shape has no `test`, if it has none.
    pub(super) untested: Doubt,
    /// Likewise for `copy`.
    pub(super) uncopied: Doubt,
}

/// What can be done with an argument.
pub struct Abilities<V> {
    pub(super) test: Option<IsAcceptedBy<V>>,
    pub(super) debug: Option<Print<V>>,
    pub(super) copy: Option<fn(&V) -> KeptValue>,
    /// Moves it into the record.
    pub(super) keep: Option<fn(V) -> KeptValue>,
}

type IsAcceptedBy<V> = fn(&V, &dyn Any) -> Result<bool, Doubt>;

impl<V> Abilities<V> {
    pub fn __of(self, value: V) -> LiveArgument<V> {
        LiveArgument { value: Some(value), shape: self, untested: Doubt::NotClone, uncopied: Doubt::NotClone }
    }
}

/// An argument that the double does not look at.
pub fn opaque<V>(value: V) -> LiveArgument<V> {
    let shape = Abilities { test: None, debug: None, copy: None, keep: None };
    LiveArgument { value: Some(value), shape, untested: Doubt::Opaque, uncopied: Doubt::Opaque }
}

impl<V> LiveArgument<V> {
    /// Marks a channel's sender, which is left out of the record on purpose.
    pub fn sender(mut self) -> Self {
        (self.shape.copy, self.uncopied) = (None, Doubt::Sender);
        self
    }

    /// For an argument that an answer gets in another form than matchers see.
    pub fn giving<G, F: FnOnce() -> G>(self, given: F) -> GivenSeparately<V, F> {
        GivenSeparately { seen: self, given: Some(given) }
    }

    /// For the value that `seen_as` made of `argument`.
    pub fn instead_of<A>(self, argument: A) -> SeenAs<V, A> {
        SeenAs { seen: self, argument: opaque(argument) }
    }
}

impl<V> Argument for LiveArgument<V> {
    fn is_accepted_by(&self, predicate: &dyn Any) -> Result<bool, Doubt> {
        let Some(value) = &self.value else { gone() };
        match self.shape.test {
            Some(test) => test(value, predicate),
            None => Err(self.untested),
        }
    }

    fn debug(&self, out: &mut Formatter<'_>) -> Option<fmt::Result> {
        match (self.shape.debug, &self.value) {
            (Some(debug), Some(value)) => Some(debug(value, out)),
            _ => None,
        }
    }

    fn store(&mut self, keep_by: KeepBy) -> Result<KeptValue, Doubt> {
        match (self.shape.keep, self.shape.copy, &self.value) {
            (Some(keep), ..) if keep_by == KeepBy::Moving => Ok(keep(self.give())),
            (_, Some(copy), Some(value)) => Ok(copy(value)),
            (_, None, _) => Err(self.uncopied),
            (.., None) => gone(),
        }
    }
}

impl<V> AnswerArgument for LiveArgument<V> {
    type Given = V;

    fn give(&mut self) -> V {
        match self.value.take() {
            Some(value) => value,
            None => gone(),
        }
    }
}

/// See [`LiveArgument::giving`].
pub struct GivenSeparately<V, F> {
    seen: LiveArgument<V>,
    given: Option<F>,
}

impl<V, F> Argument for GivenSeparately<V, F> {
    fn is_accepted_by(&self, predicate: &dyn Any) -> Result<bool, Doubt> {
        self.seen.is_accepted_by(predicate)
    }

    fn debug(&self, out: &mut Formatter<'_>) -> Option<fmt::Result> {
        self.seen.debug(out)
    }

    fn store(&mut self, keep_by: KeepBy) -> Result<KeptValue, Doubt> {
        self.seen.store(keep_by)
    }
}

impl<V, F: FnOnce() -> G, G> AnswerArgument for GivenSeparately<V, F> {
    type Given = G;

    fn give(&mut self) -> G {
        match self.given.take() {
            Some(given) => given(),
            None => gone(),
        }
    }
}

/// See [`LiveArgument::instead_of`].
pub struct SeenAs<V, A> {
    seen: LiveArgument<V>,
    argument: LiveArgument<A>,
}

impl<V, A> Argument for SeenAs<V, A> {
    fn is_accepted_by(&self, predicate: &dyn Any) -> Result<bool, Doubt> {
        self.seen.is_accepted_by(predicate)
    }

    fn debug(&self, out: &mut Formatter<'_>) -> Option<fmt::Result> {
        self.seen.debug(out)
    }

    /// Whoever serves the call wants only the argument.
    fn store(&mut self, _: KeepBy) -> Result<KeptValue, Doubt> {
        self.seen.store(KeepBy::Moving)
    }
}

impl<V, A> AnswerArgument for SeenAs<V, A> {
    type Given = A;

    fn give(&mut self) -> A {
        self.argument.give()
    }
}

fn gone() -> ! {
    unreachable!("an argument was used after it was given away")
}

/// How the record gets its value of an argument.
#[derive(Clone, Copy, PartialEq)]
pub enum KeepBy {
    /// Nothing else needs the argument, so an owned one is moved. A borrowed one is still copied.
    Moving,
    /// An answer, a default body or a fake gets the argument afterwards.
    Copying,
}
