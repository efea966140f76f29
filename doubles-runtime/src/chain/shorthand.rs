//! The functions that most methods of a generated chain consist of. `__end2` erases two matchers and calls
//! `Mode::end`. They serve a method with no generic keys and up to four parameters that are matched by value.
//!
//! A chain's method could build the array of matchers itself, but rustc type-checks one call of these sooner.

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
