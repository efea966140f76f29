//! Matchers with their types erased, so that one list can hold the matchers for all of a method's parameters.
//!
//! To run a predicate on an argument when both types are erased, one of the two has to be downcast from
//! `dyn Any`, which only works for a `'static` type.
//!
//! - A stub owns its predicates, so they are `'static`, while a live argument may borrow. The argument
//!   downcasts the predicate.
//! - A predicate in `verify` may borrow, while a kept argument is `'static`. The predicate downcasts the
//!   argument.

use std::any::Any;
use std::marker::PhantomData;

use crate::argument::{
    Argument, BoxedPredicate, KeptArgument, KeptValueRef, Predicate, Printable, Wanted, whole_text,
};
use crate::failure::Doubt;
use crate::value::downcast;

/// The matcher for one parameter, with the parameter's type erased.
pub enum ErasedMatcher<Typed> {
    /// `any()`, which does not look at the argument.
    Any,
    /// `debug_contains(text)`, which needs only the argument's `Debug` form.
    DebugContains(String),
    /// A matcher that needs the argument's value, such as `5` or `that!(…)`. `Typed` is a `StubPredicate` in
    /// a stub, and a boxed `VerifyPredicate` in `verify`.
    Typed(Typed),
}

impl<Typed> ErasedMatcher<Typed> {
    /// What the matcher asks for, as a failure message shows it. This method knows the words for `any()` and
    /// `debug_contains`, and calls `wanted_by_typed` for any other matcher.
    fn wanted_with<'a>(&'a self, wanted_by_typed: impl FnOnce(&'a Typed) -> Wanted<'a>) -> Wanted<'a> {
        match self {
            Self::Any => Wanted::Words("any()".into()),
            Self::DebugContains(text) => Wanted::Words(format!("debug_contains({text:?})").into()),
            Self::Typed(typed) => wanted_by_typed(typed),
        }
    }
}

/// A matcher, with its own type erased, that can be run on an `A`. For a stub's matcher, `A` is an argument
/// of a call in progress. For a matcher in `verify`, `A` is an argument of a recorded call.
pub(crate) trait ArgumentMatcher<A> {
    /// Whether the argument matches. A `Doubt` means that the matcher cannot tell.
    fn accepts(&self, argument: &A) -> Result<bool, Doubt>;

    fn wanted(&self) -> Wanted<'_>;
}

/// Whether every matcher accepts the argument at its position.
///
/// If any matcher rejects its argument, the result is `Ok(false)`, whatever the others say. Otherwise, if any
/// matcher cannot decide, the result is the first such matcher's position and doubt.
pub(crate) fn all_accept<A>(
    matchers: &[impl ArgumentMatcher<A>],
    arguments: &[A],
) -> Result<bool, (usize, Doubt)> {
    let mut verdict = Ok(true);
    let mut position = 0;
    // This is a `while` loop because tests run unoptimised, where an iterator costs as much as the matchers
    // do.
    while position < matchers.len() {
        match matchers[position].accepts(&arguments[position]) {
            Ok(false) => return Ok(false),
            Err(doubt) if verdict.is_ok() => verdict = Err((position, doubt)),
            Ok(true) | Err(_) => {}
        }
        position += 1;
    }
    verdict
}

fn debug_form_contains(argument: &dyn Printable, text: &str) -> Result<bool, Doubt> {
    Ok(whole_text(argument)?.contains(text))
}

/// A stub's matcher for one parameter, with its type erased. It is run on the argument during a call.
pub(crate) type ErasedStubMatcher = ErasedMatcher<StubPredicate>;

/// The test that a stub's matcher applies to an argument's value, with the argument's type erased.
pub struct StubPredicate {
    /// A [`BoxedPredicate<T>`], where `T` is the type of argument that it tests.
    predicate: Box<dyn Any + Send + Sync>,
    /// Takes the `predicate` field, and returns what it asks for, as a failure message shows it. This is a
    /// function pointer because it has to know the erased type in order to downcast.
    wanted: fn(&dyn Any) -> Wanted<'_>,
}

/// Turns a test for arguments of type `T` into a matcher that a stub can store, by erasing `T`. The caller
/// boxes the test, so that this function is compiled once for each `T` and not for each type of test.
pub(super) fn for_stub<T: ?Sized + 'static>(predicate: BoxedPredicate<T>) -> ErasedStubMatcher {
    let wanted: fn(&dyn Any) -> Wanted<'_> = |predicate| downcast!(predicate, BoxedPredicate<T>).wanted();
    ErasedMatcher::Typed(StubPredicate { predicate: Box::new(predicate), wanted })
}

impl ArgumentMatcher<&mut dyn Argument> for ErasedStubMatcher {
    fn accepts(&self, argument: &&mut dyn Argument) -> Result<bool, Doubt> {
        match self {
            Self::Any => Ok(true),
            Self::DebugContains(text) => debug_form_contains(argument, text),
            Self::Typed(typed) => argument.is_accepted_by(&*typed.predicate),
        }
    }

    fn wanted(&self) -> Wanted<'_> {
        self.wanted_with(|typed| (typed.wanted)(&*typed.predicate))
    }
}

/// A matcher in `verify`, with its type erased. It is run on an argument of each recorded call, and may
/// borrow the test's variables for `'m`.
pub(crate) type ErasedVerifyMatcher<'m> = ErasedMatcher<Box<dyn VerifyPredicate + 'm>>;

impl ErasedVerifyMatcher<'_> {
    /// `Some` if the test passed a `&captor` as this matcher.
    pub(crate) fn captor(&self) -> Option<&dyn Capture> {
        if let Self::Typed(typed) = self { typed.captor() } else { None }
    }
}

/// A matcher in `verify` that needs the argument's value, such as `5`, `that!(…)` or `&captor`. The trait
/// does not mention the argument's type, so that one list can hold the matchers of all parameters.
pub trait VerifyPredicate {
    /// Whether the argument of a recorded call matches. A `Doubt` means that the matcher cannot tell.
    fn accepts(&self, argument: KeptValueRef<'_>) -> Result<bool, Doubt>;

    fn wanted(&self) -> Wanted<'_>;

    /// `Some` if this predicate stands for a `&captor`.
    fn captor(&self) -> Option<&dyn Capture> {
        None
    }
}

/// A `Captor` with its type erased, which `verify` fills with the arguments of the calls that it matched.
pub trait Capture {
    /// Forgets the arguments that were captured so far.
    fn clear(&self);

    /// Adds a copy of the argument, or says why the argument's value cannot be reached.
    fn capture(&self, argument: &KeptArgument) -> Result<(), Doubt>;
}

/// Adapts a [`Predicate<T>`], which takes a `&T`, for `verify`, whose recorded arguments have their types
/// erased. It downcasts each argument to `T` first.
struct Downcasting<P, T: ?Sized> {
    predicate: P,
    seen: PhantomData<fn(&T)>,
}

/// Turns a test for arguments of type `T` into a matcher that `verify` can store, by erasing `T`.
pub(super) fn for_verify<'m, T: ?Sized + 'static>(
    predicate: impl Predicate<T> + 'm,
) -> ErasedVerifyMatcher<'m> {
    ErasedMatcher::Typed(Box::new(Downcasting { predicate, seen: PhantomData }))
}

impl<P: Predicate<T>, T: ?Sized + 'static> VerifyPredicate for Downcasting<P, T> {
    fn accepts(&self, argument: KeptValueRef<'_>) -> Result<bool, Doubt> {
        // This is a `match` because `?` would be more code to compile for each `T`, and slower in a debug
        // build.
        match argument.seen_as() {
            Ok(argument) => self.predicate.accepts(argument),
            Err(doubt) => Err(doubt),
        }
    }

    fn wanted(&self) -> Wanted<'_> {
        self.predicate.wanted()
    }
}

impl ArgumentMatcher<KeptArgument> for ErasedVerifyMatcher<'_> {
    fn accepts(&self, argument: &KeptArgument) -> Result<bool, Doubt> {
        match self {
            Self::Any => Ok(true),
            Self::DebugContains(text) => debug_form_contains(argument, text),
            Self::Typed(typed) => argument.ask(&|value| typed.accepts(value)),
        }
    }

    fn wanted(&self) -> Wanted<'_> {
        self.wanted_with(|typed| typed.wanted())
    }
}
