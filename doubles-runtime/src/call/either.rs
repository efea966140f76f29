//! A result that comes either from a stub or from a delegate, which is a default body or a fake.
//!
//! A method that returns `impl Trait` must have one result type, although a stub's value and the result of a
//! default body or a fake have different types. `Either` is that one type, so it implements each trait that
//! such a result may ask for.

use std::pin::Pin;
use std::task::{Context, Poll};
use std::{fmt, io};

#[derive(Clone)]
pub enum Either<S, D> {
    Stubbed(S),
    Delegated(D),
}

/// Implements traits for `Either` by passing each listed method on to the value inside.
macro_rules! forward {
    ($(impl $trait:path $(where [$($bounds:tt)*])? {
        $(type $name:ident;)?
        $(fn $method:ident([$($receiver:tt)*] $this:ident $(, $argument:ident: $type:ty)*) $(-> $result:ty)?;)*
    })*) => {$(
        impl<S: $trait, D: $trait> $trait for Either<S, D> $(where $($bounds)*)? {
            $(type $name = S::$name;)?
            $(fn $method($($receiver)* $this $(, $argument: $type)*) $(-> $result)? {
                match $this {
                    Self::Stubbed(inner) => <S as $trait>::$method(inner $(, $argument)*),
                    Self::Delegated(inner) => <D as $trait>::$method(inner $(, $argument)*),
                }
            })*
        }
    )*};
}

forward! {
    impl Iterator where [D: Iterator<Item = S::Item>] {
        type Item;
        fn next([&mut] self) -> Option<S::Item>;
        fn size_hint([&] self) -> (usize, Option<usize>);
    }
    impl DoubleEndedIterator where [D: Iterator<Item = S::Item>] {
        fn next_back([&mut] self) -> Option<S::Item>;
    }
    impl ExactSizeIterator where [D: Iterator<Item = S::Item>] {}
    impl std::iter::FusedIterator where [D: Iterator<Item = S::Item>] {}
    impl fmt::Debug {
        fn fmt([&] self, out: &mut fmt::Formatter<'_>) -> fmt::Result;
    }
    impl fmt::Display {
        fn fmt([&] self, out: &mut fmt::Formatter<'_>) -> fmt::Result;
    }
    impl io::Read {
        fn read([&mut] self, buffer: &mut [u8]) -> io::Result<usize>;
    }
    impl io::BufRead {
        fn fill_buf([&mut] self) -> io::Result<&[u8]>;
        fn consume([&mut] self, amount: usize);
    }
    impl io::Write {
        fn write([&mut] self, buffer: &[u8]) -> io::Result<usize>;
        fn flush([&mut] self) -> io::Result<()>;
    }
}

// `fmt::Write` is implemented by hand, and reaches through the `Box`, because a stub's writer is a
// `Box<dyn fmt::Write>`, which does not implement `fmt::Write` itself.
impl<S: ?Sized + fmt::Write, D: fmt::Write> fmt::Write for Either<Box<S>, D> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        match self {
            Self::Stubbed(inner) => inner.write_str(text),
            Self::Delegated(inner) => inner.write_str(text),
        }
    }
}

/// A writer type with no values. A method that returns `impl Write` returns an `Either` of a stub's writer
/// and the writer of a default body or a fake. If the method has neither of those, this type fills the second
/// place.
pub enum NoWriter {}

impl fmt::Write for NoWriter {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        match *self {}
    }
}

impl io::Write for NoWriter {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        match *self {}
    }

    fn flush(&mut self) -> io::Result<()> {
        match *self {}
    }
}

impl<S: Future + Unpin, D: Future + Unpin> Future for Either<S, D> {
    type Output = Either<S::Output, D::Output>;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Self::Output> {
        match self.get_mut() {
            Self::Stubbed(inner) => Pin::new(inner).poll(task).map(Either::Stubbed),
            Self::Delegated(inner) => Pin::new(inner).poll(task).map(Either::Delegated),
        }
    }
}
