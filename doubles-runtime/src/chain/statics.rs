//! The handle through which a test stubs and verifies methods with no receiver.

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
/// `TraitDouble::statics()` makes a `Statics`, to pass to `stub` and `verify`. Calls from every thread reach it,
/// except calls from another strict test. While one thread holds the statics of any trait, other threads wait in
/// `statics()`. Dropping a `Statics` clears its stubs and calls.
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
    /// Keeps a `Statics` from being `Send`, because its turn belongs to the thread that took it.
    on_thread: PhantomData<MutexGuard<'static, ()>>,
}

/// A double whose trait has methods with no receiver.
pub trait HasStatics: Stubbable {
    /// The generated chain that has one method for each method with no receiver.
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
