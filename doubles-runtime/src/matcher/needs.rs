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

/// A marker type that exists for better compile errors, and is never constructed.
///
/// A matcher's impl requires, for example, `Needs<T>: Comparable<T>` in place of `T: PartialEq + Debug`. If
/// that fails, rustc prints the custom message of `Comparable`, which it would not do for a bound on `T`
/// itself.
pub struct Needs<T: ?Sized>(PhantomData<T>);

/// Gets the `T` back out of the marker type `Needs<T>`, as an associated type. A trait for `Needs<T>` can
/// then put bounds on `T` through its supertrait, as in `Subject<Type: Debug>`.
pub trait Subject {
    type Type: ?Sized;
}

impl<T: ?Sized> Subject for Needs<T> {
    type Type = T;
}

/// A supertrait through which a bound on the marker type `Needs<T>` implies bounds on `T`.
///
/// Given `trait Comparable<T>: SubjectIs<T, Type: Debug>`, rustc knows that `Type` is `T` and that it is
/// `Debug`. So an impl that requires `Needs<T>: Comparable<T>` can print a `T` without also requiring
/// `T: Debug`, which would give a worse compile error.
pub trait SubjectIs<T: ?Sized>: Subject<Type = T> {}

impl<T: ?Sized> SubjectIs<T> for Needs<T> {}

/// Declares traits that stand for plain bounds, so that an unmet bound gets a custom compile error. Each
/// trait is implemented for `Needs<T>`, a marker type that stands for the user's `T`.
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

/// Copies a `T` for a stub whose matcher is a `&T`, since the stub outlives that borrow. This is a trait of
/// its own, and not a plain `ToOwned` bound, so that a type which cannot be copied gets the error below.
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

/// An owned copy of a `T`, such as a `String` for a `str`, that a stub keeps as its matcher.
///
/// [`Retainable::copy`] returns this trait object so that its signature need not name `T::Owned`. If it did,
/// a `T` that cannot be copied would get rustc's error about `ToOwned`, and not the custom one of
/// `Retainable`.
pub trait CopyOf<T: ?Sized>: Borrow<T> + Send + Sync {}

impl<O: Borrow<T> + Send + Sync, T: ?Sized> CopyOf<T> for O {}

impl<T: ?Sized + Debug> Debug for dyn CopyOf<T> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        T::fmt(self.borrow(), out)
    }
}

/// Copies an argument of type `T` into the owned `O` that a `Captor<O>` collects, such as a `str` into a
/// `String`. This is a trait of its own, and not a plain `ToOwned` bound, so that a type which cannot be
/// copied gets the error below.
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

/// Declares traits that exist only to carry a custom compile error. An impl for something that users write by
/// mistake has such a trait as a bound that never holds, and rustc prints the trait's message.
///
/// `#[error] CaptorInStub;` becomes `#[error] pub trait CaptorInStub {}`, which only `()` implements.
macro_rules! mistakes {
    ($(#[$error:meta] $name:ident;)*) => {$(
        #[$error]
        pub trait $name {}

        // Nothing uses this impl. Without one, rustc's error would suggest that the user implement the trait.
        #[diagnostic::do_not_recommend]
        impl $name for () {}
    )*};
}

pub(crate) use mistakes;

// The compile errors for things that tests often pass as matchers by mistake. The impls in `mistakes.rs` have
// these traits as bounds that never hold, which makes rustc print these messages.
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
