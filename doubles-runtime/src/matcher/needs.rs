//! The bounds that matchers put on the user's types, each with a compile error that names the cure.
//!
//! A matcher's impl says `Needs<T>: Comparable<T>` where `T: PartialEq + Debug` would be natural. The reason
//! is how rustc chooses an error. It reports the innermost bound that fails, in the words of that bound's
//! trait, as long as only one impl fitted at each step on the way there. But if the failing bound is on the
//! matcher's own type, as `T: PartialEq` is for a value, rustc reports the outermost bound instead.
//! `Needs<T>` is never the matcher's own type, so the words in this file are the ones that the user reads.

use std::borrow::Borrow;
use std::fmt::{self, Debug, Formatter};
use std::marker::PhantomData;

/// The type that matchers put their bounds on, in place of the user's type `T`. It is never constructed.
pub struct Needs<T: ?Sized>(PhantomData<T>);

/// Names the `T` of a `Needs<T>` as an associated type, on which a supertrait can put bounds.
pub trait Subject {
    type Type: ?Sized;
}

impl<T: ?Sized> Subject for Needs<T> {
    type Type = T;
}

/// Says that `Self::Type` is `T`. With the supertrait `SubjectIs<T, Type: Debug>`, a bound on `Needs<T>`
/// implies `T: Debug`, so a matcher's impl can print a `T` without a bound on `T` itself.
pub trait SubjectIs<T: ?Sized>: Subject<Type = T> {}

impl<T: ?Sized> SubjectIs<T> for Needs<T> {}

/// Declares traits that stand for plain bounds, each with its own compile error.
///
/// After `#[error] Shareable: [Send + Sync];`, the bound `Needs<T>: Shareable<T>` holds exactly when
/// `T: Send + Sync` does, and implies it.
macro_rules! needs {
    ($(#[$error:meta] $name:ident: [$($bounds:tt)*];)*) => {$(
        #[$error]
        pub trait $name<T: ?Sized>: SubjectIs<T, Type: $($bounds)*> {}

        #[diagnostic::do_not_recommend]
        impl<T: ?Sized + $($bounds)*> $name<T> for Needs<T> {}
    )*};
}

needs! {
    #[diagnostic::on_unimplemented(
        message = "`{T}` cannot be matched by value, because it is not both `PartialEq` and `Debug`",
        label = "this is compared with the argument, and shown if they differ",
        note = "add `#[derive(PartialEq, Debug)]` to the type, or a bound to a type parameter",
        note = "or say what matters about it, with `that!(|x| …)`, `that(|x: &{T}| …)` or `matching!(pattern)`"
    )]
    Comparable: [PartialEq + Debug];

    #[diagnostic::on_unimplemented(
        message = "a stub cannot keep this matcher, because it is not `Send` and `Sync`",
        label = "a stub keeps its matchers, and any thread may call it",
        note = "write `that!(move |x| …)` with a closure that holds only plain data, or `matching!(pattern)`"
    )]
    Shareable: [Send + Sync];
}

/// Holds if a stub can own a copy of a `T`, which it needs when its matcher is a `&T`.
#[diagnostic::on_unimplemented(
    message = "a stub cannot keep a copy of this value, because `{T}` is not `Clone`, `Send` and `Sync`",
    label = "a stub outlives this borrow",
    note = "pass the value itself, without `&`, or add `#[derive(Clone)]` to the type"
)]
pub trait Retainable<T: ?Sized> {
    fn copy(value: &T) -> Box<dyn CopyOf<T>>;
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized + ToOwned<Owned: Send + Sync + 'static>> Retainable<T> for Needs<T> {
    fn copy(value: &T) -> Box<dyn CopyOf<T>> {
        Box::new(value.to_owned())
    }
}

/// An owned copy of a `T`. [`Retainable::copy`] returns it as a trait object, because with an associated type
/// rustc would report a missing `ToOwned`, and not the error of `Retainable`.
pub trait CopyOf<T: ?Sized>: Borrow<T> + Send + Sync {}

impl<O: Borrow<T> + Send + Sync, T: ?Sized> CopyOf<T> for O {}

impl<T: ?Sized + Debug> Debug for dyn CopyOf<T> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        T::fmt(self.borrow(), out)
    }
}

/// Holds if a `Captor<O>` can make its `O` by copying an argument that is seen as a `T`.
#[diagnostic::on_unimplemented(
    message = "a captor cannot keep a copy of this argument, because `{T}` is not `Clone`",
    label = "it keeps a copy for each matched call",
    note = "if the type can derive `Clone`, add `#[derive(Clone)]`. If it has that, leave the captor's own type to be inferred",
    note = "if it cannot, as a `Box<dyn Fn>` cannot, take the argument in an answer: `stub(&double).method(any()).answers(move |x| sender.send(x).unwrap())`, with `answers_local` if it is not `Send`",
    note = "or look at the argument where it is, with `that!(|x| …)`"
)]
pub trait Capturable<T: ?Sized, O> {
    fn copy(value: &T) -> O;
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized + ToOwned<Owned = O>, O> Capturable<T, O> for Needs<T> {
    fn copy(value: &T) -> O {
        value.to_owned()
    }
}

/// Declares traits that exist only to fail as a bound, each with its own compile error.
///
/// `#[error] CaptorInStub;` becomes `#[error] pub trait CaptorInStub {}`, which only `()` implements.
macro_rules! mistakes {
    ($(#[$error:meta] $name:ident;)*) => {$(
        #[$error]
        pub trait $name {}

        // If the trait had no impl at all, rustc would suggest that the user write one.
        #[diagnostic::do_not_recommend]
        impl $name for () {}
    )*};
}

pub(crate) use mistakes;

// The errors for common mistakes. The impls in `mistakes.rs` have these traits as their bounds.
mistakes! {
    #[diagnostic::on_unimplemented(
        message = "a matcher cannot go inside `Some`",
        label = "a matcher stands for the whole argument",
        note = "write `matching!(Some(_))`, or with a condition `matching!(Some(x) if …)`"
    )]
    MatcherInsideSome;

    #[diagnostic::on_unimplemented(
        message = "this `Some` holds a reference, and the argument's holds a value of its own",
        label = "make its content owned",
        note = "write `Some(\"text\".into())` for a text, or `Some(value.clone())`",
        note = "or write it as a pattern: `matching!(Some(\"text\"))`"
    )]
    ReferenceInsideSome;

    #[diagnostic::on_unimplemented(
        message = "a `Captor` works only in `verify`",
        label = "write `any()` here",
        note = "to capture a command's argument, pass `&captor` to `verify` after the act",
        note = "a query's arguments are an implementation detail: stub it for the ones that you expect, and assert on the outcome"
    )]
    CaptorInStub;

    #[diagnostic::on_unimplemented(
        message = "a `Captor` is passed by reference",
        label = "write `&` before it",
        note = "it is filled by `verify`, and read afterwards with `one()`, `last()` or `all()`"
    )]
    CaptorByValue;
}
