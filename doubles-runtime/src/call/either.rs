//! One type for a result that comes from a stub or from a default body or fake, where the method
//! returns `impl Trait`.

use std::pin::Pin;
use std::task::{Context, Poll};
use std::{fmt, io};

#[derive(Clone)]
pub enum Either<S, D> {
    Stubbed(S),
    Delegated(D),
}

macro_rules! delegate {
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

delegate! {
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

// `Box<dyn fmt::Write>` does not implement the trait itself.
impl<S: ?Sized + fmt::Write, D: fmt::Write> fmt::Write for Either<Box<S>, D> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        match self {
            Self::Stubbed(inner) => inner.write_str(text),
            Self::Delegated(inner) => inner.write_str(text),
        }
    }
}

/// The `D` of a writer that only a stub can supply.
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
