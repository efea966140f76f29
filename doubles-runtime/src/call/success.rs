//! Whether a command succeeds with no stub. A probe (see `layers.rs`) decides, and not the
//! macro, so that it sees through aliases and is not fooled by a struct called `QueryResult<()>`.

use std::marker::PhantomData;

use super::{Call, Fallback};
use crate::layers::layers;
use crate::stub::{Give, Giving};

pub struct Success<R, const LAYER: u8 = 0>(PhantomData<fn() -> R>);

pub trait Succeeds {
    fn success() -> Self;
}

impl Succeeds for () {
    fn success() {}
}

impl<E> Succeeds for Result<(), E> {
    fn success() -> Self {
        Ok(())
    }
}

struct Succeeding;

impl<R: Succeeds> Give<R> for Succeeding {
    fn give(_: Call<'_>) -> R {
        R::success()
    }
}

// `fallback` is for a result that can be stubbed. One that cannot is not `'static`, so it is not
// erased: `unerased` lets the call through, and `value` makes the result.
layers! {
    Success[R][R]
    0 where [R: Succeeds] {
        pub fn fallback<'a, M: Giving<R>>(self) -> Fallback<'a> {
            Fallback::Succeed(M::function::<Succeeding>())
        }

        pub fn unerased<'a>(self) -> Fallback<'a> {
            Fallback::Succeed(&())
        }

        pub fn value(self) -> R {
            R::success()
        }
    }
    1 where [] {
        pub fn fallback<'a, M>(self) -> Fallback<'a> {
            Fallback::Nothing
        }

        pub fn unerased<'a>(self) -> Fallback<'a> {
            Fallback::Nothing
        }

        pub fn value(self) -> R {
            unreachable!("the call has already failed")
        }
    }
}
