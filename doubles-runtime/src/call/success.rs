//! Whether a command succeeds when no stub matches, as a command that returns `()` or `Result<(), E>` does.
//!
//! The compiler decides, because the macro sees only names: it would miss an alias, and be fooled by a struct
//! called `QueryResult<()>`. Generated code calls `<Success<R>>::__fallback`. That is an inherent function if
//! `R` succeeds, and otherwise a function of the trait `NoSuccess`.

use std::marker::PhantomData;

use super::planned::Call;
use super::site::Site;
use super::timing::{MakeValue, ValueTiming};

/// The probe for whether a command whose result is `R` succeeds with no stub.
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

struct MakeSuccess;

impl<R: Succeeds> MakeValue<R> for MakeSuccess {
    fn make(_: &Call<'_>) -> R {
        R::success()
    }
}

impl<R: Succeeds> Success<R> {
    /// Makes success the fallback of a call whose result can be stubbed.
    pub fn __fallback<M: ValueTiming<R>>(site: Site<'_>, _: M) -> Site<'_> {
        site.or_succeed(M::function::<MakeSuccess>())
    }

    /// Makes success the fallback of a call whose result cannot be erased, as when the result is not `'static`.
    /// The generated method then makes the result itself, with [`__value`](Self::__value).
    pub fn __unerased(site: Site<'_>) -> Site<'_> {
        site.or_succeed(&())
    }

    pub fn __value() -> R {
        R::success()
    }
}

/// The functions of [`Success`] for a result that does not succeed. They leave the call with no fallback.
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
