//! A chain left without its ending panics, unless the thread is already unwinding.

use std::time::Duration;

use doubles::*;
use futures::FutureExt;

use crate::failure::failure_of;

const LONG: Duration = Duration::from_secs(30);

#[double]
trait Store {
    fn stock(&self, shelf: u8) -> u32;
    fn restock(&self, shelf: u8);
}

#[test]
fn a_wait_with_no_count_panics() {
    let store = StoreDouble::new();

    failure_of(|| drop(verify(&store).restock(1).within(LONG))).mentions("unfinished");
    failure_of(|| drop(verify(&store).restock(1).within_async(LONG))).mentions("unfinished");
}

#[test]
fn a_wait_that_is_abandoned_half_way_panics() {
    let store = StoreDouble::new();

    failure_of(|| verify(&store).restock(1).within_async(LONG).once().now_or_never()).mentions("unfinished");
}

#[test]
fn an_unfinished_stub_serves_no_call() {
    let store = StoreDouble::new();

    failure_of(|| drop(stub(&store).stock(1))).mentions("unfinished");

    failure_of(|| store.stock(1)).mentions("It has no stubs");
}

#[test]
fn an_unfinished_verification_accounts_for_no_call() {
    let store = StoreDouble::new();
    store.restock(1);

    failure_of(|| drop(verify(&store).restock(1))).mentions("unfinished");

    failure_of(|| verify_no_other_calls(&store)).mentions("no `verify` matched");
}

#[test]
fn an_unfinished_chain_stays_quiet_during_unwinding() {
    let store = StoreDouble::new();

    let failure = failure_of(|| {
        let _stubs = (stub(&store), stub(&store).stock(1));
        let _verifications = (verify(&store), verify(&store).restock(1));
        let _wait = verify(&store).restock(1).within_async(LONG).once();
        panic!("the first failure");
    });

    failure.reads("the first failure");
}

#[test]
fn a_command_made_during_unwinding_is_recorded() {
    struct Cleanup(StoreDouble);
    impl Drop for Cleanup {
        fn drop(&mut self) {
            self.0.restock(1);
        }
    }
    let store = StoreDouble::new();
    stub(&store).restock(1).answers(|_| ());

    failure_of(|| {
        let _cleanup = Cleanup(store.clone());
        panic!("the first failure");
    });

    verify(&store).restock(1).once();
}
