//! An argument during its call, together with the functions that can match, print and store its type.

use std::any::Any;
use std::fmt::{self, Formatter};

use super::kept::{KeptArgument, KeptValue};
use super::print::{DebugFn, Printable};
use crate::failure::Doubt;

/// An argument of a call in progress, whatever its type. The code that finds a stub and records a call takes
/// `dyn Argument`, so that it is compiled only once and not for each method.
pub trait Argument {
    /// Whether a stub's matcher accepts this argument, or why it cannot tell. `predicate` must be a
    /// `BoxedPredicate<T>`, where `T` is the type that this parameter's matchers take: `str` for a `&str`.
    fn is_accepted_by(&self, predicate: &dyn Any) -> Result<bool, Doubt>;

    /// Writes the argument's `Debug` form. `None` if its type is not `Debug`, or if it has been moved away.
    fn debug(&self, out: &mut Formatter<'_>) -> Option<fmt::Result>;

    /// Moves or copies the argument into an owned value that `verify` can look at later, or says why it
    /// cannot.
    fn keep(&mut self, keep_by: KeepBy) -> Result<KeptValue, Doubt>;
}

/// Whether a command's argument may be moved when it is stored for `verify`, or has to be copied.
#[derive(Clone, Copy, PartialEq)]
pub enum KeepBy {
    /// Nothing else needs the argument, so an owned argument is moved. A borrowed argument is still copied.
    Moving,
    /// An answer, a default body or a fake gets the argument afterwards, so only a copy can be stored.
    Copying,
}

impl KeptArgument {
    /// Stores an argument of a call in progress, so that `verify` can look at it after the call.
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

/// A wrapped argument that can be unwrapped again, to pass it to an answer, a default body or a fake.
pub trait AnswerArgument: Argument {
    /// The type of the argument as an answer's closure gets it.
    type Given;

    /// Takes the argument out. Panics if it was taken before, or was moved into the list of recorded calls.
    fn give(&mut self) -> Self::Given;
}

/// An argument of a call in progress, with the functions that can match, print and store it. `V` is the type
/// that was passed, so it is often a reference.
pub struct LiveArgument<V> {
    /// `None` once the argument has been moved out: to be stored for `verify`, or to be passed to an answer,
    /// a default body or a fake.
    pub(super) value: Option<V>,
    pub(super) abilities: Abilities<V>,
    /// The reason to report if a stub's matcher needs the argument's value, but the argument's type cannot be
    /// matched by value (`abilities.ask` is `None`).
    pub(super) why_not_asked: Doubt,
    /// The reason to report if `verify` needs the argument's value, but no copy of it could be stored
    /// (`abilities.keep_copy` is `None`).
    pub(super) why_not_copied: Doubt,
}

/// The functions that match, print and store an argument of type `V`. A function is `None` if `V` lacks a
/// trait that it needs, such as `Debug` or `Clone`, or if the double never does that with this argument.
pub struct Abilities<V> {
    /// Runs a stub's matcher on the argument.
    pub(super) ask: Option<AskFn<V>>,
    pub(super) debug: Option<DebugFn<V>>,
    /// Makes an owned copy of the argument, to store for `verify`.
    pub(super) keep_copy: Option<fn(&V) -> KeptValue>,
    /// Takes the argument itself, to store for `verify` without a copy.
    pub(super) keep_moved: Option<fn(V) -> KeptValue>,
}

/// Runs a stub's matcher on an argument of type `V`. The `&dyn Any` is the matcher, as a `BoxedPredicate`.
type AskFn<V> = fn(&V, &dyn Any) -> Result<bool, Doubt>;

impl<V> Abilities<V> {
    /// Pairs an argument with these functions for matching, printing and storing it. Generated code calls
    /// `<SomeProbe<…>>::__PROBE.__of(argument)`, which resolves to this method for the commonest argument
    /// types.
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
    /// Marks the argument as a channel's sender, so that no clone of it is stored for `verify`. A stored
    /// clone would hold the channel open.
    pub fn sender(mut self) -> Self {
        self.abilities.keep_copy = None;
        self.why_not_copied = Doubt::Sender;
        self
    }

    /// Makes an answer get the result of `make_given` in place of this argument. Matchers, in a stub or in
    /// `verify`, still see the argument.
    pub fn giving<G, F: FnOnce() -> G>(self, make_given: F) -> GivenSeparately<V, F> {
        GivenSeparately { seen: self, make_given: Some(make_given) }
    }

    /// For a parameter with `#[double(seen_as = closure)]`: pairs `self`, the closure's result, which
    /// matchers see, with the `original` argument, which an answer, a default body or a fake gets.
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

/// An argument that matchers see in one form, and that an answer gets in another. For example,
/// `debug_contains` can look at a generic argument, but an answer's closure cannot be generic, and gets the
/// placeholder [`Erased`](crate::Erased).
pub struct GivenSeparately<V, F> {
    /// The argument as matchers see it, in a stub or in `verify`.
    seen: LiveArgument<V>,
    /// The closure that makes the value which an answer gets in place of this argument. `None` once the
    /// closure has run.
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

/// The argument of a parameter with `#[double(seen_as = closure)]`, in both of its forms: the closure's
/// result for matchers, and the original for the code that serves the call.
pub struct SeenAs<V, A> {
    /// What the parameter's `seen_as` closure made of the argument. Matchers see this, in a stub or in
    /// `verify`.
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
        // An answer, a default body or a fake gets `original` and never needs `seen`, so `seen` can always be
        // moved.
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
