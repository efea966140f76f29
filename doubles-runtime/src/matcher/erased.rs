//! Matchers with their types erased.
//!
//! A stub retains its matchers, so they are `'static` and the live argument downcasts them.
//! `verify` borrows its matchers, so there it is the kept argument that is downcast.

use std::any::Any;
use std::marker::PhantomData;

use crate::argument::{
    Argument, BoxedPredicate, KeptArgument, KeptValueRef, Predicate, Printable, Wanted, whole_text,
};
use crate::failure::Doubt;
use crate::value::downcast;

/// An erased matcher. `Typed` is the kind that needs the argument's value.
pub enum ErasedMatcher<Typed> {
    Any,
    DebugContains(String),
    Typed(Typed),
}

impl<Typed> ErasedMatcher<Typed> {
    fn describe<'a>(&'a self, typed: impl FnOnce(&'a Typed) -> Wanted<'a>) -> Wanted<'a> {
        match self {
            Self::Any => Wanted::Words("any()".into()),
            Self::DebugContains(text) => Wanted::Words(format!("debug_contains({text:?})").into()),
            Self::Typed(matcher) => typed(matcher),
        }
    }
}

/// An erased matcher for the arguments `A`: live ones in a stub, kept ones in `verify`.
pub(crate) trait ArgumentMatcher<A> {
    fn accepts(&self, argument: &A) -> Result<bool, Doubt>;
    fn wanted(&self) -> Wanted<'_>;
}

/// Whether every matcher accepts its argument. One that cannot decide is an error, with its
/// position, unless another rules the call out whatever it would have said.
pub(crate) fn all_accept<A>(
    matchers: &[impl ArgumentMatcher<A>],
    arguments: &[A],
) -> Result<bool, (usize, Doubt)> {
    let (mut verdict, mut position) = (Ok(true), 0);
    // Tests run unoptimised, where an iterator would cost as much as the matchers do.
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

fn contains(argument: &dyn Printable, wanted: &str) -> Result<bool, Doubt> {
    Ok(whole_text(argument)?.contains(wanted))
}

pub(crate) type ErasedStubMatcher = ErasedMatcher<RetainedPredicate>;

pub struct RetainedPredicate {
    /// A [`BoxedPredicate<T>`].
    predicate: Box<dyn Any + Send + Sync>,
    wanted: fn(&dyn Any) -> Wanted<'_>,
}

pub(super) fn retain<T: ?Sized + 'static>(predicate: BoxedPredicate<T>) -> ErasedStubMatcher {
    let wanted: fn(&dyn Any) -> Wanted<'_> = |predicate| downcast!(predicate, BoxedPredicate<T>).wanted();
    ErasedMatcher::Typed(RetainedPredicate { predicate: Box::new(predicate), wanted })
}

impl ArgumentMatcher<&mut dyn Argument> for ErasedStubMatcher {
    fn accepts(&self, argument: &&mut dyn Argument) -> Result<bool, Doubt> {
        match self {
            Self::Any => Ok(true),
            Self::DebugContains(text) => contains(argument, text),
            Self::Typed(typed) => argument.is_accepted_by(&*typed.predicate),
        }
    }

    fn wanted(&self) -> Wanted<'_> {
        self.describe(|typed| (typed.wanted)(&*typed.predicate))
    }
}

pub(crate) type ErasedVerifyMatcher<'m> = ErasedMatcher<Box<dyn KeptPredicate + 'm>>;

impl ErasedVerifyMatcher<'_> {
    pub(crate) fn captor(&self) -> Option<&dyn Capture> {
        if let Self::Typed(typed) = self { typed.captor() } else { None }
    }
}

pub trait KeptPredicate {
    fn accepts(&self, argument: KeptValueRef<'_>) -> Result<bool, Doubt>;
    fn wanted(&self) -> Wanted<'_>;
    fn captor(&self) -> Option<&dyn Capture> {
        None
    }
}

/// A matcher that collects the arguments of the calls that its verification matched.
pub trait Capture {
    fn clear(&self);
    fn capture(&self, argument: &KeptArgument) -> Result<(), Doubt>;
}

struct OnKeptValue<P, T: ?Sized>(P, PhantomData<fn(&T)>);

pub(super) fn borrow<'m, T: ?Sized + 'static>(predicate: impl Predicate<T> + 'm) -> ErasedVerifyMatcher<'m> {
    ErasedMatcher::Typed(Box::new(OnKeptValue(predicate, PhantomData)))
}

impl<P: Predicate<T>, T: ?Sized + 'static> KeptPredicate for OnKeptValue<P, T> {
    fn accepts(&self, argument: KeptValueRef<'_>) -> Result<bool, Doubt> {
        match argument.seen_as() {
            Ok(argument) => self.0.accepts(argument),
            Err(doubt) => Err(doubt),
        }
    }

    fn wanted(&self) -> Wanted<'_> {
        self.0.wanted()
    }
}

impl ArgumentMatcher<KeptArgument> for ErasedVerifyMatcher<'_> {
    fn accepts(&self, argument: &KeptArgument) -> Result<bool, Doubt> {
        match self {
            Self::Any => Ok(true),
            Self::DebugContains(text) => contains(argument, text),
            Self::Typed(typed) => argument.with(&|argument| typed.accepts(argument)),
        }
    }

    fn wanted(&self) -> Wanted<'_> {
        self.describe(|typed| typed.wanted())
    }
}
