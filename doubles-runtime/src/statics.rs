//! Methods with no receiver. Their stubs and calls are global, so tests take turns.

use std::any::TypeId;
use std::fmt;
use std::marker::PhantomData;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::double::Stubbable;
use crate::handle::{Handle, Role};
use crate::held::{lock, this_thread};
use crate::mode::Chain;
use crate::table::Table;

/// The stubs and recorded calls of a trait's methods that have no receiver.
///
/// `TraitDouble::statics()` makes one, to pass to `stub`, `verify` and the rest. Calls from every
/// thread reach it. One thread at a time holds statics, of however many traits, and other threads
/// wait in `statics()`. Dropping it clears its stubs and calls.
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
    handle: Handle,
    double: PhantomData<fn() -> D>,
    /// Not `Send`, like a guard, because the turn belongs to the thread.
    turn: PhantomData<MutexGuard<'static, ()>>,
}

pub trait HasStatics: Stubbable {
    type StaticChain<M>;

    fn __static_chain<M>(chain: Chain<M>) -> Self::StaticChain<M>;
}

#[diagnostic::do_not_recommend]
impl<D: HasStatics> Stubbable for Statics<D> {
    type Chain<M> = D::StaticChain<M>;
    type Dependency = D::Dependency;

    fn __handle(this: &Self) -> &Handle {
        &this.handle
    }

    fn __chain<M>(chain: Chain<M>) -> D::StaticChain<M> {
        D::__static_chain(chain)
    }
}

/// One element per live `Statics`, all of one thread.
static HOLDS: Mutex<Vec<Hold>> = Mutex::new(Vec::new());
static RELEASED: Condvar = Condvar::new();

struct Hold {
    thread: u64,
    double: TypeId,
    handle: Handle,
}

fn find(holds: &[Hold], double: TypeId) -> Option<Handle> {
    holds.iter().find(|hold| hold.double == double).map(|hold| hold.handle.clone())
}

pub fn hold_statics<D>(table: &'static Table, double: TypeId) -> Statics<D> {
    Statics { handle: take_turn(table, double), double: PhantomData, turn: PhantomData }
}

fn take_turn(table: &'static Table, double: TypeId) -> Handle {
    let thread = this_thread();
    let mut holds = RELEASED
        .wait_while(lock(&HOLDS), |holds| holds.iter().any(|hold| hold.thread != thread))
        .unwrap_or_else(PoisonError::into_inner);
    let handle = find(&holds, double).unwrap_or_else(|| Handle::new(table));
    holds.push(Hold { thread, double, handle: handle.clone() });
    handle
}

/// Where a call with no receiver goes.
pub fn statics_handle(table: &'static Table, double: TypeId) -> Handle {
    find(&lock(&HOLDS), double).unwrap_or_else(|| Handle::with_role(table, Role::Unheld))
}

impl<D> Drop for Statics<D> {
    fn drop(&mut self) {
        // `self.handle` outlives the lock, so no stub or argument is dropped under it.
        let mut holds = lock(&HOLDS);
        if let Some(position) = holds.iter().position(|hold| hold.handle == self.handle) {
            holds.remove(position);
        }
        RELEASED.notify_all();
    }
}

impl<D> fmt::Debug for Statics<D> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Statics<{}>", self.handle.0.table.double)
    }
}
