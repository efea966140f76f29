//! What a matcher needs of the user's types, as traits whose absence is an error with the cure.
//!
//! rustc reports the innermost bound that fails, in that trait's own words, as long as each impl on the
//! way there was the only one of its shape. But if that bound is on the matcher's own type, it reports
//! the outermost in its place. So these are all bounds on `Needs<T>`, and say things about `T`.

use std::borrow::Borrow;
use std::fmt::{self, Debug, Formatter};
use std::marker::PhantomData;

pub struct Needs<T: ?Sized>(PhantomData<T>);

pub trait About {
    type Type: ?Sized;
}

/// As a supertrait, with bounds on its `Type`, it lets a bound on `Needs<T>` imply those bounds on `T`.
pub trait Is<T: ?Sized>: About<Type = T> {}

impl<T: ?Sized> About for Needs<T> {
    type Type = T;
}

impl<T: ?Sized> Is<T> for Needs<T> {}

macro_rules! needs {
    ($(#[$error:meta] $name:ident: [$($bounds:tt)*];)*) => {$(
        #[$error]
        pub trait $name<T: ?Sized>: Is<T, Type: $($bounds)*> {}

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

/// An associated type in its place would have rustc report `ToOwned`, and not the text above.
pub trait CopyOf<T: ?Sized>: Borrow<T> + Send + Sync {}

impl<O: Borrow<T> + Send + Sync, T: ?Sized> CopyOf<T> for O {}

impl<T: ?Sized + Debug> Debug for dyn CopyOf<T> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        T::fmt(self.borrow(), out)
    }
}

#[diagnostic::on_unimplemented(
    message = "a captor cannot keep a copy of this argument, because `{T}` is not `Clone`",
    label = "it keeps a copy for each matched call",
    note = "add `#[derive(Clone)]` to the type. If it has that, leave the captor's own type to be inferred",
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

/// Declares bounds that nothing meets, each with the text of its error.
macro_rules! mistakes {
    ($(#[$error:meta] $name:ident;)*) => {$(
        #[$error]
        pub trait $name {}

        // With no impl at all, rustc would suggest writing one.
        #[diagnostic::do_not_recommend]
        impl $name for () {}
    )*};
}

pub(crate) use mistakes;

// Each is on an impl for a matcher of a shape that is a common mistake.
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
