//! Whether a command succeeds when no stub matches, as a command that returns `()` or `Result<(), E>` does.
//!
//! The compiler decides, because the macro sees only names: it would miss an alias of `Result`, and be fooled
//! by a struct called `QueryResult<()>`. Generated code calls `<Success<R>>::__fallback`, where `R` is the
//! result type. If `R` is `()` or `Result<(), E>`, that path finds an inherent function. For any other `R`,
//! rustc falls back to the function of the same name in the trait `NoSuccess`.

use std::marker::PhantomData;

use super::planned::Call;
use super::site::Site;
use super::timing::{MakeValue, ValueTiming};

/// Lets generated code ask the compiler whether a command's result type `R` is `()` or `Result<(), E>`, in
/// which case the command succeeds with no stub. The inherent functions exist only for such an `R`. For any
/// other, the same names resolve to the functions of [`NoSuccess`], which add no default result.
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
    /// Makes the call return `()` or `Ok(())` if no stub matches. `M` marks whether the method is async.
    pub fn __fallback<M: ValueTiming<R>>(site: Site<'_>, _: M) -> Site<'_> {
        site.or_succeed(M::function::<MakeSuccess>())
    }

    /// Lets the call succeed if no stub matches, but leaves the generated method to make the `()` or
    /// `Ok(())`, with [`__value`](Self::__value). This is for a result type such as `Result<(), &'a str>`,
    /// which is not `'static` and so cannot pass through `dyn Any` as other results do.
    pub fn __unerased(site: Site<'_>) -> Site<'_> {
        site.or_succeed(&())
    }

    pub fn __value() -> R {
        R::success()
    }
}

/// What `<Success<R>>::__fallback`, `__unerased` and `__value` resolve to when a command's result type `R` is
/// neither `()` nor `Result<(), E>`. Such a command has no default result, so these functions add none, and
/// the double panics at a call that nothing else serves.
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
