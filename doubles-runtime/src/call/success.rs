//! Whether a command succeeds with no stub. The compiler decides, as in `value/probe.rs`, and not the
//! macro, so that it sees through aliases and is not fooled by a struct called `QueryResult<()>`.

use std::marker::PhantomData;

use super::decided::Call;
use super::site::Site;
use super::timing::{Give, Giving};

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
    fn give(_: &Call<'_>) -> R {
        R::success()
    }
}

// `__fallback` is for a result that can be stubbed. One that cannot is not `'static`, so it is not
// erased: `__unerased` lets the call through, and `__value` makes the result.
impl<R: Succeeds> Success<R> {
    pub fn __fallback<M: Giving<R>>(site: Site<'_>, _: M) -> Site<'_> {
        site.or_succeed(M::function::<Succeeding>())
    }

    pub fn __unerased(site: Site<'_>) -> Site<'_> {
        site.or_succeed(&())
    }

    pub fn __value() -> R {
        R::success()
    }
}

/// What those names mean for any other result.
pub trait NoSuccess<R> {
    fn __fallback<M>(site: Site<'_>, _: M) -> Site<'_> {
        site
    }

    fn __unerased(site: Site<'_>) -> Site<'_> {
        site
    }

    fn __value() -> R {
        unreachable!("the call has already failed")
    }
}

impl<R> NoSuccess<R> for Success<R> {}
