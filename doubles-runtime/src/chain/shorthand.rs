//! The usual bodies of the generated methods that follow `stub(&d)` and `verify(&d)`. `__end2` is for a
//! method with two parameters: it erases the types of the two matchers, and passes them to `Mode::end`. These
//! functions serve a method that is not stubbed separately for each generic argument, and has up to four
//! parameters, all matched by value.
//!
//! A generated method could build the array of matchers itself, but rustc type-checks one function call
//! faster.

use super::draft::Drafted;
use super::fits::Fits;
use super::mode::{Chain, Mode};

pub fn __end0<M: Mode, S: Drafted>(chain: Chain<M>, method: usize) -> M::Ending<S> {
    M::end(chain, method, &[], &mut [])
}

macro_rules! shorthands {
    ($($name:ident($($matcher:ident: $ty:ident $seen:ident),*);)*) => {$(
        pub fn $name<M: Mode, S: Drafted, Of: ?Sized, $($ty: Fits<M, $seen, Of>, $seen: ?Sized),*>(
            chain: Chain<M>,
            method: usize,
            $($matcher: $ty,)*
        ) -> M::Ending<S> {
            M::end(chain, method, &[], &mut [$($ty::__erase($matcher)),*])
        }
    )*};
}

shorthands! {
    __end1(a: A TA);
    __end2(a: A TA, b: B TB);
    __end3(a: A TA, b: B TB, c: C TC);
    __end4(a: A TA, b: B TB, c: C TC, d: D TD);
}
