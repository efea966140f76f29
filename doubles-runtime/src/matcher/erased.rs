//! Matchers with their types erased, so that one list can hold the matchers for all of a method's parameters.
//!
//! A predicate and an argument can only meet if one of them is downcast, and only a `'static` type can be.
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
    /// A matcher that needs the argument's value. A stub and `verify` erase it to different types.
    Typed(Typed),
}

impl<Typed> ErasedMatcher<Typed> {
    /// What the matcher asks for, given a function that says so for the `Typed` variant.
    fn wanted_with<'a>(&'a self, wanted_by_typed: impl FnOnce(&'a Typed) -> Wanted<'a>) -> Wanted<'a> {
        match self {
            Self::Any => Wanted::Words("any()".into()),
            Self::DebugContains(text) => Wanted::Words(format!("debug_contains({text:?})").into()),
            Self::Typed(typed) => wanted_by_typed(typed),
        }
    }
}

/// An erased matcher for arguments of the kind `A`: live arguments in a stub, or kept arguments in `verify`.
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

/// A matcher that a stub owns, and applies to live arguments.
pub(crate) type ErasedStubMatcher = ErasedMatcher<StubPredicate>;

/// A stub's predicate, with the type `T` that it looks at erased.
pub struct StubPredicate {
    /// A [`BoxedPredicate<T>`].
    predicate: Box<dyn Any + Send + Sync>,
    /// Downcasts `predicate`, and calls its [`Predicate::wanted`].
    wanted: fn(&dyn Any) -> Wanted<'_>,
}

/// Erases a predicate for a stub. The caller boxes it, so this is compiled once per `T` and not per
/// predicate.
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

/// A matcher that `verify` applies to kept arguments. It may borrow from the test for `'m`.
pub(crate) type ErasedVerifyMatcher<'m> = ErasedMatcher<Box<dyn VerifyPredicate + 'm>>;

impl ErasedVerifyMatcher<'_> {
    /// `Some` if the test passed a `&captor` as this matcher.
    pub(crate) fn captor(&self) -> Option<&dyn Capture> {
        if let Self::Typed(typed) = self { typed.captor() } else { None }
    }
}

/// A predicate or a captor in `verify`, with the type that it looks at erased.
pub trait VerifyPredicate {
    /// Whether the kept value matches. A `Doubt` means that the predicate cannot tell.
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

/// Makes a [`VerifyPredicate`] of a [`Predicate<T>`], by downcasting each kept value to `T`.
struct Downcasting<P, T: ?Sized> {
    predicate: P,
    seen: PhantomData<fn(&T)>,
}

/// Erases a predicate for `verify`.
pub(super) fn for_verify<'m, T: ?Sized + 'static>(
    predicate: impl Predicate<T> + 'm,
) -> ErasedVerifyMatcher<'m> {
    ErasedMatcher::Typed(Box::new(Downcasting { predicate, seen: PhantomData }))
}

impl<P: Predicate<T>, T: ?Sized + 'static> VerifyPredicate for Downcasting<P, T> {
    fn accepts(&self, argument: KeptValueRef<'_>) -> Result<bool, Doubt> {
        // `?` would be more code to compile for each `T`, and more calls in a debug build.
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
