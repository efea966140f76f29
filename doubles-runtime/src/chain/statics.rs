//! `Statics`, through which a test stubs and verifies methods that have no `self`.

use std::any::TypeId;
use std::fmt;
use std::marker::PhantomData;
use std::sync::MutexGuard;

use super::double::Stubbable;
use super::mode::Chain;
use crate::signature::MethodTable;
use crate::state::{Handle, StaticsTurn};

/// The stubs and recorded calls of a trait's methods that have no receiver.
///
/// `TraitDouble::statics()` makes a `Statics`, to pass to `stub` and `verify`. It serves calls from every
/// thread, except calls from another strict test. These stubs are global, so while one thread has a `Statics`
/// of any trait, other threads wait in `statics()`. Dropping a `Statics` clears its stubs and calls.
///
/// ```
/// # use doubles::*;
/// #[double]
/// trait Clock {
///     fn now() -> u64;
/// }
///
/// let clock = ClockDouble::statics();
/// stub(&clock).now().returns(1_700_000_000);
///
/// assert_eq!(ClockDouble::now(), 1_700_000_000);
/// ```
#[must_use = "dropping it clears the stubs: keep it with `let statics = …;`"]
pub struct Statics<D> {
    turn: StaticsTurn,
    double: PhantomData<fn() -> D>,
    /// Keeps a `Statics` from being `Send`. Like a `MutexGuard`, it stands for a lock that one particular
    /// thread has taken: other threads wait in `statics()` until it is dropped.
    on_thread: PhantomData<MutexGuard<'static, ()>>,
}

/// A double whose trait has methods with no receiver.
pub trait HasStatics: Stubbable {
    /// The generated type that `stub(&statics)` and `verify(&statics)` return. It has one method for each of
    /// the trait's methods that have no `self`. `M` says whether it is stubbing or verifying.
    type StaticChain<M>;

    fn __static_chain<M>(chain: Chain<M>) -> Self::StaticChain<M>;
}

#[diagnostic::do_not_recommend]
impl<D: HasStatics> Stubbable for Statics<D> {
    type Chain<M> = D::StaticChain<M>;
    type Dependency = D::Dependency;

    fn __handle(this: &Self) -> &Handle {
        &this.turn.handle
    }

    fn __chain<M>(chain: Chain<M>) -> D::StaticChain<M> {
        D::__static_chain(chain)
    }
}

#[track_caller]
pub fn hold_statics<D>(table: &'static MethodTable, double: TypeId) -> Statics<D> {
    Statics { turn: StaticsTurn::take(table, double), double: PhantomData, on_thread: PhantomData }
}

impl<D> fmt::Debug for Statics<D> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Statics<{}>", self.turn.handle.name())
    }
}
