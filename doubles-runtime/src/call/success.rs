//! Whether a command succeeds with no stub. A probe (see `layers.rs`) decides, and not the
//! macro, so that it sees through aliases and is not fooled by a struct called `QueryResult<()>`.

use std::marker::PhantomData;

use super::{Call, Site};
use crate::layers::layers;
use crate::stub::{Give, Giving};

pub struct Success<R>(PhantomData<fn() -> R>);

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
    [R][R]
    Success where [R: Succeeds] {
        pub fn fallback<M: Giving<R>>(self, site: Site<'_>) -> Site<'_> {
            site.or_succeed(M::function::<Succeeding>())
        }

        pub fn unerased(self, site: Site<'_>) -> Site<'_> {
            site.or_succeed(&())
        }

        pub fn value(self) -> R {
            R::success()
        }
    }
    Success1 where [] {
        pub fn fallback<M>(self, site: Site<'_>) -> Site<'_> {
            site
        }

        pub fn unerased(self, site: Site<'_>) -> Site<'_> {
            site
        }

        pub fn value(self) -> R {
            unreachable!("the call has already failed")
        }
    }
}
