//! The items that the tables mention. This file is copied into each generated crate.

use std::{future::Future, pin::Pin, rc::Rc};

/// Has everything that a double could ask for.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plain {
    /// A name.
    pub label: String,
    /// A number.
    pub size: u32,
}

/// Is neither `Clone` nor `Debug`.
pub struct Bare(pub String);

/// Is `Debug` but not `Clone`, like most errors.
#[derive(Debug)]
pub struct Failure(pub String);

/// Is `Clone` and `Debug` but not `Send`.
#[derive(Clone, Debug)]
pub struct Local(pub Rc<str>);

/// Is none of `Clone`, `Debug` and `Send`.
pub struct Hermit(pub Rc<str>);

/// Has a lifetime inside.
#[derive(Debug)]
pub struct Request<'a>(pub &'a str);

/// Has a lifetime inside, and no `Debug`.
pub struct Cursor<'a>(pub &'a mut [u8]);

/// A trait that the macro knows nothing of.
pub trait Crop {
    /// The weight.
    fn grams(&self) -> u32;
}

impl Crop for u32 {
    fn grams(&self) -> u32 {
        *self
    }
}

/// Takes a constant argument.
#[derive(Clone, Debug)]
pub struct Frame<const N: usize>;

impl<const N: usize> Frame<N> {
    /// The argument.
    pub const SIZE: usize = N;
}

/// Has a comma among its arguments.
pub struct Pair<A, B>(pub A, pub B);

/// Gives an expression a reason to start with `<`.
pub trait Counted {
    /// The number of fields.
    const COUNT: usize;
}

impl<A, B> Counted for Pair<A, B> {
    const COUNT: usize = 2;
}

/// The last of the sizes.
#[must_use]
pub const fn last(sizes: &[usize]) -> usize {
    sizes[sizes.len() - 1]
}

/// The size of the larger type.
#[must_use]
pub const fn larger<A, B>() -> usize {
    if size_of::<A>() > size_of::<B>() { size_of::<A>() } else { size_of::<B>() }
}

/// A supertrait with a constant argument, which a blanket impl supplies.
pub trait AsFrame<const N: usize> {}

impl<T, const N: usize> AsFrame<N> for T {}

/// A supertrait that a blanket impl supplies.
pub trait AsAny {}

impl<T: std::any::Any> AsAny for T {}

/// A result that is known by the end of its name.
pub type StoreResult<T> = Result<T, Failure>;

/// A result that the macro cannot see.
pub type Saved = Result<(), Failure>;

/// As in `futures`.
pub type BoxFuture<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

/// As in `futures`.
pub type LocalBoxFuture<'a, T> = Pin<Box<dyn Future<Output = T> + 'a>>;
