//! Matchers: the traits that say which types are one, and their erased forms.
//!
//! A stub retains its matchers, so they are `'static` and the live argument downcasts them.
//! `verify` borrows its matchers, so there it is the kept argument that is downcast.

mod builtin;
mod captor;
mod fits;
mod list;
mod option;
mod pattern;
mod value;

use std::any::Any;
use std::borrow::{Borrow, Cow};
use std::fmt::Debug;
use std::marker::PhantomData;

use crate::argument::{Argument, Doubt, Glimpse, Kept, Printable};
use crate::held::downcast;
use crate::report::text;

pub use builtin::{Anything, DebugContains, That, any, debug_contains, that};
pub use captor::Captor;
pub use fits::{Fits, Hidden, Optional, Printed, Unverifiable, Verifiable};
pub use pattern::{Hint, Scrutinee};

/// Something that `stub` and `verify` accept for an argument seen as `T`.
///
/// That is a value, a reference to one, [`any`], [`that`], `matching!` or [`debug_contains`]. Name
/// the trait to return a matcher from a function of your own, or to pass one through a helper.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// fn at(domain: &'static str) -> impl Matcher<str> {
///     that(move |address: &str| address.ends_with(domain))
/// }
///
/// let mailer = MailerDouble::new();
/// mailer.send("ada@example.com");
///
/// verify(&mailer).send(at("example.com")).once();
/// ```
#[diagnostic::on_unimplemented(
    message = "this `{Self}` is not a matcher that a stub can keep for an argument of type `{T}`",
    label = "it has another type, or lacks one of the traits below",
    note = "a matcher is a value or `&value` that is `PartialEq + Debug`, or one of `any()`, `that(|x: &{T}| …)`, `matching!(pattern)` and `debug_contains(\"text\")`",
    note = "a stub keeps its matchers, so they must be `Send + Sync`, and a `&value` must be `Clone`",
    note = "a `Captor` works only in `verify`"
)]
pub trait Matcher<T: ?Sized>: VerifyMatcher<T> {
    #[doc(hidden)]
    fn __retain(this: Self) -> Retained;
}

/// What `verify` accepts: every [`Matcher`], and those that cannot be kept in a stub.
pub trait VerifyMatcher<T: ?Sized>: Sized {
    fn __borrow<'m>(this: Self) -> Borrowed<'m>
    where
        Self: 'm;
}

/// What a matcher asks for, for messages.
pub enum Wanted<'a> {
    Value(&'a dyn Debug),
    Words(Cow<'a, str>),
}

pub(crate) trait Predicate<T: ?Sized> {
    fn accepts(&self, argument: &T) -> bool;
    fn wanted(&self) -> Wanted<'_>;
}

/// An erased matcher. `Typed` is the kind that needs the argument's value.
pub enum Check<Typed> {
    Any,
    DebugContains(String),
    Typed(Typed),
}

impl<Typed> Check<Typed> {
    fn describe<'a>(&'a self, typed: impl FnOnce(&'a Typed) -> Wanted<'a>) -> Wanted<'a> {
        match self {
            Self::Any => Wanted::Words("any()".into()),
            Self::DebugContains(text) => Wanted::Words(format!("debug_contains({text:?})").into()),
            Self::Typed(matcher) => typed(matcher),
        }
    }
}

/// An erased matcher for the arguments `A`: live ones in a stub, kept ones in `verify`.
pub(crate) trait Judge<A> {
    fn judge(&self, argument: &A) -> Result<bool, Doubt>;
    fn wanted(&self) -> Wanted<'_>;
}

/// Whether every matcher accepts its argument. One that cannot decide is an error, with its
/// position, unless another rules the call out whatever it would have said.
#[inline(always)]
pub(crate) fn all_accept<A, J: Judge<A>>(matchers: &[J], arguments: &[A]) -> Result<bool, (usize, Doubt)> {
    let mut first_doubt = None;
    // Tests run unoptimised, where an iterator would cost more than the matchers do.
    let mut position = 0;
    while position < matchers.len() {
        match matchers[position].judge(&arguments[position]) {
            Ok(true) => {}
            Ok(false) => return Ok(false),
            Err(doubt) => first_doubt = first_doubt.or(Some((position, doubt))),
        }
        position += 1;
    }
    match first_doubt {
        None => Ok(true),
        Some(doubt) => Err(doubt),
    }
}

fn contains(argument: &dyn Printable, wanted: &str) -> Result<bool, Doubt> {
    Ok(text::whole(argument)?.contains(wanted))
}

pub(crate) type Retained = Check<RetainedPredicate>;

pub struct RetainedPredicate {
    /// A [`Boxed<T>`].
    predicate: Box<dyn Any + Send + Sync>,
    wanted: fn(&dyn Any) -> Wanted<'_>,
}

type Boxed<T> = Box<dyn Predicate<T> + Send + Sync>;

fn retain<T: ?Sized + 'static>(predicate: Boxed<T>) -> Retained {
    let wanted: fn(&dyn Any) -> Wanted<'_> = |predicate| downcast!(predicate, Boxed<T>).wanted();
    Check::Typed(RetainedPredicate { predicate: Box::new(predicate), wanted })
}

pub(crate) fn test_retained<V: Borrow<T>, T: ?Sized + 'static>(
    argument: &V,
    matcher: &dyn Any,
) -> Result<bool, Doubt> {
    match matcher.downcast_ref::<Boxed<T>>() {
        Some(predicate) => Ok(predicate.accepts(argument.borrow())),
        None => Err(Doubt::NotStatic),
    }
}

impl Judge<&mut dyn Argument> for Retained {
    #[inline(always)]
    fn judge(&self, argument: &&mut dyn Argument) -> Result<bool, Doubt> {
        match self {
            Self::Any => Ok(true),
            Self::DebugContains(text) => contains(argument, text),
            Self::Typed(typed) => argument.test(&*typed.predicate),
        }
    }

    fn wanted(&self) -> Wanted<'_> {
        self.describe(|typed| (typed.wanted)(&*typed.predicate))
    }
}

pub(crate) type Borrowed<'m> = Check<Box<dyn Inspect + 'm>>;

pub trait Inspect {
    fn accepts(&self, argument: Glimpse<'_>) -> Result<bool, Doubt>;
    fn wanted(&self) -> Wanted<'_>;
    fn captor(&self) -> Option<&dyn captor::Capture> {
        None
    }
}

struct Inspecting<P, T: ?Sized>(P, PhantomData<fn(&T)>);

fn borrow<'m, T: ?Sized + 'static>(predicate: impl Predicate<T> + 'm) -> Borrowed<'m> {
    Check::Typed(Box::new(Inspecting(predicate, PhantomData)))
}

impl<P: Predicate<T>, T: ?Sized + 'static> Inspect for Inspecting<P, T> {
    fn accepts(&self, argument: Glimpse<'_>) -> Result<bool, Doubt> {
        match argument.of() {
            Ok(argument) => Ok(self.0.accepts(argument)),
            Err(doubt) => Err(doubt),
        }
    }

    fn wanted(&self) -> Wanted<'_> {
        self.0.wanted()
    }
}

impl Judge<Kept> for Borrowed<'_> {
    #[inline(always)]
    fn judge(&self, argument: &Kept) -> Result<bool, Doubt> {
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

/// Implements both traits of a pair for one kind of matcher.
///
/// `impl[generics] Stub + Verify for Type, |this|`, then for each trait its bounds and the erased
/// matcher. Every impl is hidden from rustc's suggestions, so that an error shows our own list.
macro_rules! matcher {
    (
        impl[$($generics:tt)*] $stub:ident + $verify:ident<$seen:ty> for $matcher:ty, |$this:pat_param|
        verify where [$($borrow_bounds:tt)*] $borrow:expr,
        $(stub where [$($retain_bounds:tt)*] $retain:expr,)?
    ) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $verify<$seen> for $matcher where $($borrow_bounds)* {
            fn __borrow<'m>($this: Self) -> $crate::matcher::Borrowed<'m> where Self: 'm {
                $borrow
            }
        }

        matcher!(@stub [$($generics)*] $stub $seen, $matcher, $this, [$($borrow_bounds)*] $([$($retain_bounds)*] $retain)?);
    };
    (@stub $generics:tt $stub:ident $seen:ty, $matcher:ty, $this:pat_param, $borrow_bounds:tt) => {};
    (
        @stub [$($generics:tt)*] $stub:ident $seen:ty, $matcher:ty, $this:pat_param,
        [$($borrow_bounds:tt)*] [$($retain_bounds:tt)*] $retain:expr
    ) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $stub<$seen> for $matcher where $($borrow_bounds)* $($retain_bounds)* {
            fn __retain($this: Self) -> $crate::matcher::Retained {
                $retain
            }
        }
    };
}

use matcher;
