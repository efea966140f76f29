//! An argument during its call, together with the functions that a probe found for its type.

use std::any::Any;
use std::fmt::{self, Formatter};

use super::kept::{KeptArgument, KeptValue};
use super::print::{DebugFn, Printable};
use crate::failure::Doubt;

/// A live argument of any type. The runtime decides a call through `dyn Argument`, so that the code which
/// decides is compiled only once.
pub trait Argument {
    /// Whether a stub's predicate accepts this argument. `predicate` is a `BoxedPredicate<T>`, where `T` is
    /// the type that matchers see.
    fn is_accepted_by(&self, predicate: &dyn Any) -> Result<bool, Doubt>;

    /// Writes the argument's `Debug` form. `None` if its type is not `Debug`, or if it has been moved away.
    fn debug(&self, out: &mut Formatter<'_>) -> Option<fmt::Result>;

    /// Makes an owned value of the argument for the record, or says why there can be none.
    fn keep(&mut self, keep_by: KeepBy) -> Result<KeptValue, Doubt>;
}

/// How the record gets its value of an argument.
#[derive(Clone, Copy, PartialEq)]
pub enum KeepBy {
    /// Nothing else needs the argument, so an owned argument is moved. A borrowed argument is still copied.
    Moving,
    /// An answer, a default body or a fake gets the argument afterwards, so the record needs a copy.
    Copying,
}

impl KeptArgument {
    /// Turns a live argument into a kept one.
    pub(crate) fn new(argument: &mut dyn Argument, keep_by: KeepBy) -> Self {
        let value = argument.keep(keep_by);
        Self::from_value(value, &argument)
    }
}

impl Printable for &mut dyn Argument {
    fn print(&self, out: &mut Formatter<'_>) -> Result<fmt::Result, Doubt> {
        self.debug(out).ok_or(Doubt::NoDebug)
    }
}

/// A live argument that can be taken out again with its type, for an answer, a default body or a fake.
pub trait AnswerArgument: Argument {
    /// The type of the argument as an answer's closure gets it.
    type Given;

    /// Takes the argument out. Panics if it was taken before, or if the record has moved it.
    fn give(&mut self) -> Self::Given;
}

/// The usual live argument. `V` is the type that was passed, so it is often a reference.
pub struct LiveArgument<V> {
    /// `None` once the argument has been moved to the record or given away.
    pub(super) value: Option<V>,
    pub(super) abilities: Abilities<V>,
    /// The doubt to report if a stub's predicate is asked, and `abilities.ask` is `None`.
    pub(super) why_not_asked: Doubt,
    /// The doubt to report if the record needs a copy, and `abilities.keep_copy` is `None`.
    pub(super) why_not_copied: Doubt,
}

/// What the runtime can do with an argument of type `V`. A probe fills in each function that the traits of
/// `V` allow, and leaves the others `None`.
pub struct Abilities<V> {
    /// Asks a stub's predicate whether it accepts the argument.
    pub(super) ask: Option<AskFn<V>>,
    pub(super) debug: Option<DebugFn<V>>,
    /// Makes a copy of the argument for the record.
    pub(super) keep_copy: Option<fn(&V) -> KeptValue>,
    /// Moves the argument itself into the record.
    pub(super) keep_moved: Option<fn(V) -> KeptValue>,
}

/// Takes an argument and an erased `BoxedPredicate`, and says whether the predicate accepts the argument.
type AskFn<V> = fn(&V, &dyn Any) -> Result<bool, Doubt>;

impl<V> Abilities<V> {
    /// Wraps an argument. Generated code reaches this method when a probe takes its shortcut, because the
    /// probe's `__PROBE` constant is then an `Abilities`.
    pub fn __of(self, value: V) -> LiveArgument<V> {
        LiveArgument {
            value: Some(value),
            abilities: self,
            why_not_asked: Doubt::NotClone,
            why_not_copied: Doubt::NotClone,
        }
    }
}

/// Wraps an argument that the double neither matches, prints nor keeps, such as a closure.
pub fn opaque<V>(value: V) -> LiveArgument<V> {
    LiveArgument {
        value: Some(value),
        abilities: Abilities { ask: None, debug: None, keep_copy: None, keep_moved: None },
        why_not_asked: Doubt::Opaque,
        why_not_copied: Doubt::Opaque,
    }
}

impl<V> LiveArgument<V> {
    /// Marks the argument as a channel's sender. The record keeps no copy, which would hold the channel open.
    pub fn sender(mut self) -> Self {
        self.abilities.keep_copy = None;
        self.why_not_copied = Doubt::Sender;
        self
    }

    /// Makes an answer get the result of `make_given`, while matchers and the record still see `self`.
    pub fn giving<G, F: FnOnce() -> G>(self, make_given: F) -> GivenSeparately<V, F> {
        GivenSeparately { seen: self, make_given: Some(make_given) }
    }

    /// Pairs `self`, the value that a `seen_as` closure made, with the `original` argument that it came from.
    pub fn instead_of<A>(self, original: A) -> SeenAs<V, A> {
        SeenAs { seen: self, original: opaque(original) }
    }
}

impl<V> Argument for LiveArgument<V> {
    fn is_accepted_by(&self, predicate: &dyn Any) -> Result<bool, Doubt> {
        let Some(value) = &self.value else { used_after_move() };
        match self.abilities.ask {
            Some(ask) => ask(value, predicate),
            None => Err(self.why_not_asked),
        }
    }

    fn debug(&self, out: &mut Formatter<'_>) -> Option<fmt::Result> {
        match (self.abilities.debug, &self.value) {
            (Some(debug), Some(value)) => Some(debug(value, out)),
            _ => None,
        }
    }

    fn keep(&mut self, keep_by: KeepBy) -> Result<KeptValue, Doubt> {
        if let (KeepBy::Moving, Some(keep_moved)) = (keep_by, self.abilities.keep_moved) {
            return Ok(keep_moved(self.give()));
        }
        let Some(keep_copy) = self.abilities.keep_copy else { return Err(self.why_not_copied) };
        let Some(value) = &self.value else { used_after_move() };
        Ok(keep_copy(value))
    }
}

impl<V> AnswerArgument for LiveArgument<V> {
    type Given = V;

    fn give(&mut self) -> V {
        match self.value.take() {
            Some(value) => value,
            None => used_after_move(),
        }
    }
}

/// A live argument that matchers see in one form, and that an answer gets in another. For example, matchers
/// print a generic argument, and an answer gets [`Erased`](crate::Erased) in its place.
pub struct GivenSeparately<V, F> {
    /// What matchers and the record see.
    seen: LiveArgument<V>,
    /// Makes what an answer gets. `None` once it has been called.
    make_given: Option<F>,
}

impl<V, F> Argument for GivenSeparately<V, F> {
    fn is_accepted_by(&self, predicate: &dyn Any) -> Result<bool, Doubt> {
        self.seen.is_accepted_by(predicate)
    }

    fn debug(&self, out: &mut Formatter<'_>) -> Option<fmt::Result> {
        self.seen.debug(out)
    }

    fn keep(&mut self, keep_by: KeepBy) -> Result<KeptValue, Doubt> {
        self.seen.keep(keep_by)
    }
}

impl<V, F: FnOnce() -> G, G> AnswerArgument for GivenSeparately<V, F> {
    type Given = G;

    fn give(&mut self) -> G {
        match self.make_given.take() {
            Some(make_given) => make_given(),
            None => used_after_move(),
        }
    }
}

/// The live argument of a parameter that has the `seen_as` option.
pub struct SeenAs<V, A> {
    /// The value that the option's closure made, which matchers and the record see.
    seen: LiveArgument<V>,
    /// The argument as it was passed, which an answer, a default body or a fake gets.
    original: LiveArgument<A>,
}

impl<V, A> Argument for SeenAs<V, A> {
    fn is_accepted_by(&self, predicate: &dyn Any) -> Result<bool, Doubt> {
        self.seen.is_accepted_by(predicate)
    }

    fn debug(&self, out: &mut Formatter<'_>) -> Option<fmt::Result> {
        self.seen.debug(out)
    }

    fn keep(&mut self, _: KeepBy) -> Result<KeptValue, Doubt> {
        // The code that serves the call gets `original`, so the record can always move `seen`.
        self.seen.keep(KeepBy::Moving)
    }
}

impl<V, A> AnswerArgument for SeenAs<V, A> {
    type Given = A;

    fn give(&mut self) -> A {
        self.original.give()
    }
}

fn used_after_move() -> ! {
    unreachable!("an argument was used after it was given away")
}
