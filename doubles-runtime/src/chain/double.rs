//! The traits for what a test may pass as the double to `stub`, `verify`, `transcript` and so on.

use std::{pin::Pin, rc::Rc, sync::Arc};

use super::mode::{Chain, StubMode, VerifyMode};
use crate::state::Handle;

/// A double, or an `Arc`, `Rc`, `Box` or reference to one.
///
/// Use this trait as a bound to write a helper that takes any double. `#[double]` implements the trait.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// #[track_caller]
/// fn stayed_silent(double: &impl Double) {
///     assert_eq!(transcript(double), "");
/// }
///
/// stayed_silent(&MailerDouble::new());
/// stayed_silent(&std::sync::Arc::new(MailerDouble::new()));
/// ```
///
/// The double of a `managed` trait can be given to `stub` and `clear_calls`, but is not a `Double`:
/// a helper like this one would be a way to verify it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a double",
    label = "expected a double, such as `StoreDouble`",
    note = "pass the double itself, or an `Arc`, `Rc`, `Box` or reference to it",
    note = "behind `dyn Trait` or `backed_by` it cannot be reached: give a clone to the code under test and keep one"
)]
// `Stubbable` is written twice because Rust 1.85 does not let one bound constrain the associated type `Chain`
// twice, even with different generic arguments.
pub trait Double:
    Stubbable<Chain<StubMode> = <Self as Double>::Stubs>
    + Stubbable<Chain<VerifyMode<'static>> = <Self as Double>::Verifier>
{
    /// What `stub` returns.
    #[doc(hidden)]
    type Stubs;
    /// What `verify` returns.
    #[doc(hidden)]
    type Verifier;
}

impl<D: Stubbable> Double for D
where
    D::Dependency: Observable,
{
    type Stubs = D::Chain<StubMode>;
    type Verifier = D::Chain<VerifyMode<'static>>;
}

/// What `stub` accepts: every double, including that of a trait marked `#[double(managed)]`, and a pointer to
/// a double.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a double",
    label = "expected a double, such as `StoreDouble`",
    note = "pass the double itself, or an `Arc`, `Rc`, `Box` or reference to it",
    note = "behind `dyn Trait` or `backed_by` it cannot be reached: give a clone to the code under test and keep one"
)]
pub trait Stubbable {
    /// The generated type that `stub` and `verify` return. It has one method for each method of the doubled
    /// trait. `M` is a [`Mode`](super::mode::Mode), which says whether it is stubbing or verifying.
    type Chain<M>;
    /// [`Managed`] if the trait is marked `#[double(managed)]`, which makes verifying its double a compile
    /// error, and otherwise [`Unmanaged`].
    type Dependency;

    fn __handle(this: &Self) -> &Handle;
    fn __chain<M>(chain: Chain<M>) -> Self::Chain<M>;
}

pub struct Managed;
pub struct Unmanaged;

/// The bound that forbids verifying the double of a `#[double(managed)]` trait, with the compile error below.
/// Only `Unmanaged`, the marker for every other trait, implements it.
#[diagnostic::on_unimplemented(
    message = "cannot verify the calls of a managed dependency",
    label = "its trait is marked `#[double(managed)]`",
    note = "only this application sees a managed dependency, so assert on its state instead, through a fake or the real thing",
    note = "if other systems do see its commands, remove `managed`"
)]
pub trait Observable {}

#[diagnostic::do_not_recommend]
impl Observable for Unmanaged {}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<D: Stubbable> Stubbable for $pointer {
            type Chain<M> = D::Chain<M>;
            type Dependency = D::Dependency;

            fn __handle(this: &Self) -> &Handle {
                D::__handle(this)
            }

            fn __chain<M>(chain: Chain<M>) -> D::Chain<M> {
                D::__chain(chain)
            }
        }
    )*};
}

pointers!(&D, &mut D, Box<D>, Rc<D>, Arc<D>, Pin<Box<D>>, Pin<&mut D>);
